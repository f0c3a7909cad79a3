#include "harness/tuning/recorded_track.hpp"

#include <oneapi/tbb/parallel_for_each.h>

#include <mutex>

#include "harness/host/interrupt.hpp"
#include "harness/host/machine.hpp"
#include "records/experiment_json.hpp"
#include "support/text.hpp"

namespace fvslab {

RecordedTrack::RecordedTrack(Experiment experiment, GraphStore& graphs, const Workers& workers,
                             const Path& folder, bool count_runs)
    : experiment_(std::move(experiment)),
      model_(experiment_.entries.front()),
      graphs_(graphs),
      workers_(workers),
      count_runs_(count_runs),
      first_run_(experiment_.runs + 1),
      journal_(folder, current_provenance(static_cast<unsigned>(workers.size()))) {
  for (std::size_t instance = 0; const std::size_t first : first_copies(experiment_.instances)) {
    if (first == instance++) instance_order_.push_back(first);
  }
  Random(experiment_.seed).shuffle(instance_order_);
  read_journal(folder, [this](RunRecord&& record, const Provenance&) {
    results_[record.key] = Result::of(record);
    if (record.run == 1) first_run_ = 1;  // A race of format 2 goes on with the seeds that it had.
  });
}

std::vector<double> RecordedTrack::sizes(const std::vector<Settings>& settings, std::size_t block) {
  const std::size_t instance = instance_order_[block % instance_order_.size()];
  const auto run = static_cast<std::uint32_t>(block / instance_order_.size() + first_run_);
  experiment_.entries.assign(settings.size(), model_);
  std::vector<RunId> ids;
  for (const Settings& setting : settings) {
    Entry& entry = experiment_.entries[ids.size()];
    for (const auto& [name, value] : setting) entry.params[name] = value;
    entry.label = settings_text(setting);
    ids.push_back({instance, ids.size(), run});
  }
  run_missing(ids);

  for (const RunId& id : ids) {
    const std::string key = run_key(experiment_, id);
    if (charged_.insert(key).second) charge(id, results_.at(key));
  }
  std::vector<double> scores;
  scores.reserve(ids.size());
  for (const RunId& id : ids) scores.push_back(score(id, results_.at(run_key(experiment_, id))));
  return scores;
}

void RecordedTrack::charge(const RunId& id, const Result& result) {
  const Instance& instance = experiment_.instances[id.instance];
  const std::string& label = experiment_.entries[id.entry].label;
  cpu_seconds_ += result.cpu_seconds;
  if (!result.fault.empty()) {
    ++failed_;
    faults_[label].push_back(result.fault);
  }
  Said& said = said_[id.instance];
  said.least_size = std::min({said.least_size, result.size.value_or(UINT64_MAX),
                              instance.best_known.value_or(UINT64_MAX)});
  if (result.bound > 0 && result.fault.empty()) said.bounds.emplace(result.bound, label);
  for (auto wrong = said.bounds.upper_bound(said.least_size); wrong != said.bounds.end();
       wrong = said.bounds.erase(wrong)) {
    ++failed_;
    wrong_.insert(wrong->second);
    faults_[wrong->second].push_back(fmt::format(
        "on {}: its bound {} is wrong, as there is a solution of size {}", instance.name,
        instance.size_text(wrong->first), instance.size_text(said.least_size)));
  }
}

/// Only the order within a block matters: the solved runs of an exact entry by their cost, then
/// solutions by their size, then unsolved runs with none, and last the failures.
double RecordedTrack::score(const RunId& id, const Result& result) const {
  const auto all = static_cast<double>(experiment_.instances[id.instance].worst_size());
  if (wrong_.contains(experiment_.entries[id.entry].label)) return all + 3;
  if (!result.size) return all + (result.fault.empty() ? 1 : 2);
  if (!model_.exact || result.bound != *result.size) return static_cast<double>(*result.size);
  return -1 / (1 + (model_.limits.work ? static_cast<double>(result.work) : result.cpu_seconds));
}

void RecordedTrack::run_missing(const std::vector<RunId>& ids) {
  std::vector<RunId> missing;
  std::ranges::copy_if(ids, std::back_inserter(missing), [this](const RunId& id) {
    return !results_.contains(run_key(experiment_, id));
  });
  if (missing.empty()) return;
  const auto graph = graphs_.get(missing.front().instance);
  std::mutex keeping;
  with_worker_threads(workers_, [&] {
    tbb::parallel_for_each(missing, [&](const RunId& id) {
      RunRequest request = RunRequest::of(experiment_, id);
      request.override_params(experiment_.entries[id.entry].params);
      const RunRecord record = execute_run(experiment_, id, request, *graph, own_worker(workers_));
      if (record.stop == Stop::kInterrupted) return;
      const std::scoped_lock lock(keeping);
      journal_.append(record);
      results_[record.key] = Result::of(record);
    });
  });
  if (interrupt_signal() != 0) throw Interrupted();
}

RecordedTrack::Result RecordedTrack::Result::of(const RunRecord& record) {
  if (!record.failed())
    return {record.size, record.cpu_seconds, "", record.lower_bound.value_or(0), record.work};
  const std::string_view last_words = trim(record.stderr_tail);
  return {
      std::nullopt, record.cpu_seconds,
      fmt::format("on {}: {}{}", record.instance, record.error,
                  last_words.empty() ? "" : ", after " + quote(split(last_words, '\n').back()))};
}

std::string RecordedTrack::failures_of(const Settings& setting) const {
  const auto found = faults_.find(settings_text(setting));
  if (found == faults_.end()) return "";
  return fmt::format("{} (the first {})", count_of(found->second.size(), "run"),
                     found->second.front());
}

double RecordedTrack::spent() const {
  return count_runs_ ? static_cast<double>(runs()) : cpu_seconds_;
}

double RecordedTrack::cost_of_a_run() const {
  return count_runs_ ? 1 : std::max(cpu_seconds_ / static_cast<double>(runs()), 1e-6);
}

}  // namespace fvslab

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

  std::vector<double> found;
  for (const RunId& id : ids) {
    const std::string key = run_key(experiment_, id);
    const Result& result = results_.at(key);
    if (charged_.insert(key).second) {
      cpu_seconds_ += result.cpu_seconds;
      failed_ += result.size ? 0 : 1;
      if (!result.size) faults_[experiment_.entries[id.entry].label].push_back(result.fault);
    }
    // A failure loses even to a solution of all vertices.
    found.push_back(
        static_cast<double>(result.size.value_or(experiment_.instances[instance].vertices + 1)));
  }
  return found;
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
  if (record.valid()) return {record.size, record.cpu_seconds};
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

#include "records/results.hpp"

#include <fmt/format.h>

#include "records/merge.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {

Results::Results(const Path& folder)
    : experiment_(read_experiment(folder)), runs_(experiment_.run_count()) {
  read_planned_runs(experiment_, folder,
                    [&](std::size_t position, RunRecord&& record, const Provenance& provenance) {
                      add(position, std::move(record), provenance);
                    });
  count(runs_.size());
}

Results::Results(std::span<const Path> folders) {
  std::vector<Experiment> parts;
  std::vector<std::vector<std::size_t>> entries_of_part;
  std::vector<std::string> names;
  for (const Path& folder : folders) {
    const Experiment& part = parts.emplace_back(read_experiment(folder));
    if (names.empty()) experiment_.seed = part.seed;
    entries_of_part.push_back(absorb(experiment_, part, folder, true));
    names.push_back(part.name);
  }
  experiment_.name = join(names, " + ");
  runs_.resize(experiment_.run_count());
  std::vector<bool> planned(runs_.size());
  for (std::size_t p = 0; p < parts.size(); ++p) {
    std::vector<std::size_t> instances;
    for (const Instance& instance : parts[p].instances)
      instances.push_back(experiment_.find_instance(instance.name).value());
    const auto joined_id = [&](std::size_t position) {
      const RunId id = run_at(parts[p], position);
      return RunId{instances[id.instance], entries_of_part[p][id.entry], id.run};
    };
    for (std::size_t position = 0; position < parts[p].run_count(); ++position)
      planned[position_of(experiment_, joined_id(position))] = true;
    read_planned_runs(parts[p], folders[p],
                      [&](std::size_t position, RunRecord&& record, const Provenance& provenance) {
                        record.label = experiment_.entries[joined_id(position).entry].label;
                        add(position_of(experiment_, joined_id(position)), std::move(record),
                            provenance);
                      });
  }
  count(std::count(planned.begin(), planned.end(), true));
}

void Results::add(std::size_t position, RunRecord&& record, const Provenance& provenance) {
  if (provenance_.empty() || provenance_.back() != provenance) provenance_.push_back(provenance);
  if (RunRecord* other = runs_[position].get()) {
    // A failed run that was retried in another folder stays mended, whichever is read first.
    const bool keeps_other = !other->failed() && record.failed();
    const RunRecord& replaced = keeps_other ? record : *other;
    const bool was_its_fault =
        (replaced.failed() || !replaced.certificate_fault.empty()) && !replaced.suspended;
    if (other->solver_build == record.solver_build)
      record.failed_attempts = other->failed_attempts += was_its_fault ? 1 : 0;
    if (keeps_other) return;
  }
  std::string().swap(record.solution);
  std::vector<std::uint64_t>().swap(record.ticks);
  if (!record.failed()) std::string().swap(record.stderr_tail);
  runs_[position] = std::make_unique<RunRecord>(std::move(record));
}

void Results::count(std::size_t planned) {
  std::size_t starved = 0;
  for (std::size_t position = 0; position < runs_.size(); ++position) {
    const RunRecord* run = runs_[position].get();
    if (run == nullptr) continue;
    ++finished_;
    failed_ += run->failed() ? 1 : 0;
    const Entry& entry = experiment_.entries[run_at(experiment_, position).entry];
    starved += run->lacked_time(entry.limits.cpu_seconds) ? 1 : 0;
  }
  std::vector<std::string> cuts = experiment_.cuts;
  if (starved > 0)
    cuts.push_back(
        fmt::format("the wall clock cut {} short of the CPU limit", count_of(starved, "run")));
  if (finished_ < planned) {
    cuts.push_back(fmt::format("only {} of {} runs have finished", finished_, planned));
  }
  protocol_ = cuts.empty() ? "full" : "cut: " + join(cuts, "; ");
}

std::vector<RunId> Results::cells() const {
  std::vector<RunId> all;
  for (std::size_t position = 0; position < runs_.size(); position += experiment_.runs)
    all.push_back(run_at(experiment_, position));
  return all;
}

std::vector<const RunRecord*> Results::runs_of(std::size_t instance, std::size_t entry) const {
  std::vector<const RunRecord*> found;
  for (std::uint32_t run = 1; run <= experiment_.runs; ++run) {
    const auto& record = runs_[position_of(experiment_, {instance, entry, run})];
    if (record) found.push_back(record.get());
  }
  return found;
}

std::vector<const RunRecord*> Results::sized_runs_of(std::size_t instance,
                                                     std::size_t entry) const {
  std::vector<const RunRecord*> runs = runs_of(instance, entry);
  std::erase_if(runs, [](const RunRecord* run) { return run->outcome == Outcome::kUnsolved; });
  return runs;
}

void Results::choose_reference(const std::string& label) {
  if (!experiment_.find_entry(label))
    throw InputError("there is no label {}; {}", quote(label),
                     suggest(label, experiment_.labels()));
  experiment_.reference = label;
}

}  // namespace fvslab

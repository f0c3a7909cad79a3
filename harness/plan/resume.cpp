#include "harness/plan/resume.hpp"

#include <algorithm>

#include "harness/config/solver_call.hpp"
#include "harness/plan/folder_lock.hpp"
#include "records/results.hpp"
#include "records/watched_files.hpp"
#include "support/error.hpp"
#include "support/log.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

std::string difference(const Entry& old, const Entry& now) {
  if (old.solver != now.solver) return fmt::format("ran {}, not {}", old.solver, now.solver);
  if (old.command != now.command) return "ran another command";
  if (old.env != now.env) return "had another env";
  if (old.reductions != now.reductions) return "had other reductions";
  if (old.exact != now.exact && !is_exact_solver(now.solver))
    return old.exact ? "was exact" : "was not exact";
  if (old.certify != now.certify) return old.certify ? "had certificates" : "had no certificates";
  if (old.limits != now.limits) return fmt::format("had other limits ({})", describe(old.limits));
  // A later release may add parameters; that is a rebuild, not a different experiment.
  for (const auto& [name, value] : old.params) {
    const auto current = now.params.find(name);
    if (current == now.params.end() || current->second != value) {
      return fmt::format("had another value of {}", name);
    }
  }
  return "";
}

/// How `old` fails to be a part of `now`; empty if it is one.
std::string difference(const Experiment& old, const Experiment& now) {
  if (old.name != now.name) return fmt::format("its name is {}", quote(old.name));
  if (old.seed != now.seed) return fmt::format("its seed is {}", old.seed);
  if (old.samples != now.samples) return "it has other samples";
  if (old.runs > now.runs) return fmt::format("it has {} runs of each solver", old.runs);
  for (const Instance& instance : old.instances) {
    const auto index = now.find_instance(instance.name);
    if (!index) return fmt::format("it also has the instance {}", quote(instance.name));
    const Instance& current = now.instances[*index];
    if (current.remove != instance.remove)
      return fmt::format("its {} has {} removed", quote(instance.name),
                         instance.remove.empty() ? "vertices" : "arcs");
    if (current.sha256 == instance.sha256 && current.costs_sha256 != instance.costs_sha256)
      return fmt::format("its {} has other costs", quote(instance.name));
    if (current.target != instance.target) {
      return fmt::format("its {} has another target", quote(instance.name));
    }
    if (!current.is_same_graph(instance)) {
      return fmt::format("its {} is another graph", quote(instance.name));
    }
  }
  for (const Entry& entry : old.entries) {
    const auto index = now.find_entry(entry.label);
    if (!index) return fmt::format("it also has the label {}", quote(entry.label));
    const std::string change = difference(entry, now.entries[*index]);
    if (!change.empty()) return fmt::format("its {} {}", quote(entry.label), change);
  }
  return "";
}

std::vector<bool> finished_runs(const Experiment& experiment, const Path& folder,
                                bool retry_failed) {
  std::vector<bool> finished(experiment.run_count());
  read_planned_runs(experiment, folder,
                    [&](std::size_t position, RunRecord&& record, const Provenance&) {
                      const Entry& entry = experiment.entries[run_at(experiment, position).entry];
                      const bool is_sound = !record.failed() && record.certificate_fault.empty() &&
                                            !record.lacked_time(entry.limits.cpu_seconds);
                      if (is_sound || !retry_failed) finished[position] = true;
                    });
  return finished;
}

/// A program may read any file, so equal checksums do not show that it is the same.
void say_what_was_checked(const std::vector<const Entry*>& reused) {
  std::map<std::pair<std::string, bool>, std::vector<std::string>> labels_by_files;
  for (const Entry* entry : reused) {
    std::vector<std::string> paths;
    for (const auto& file : entry->files) paths.push_back(file.first);
    labels_by_files[{names_in_words(paths), entry->now.lists_dependencies}].push_back(entry->label);
  }
  for (const auto& [files, labels] : labels_by_files) {
    const std::string kept = fmt::format(
        "reusing the runs of {}{}; only these files were checked for changes: {}", labels.front(),
        labels.size() > 1 ? " and " + count_of(labels.size() - 1, "more label") : "", files.first);
    if (files.second) {
      log_info("{}", kept);
    } else {
      log_warning("{}. List any other that it uses in \"depends_on\", or choose a new --out", kept);
    }
  }
}

/// Settles the entries that `kept` has from another build than `experiment`.
void settle_rebuilt(Experiment& experiment, const Experiment& kept, const Path& folder,
                    OnRebuilt policy, const std::vector<bool>& finished) {
  std::vector<std::size_t> finished_of(experiment.entries.size());
  for (std::size_t position = 0; position < finished.size(); ++position) {
    finished_of[run_at(experiment, position).entry] += finished[position] ? 1 : 0;
  }
  std::vector<std::string> from_old_build;
  std::vector<const Entry*> reused;
  for (std::size_t index = 0; index < experiment.entries.size(); ++index) {
    Entry& entry = experiment.entries[index];
    if (finished_of[index] == 0) continue;
    if (entry.solver_build == kept.entries[index].solver_build) {
      if (!entry.command.empty()) reused.push_back(&entry);
      continue;
    }
    const bool complete = finished_of[index] == experiment.instances.size() * experiment.runs;
    if (!complete && policy == OnRebuilt::kRefuseToMix) {
      throw InputError(
          "{}: the runs of {} so far come from another build of the solver. Add --rebuilt rerun "
          "to repeat them, or --rebuilt keep to mix the builds",
          folder.string(), quote(entry.label));
    }
    entry = kept.entries[index];
    from_old_build.push_back(entry.label);
  }
  say_what_was_checked(reused);
  if (!from_old_build.empty()) {
    log_warning("keeping runs from another build of {}; --rebuilt rerun repeats them",
                join(from_old_build));
  }
}

}  // namespace

void require_part_of(const Experiment& experiment, const Path& folder) {
  if (!holds_experiment(folder)) return;
  if (const std::string change = difference(read_experiment(folder), experiment); !change.empty()) {
    throw InputError(
        "{}: holds a different experiment: {}. A folder can gain runs, instances and labels, but "
        "not lose or change any; choose another --out",
        folder.string(), change);
  }
}

std::vector<std::size_t> pending_runs(Experiment& experiment, const Path& folder,
                                      const ResumeOptions& options) {
  require_ours_or_empty(folder);
  std::vector<bool> finished(experiment.run_count());
  if (holds_experiment(folder)) {
    require_part_of(experiment, folder);
    Experiment kept = experiment;
    if (options.on_rebuilt != OnRebuilt::kRerun) {
      for (const Entry& old : read_experiment(folder).entries) {
        Entry& entry = kept.entries[*kept.find_entry(old.label)];
        entry.solver_build = old.solver_build;
        entry.params = old.params;
        entry.files = old.files;
      }
    }
    finished = finished_runs(kept, folder, options.retry_failed);
    settle_rebuilt(experiment, kept, folder, options.on_rebuilt, finished);
  }
  std::vector<std::size_t> pending;
  for (std::size_t position = 0; position < finished.size(); ++position) {
    if (!finished[position]) pending.push_back(position);
  }
  return pending;
}

}  // namespace fvslab

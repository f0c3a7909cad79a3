#include "harness/run/replay.hpp"

#include "harness/host/plugins.hpp"
#include "harness/run/pipeline.hpp"
#include "harness/solve/verified_record.hpp"
#include "records/results.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

struct Recorded {
  Recording recording;
  std::string solution_hash;
  std::optional<std::uint64_t> size;
  std::string solver_build;
  bool is_unsolved = false;
};

bool is_chosen(const ReplayOptions& options, const RunRecord& record) {
  return (matches(options.instance, record.instance) ||
          matches(options.instance, Path(record.instance).filename())) &&
         matches(options.label, record.label) && options.run.value_or(record.run) == record.run;
}

/// Why a run cannot be replayed; empty if it can.
std::string obstacle(const Entry& entry, const Recorded& run) {
  if (!entry.command.empty()) return "an outside program has no ticks";
  if (run.is_unsolved) return "it was unsolved, with no solution to compare";
  if (run.solution_hash.empty()) return "it died with no ticks recorded";
  try {
    SolverCall::of(entry, 1);
  } catch (const InputError&) {
    return fmt::format("the solver {} is not loaded with these {}; see --plugin", entry.solver,
                       entry.reductions.empty() ? "parameters" : "parameters and rules");
  }
  return "";
}

std::string mismatch(const Experiment& experiment, const RunId& id, const Recorded& then,
                     const RunRecord& now) {
  if (now.solution_hash == then.solution_hash && now.work == then.recording.work) return "";
  const auto result = [&](std::optional<std::uint64_t> size, const std::string& hash,
                          std::uint64_t work) {
    return fmt::format("size {} ({}) after {} steps",
                       size ? experiment.instances[id.instance].size_text(*size) : "none", hash,
                       work);
  };
  return fmt::format("{} on {}, run {}: recorded {}, replayed {}{}{}",
                     experiment.entries[id.entry].label, experiment.instances[id.instance].name,
                     id.run, result(then.size, then.solution_hash, then.recording.work),
                     result(now.size, now.solution_hash, now.work), now.error.empty() ? "" : ": ",
                     now.error);
}

void replay_here(const Experiment& experiment, std::span<const std::size_t> positions,
                 GraphStore& graphs, const PipelineHooks& hooks) {
  for (const std::size_t position : positions) {
    const RunId id = run_at(experiment, position);
    const auto graph = graphs.get(id.instance);
    RunRequest request = RunRequest::of(experiment, id);
    hooks.prepare(position, request);
    hooks.keep(position,
               verified_record(
                   run_solver(request.call(experiment, graph->named.objective), graph->named.graph),
                   graph->named));
  }
}

}  // namespace

ReplayReport replay(const ReplayOptions& options) {
  Experiment experiment = read_experiment(options.folder);
  for (Instance& instance : experiment.instances) {
    if (!options.base.empty()) instance.move_to(options.base);
  }
  const Workers workers = start_workers(experiment, options.in_process ? 0 : options.jobs);
  std::map<std::size_t, Recorded> runs;
  read_planned_runs(experiment, options.folder,
                    [&](std::size_t position, RunRecord&& record, const Provenance&) {
                      if (!is_chosen(options, record)) return;
                      runs[position] = {{std::move(record.ticks), record.work},
                                        record.solution_hash,
                                        record.size,
                                        record.solver_build,
                                        record.outcome == Outcome::kUnsolved};
                    });
  if (runs.empty()) throw InputError("{}: no recorded run matches", options.folder.string());

  ReplayReport report{.chosen = runs.size()};
  std::vector<std::size_t> positions;
  for (const auto& [position, run] : runs) {
    const Entry& entry = experiment.entries[run_at(experiment, position).entry];
    if (const std::string reason = obstacle(entry, run); !reason.empty()) {
      ++report.skipped[fmt::format("{}: {}", entry.label, reason)];
    } else {
      positions.push_back(position);
    }
  }
  const auto judge = [&](std::size_t position, const RunRecord& record) {
    const RunId id = run_at(experiment, position);
    const Entry& entry = experiment.entries[id.entry];
    const Recorded& then = runs.at(position);
    if (std::string fault = mismatch(experiment, id, then, record); fault.empty()) {
      ++report.same;
    } else if (!options.strict &&
               then.solver_build != build_with_rules(build_of(entry.solver), entry)) {
      ++report.of_other_build[entry.label];
    } else {
      report.mismatches.push_back(std::move(fault));
    }
  };
  const PipelineHooks hooks{[&](std::size_t position, RunRequest& request) {
                              request.replay(runs.at(position).recording);
                            },
                            judge};
  GraphStore graphs(experiment.instances);
  if (options.in_process) {
    replay_here(experiment, positions, graphs, hooks);
  } else {
    run_pipeline(experiment, positions, graphs, workers, hooks);
  }
  return report;
}

}  // namespace fvslab

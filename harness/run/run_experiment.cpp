#include "harness/run/run_experiment.hpp"

#include <numeric>

#include "harness/host/interrupt.hpp"
#include "harness/host/machine.hpp"
#include "harness/plan/objectives.hpp"
#include "harness/run/pipeline.hpp"
#include "records/export.hpp"
#include "records/journal.hpp"
#include "support/log.hpp"
#include "support/progress.hpp"
#include "support/subprocess.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

void keep_shard(std::vector<std::size_t>& positions, std::optional<Shard> shard) {
  if (shard)
    std::erase_if(positions,
                  [&](std::size_t p) { return Shard::index_of(p, shard->count) != shard->index; });
}

std::string size_of(const Experiment& experiment, std::size_t pending, bool is_shard) {
  const std::size_t done = experiment.run_count() - pending;
  return fmt::format(
      "{}: {} ({} x {} x {}){}", experiment.name, count_of(experiment.run_count(), "run"),
      count_of(experiment.instances.size(), "instance"),
      count_of(experiment.entries.size(), "solver"), count_of(experiment.runs, "seed"),
      done == 0 ? ""
                : fmt::format(", {} done{}, {} to go", done, is_shard ? " or in other shards" : "",
                              pending));
}

std::string cost_of(const Experiment& experiment, std::span<const std::size_t> pending,
                    unsigned jobs) {
  double seconds = 0;
  double steps = 0;
  std::size_t untimed = 0;
  std::size_t unlimited = 0;
  for (const std::size_t position : pending) {
    const RunId run = run_at(experiment, position);
    const Limits& limits = experiment.entries[run.entry].limits;
    seconds += limits.cpu_seconds.value_or(0);
    if (limits.cpu_seconds) continue;
    const auto work = limits.work_on(experiment.instances[run.instance].name);
    steps += static_cast<double>(work.value_or(0));
    ++untimed;
    unlimited += work ? 0 : 1;
  }
  const std::string bound =
      fmt::format("at most {} CPU hours, or {} with {}", rounded(seconds / 3600, 4),
                  duration_text(seconds / jobs), count_of(jobs, "job"));
  if (untimed == 0) return {bound};
  const std::string work =
      unlimited > 0 ? "" : fmt::format("; they take at most {:.3g} steps in all", steps);
  if (untimed == pending.size())
    return "the CPU hours are not known, as no run has a time limit" + work;
  return fmt::format("{}, plus {} with no time limit{}", bound, count_of(untimed, "run"), work);
}

}  // namespace

Config read_with_options(const RunOptions& options) {
  Config config = read_config(options.config);
  apply_protocol(options.quick_look, config);
  std::vector<std::string> words = protocol_words(options.quick_look);
  words.insert(words.begin(), {"fvslab", "run", options.config});
  config.experiment.command = shell_words(words);
  return config;
}

std::vector<std::string> protocol_words(const QuickLook& quick_look) {
  std::vector<std::string> words;
  if (quick_look.runs) words.push_back(fmt::format("--runs={}", *quick_look.runs));
  if (quick_look.time_scale)
    words.push_back(fmt::format("--time-scale={}", *quick_look.time_scale));
  for (const std::string& pattern : quick_look.only) words.push_back("--only=" + pattern);
  if (quick_look.stop_at_best_known) words.emplace_back("--stop-at-best-known");
  if (quick_look.skip_missing) words.emplace_back("--skip-missing");
  return words;
}

std::vector<std::size_t> enter_folder(Experiment& experiment, const RunOptions& options,
                                      const FolderLock& lock) {
  std::vector<std::size_t> pending = pending_runs(experiment, options.folder, options.resume);
  keep_shard(pending, options.shard);
  lock.in_turn([&] {
    require_part_of(experiment, options.folder);  // Another shard may have come first.
    write_experiment(experiment, options.folder);
  });
  return pending;
}

std::string describe_plan(const RunOptions& options) {
  Config config = read_with_options(options);
  Experiment& experiment = config.experiment;
  experiment.instances = GraphStore(config.sources, config.targets).instances();
  require_objectives_fit(experiment);
  std::vector<std::size_t> pending(experiment.run_count());
  std::iota(pending.begin(), pending.end(), std::size_t{0});
  if (!options.folder.empty()) {
    pending = pending_runs(experiment, options.folder, options.resume);
  }
  keep_shard(pending, options.shard);
  std::string text = size_of(experiment, pending.size(), options.shard.has_value()) + '\n';
  for (const Entry& entry : experiment.entries) {
    text += fmt::format("  {}: {}\n", entry.label, describe(entry.limits_in_force()));
  }
  if (!experiment.cuts.empty())
    text += fmt::format("Protocol cut: {}\n", join(experiment.cuts, "; "));
  return text + fmt::format("Cost: {}\n", cost_of(experiment, pending, options.jobs));
}

RunEnd run_experiment(const RunOptions& options) {
  Config config = read_with_options(options);
  Experiment& experiment = config.experiment;

  const std::size_t planned = config.sources.size() * experiment.entries.size() * experiment.runs;
  const Workers workers =
      start_workers(experiment, std::min<std::size_t>(options.jobs, planned), options.folder);
  GraphStore graphs(config.sources, config.targets);
  experiment.instances = graphs.instances();
  require_objectives_fit(experiment);

  RunEnd end{FolderLock(options.folder, options.shard)};
  const std::vector<std::size_t> pending = enter_folder(experiment, options, end.lock);
  end.left = pending.size();
  log_info("{}, {} at a time", size_of(experiment, pending.size(), options.shard.has_value()),
           workers.size());
  if (!experiment.cuts.empty()) log_warning("protocol cut: {}", join(experiment.cuts, "; "));
  if (pending.empty()) return end;

  catch_interrupts();
  JournalWriter journal(options.folder, current_provenance(static_cast<unsigned>(workers.size())));
  const auto keep = [&](std::size_t /*position*/, const RunRecord& record) {
    journal.append(record);
    --end.left;
    end.failed += record.failed() || !record.certificate_fault.empty() ? 1 : 0;
  };
  try {
    run_pipeline(experiment, pending, graphs, workers, {.keep = keep});
  } catch (const std::exception&) {
    log_warning("stopping with {} still to do; no finished run is lost", count_of(end.left, "run"));
    throw;
  }
  return end;
}

}  // namespace fvslab

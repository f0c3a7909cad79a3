// From a result folder's records to a Baseline.

#include <algorithm>
#include <cmath>
#include <set>

#include "records/baseline.hpp"
#include "records/results.hpp"
#include "records/watched_files.hpp"

namespace fvslab {
namespace {

void observe_time(const RunRecord& run, double limit, Observed& seen) {
  const bool had_reason = run.stop == Stop::kOptimal || run.stop == Stop::kTarget;
  if (run.lacked_time(limit)) {
    seen[DoubtKind::kLostTime].add({1, limit - run.cpu_seconds, "", limit - run.cpu_seconds});
  } else if (run.valid() && !had_reason && run.cpu_seconds < limit / 2) {
    seen[DoubtKind::kUnusedTime].add({1, run.cpu_seconds});
  }
}

void observe_command(const RunRecord& run, bool has_hit, Observed& seen) {
  if (run.cpu_after_signal >= kLingerSeconds)
    seen[DoubtKind::kLingered].add({1, run.cpu_after_signal});
  if (!run.progress_fault.empty())
    seen[DoubtKind::kWrongProgress].add({1, 0, run.instance + ", " + run.progress_fault});
  seen[run.has_progress ? DoubtKind::kReportedTime : DoubtKind::kAnswerOnly].add({1});
  if (has_hit && !run.has_progress && run.stop != Stop::kCompleted)
    seen[DoubtKind::kUntimedHit].add({1});
}

/// What holds for all of an entry's runs.
Observed observe_program(const Results& results, std::size_t index) {
  Observed seen;
  const FileChanges changes = file_changes(results.experiment().entries[index].files);
  if (!changes.changed.empty())
    seen[DoubtKind::kChangedFiles].detail = names_in_words(changes.changed);
  if (!changes.gone.empty()) seen[DoubtKind::kMissingFiles].detail = names_in_words(changes.gone);
  std::set<std::string_view> builds;
  for (std::size_t instance = 0; instance < results.experiment().instances.size(); ++instance) {
    for (const RunRecord* run : results.runs_of(instance, index)) builds.insert(run->solver_build);
  }
  if (builds.size() > 1) seen[DoubtKind::kMixedBuilds] = {};
  return seen;
}

void observe_proof(const RunRecord& run, const Entry& entry, BaselineCell& cell) {
  if (run.outcome == Outcome::kUnsolved) cell.without_solution.insert(run.seed);
  if (run.lower_bound) cell.bounds[run.seed] = *run.lower_bound;
  if (const auto seconds = run.seconds_to_solve(entry.limits.cpu_seconds)) {
    cell.solved[run.seed] = *seconds;
    cell.lacks_start = cell.lacks_start || (entry.command.empty() && !run.start_seconds);
  }
  if (run.certificate)
    cell.certified_bound = std::max(cell.certified_bound.value_or(0), run.certificate->bound);
  if (run.lower_bound && (!run.certificate || run.certificate->bound < *run.lower_bound))
    cell.observed[DoubtKind::kReportedBound].add({1});
  if (!run.certificate_fault.empty())
    cell.observed[DoubtKind::kBadCertificate].add(
        {1, 0, run.instance + ", " + run.certificate_fault});
}

BaselineCell observe_cell(const Results& results, const RunId& id) {
  const Instance& instance = results.experiment().instances[id.instance];
  const Entry& entry = results.experiment().entries[id.entry];
  BaselineCell cell{instance.name, entry.label};
  std::set<std::string_view> answers;
  for (const RunRecord* run : results.runs_of(id.instance, id.entry)) {
    cell.runs[run->seed] = run->size;
    cell.costs[run->seed] = {run->cpu_seconds, run->peak_memory_mb};
    observe_proof(*run, entry, cell);
    const auto hit = instance.target ? run->seconds_to_reach(*instance.target) : std::nullopt;
    if (hit) cell.hits[run->seed] = {*hit, entry.command.empty() ? *hit : run->cpu_seconds};
    if (entry.limits.cpu_seconds && !entry.has_no_solver())
      observe_time(*run, *entry.limits.cpu_seconds, cell.observed);
    if (!entry.command.empty()) observe_command(*run, hit.has_value(), cell.observed);
    if (run->failed_attempts > 0) cell.observed[DoubtKind::kRetried].add({run->failed_attempts});
    answers.insert(run->solution_hash);
  }
  cell.kernel = MeanKernel::of(results.runs_of(id.instance, id.entry));
  if (!entry.gets_seed()) cell.observed[DoubtKind::kNoSeed] = {cell.runs.size() - answers.size()};
  return cell;
}

}  // namespace

std::optional<MeanKernel> MeanKernel::of(const std::vector<const RunRecord*>& runs) {
  MeanKernel sum;
  double count = 0;
  for (const RunRecord* run : runs) {
    if (!run->kernel || run->failed()) continue;
    ++count;
    sum.vertices += static_cast<double>(run->kernel->vertices);
    sum.arcs += static_cast<double>(run->kernel->arcs);
    sum.cpu_seconds += run->kernel->cpu_seconds;
    sum.was_stopped = sum.was_stopped || run->kernel->was_stopped;
  }
  if (count == 0) return std::nullopt;
  return MeanKernel{sum.vertices / count, sum.arcs / count, sum.cpu_seconds / count,
                    sum.was_stopped};
}

void BaselineCell::observe(const Entry& entry) {
  std::set<std::optional<std::uint64_t>> sizes;
  std::uint64_t failed = 0;
  for (const auto& [seed, size] : runs) {
    sizes.insert(size);
    failed += has_failed(seed) ? 1 : 0;
  }
  if (failed > 0) observed[DoubtKind::kFailed] = {failed};
  if (!without_solution.empty()) observed[DoubtKind::kUnsolved] = {without_solution.size()};
  constexpr double kSignalSeconds = 0.03;
  const double limit = entry.limits.cpu_seconds.value_or(HUGE_VAL);
  Extent late;
  for (const auto& [seed, cost] : costs) {
    // Time past the limit gains nothing for a run that has no solution.
    if (cost.cpu_seconds > limit + std::max(limit / 10, kSignalSeconds) &&
        !without_solution.contains(seed))
      late.add({1, cost.cpu_seconds, "", cost.cpu_seconds});
  }
  // A summary has only the mean time, and what it states goes first.
  if (late.runs > 0) observed.try_emplace(DoubtKind::kOverran, late);
  if (!bounds.empty() && !entry.certify)
    observed.try_emplace(DoubtKind::kReportedBound, Extent{bounds.size()});
  // Where the answers were not kept, equal sizes may be equal answers.
  if (!entry.gets_seed())
    observed.try_emplace(DoubtKind::kNoSeed, Extent{runs.size() - sizes.size()});
}

Baseline baseline_of(const Results& results) {
  const Experiment& experiment = results.experiment();
  Baseline baseline{
      experiment.name, results.protocol(), {}, experiment.entries, experiment.instances};
  for (const Provenance& provenance : results.provenance()) {
    if (std::ranges::count(baseline.cpu_models, provenance.cpu_model) == 0)
      baseline.cpu_models.push_back(provenance.cpu_model);
  }
  std::ranges::sort(baseline.cpu_models);
  std::vector<Observed> programs;
  for (const RunId& id : results.cells()) {
    if (id.instance == 0) programs.push_back(observe_program(results, id.entry));
    BaselineCell& cell = baseline.cells.emplace_back(observe_cell(results, id));
    cell.observed.insert(programs[id.entry].begin(), programs[id.entry].end());
  }
  return baseline;
}

}  // namespace fvslab

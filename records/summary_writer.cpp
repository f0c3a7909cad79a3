#include <fmt/format.h>

#include "records/export.hpp"
#include "records/json_fields.hpp"
#include "records/results.hpp"
#include "records/summary_file.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// The runs of one entry on one instance. The samples hold only runs with a valid solution.
struct RunSummary {
  std::size_t runs = 0;
  std::size_t without_solution = 0;
  Sample sizes;
  Sample cpu_seconds;
  Sample seconds_to_best;
  Sample seconds_to_target;  ///< Of the runs that reached it.
  // In the order of the runs; nothing for a miss of the target or the proof.
  std::vector<std::string> each_size;
  std::vector<std::optional<double>> each_solve_time;
  std::vector<std::optional<double>> each_time;
  std::vector<std::optional<double>> each_verified_time;
  std::size_t proved_optimal = 0;
  std::optional<std::uint64_t> lower_bound;  ///< The highest that these runs gave.
  std::map<Outcome, std::size_t> failures;
  double peak_memory_mb = 0;
  std::optional<MeanKernel> kernel;
  std::vector<double> start_seconds;
  std::optional<CertificateRecord> certificate;  ///< That of the highest bound.
};

void add_proof(const RunRecord& run, const Entry& entry, const CellNotes& notes,
               RunSummary& summary) {
  const bool is_wrong = run.lower_bound && notes.is_refuted(*run.lower_bound);
  summary.proved_optimal += run.valid() && run.stop == Stop::kOptimal && !is_wrong ? 1 : 0;
  summary.lower_bound = std::max(summary.lower_bound, run.lower_bound);
  const auto seconds = run.seconds_to_solve(entry.limits.cpu_seconds);
  summary.each_solve_time.push_back(seconds && !is_wrong ? std::optional(rounded(*seconds, 6))
                                                         : std::nullopt);
  if (run.start_seconds) summary.start_seconds.push_back(*run.start_seconds);
  if (run.certificate &&
      (!summary.certificate || run.certificate->bound > summary.certificate->bound))
    summary.certificate = run.certificate;
}

RunSummary summarise(const std::vector<const RunRecord*>& runs, const Instance& instance,
                     const Entry& entry, const CellNotes& notes) {
  RunSummary summary{.runs = runs.size(), .kernel = MeanKernel::of(runs)};
  std::vector<double> sizes;
  std::vector<double> seconds;
  std::vector<double> seconds_to_best;
  std::vector<double> seconds_to_target;
  for (const RunRecord* run : runs) {
    summary.peak_memory_mb = std::max(summary.peak_memory_mb, run->peak_memory_mb);
    summary.each_size.push_back(run->size       ? instance.size_text(*run->size)
                                : run->failed() ? "x"
                                                : "u");
    add_proof(*run, entry, notes, summary);
    const auto hit = instance.target ? run->seconds_to_reach(*instance.target) : std::nullopt;
    if (instance.target) summary.each_time.push_back(hit);
    if (instance.target && !entry.command.empty())
      summary.each_verified_time.push_back(hit ? std::optional(run->cpu_seconds) : std::nullopt);
    if (!run->valid()) {
      ++(run->failed() ? summary.failures[run->outcome] : summary.without_solution);
      continue;
    }
    sizes.push_back(static_cast<double>(*run->size));
    seconds.push_back(run->cpu_seconds);
    if (const auto moment = run->seconds_to_best()) seconds_to_best.push_back(*moment);
    if (hit) seconds_to_target.push_back(*hit);
  }
  summary.sizes = Sample(sizes);
  summary.cpu_seconds = Sample(seconds);
  summary.seconds_to_best = Sample(seconds_to_best);
  summary.seconds_to_target = Sample(seconds_to_target);
  return summary;
}

std::string failure_counts(const std::map<Outcome, std::size_t>& failures) {
  std::vector<std::string> counts;
  counts.reserve(failures.size());
  for (const auto& [outcome, count] : failures)
    counts.push_back(fmt::format("{} {}", count, to_string(outcome)));
  return join(counts);
}

/// Enough to judge the runs again without their journal.
std::string spaced(const std::vector<std::optional<double>>& values) {
  std::vector<std::string> words(values.size(), "x");
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i]) words[i] = fmt::format("{}", *values[i]);
  }
  return join(words, " ");
}

Json figure_of(const Sample& sample, double value, int decimals) {
  return sample.count == 0 ? Json() : Json(rounded(value, decimals));
}

void add_exact_columns(const Instance& instance, const RunSummary& s, const CellNotes& notes,
                       Json& row) {
  const auto solved =
      std::ranges::count_if(s.each_solve_time, [](auto time) { return time.has_value(); });
  row["without_solution"] = s.without_solution;
  row["solved"] = solved;
  row["wrong"] = notes.observed.contains(DoubtKind::kWrongBound);
  row["seconds_to_solve"] = solved > 0 ? spaced(s.each_solve_time) : "";
  row["mean_start_seconds"] =
      s.start_seconds.empty() ? Json() : Json(rounded(mean_of(s.start_seconds), 6));
  row["best_bound_certified"] = notes.is_certified;
  row["certified_bound"] = s.certificate ? instance.size_json(s.certificate->bound) : Json();
  row["certificate_bytes"] = s.certificate ? Json(s.certificate->bytes) : Json();
  row["check_seconds"] = s.certificate ? Json(s.certificate->check_seconds) : Json();
  row["kernel_vertices"] = s.kernel ? Json(rounded(s.kernel->vertices, 4)) : Json();
  row["kernel_arcs"] = s.kernel ? Json(rounded(s.kernel->arcs, 4)) : Json();
  row["kernel_seconds"] = s.kernel ? Json(rounded(s.kernel->cpu_seconds, 6)) : Json();
  row["kernel_stopped"] = s.kernel ? Json(s.kernel->was_stopped) : Json();
}

}  // namespace

void write_summary(const Results& results, const std::function<CellNotes(const RunId&)>& notes_on,
                   const Path& folder) {
  const Experiment& experiment = results.experiment();
  const SettingColumns settings(experiment);
  RowWriter rows(folder / "summary");
  const auto add_row = [&](const Instance& instance, const Entry& entry, const RunSummary& s,
                           const CellNotes& notes, const std::string& note) {
    const std::size_t failed = s.runs - s.sizes.count - s.without_solution;
    const Sample penalised = s.sizes.with(static_cast<double>(instance.worst_size()), failed);
    const auto size = [&](double units) {
      return s.sizes.count == 0 ? Json() : instance.size_json(static_cast<std::uint64_t>(units));
    };
    const auto statistic = [&](const Sample& of, double units, int decimals = 4) {
      return figure_of(of, units / instance.units_in_one(),
                       decimals + static_cast<int>(instance.decimals));
    };
    Json row;
    row["instance"] = instance.name;
    row["label"] = entry.label;
    row["vertices"] = note.empty() ? Json(instance.vertices) : Json();
    row["arcs"] = note.empty() ? Json(instance.arcs) : Json();
    row["runs"] = s.runs;
    row["failed"] = failed;
    row["min"] = size(s.sizes.min);
    row["mean"] = statistic(s.sizes, s.sizes.mean);
    row["median"] = statistic(s.sizes, s.sizes.median, 1);
    row["max"] = size(s.sizes.max);
    row["stdev"] = s.sizes.count < 2 ? Json() : statistic(s.sizes, s.sizes.sample_deviation());
    row["mean_cpu_seconds"] = figure_of(s.cpu_seconds, s.cpu_seconds.mean, 6);
    row["mean_seconds_to_best"] = figure_of(s.seconds_to_best, s.seconds_to_best.mean, 6);
    row["peak_memory_mb"] = s.peak_memory_mb;
    row["mean_dag_size"] =
        statistic(s.sizes, static_cast<double>(instance.worst_size()) - s.sizes.mean);
    row["best_known"] = instance.size_json(instance.best_known);
    row["proved_optimal"] = s.proved_optimal;
    row["target"] = instance.size_json(instance.target);
    row["misses"] = instance.target ? Json(s.runs - s.seconds_to_target.count) : Json();
    row["mean_seconds_of_hits"] = figure_of(s.seconds_to_target, s.seconds_to_target.mean, 6);
    row["failures"] = failure_counts(s.failures);
    row["note"] = note;
    row["protocol"] = results.protocol();
    row["sizes"] = join(s.each_size, " ");
    row["seconds_to_target"] = spaced(s.each_time);
    row["mean_with_failures"] = statistic(penalised, penalised.mean);
    row["lower_bound"] = instance.size_json(s.lower_bound);
    row["best_lower_bound"] = instance.size_json(notes.lower_bound);
    row["gap_to_bound"] = notes.lower_bound && s.sizes.count > 0
                              ? size(s.sizes.min - static_cast<double>(*notes.lower_bound))
                              : Json();
    settings.add(entry, row);
    row["doubts"] = notes.doubts;
    row["graph"] = notes.graph;
    row["verified_seconds_to_target"] = spaced(s.each_verified_time);
    row["observed"] = notes.observed.empty() ? "" : to_text(Json(notes.observed));
    row["work_limit"] = entry.limits.work_on(instance.name);
    add_exact_columns(instance, s, notes, row);
    row["remove"] = instance.remove.empty() ? "vertices" : instance.remove;
    row["total_cost"] = instance.size_json(instance.total_cost);
    row["decimals"] = instance.decimals;
    rows.add(row);
  };
  for (const RunId& id : results.cells()) {
    const Instance& instance = experiment.instances[id.instance];
    const Entry& entry = experiment.entries[id.entry];
    const CellNotes notes = notes_on(id);
    add_row(instance, entry,
            summarise(results.runs_of(id.instance, id.entry), instance, entry, notes), notes, "");
  }
  for (const Skipped& skipped : experiment.skipped) {
    for (const Entry& entry : experiment.entries)
      add_row({skipped.name}, entry, {}, {}, "not run: " + skipped.reason);
  }
  rows.commit();
}

}  // namespace fvslab

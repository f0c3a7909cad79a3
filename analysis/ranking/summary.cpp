#include "analysis/ranking/summary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "records/bounds.hpp"
#include "records/export.hpp"
#include "records/json_fields.hpp"
#include "records/time_use.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// The instance that `visit` gets has the highest bound of the catalogue and of all runs.
template <typename Visit>
void for_each_summary(const Results& results, Visit visit) {
  const Experiment& experiment = results.experiment();
  const std::vector<OptimumRange> ranges = optimum_ranges(results);
  for (const RunId& cell : results.cells()) {
    Instance instance = experiment.instances[cell.instance];
    instance.lower_bound = ranges[cell.instance].lower_bound();
    visit(instance, experiment.entries[cell.entry], summarise(results, cell.instance, cell.entry),
          "");
  }
  for (const Skipped& skipped : experiment.skipped) {
    for (const Entry& entry : experiment.entries)
      visit(Instance{skipped.name}, entry, RunSummary{}, "not run: " + skipped.reason);
  }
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

Json whole_figure(const Sample& sample, double value) {
  return sample.count == 0 ? Json() : Json(static_cast<std::uint64_t>(value));
}

/// How far the best of these runs can be from the optimum.
std::optional<std::uint64_t> gap_left(const Instance& instance, const RunSummary& summary) {
  if (!instance.lower_bound || summary.sizes.count == 0) return std::nullopt;
  return static_cast<std::uint64_t>(summary.sizes.min) - *instance.lower_bound;
}

void add_bound_cells(const Instance& instance, const RunSummary& summary, bool dag, Row& row) {
  const auto bound = instance.lower_bound;
  row.push_back(bound ? std::to_string(dag ? instance.vertices - *bound : *bound) : "-");
  const auto gap = gap_left(instance, summary);
  row.push_back(gap ? std::to_string(*gap) : "-");
  if (gap == 0U) row.back() = "optimal";
}

std::string listed(const std::set<std::string>& items) {
  return join({items.begin(), items.end()}, " and ");
}

// One limit may itself read "A or B", so several are set apart.
std::string limits_in_words(const Experiment& experiment) {
  std::set<std::string> stated;
  std::set<std::string> in_force;
  for (const Entry& entry : experiment.entries) {
    stated.insert(describe(entry.limits));
    in_force.insert(describe(entry.limits_in_force()));
  }
  if (in_force.size() == 1) return *in_force.begin();
  if (stated.size() > 1)
    return fmt::format("limits that differ by label ({})",
                       join({in_force.begin(), in_force.end()}, "; "));
  in_force.erase(*stated.begin());
  return fmt::format("{}, which for a command is {}", *stated.begin(), *in_force.begin());
}

void add_progress_faults(const Results& results, std::vector<std::string>& notes) {
  std::map<std::string, std::vector<const RunRecord*>> by_label;
  for (const auto& run : results.runs()) {
    if (run && !run->progress_fault.empty()) by_label[run->label].push_back(run.get());
  }
  for (const auto& [label, runs] : by_label) {
    notes.push_back(fmt::format("The progress that {} reported in {} is left out: on {}, {}.",
                                label, count_of(runs.size(), "run"), runs.front()->instance,
                                runs.front()->progress_fault));
  }
}

/// A sentence for each label that did not keep to its time; for many, one for each kind of fault.
std::vector<std::string> time_notes(const Results& results) {
  constexpr std::size_t kMostSentences = 6;
  constexpr std::size_t kMostNames = 3;
  std::vector<std::string> notes;
  std::map<std::string_view, std::vector<std::string>> labels_by_fault;
  for (std::size_t index = 0; index < results.experiment().entries.size(); ++index) {
    const Entry& entry = results.experiment().entries[index];
    const TimeUse use = time_use(results, index);
    std::ranges::move(use.notes(entry), std::back_inserter(notes));
    for (const auto& [fault, has_it] : {std::pair("overran the CPU limit", use.late > 0),
                                        {"used CPU time after the signal to stop", use.lingered()},
                                        {"did not get the full CPU time", use.starved > 0},
                                        {"left most of the CPU time unused", use.idled()}}) {
      if (has_it) labels_by_fault[fault].push_back(entry.label);
    }
  }
  if (notes.size() <= kMostSentences) return notes;
  notes.clear();
  for (auto& [fault, labels] : labels_by_fault) {
    const std::size_t count = labels.size();
    labels.resize(std::min(count, kMostNames));
    notes.push_back(fmt::format("{} {} in some runs ({}{}); runs.csv has the times.",
                                count_of(count, "label"), fault, join(labels),
                                count > kMostNames ? " and more" : ""));
  }
  return notes;
}

bool mixes_builds(const Results& results) {
  std::map<std::string_view, std::string_view> build_of;
  for (const auto& run : results.runs()) {
    if (!run) continue;
    if (build_of.emplace(run->label, run->solver_build).first->second != run->solver_build) {
      return true;
    }
  }
  return false;
}

}  // namespace

RunSummary summarise(const Results& results, std::size_t instance, std::size_t entry) {
  RunSummary summary;
  std::vector<double> sizes;
  std::vector<double> seconds;
  std::vector<double> seconds_to_best;
  std::vector<double> seconds_to_target;
  const auto target = results.experiment().instances[instance].target;
  for (const RunRecord* run : results.runs_of(instance, entry)) {
    summary.peak_memory_mb = std::max(summary.peak_memory_mb, run->peak_memory_mb);
    summary.each_size.emplace_back(run->size);
    if (target) summary.each_time.push_back(run->seconds_to_reach(*target));
    if (!run->valid()) {
      ++summary.failed;
      ++summary.failures[run->outcome];
      continue;
    }
    sizes.push_back(static_cast<double>(*run->size));
    seconds.push_back(run->cpu_seconds);
    if (const auto moment = run->seconds_to_best()) seconds_to_best.push_back(*moment);
    if (const auto moment = target ? run->seconds_to_reach(*target) : std::nullopt)
      seconds_to_target.push_back(*moment);
    summary.proved_optimal += run->stop == Stop::kOptimal ? 1 : 0;
    summary.lower_bound = std::max(summary.lower_bound, run->lower_bound);
  }
  summary.penalised = Sample(results.penalised_sizes(instance, entry));
  summary.sizes = Sample(sizes);
  summary.cpu_seconds = Sample(seconds);
  summary.seconds_to_best = Sample(seconds_to_best);
  summary.seconds_to_target = Sample(seconds_to_target);
  return summary;
}

void export_summary(const Results& results, const Path& folder) {
  const SettingColumns settings(results.experiment());
  RowWriter rows(folder / "summary");
  for_each_summary(results, [&](const Instance& instance, const Entry& entry, const RunSummary& s,
                                const std::string& note) {
    Json row;
    row["instance"] = instance.name;
    row["label"] = entry.label;
    row["vertices"] = note.empty() ? Json(instance.vertices) : Json();
    row["arcs"] = note.empty() ? Json(instance.arcs) : Json();
    row["runs"] = s.sizes.count + s.failed;
    row["failed"] = s.failed;
    row["min"] = whole_figure(s.sizes, s.sizes.min);
    row["mean"] = figure_of(s.sizes, s.sizes.mean, 4);
    row["median"] = figure_of(s.sizes, s.sizes.median, 1);
    row["max"] = whole_figure(s.sizes, s.sizes.max);
    row["stdev"] = s.sizes.count < 2 ? Json() : Json(rounded(s.sizes.sample_deviation(), 4));
    row["mean_cpu_seconds"] = figure_of(s.cpu_seconds, s.cpu_seconds.mean, 6);
    row["mean_seconds_to_best"] = figure_of(s.seconds_to_best, s.seconds_to_best.mean, 6);
    row["peak_memory_mb"] = s.peak_memory_mb;
    row["mean_dag_size"] =
        figure_of(s.sizes, static_cast<double>(instance.vertices) - s.sizes.mean, 4);
    row["best_known"] = instance.best_known;
    row["proved_optimal"] = s.proved_optimal;
    row["target"] = instance.target;
    row["misses"] =
        instance.target ? Json(s.sizes.count + s.failed - s.seconds_to_target.count) : Json();
    row["mean_seconds_of_hits"] = figure_of(s.seconds_to_target, s.seconds_to_target.mean, 6);
    row["failures"] = failure_counts(s.failures);
    row["note"] = note;
    row["protocol"] = results.protocol();
    row["sizes"] = spaced(s.each_size);
    row["seconds_to_target"] = spaced(s.each_time);
    row["mean_with_failures"] = figure_of(s.penalised, s.penalised.mean, 4);
    row["lower_bound"] = s.lower_bound;
    row["best_lower_bound"] = instance.lower_bound;
    row["gap_to_bound"] = gap_left(instance, s);
    settings.add(entry, row);
    rows.add(row);
  });
  rows.commit();
}

Document summary_document(const Results& results) {
  Grid grid{.columns = {{"", "instance", true}, {"", "label", true}}};
  for (const char* name :
       {"runs", "failed", "min", "mean", "max", "stdev", "CPU s", "bound", "gap"}) {
    grid.columns.push_back({"", name});
  }
  for_each_summary(results, [&](const Instance& instance, const Entry& entry, const RunSummary& s,
                                const std::string& note) {
    const bool dag = results.experiment().show_dag;
    const Sample& sizes = s.penalised;
    const auto size = [&](double value) {
      return dag ? static_cast<double>(instance.vertices) - value : value;
    };
    const auto shown = [&](double value, int decimals, std::size_t needed = 1) {
      return sizes.count < needed ? "-" : fmt::format("{:.{}f}", value, decimals);
    };
    grid.rows.push_back(
        {instance.name, entry.label, note.empty() ? std::to_string(sizes.count) : "not run",
         std::to_string(s.failed), shown(size(dag ? sizes.max : sizes.min), 0),
         shown(size(sizes.mean), 2), shown(size(dag ? sizes.min : sizes.max), 0),
         shown(sizes.sample_deviation(), 2, 2), shown(s.cpu_seconds.mean, 3, s.failed + 1)});
    add_bound_cells(instance, s, dag, grid.rows.back());
  });
  if (results.experiment().show_dag) grid.caption = "Sizes of the remaining DAG";
  Document document{results.experiment().name, protocol_notes(results), {grid}};
  document.notes = {
      "The bound is a proven limit on the optimum, from these runs or the catalogue. The gap is "
      "how far the label's best run is from it."};
  const std::string& description = results.experiment().description;
  if (!description.empty()) document.lead.insert(document.lead.begin(), description);
  return document;
}

std::vector<std::string> curve_notes(const Results& results) {
  std::set<std::string> reported;
  std::set<std::string> silent;
  for (const RunId& cell : results.cells()) {
    if (results.experiment().entries[cell.entry].command.empty()) continue;
    for (const RunRecord* run : results.runs_of(cell.instance, cell.entry))
      (run->has_progress ? reported : silent).insert(run->label);
  }
  std::vector<std::string> notes;
  if (!reported.empty()) {
    notes.push_back(
        fmt::format("Before the verified answer, the sizes of {} are the program's own word, from "
                    "{{progress}}.",
                    listed(reported)));
  }
  if (!silent.empty()) {
    notes.push_back(fmt::format(
        "With no {{progress}} from {}, only the answer was observed: its curve is one point, and "
        "its time to a size is only an upper bound.",
        listed(silent)));
  }
  return notes;
}

std::vector<std::string> protocol_notes(const Results& results) {
  const Experiment& experiment = results.experiment();
  std::set<std::string> cpus;
  for (const Provenance& provenance : results.provenance()) cpus.insert(provenance.cpu_model);

  std::vector<std::string> notes = {fmt::format(
      "Ours: {} with {}, seed {}{}{}.", count_of(experiment.runs, "run"),
      limits_in_words(experiment), experiment.seed, cpus.empty() ? "" : ", on ", listed(cpus))};
  if (std::ranges::any_of(experiment.instances,
                          [](const Instance& i) { return i.target.has_value(); }))
    notes.front() += " A run also stops at its instance's target size.";
  if (results.is_cut()) notes.push_back(fmt::format("Protocol {}.", results.protocol()));
  constexpr std::size_t kMostSkippedNames = 8;
  for (const std::string& note : skip_notes(experiment, kMostSkippedNames)) {
    notes.push_back("Not run: " + note);
  }
  std::map<Outcome, std::size_t> failures;
  for (const auto& run : results.runs()) {
    if (run && !run->valid()) ++failures[run->outcome];
  }
  if (!failures.empty()) {
    notes.push_back(fmt::format("{} failed ({}). Each counts as all vertices; runs.csv says why.",
                                count_of(results.failed_count(), "run"), failure_counts(failures)));
  }
  std::ranges::move(time_notes(results), std::back_inserter(notes));
  std::ranges::move(copy_notes(experiment.instances), std::back_inserter(notes));
  for (const std::string& note : results.stale_notes()) notes.push_back("Warning: " + note + '.');
  for (const std::string& fault : bound_faults(results)) notes.push_back("Error: " + fault + '.');
  add_progress_faults(results, notes);
  if (cpus.size() > 1) notes.emplace_back("The runs come from unlike CPUs: times do not compare.");
  if (mixes_builds(results)) {
    notes.emplace_back("Runs under one label come from different builds; see runs.csv.");
  }
  return notes;
}

}  // namespace fvslab

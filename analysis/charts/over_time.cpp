// The figures that follow runs through time.

#include <fmt/format.h>

#include "analysis/charts/figures.hpp"
#include "support/sample.hpp"

namespace fvslab {
namespace {

/// A run that has ended keeps its final size. A failed run has all vertices throughout.
std::uint64_t current_at(const RunRecord& run, std::uint32_t sample, std::uint64_t vertices) {
  if (!run.valid()) return vertices;
  return sample < run.samples.size() ? run.samples[sample].current : *run.size;
}

/// Null where the window has no sample.
Json share_of(const FigureSpec& spec, const Study& results, const RunId& cell, std::size_t window,
              const SizeClass& sizes) {
  const Experiment& experiment = results.experiment();
  const double limit = experiment.entries[cell.entry].limits.cpu_seconds.value();
  double inside = 0;
  double total = 0;
  for (const RunRecord* run : results.sized_runs_of(cell.instance, cell.entry)) {
    for (std::uint32_t index = 0; index < experiment.samples.count; ++index) {
      const double moment = experiment.samples.moment(index, limit) * (1 - 1e-12);
      if (moment <= spec.windows[window] || moment > spec.windows[window + 1]) continue;
      const auto size = static_cast<std::uint64_t>(experiment.shown_size(
          cell.instance, static_cast<double>(current_at(
                             *run, index, experiment.instances[cell.instance].worst_size()))));
      inside += size >= sizes.min && size <= sizes.max ? 1 : 0;
      ++total;
    }
  }
  return total == 0 ? Json() : figure(inside / total);
}

void add_shares(const FigureSpec& spec, const Study& results, const RunId& cell, View& view) {
  const Experiment& experiment = results.experiment();
  const std::string& label = experiment.entries[cell.entry].label;
  const auto paper = std::ranges::find(spec.published, label, &PublishedShares::label);
  const bool is_published = paper != spec.published.end();
  const auto text = [](const Json& share) {
    return share.is_null() ? "-" : fmt::format("{:.3f}", share.get<double>());
  };
  Row ours = {label};
  Row theirs = {label + " (paper)"};
  for (std::size_t window = 0; window + 1 < spec.windows.size(); ++window) {
    for (std::size_t c = 0; c < spec.classes.size(); ++c) {
      const Json share = share_of(spec, results, cell, window, spec.classes[c]);
      const Json published = is_published ? Json(paper->shares[window][c]) : Json();
      view.rows.push_back({{"instance", experiment.instances[cell.instance].name},
                           {"label", label},
                           {"from_seconds", spec.windows[window]},
                           {"to_seconds", spec.windows[window + 1]},
                           {"class", spec.classes[c].name},
                           {"share", share},
                           {"paper", published}});
      ours.push_back(text(share));
      theirs.push_back(text(published));
    }
  }
  view.document.grids.back().rows.push_back(ours);
  if (is_published) view.document.grids.back().rows.push_back(theirs);
}

}  // namespace

std::uint64_t best_at(const RunRecord& run, double seconds, std::uint64_t vertices) {
  if (!run.valid() || seconds >= run.cpu_seconds) return run.size.value_or(vertices);
  const auto later = std::ranges::upper_bound(run.trace, seconds, {}, &TracePoint::cpu_seconds);
  return later == run.trace.begin() ? vertices : std::prev(later)->size;
}

double first_observed(const std::vector<const RunRecord*>& runs, const Entry& entry) {
  double start = 0;
  if (entry.command.empty()) return start;
  const bool has_curves = std::ranges::any_of(runs, &RunRecord::has_progress);
  for (const RunRecord* run : runs) {
    if (!has_curves) start = std::max(start, run->cpu_seconds);
    if (!run->trace.empty()) start = std::max(start, run->trace.front().cpu_seconds);
  }
  return start;
}

std::vector<Json> convergence_rows(const FigureSpec& spec, const Study& results,
                                   std::size_t instance, std::size_t entry, std::uint32_t moments) {
  const Experiment& experiment = results.experiment();
  const std::vector<const RunRecord*> runs = results.sized_runs_of(instance, entry);
  if (runs.empty()) return {};
  const bool sampled = spec.y == "current";
  const Sampling sampling = sampled ? experiment.samples : Sampling{moments, spec.log_time};
  double end = sampled ? experiment.entries[entry].limits.cpu_seconds.value() : 1e-6;
  for (const RunRecord* run : runs) end = sampled ? end : std::max(end, run->cpu_seconds);
  const double reference = results.evidence.reference_size(instance);
  const std::uint64_t vertices = experiment.instances[instance].worst_size();

  std::vector<Json> rows;
  const double start = first_observed(runs, experiment.entries[entry]);
  for (std::uint32_t index = 0; index < sampling.count; ++index) {
    const double moment = sampling.moment(index, end);
    if (moment < start) continue;
    std::vector<double> values;
    for (const RunRecord* run : runs) {
      const auto size = static_cast<double>(sampled ? current_at(*run, index, vertices)
                                                    : best_at(*run, moment, vertices));
      values.push_back(spec.y == "gap"
                           ? (size - reference) / experiment.instances[instance].units_in_one()
                           : experiment.shown_size(instance, size));
    }
    std::ranges::sort(values);
    rows.push_back(
        {{"instance", experiment.instances[instance].name},
         {"label", experiment.entries[entry].label},
         {"seconds", figure(moment, 11)},
         {"runs", runs.size()},
         {"mean", figure(Sample(values).mean)},
         {"min", values.front()},
         {"p10", figure(quantile(values, 0.1))},
         {"median", quantile(values, 0.5)},
         {"p90", figure(quantile(values, 0.9))},
         {"max", values.back()},
         {"best_known", spec.y == "gap" ? 0 : experiment.shown_size(instance, reference)}});
  }
  return rows;
}

View convergence_view(const FigureSpec& spec, const Study& results) {
  constexpr std::uint32_t kMoments = 60;
  View view{.document = titled(spec.title, results.evidence)};
  std::vector<Json> finals;
  for (const RunId& cell : results.cells()) {
    const std::vector<Json> rows =
        convergence_rows(spec, results, cell.instance, cell.entry, kMoments);
    view.rows.insert(view.rows.end(), rows.begin(), rows.end());
    if (!rows.empty()) finals.push_back(rows.back());
  }
  view.document.grids = {
      grid_of(finals, {"instance", "label", "seconds", "min", "median", "max", "best_known"}, 1)};
  view.document.grids.back().caption = "The end of each curve";
  view.document.notes = curve_notes(results);
  return view;
}

View shares_view(const FigureSpec& spec, const Study& results) {
  View view{.document = titled(spec.title, results.evidence)};
  Grid empty{.columns = {{"", "label", true}}};
  for (std::size_t window = 0; window + 1 < spec.windows.size(); ++window) {
    for (const SizeClass& sizes : spec.classes) {
      empty.columns.push_back(
          {fmt::format("{} s to {} s", spec.windows[window], spec.windows[window + 1]),
           sizes.name});
    }
  }
  for (const RunId& cell : results.cells()) {
    if (cell.entry == 0) {
      empty.caption = results.experiment().instances[cell.instance].name;
      view.document.grids.push_back(empty);
    }
    add_shares(spec, results, cell, view);
  }
  view.document.notes = {
      "Each figure is the share of a window's samples whose current size is in a class."};
  if (!spec.citation.empty()) view.document.notes.push_back("Source: " + spec.citation);
  return view;
}

}  // namespace fvslab

#include "harness/plan/cuts.hpp"

#include <algorithm>
#include <set>

#include "harness/plan/missing_instances.hpp"
#include "support/error.hpp"
#include "support/log.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

void add_cut(Experiment& experiment, const std::string& cut) {
  if (std::ranges::count(experiment.cuts, cut) == 0) experiment.cuts.push_back(cut);
}

/// Keeps the chosen items. If none is chosen, the patterns were about the other kind of item.
template <typename Item>
void keep_chosen(std::vector<Item>& items, std::string Item::*name,
                 const std::set<std::string>& chosen, std::string_view noun,
                 Experiment& experiment) {
  const std::size_t before = items.size();
  if (chosen.empty() || chosen.size() == before) return;
  std::erase_if(items, [&](const Item& item) { return !chosen.contains(item.*name); });
  add_cut(experiment, fmt::format("{} of {}", items.size(), count_of(before, noun)));
}

void select(const std::vector<std::string>& patterns, Config& config) {
  Experiment& experiment = config.experiment;
  std::set<std::string> instances;
  std::set<std::string> labels;
  for (const std::string& pattern : patterns) {
    std::vector<std::string> known;
    bool matched = false;
    const auto consider = [&](const std::string& name, std::set<std::string>& chosen) {
      known.push_back(name);
      if (!matches(pattern, name) && !matches(pattern, Path(name).filename())) return;
      chosen.insert(name);
      matched = true;
    };
    for (const GraphSource& source : config.sources) consider(source.name, instances);
    for (const Entry& entry : experiment.entries) consider(entry.label, labels);
    if (!matched) {
      throw InputError("--only: {} matches no instance and no label of the config; {}",
                       quote(pattern), suggest(pattern, known));
    }
  }
  keep_chosen(config.sources, &GraphSource::name, instances, "instance", experiment);
  keep_chosen(experiment.entries, &Entry::label, labels, "solver", experiment);
}

void scale_limits(double factor, Experiment& experiment) {
  bool scaled = false;
  for (Entry& entry : experiment.entries) {
    Limits& limits = entry.limits;
    if (limits.cpu_seconds) {
      limits.cpu_seconds = std::clamp(*limits.cpu_seconds * factor, kMinCpuSeconds, kMaxCpuSeconds);
    }
    const auto scale = [factor](std::uint64_t& work) {
      const double steps = std::round(static_cast<double>(work) * factor);
      work = static_cast<std::uint64_t>(std::clamp(steps, 1.0, static_cast<double>(kMaxWork)));
    };
    if (limits.work) scale(*limits.work);
    for (auto& own : limits.work_by_instance) scale(own.second);
    if (limits.stands_for_seconds) *limits.stands_for_seconds *= factor;
    scaled = scaled || limits.cpu_seconds || limits.work;
  }
  if (!scaled) log_warning("--time-scale changes nothing: the config has no time or work limit");
  if (scaled && factor < 1) add_cut(experiment, fmt::format("limits scaled by {}", factor));
}

void note_fewer_runs(std::uint32_t wanted, Experiment& experiment) {
  std::uint32_t paper = 0;
  for (const TableSpec& table : experiment.tables) paper = std::max(paper, table.published.runs);
  for (const FigureSpec& figure : experiment.figures) paper = std::max(paper, figure.paper_runs);
  if (experiment.runs >= wanted) wanted = paper;
  if (experiment.runs >= wanted) return;
  add_cut(experiment, fmt::format("{} of {} runs{}", experiment.runs, wanted,
                                  paper > wanted ? fmt::format(" (the paper has {})", paper) : ""));
}

void note_less_time(const Limits& ours, std::optional<double> paper, Experiment& experiment) {
  const bool has_less_work = ours.work && (!paper || ours.stands_for_seconds < paper);
  if (has_less_work || (ours.cpu_seconds && (!paper || *ours.cpu_seconds < *paper))) {
    add_cut(experiment,
            fmt::format("{} where the paper has {}",
                        describe({ours.cpu_seconds, ours.work, {}, {}, {}, ours.work_by_instance}),
                        describe({.cpu_seconds = paper})));
  }
}

void note_shortfalls(Experiment& experiment) {
  for (const TableSpec& table : experiment.tables) {
    for (const Reading& reading : table.readings) {
      for (const auto& column : reading.labels) {
        const auto entry = experiment.find_entry(column.second);
        if (entry)
          note_less_time(experiment.entries[*entry].limits, table.published.cpu_seconds,
                         experiment);
      }
    }
  }
  for (const FigureSpec& figure : experiment.figures) {
    for (const Entry& entry : experiment.entries) {
      if (figure.paper_seconds) note_less_time(entry.limits, figure.paper_seconds, experiment);
    }
  }
}

void stop_at_best_known(Config& config) {
  for (const GraphSource& source : config.sources) {
    if (const auto best = best_known_size(source))
      config.targets.emplace(source.name, Decimal{*best});
  }
  add_cut(config.experiment, "runs stop once they reach the best-known size");
}

}  // namespace

void apply_protocol(const QuickLook& options, Config& config) {
  Experiment& experiment = config.experiment;
  note_fewer_runs(std::exchange(experiment.runs, options.runs.value_or(experiment.runs)),
                  experiment);
  select(options.only, config);
  settle_missing(config, options.skip_missing || config.skip_missing);
  for (const GraphSource& source : config.sources) {
    if (config.target_faults.contains(source.name))
      throw InputError("{}", config.target_faults.at(source.name));
  }
  if (options.stop_at_best_known) stop_at_best_known(config);
  if (options.time_scale) scale_limits(*options.time_scale, experiment);
  note_shortfalls(experiment);

  const std::size_t planned = config.sources.size() * experiment.entries.size() * experiment.runs;
  if (planned > kMaxPlannedRuns) {
    throw InputError("the config plans {} runs; the limit is {}", planned, kMaxPlannedRuns);
  }
}

}  // namespace fvslab

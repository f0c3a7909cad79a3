// The charts that sum up all graphs. Each graph weighs the same, however many runs it has.

#include <fmt/format.h>

#include "analysis/charts/charts.hpp"
#include "analysis/charts/figures.hpp"
#include "analysis/charts/short_names.hpp"
#include "analysis/ranking/scores.hpp"
#include "analysis/statistics/measures.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::array kTargetPercents = {0, 1, 2, 5, 10};
constexpr std::string_view kGapNote =
    "The gap is to the best size known, or else the best of any run here. Its scale is logarithmic "
    "except near 0.";

/// Leaves out the time in which no curve has moved yet.
void drop_idle_start(std::vector<Curve>& curves) {
  double start = HUGE_VAL;
  for (const Curve& curve : curves) {
    const auto still = std::ranges::adjacent_find(curve.points, std::not_equal_to(), &Point::y);
    start = std::min(start, still == curve.points.end() ? curve.points.back().x / 10 : still->x);
  }
  for (Curve& curve : curves)
    std::erase_if(curve.points, [&](const Point& point) { return point.x < start; });
}

/// The sum of the arrivals' y against time, from 0 at the first up to `end`. Of those that are too
/// close to be told apart in a chart, only the last gets a point.
std::vector<Point> running_total(std::vector<Point> arrivals, double end) {
  constexpr double kPointsInADecade = 30;
  const auto slot = [](double seconds) {
    return std::floor(kPointsInADecade * std::log10(seconds));
  };
  std::ranges::sort(arrivals, {}, &Point::x);
  std::vector<Point> points;
  double total = 0;
  for (const Point& arrival : arrivals) {
    if (points.empty()) points.push_back({arrival.x, 0});
    if (points.size() > 1 && slot(points.back().x) == slot(arrival.x)) points.pop_back();
    points.push_back({arrival.x, total += arrival.y});
  }
  points.push_back({end, total});
  return points;
}

class WholeSet {
 public:
  WholeSet(const Study& results, const Cast& cast)
      : results_(results),
        experiment_(results.experiment()),
        cast_(cast),
        instances_(results.evidence.common_instances(cast.entries)) {
    for (const std::size_t instance : instances_) {
      references_[instance] = results.evidence.reference_size(instance);
      for (const std::size_t entry : cast.entries) {
        for (const RunRecord* run : results.sized_runs_of(instance, entry))
          longest_ = std::max(longest_, run->cpu_seconds);
      }
    }
  }

  bool is_empty() const { return instances_.empty(); }

  Chart runtime_distribution() const {
    Chart chart = start("runtime-distribution", "Runtime distribution", {"CPU seconds", Axis::kLog},
                        {"share of targets reached"});
    chart.notes.emplace_back(
        "Each run has five targets: 0, 1, 2, 5 and 10% above its graph's target size, or else the "
        "best size known or found. A failed run reaches none.");
    chart.y.cover(0, 1);
    std::vector<Curve> curves;
    for (const std::size_t entry : cast_.entries)
      curves.push_back({label_of(curves.size()), curves.size(), targets_reached(entry)});
    chart.draw_curves(curves);
    std::ranges::move(curve_notes(results_), std::back_inserter(chart.notes));
    return chart;
  }

  Chart gap_over_time() const {
    Chart chart = start("gap-over-time", "Mean gap against time", {"CPU seconds", Axis::kLog},
                        {"mean gap (%)", Axis::kSymlog});
    chart.notes.emplace_back(kGapNote);
    std::vector<Curve> curves;
    for (const std::size_t entry : cast_.entries)
      curves.push_back({label_of(curves.size()), curves.size(), mean_gaps(entry)});
    drop_idle_start(curves);
    chart.draw_curves(curves);
    std::ranges::move(curve_notes(results_), std::back_inserter(chart.notes));
    return chart;
  }

  Chart profile() const {
    Chart chart = start("performance-profile", "Performance profile",
                        {"mean size / the best label's"}, {"share of graphs"});
    std::vector<std::vector<double>> costs;
    for (const std::size_t instance : instances_) {
      costs.emplace_back();
      for (const std::size_t entry : cast_.entries)
        costs.back().emplace_back(mean_size(instance, entry));
    }
    const auto profiles = performance_profiles(costs);
    double widest = 1.001;
    for (const auto& steps : profiles)
      widest = std::max(widest, steps.empty() ? 1 : steps.back().value);
    std::vector<Curve> curves;
    for (const std::vector<Step>& steps : profiles) {
      Curve curve{label_of(curves.size()), curves.size()};
      if (steps.empty() || steps.front().value > 1) curve.points.push_back({1, 0});
      for (const Step& step : steps) curve.points.push_back({step.value, step.share});
      curve.points.push_back({widest + (widest - 1) / 20, curve.points.back().y});
      curves.push_back(std::move(curve));
    }
    if (widest > 3) chart.x.scale = Axis::kLog;
    chart.y.cover(0, 1);
    chart.draw_curves(curves);
    return chart;
  }

  Chart scatter(std::size_t own, std::size_t rival) const {
    const std::string& name = experiment_.entries[rival].label;
    const std::vector<std::string> titles =
        short_names({name, experiment_.entries[own].label}, kLongestOnAnAxis);
    Chart chart =
        start("scatter-" + slug_of(name), "Graph by graph",
              {titles[0] + ": gap (%)", Axis::kSymlog}, {titles[1] + ": gap (%)", Axis::kSymlog});
    chart.subject = fmt::format("{} against {}", experiment_.entries[own].label, name);
    chart.notes = {chart.notes.back()};  // Which labels the others show does not matter here.
    std::vector<Point> points;
    double low = 0;
    double high = Axis::kLinearPart;
    for (const std::size_t instance : instances_) {
      const Point point{percent_above(mean_size(instance, rival), references_.at(instance)),
                        percent_above(mean_size(instance, own), references_.at(instance))};
      low = std::min({low, point.x, point.y});
      high = std::max({high, point.x, point.y});
      points.push_back(point);
    }
    const auto below = std::ranges::count_if(points, [](const Point& p) { return p.y < p.x; });
    const auto above = std::ranges::count_if(points, [](const Point& p) { return p.y > p.x; });
    chart.notes.push_back(
        fmt::format("A point is a graph's two mean gaps. {} is better on the {} below the line, "
                    "and worse on the {} above it.",
                    experiment_.entries[own].label, below, above));
    chart.x.cover(low, high);
    chart.y.cover(low, high);
    chart.shapes.push_back(
        {Shape::kLine, kGuidePen, {{chart.x.min, chart.y.min}, {chart.x.max, chart.y.max}}});
    chart.add_points("", 0, points);
    const auto worst = std::ranges::max_element(instances_, {}, [&](std::size_t instance) {
      return percent_above(mean_size(instance, own), mean_size(instance, rival));
    });
    if (above > 0) {
      name_point(*worst, points[worst - instances_.begin()], chart);
      chart.notes.emplace_back("It loses most on the one that is named.");
    }
    chart.notes.emplace_back(kGapNote);
    return chart;
  }

 private:
  Chart start(std::string name, std::string title, Axis x, Axis y) const {
    Chart chart{std::move(name), std::move(title), "", std::move(x), std::move(y)};
    chart.notes = cast_.notes;
    chart.notes.push_back(fmt::format("Over {}.", count_of(instances_.size(), "graph")));
    return chart;
  }

  const std::string& label_of(std::size_t pen) const {
    return experiment_.entries[cast_.entries[pen]].label;
  }

  double mean_size(std::size_t instance, std::size_t entry) const {
    return results_.evidence.cell(instance, entry).sizes.mean;
  }

  /// From when all of a label's runs are observed to when its last ends.
  std::vector<double> moments_of(std::size_t entry) const {
    constexpr int kMoments = 120;
    constexpr double kDecades = 4;
    double first = 0;
    double last = 0;
    for (const std::size_t instance : instances_) {
      const std::vector<const RunRecord*> runs = results_.sized_runs_of(instance, entry);
      first = std::max(first, first_observed(runs, experiment_.entries[entry]));
      for (const RunRecord* run : runs) last = std::max(last, run->cpu_seconds);
    }
    std::vector<double> moments;
    for (int i = kMoments; i > 0; --i) {
      const double moment = longest_ * std::pow(10, -kDecades * i / kMoments);
      if (moment >= first && moment < last) moments.push_back(moment);
    }
    moments.push_back(last);
    return moments;
  }

  /// The mean over each graph's runs, and then over graphs.
  std::vector<Point> mean_gaps(std::size_t entry) const {
    std::vector<Point> points;
    for (const double moment : moments_of(entry)) points.push_back({moment, 0});
    for (const std::size_t instance : instances_) {
      const std::vector<const RunRecord*> runs = results_.sized_runs_of(instance, entry);
      const std::uint64_t vertices = experiment_.instances[instance].worst_size();
      for (Point& point : points) {
        double sum = 0;
        for (const RunRecord* run : runs)
          sum += percent_above(static_cast<double>(best_at(*run, point.x, vertices)),
                               references_.at(instance));
        point.y += sum / static_cast<double>(runs.size() * instances_.size());
      }
    }
    return points;
  }

  /// A target counts from when a run is first seen at it, so one silent run hides no other's.
  std::vector<Point> targets_reached(std::size_t entry) const {
    std::vector<Point> arrivals;
    double last = 0;
    for (const std::size_t instance : instances_) {
      const std::vector<const RunRecord*> runs = results_.sized_runs_of(instance, entry);
      const std::uint64_t base = experiment_.instances[instance].target.value_or(
          static_cast<std::uint64_t>(references_.at(instance)));
      const double share =
          1 / static_cast<double>(kTargetPercents.size() * runs.size() * instances_.size());
      for (const RunRecord* run : runs) {
        last = std::max(last, run->cpu_seconds);
        for (const int percent : kTargetPercents) {
          if (const auto seconds = run->seconds_to_reach(base * (100 + percent) / 100))
            arrivals.push_back(
                {run->trace.empty() ? run->cpu_seconds : std::min(*seconds, run->cpu_seconds),
                 share});
        }
      }
    }
    return running_total(std::move(arrivals), last);
  }

  /// Writes the graph's name beside its point, on the side that has more room.
  void name_point(std::size_t instance, Point point, Chart& chart) const {
    chart.shapes.push_back(
        {chart.x.share_of(point.x) > 0.5 ? Shape::kRightText : Shape::kLeftText,
         kInkPen,
         {point},
         1,
         short_names({experiment_.instances[instance].name}, kLongestInAPlot).front()});
  }

  const Study& results_;
  const Experiment& experiment_;
  const Cast& cast_;
  std::vector<std::size_t> instances_;
  std::map<std::size_t, double> references_;
  double longest_ = 0;
};

}  // namespace

Cast::Cast(const Experiment& experiment, const View& scores)
    : entries(ranked_entries(experiment, scores)) {
  own = entries.front();
  if (entries.size() > kMostCurves) {
    notes.push_back(fmt::format("Of {} labels, only {} and the {} {} are drawn.", entries.size(),
                                experiment.entries[own].label, kMostCurves - 1,
                                scores.rows.empty() ? "first others" : "best others by score"));
    entries.resize(kMostCurves);
  }
  std::ranges::sort(entries);
}

std::vector<Chart> whole_set_charts(const Study& results, const Cast& all) {
  Cast cast = all;
  std::erase_if(cast.entries,
                [&](std::size_t entry) { return !has_sizes_to_rank(results.evidence, entry); });
  if (cast.entries.empty()) return {};
  if (std::ranges::count(cast.entries, cast.own) == 0) cast.own = cast.entries.front();
  const WholeSet set(results, cast);
  if (set.is_empty()) return {};
  std::vector<Chart> charts = {set.runtime_distribution(), set.gap_over_time()};
  if (cast.entries.size() > 1) charts.push_back(set.profile());

  for (const std::size_t rival : cast.entries) {
    if (rival != cast.own) charts.push_back(set.scatter(cast.own, rival));
  }
  return charts;
}

}  // namespace fvslab

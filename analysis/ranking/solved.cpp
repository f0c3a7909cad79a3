#include "analysis/ranking/solved.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/ranking/contrasts.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr double kShiftSeconds = 1;

/// A label's means over its runs on one graph, or their sums over graphs.
struct Solving {
  double solved = 0;
  double par2 = 0;
  double log_seconds = 0;

  void add(const Solving& more) {
    solved += more.solved;
    par2 += more.par2;
    log_seconds += more.log_seconds;
  }
};

Solving solving_of(const Evidence::Cell& cell, double limit) {
  const auto runs = static_cast<double>(cell.runs);
  const double solved = static_cast<double>(cell.seconds_to_solve.size()) / runs;
  Solving mean{solved, (1 - solved) * 2 * limit, (1 - solved) * std::log(limit + kShiftSeconds)};
  for (const double seconds : cell.seconds_to_solve)
    mean.add({0, seconds / runs, std::log(seconds + kShiftSeconds) / runs});
  return mean;
}

struct Tally {
  std::size_t entry = 0;
  Solving sum;
  std::size_t alone = 0;
  std::size_t certified = 0;
  std::size_t wrong = 0;
};

class SolvedTable {
 public:
  SolvedTable(const Evidence& evidence, const std::vector<std::size_t>& entries)
      : evidence_(evidence), instances_(evidence.common_instances(entries)) {
    // One limit for all, or else a shorter one would be the lighter penalty.
    for (const std::size_t entry : entries) {
      limit_ = std::max(limit_, evidence.longest_solve(entry));
      has_limit_ = has_limit_ && evidence.experiment().entries[entry].limits.cpu_seconds;
      tallies_.push_back({.entry = entry, .wrong = wrong_graphs(entry)});
    }
    for (const std::size_t instance : instances_) count(instance);
    std::ranges::stable_sort(tallies_, {}, [](const Tally& tally) {
      return std::tuple(tally.wrong > 0, -tally.sum.solved, tally.sum.par2);
    });
  }

  View view() const {
    if (instances_.empty()) return {};
    View view;
    std::vector<std::size_t> entries;
    for (const Tally& tally : tallies_) {
      entries.push_back(tally.entry);
      view.rows.push_back(row_of(label_of(tally), tally));
      view.rows.back()["failed"] = evidence_.failures_of(tally.entry);
    }
    view.finding = leader_note();
    Doubts doubts = evidence_.doubts().only({DoubtKind::kReportedBound});
    if (tallies_.size() > 1) {
      const Contrasts contrasts(evidence_, entries, 0, true, Contrasts::kMeans,
                                Measure::kTimeToSolve);
      doubts.add(contrasts.doubts);
      for (std::size_t i = 1; i < entries.size(); ++i)
        view.rows[i]["p_against_first"] = contrasts[i].p_value;
      if (tallies_[0].wrong == 0 && tallies_[0].sum.solved > 0)
        view.finding += " In time to solve, it is " + contrasts.in_words("other label");
    }
    for (const Tally& tally : tallies_) {
      if (tally.wrong > 0)
        view.finding +=
            fmt::format(" {} is WRONG on {}.", label_of(tally), count_of(tally.wrong, "graph"));
    }
    if (tallies_.size() > 1) view.rows.push_back(virtual_best_row());
    view.document = titled(evidence_.experiment().name + ": solved", evidence_, doubts);
    view.document.grids = {grid(view.rows)};
    view.document.notes = {view.finding, method()};
    return view;
  }

 private:
  const std::string& label_of(const Tally& tally) const {
    return evidence_.experiment().entries[tally.entry].label;
  }

  /// Also those that another label has yet to finish.
  std::size_t wrong_graphs(std::size_t entry) const {
    std::set<std::size_t> graphs;
    for (const std::size_t instance : evidence_.all_instances()) {
      if (evidence_.cell(instance, entry).is_wrong()) graphs.insert(evidence_.graph_of(instance));
    }
    return graphs.size();
  }

  void count(std::size_t instance) {
    std::vector<Tally*> solvers;
    Solving best{0, HUGE_VAL, HUGE_VAL};
    bool is_certified = false;
    for (Tally& tally : tallies_) {
      const Evidence::Cell& cell = evidence_.cell(instance, tally.entry);
      const Solving own = solving_of(cell, limit_);
      tally.sum.add(own);
      best = {std::max(best.solved, own.solved), std::min(best.par2, own.par2),
              std::min(best.log_seconds, own.log_seconds)};
      if (own.solved == 0) continue;
      solvers.push_back(&tally);
      if (!cell.certified_bound() || static_cast<double>(*cell.certified_bound()) != cell.sizes.min)
        continue;
      ++tally.certified;
      is_certified = true;
    }
    if (solvers.size() == 1) ++solvers.front()->alone;
    virtual_best_.sum.add(best);
    virtual_best_.certified += is_certified ? 1 : 0;
  }

  Json row_of(const std::string& label, const Tally& tally) const {
    const auto graphs = static_cast<double>(instances_.size());
    const double solved = tally.sum.solved;
    const bool is_whole = std::abs(solved - std::round(solved)) < 1e-9;
    const auto time = [&](double seconds) {
      return has_limit_ || solved == graphs ? figure(seconds, 6) : Json();
    };
    return {
        {"label", label},
        {"instances", instances_.size()},
        {"solved", is_whole ? Json(std::llround(solved)) : figure(solved)},
        {"alone", tally.alone},
        {"certified", tally.certified},
        {"wrong", tally.wrong},
        {"failed", 0},
        {"par2", time(tally.sum.par2 / graphs)},
        {"shifted_geometric_mean", time(std::exp(tally.sum.log_seconds / graphs) - kShiftSeconds)},
        {"p_against_first", nullptr},
        {"virtual", false}};
  }

  Json virtual_best_row() const {
    std::string name = "virtual best";
    while (evidence_.experiment().find_entry(name)) name += '*';
    Json row = row_of(name, virtual_best_);
    row.update({{"alone", nullptr}, {"virtual", true}});
    return row;
  }

  Grid grid(const std::vector<Json>& rows) const {
    std::vector<std::string> keys = {"label",          "solved", "alone", "certified",
                                     "wrong",          "failed", "par2",  "shifted_geometric_mean",
                                     "p_against_first"};
    if (virtual_best_.certified == 0) std::erase(keys, "certified");
    if (tallies_.size() == 1)
      std::erase_if(
          keys, [](const std::string& key) { return key == "alone" || key == "p_against_first"; });
    Grid grid = grid_of(rows, keys, 3);
    std::ranges::find(grid.columns, "par2", &Column::name)->name = "PAR2";
    if (tallies_.size() > 1) {
      grid.footer = {grid.rows.back()};
      grid.rows.pop_back();
    }
    return grid;
  }

  std::string leader_note() const {
    const Tally& first = tallies_.front();
    const std::string graphs = count_of(instances_.size(), "graph");
    if (first.wrong > 0) return "No label leads.";
    if (first.sum.solved == 0)
      return fmt::format("No label{} solves any of {}.",
                         tallies_.back().wrong > 0 ? " that is not wrong" : "", graphs);
    const auto ties = std::ranges::count_if(tallies_, [&](const Tally& other) {
      return &other != &first && other.wrong == 0 &&
             std::abs(other.sum.solved - first.sum.solved) < 1e-9;
    });
    const bool is_checked = evidence_.experiment().entries[first.entry].proves() ||
                            static_cast<double>(first.certified) >= first.sum.solved;
    return fmt::format(
        "{} solves {:g} of {}{}{}.", label_of(first), first.sum.solved, graphs,
        is_checked ? "" : ", by its own word",
        ties > 0 ? fmt::format(", as many as {}", count_of(ties, "other label")) : "");
  }

  std::string method() const {
    return fmt::format(
        "A run solves its graph if its solution and its bound meet within the limit, and no "
        "solution contradicts them. A graph counts once, by the share of its runs that do. Alone: "
        "no other label solves it in any run. Times are CPU seconds, with starting and reading. {} "
        "The virtual best takes the best label on each graph. The p-value is Wilcoxon's two-sided "
        "test of the graphs' ratios of times, corrected for all comparisons.",
        has_limit_ ? fmt::format("PAR2 is the mean time with any other run as twice {:g} s. The "
                                 "geometric mean, shifted by {:g} s, counts it once.",
                                 limit_, kShiftSeconds)
                   : "With no CPU limit, only a label that solves all has a mean time.");
  }

  const Evidence& evidence_;
  std::vector<std::size_t> instances_;
  double limit_ = 0;
  bool has_limit_ = true;
  std::vector<Tally> tallies_;
  Tally virtual_best_;
};

}  // namespace

View solved_view(const Evidence& evidence) {
  const std::vector<Entry>& all = evidence.experiment().entries;
  if (std::ranges::none_of(all, &Entry::exact)) return {};
  return SolvedTable(evidence, evidence.all_entries()).view();
}

}  // namespace fvslab

#include "analysis/papers/reproduction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "analysis/evidence/contest.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

Figures our_figures(const Evidence::Cell& runs, const PublishedTable& paper) {
  Figures all = {{"avg", runs.sizes.mean},
                 {"size", runs.sizes.mean},
                 {"dev", runs.sizes.population_deviation()},
                 {"time_ms", 1000 * runs.mean_cpu_seconds}};
  // The best of more runs than the paper's would be better for that reason alone.
  Sample extremes = runs.sizes;
  if (extremes.count > paper.runs) {
    std::vector<double> first = runs.each_size;
    first.resize(std::min<std::size_t>(first.size(), paper.runs));
    extremes = Sample(first);
  }
  if (extremes.count > 0) all.insert({{"min", extremes.min}, {"max", extremes.max}});
  std::erase_if(all,
                [&](const auto& f) { return std::ranges::count(paper.statistics, f.first) == 0; });
  return all;
}

ComparedCell compare(const PublishedTable& paper, const PublishedRow& row,
                     const std::string& algorithm, const Reading& reading,
                     const Evidence& evidence) {
  ComparedCell cell;
  if (row.algorithms.contains(algorithm)) cell.paper = row.algorithms.at(algorithm);
  if (!reading.labels.contains(algorithm)) return cell;
  cell.label = reading.labels.at(algorithm);

  const auto entry = evidence.experiment().find_entry(cell.label);
  if (!entry || !evidence.find_instance(row.instance)) return cell;
  const Side ours{evidence, *entry};
  const Evidence::Cell& runs = ours.cell(row.instance);
  cell.runs = runs.sizes.count;
  cell.failed = runs.failed;
  if (cell.runs == 0) return cell;
  cell.ours = our_figures(runs, paper);

  Contest contest({ours}, {row.instance}, Measure::kSize);
  contest.hold_against(paper, ours);
  cell.doubts = contest.doubts();
  cell.obstacles = contest.obstacles(0, kNoSide);
  // The failures are the solver's own, so they do count against it.
  const Doubts harms = contest.obstacles(kNoSide, 0).where([](const Doubt& doubt) {
    return doubt.kind != DoubtKind::kFailed;
  });
  const Leeway leeway{!cell.obstacles.empty(), !harms.empty()};
  cell.obstacles.add(harms);

  const auto published = published_mean(paper, cell.paper);
  cell.judgement =
      published ? judge(runs.sizes, *published, leeway) : Judgement{Verdict::kInconclusive};
  if (published && cell.judgement.verdict == Verdict::kInconclusive)
    cell.runs_to_decide = runs_to_decide(runs.sizes, *published, leeway);
  return cell;
}

Match match_of(const Reproduction& ours) {
  Match worst = Match::kMatches;
  for (std::size_t a = 0; a < ours.tallies.size(); ++a) {
    if (ours.has_verdicts(a)) worst = std::max(worst, ours.tallies[a].match());
  }
  return worst;
}

std::string counts_by_column(const PublishedTable& paper, const Reproduction& ours) {
  std::string text;
  std::vector<std::string> not_run;
  for (std::size_t a = 0; a < paper.algorithms.size(); ++a) {
    const Tally& column = ours.tallies[a];
    if (column.is_own) continue;
    if (column.judged() == 0) {
      not_run.push_back(paper.algorithms[a]);
      continue;
    }
    std::vector<std::string> counts;
    for (const Verdict v : kVerdicts) {
      if (column.of(v) > 0) counts.push_back(fmt::format("{} {}", column.of(v), to_string(v)));
    }
    text += fmt::format(" {}: {}.", paper.algorithms[a], join(counts));
  }
  return not_run.empty() ? text : fmt::format("{} Not run: {}.", text, join(not_run));
}

}  // namespace

std::optional<double> mean_in(const Figures& figures) {
  const auto found = figures.find(figures.contains("avg") ? "avg" : "size");
  return found == figures.end() ? std::nullopt : std::optional(found->second);
}

std::size_t Tally::means() const {
  return std::accumulate(verdicts.begin(), verdicts.end(), std::size_t{0});
}

double Tally::mean_gap_percent() const {
  return judged() == 0 ? 0 : gap_percent_sum / static_cast<double>(judged());
}

Match Tally::match() const {
  if (20 * (of(Verdict::kBetter) + of(Verdict::kWorse)) > means()) return Match::kMisses;
  return 2 * of(Verdict::kReproduced) > means() ? Match::kMatches : Match::kUndecided;
}

void Tally::add(const ComparedCell& cell, const Margin& margin) {
  const auto published = mean_in(cell.paper);
  if (cell.label.empty() || !published) return;
  if (cell.is_copy && cell.judgement.verdict == Verdict::kReproduced) return;
  ++verdicts.at(static_cast<std::size_t>(cell.judgement.verdict));
  if (cell.runs == 0) return;
  const double gap = mean_in(cell.ours).value() - *published;
  const bool near = std::abs(gap) <= margin.at(*published) + 1e-9;  // Decimals are not exact.
  within_margin += near ? 1 : 0;
  within_margin_or_better += near || gap < 0 ? 1 : 0;
  gap_percent_sum += 100 * std::abs(gap) / std::max(*published, 1.0);
}

std::vector<Reproduction> reproduce(const TableSpec& table, const Evidence& evidence) {
  const PublishedTable& paper = table.published;
  const Margin margin = table.margin.value_or(Margin{});
  std::vector<Reproduction> reproductions;
  for (const Reading& reading : table.readings) {
    Reproduction ours{.reading = reading.name,
                      .tallies = std::vector<Tally>(paper.algorithms.size())};
    for (std::set<std::size_t> graphs; const PublishedRow& row : paper.rows) {
      std::vector<ComparedCell>& cells = ours.cells.emplace_back();
      const auto instance = evidence.find_instance(row.instance);
      const bool is_copy = instance && !graphs.insert(evidence.graph_of(*instance)).second;
      for (std::size_t column = 0; column < paper.algorithms.size(); ++column) {
        cells.push_back(compare(paper, row, paper.algorithms[column], reading, evidence));
        cells.back().is_copy = is_copy;
        ours.tallies[column].add(cells.back(), margin);
        ours.total.add(cells.back(), margin);
      }
    }
    for (std::size_t column = 0; column < paper.algorithms.size(); ++column) {
      ours.tallies[column].is_own = std::ranges::none_of(paper.rows, [&](const PublishedRow& row) {
        return row.algorithms.contains(paper.algorithms[column]);
      });
    }
    reproductions.push_back(std::move(ours));
  }
  return reproductions;
}

std::string conclusion(const PublishedTable& paper,
                       const std::vector<Reproduction>& reproductions) {
  const Reproduction& nearest =
      *std::ranges::min_element(reproductions, {}, [](const Reproduction& r) {
        return std::tuple(r.total.judged() == 0, match_of(r), r.total.mean_gap_percent());
      });
  const Tally& tally = nearest.total;
  if (tally.judged() == 0) return "No published mean was run.";

  std::string finding = "The paper's numbers match no reading that was run. The nearest is";
  if (match_of(nearest) == Match::kUndecided) {
    finding = "These runs cannot tell whether the paper's numbers match the reading";
  } else if (match_of(nearest) == Match::kMatches) {
    const bool has_all_columns = std::ranges::all_of(
        nearest.tallies, [](const Tally& column) { return column.is_own || column.judged() > 0; });
    const bool is_alone = std::ranges::count(reproductions, Match::kMatches, match_of) == 1;
    finding = fmt::format("{} match {}",
                          has_all_columns ? "The paper's numbers" : "The columns that were run",
                          is_alone ? "the reading" : "more than one reading. The nearest is");
  }
  return fmt::format("{} \"{}\": {} of {} means reproduced, {:.2f}% apart on average.{}", finding,
                     nearest.reading, tally.of(Verdict::kReproduced), tally.judged(),
                     tally.mean_gap_percent(), counts_by_column(paper, nearest));
}

}  // namespace fvslab

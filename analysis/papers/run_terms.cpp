#include "analysis/papers/run_terms.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace fvslab {
namespace {

/// Whether a run stopped at its target with a size that is not proved optimal. Only such a run
/// could have ended otherwise with no target, and then with any smaller size.
bool may_have_stopped_short(const Evidence& evidence, std::size_t instance, std::size_t entry) {
  const auto target = evidence.experiment().instances[instance].target;
  const Evidence::Cell& runs = evidence.cell(instance, entry);
  if (!target || runs.sizes.count == 0) return false;
  const auto stop = static_cast<double>(*target);
  const auto bound = static_cast<double>(evidence.lower_bound(instance).value_or(0));
  if (runs.each_size.empty()) return runs.sizes.min <= stop && bound < stop;
  return std::ranges::any_of(runs.each_size,
                             [&](double size) { return bound < size && size <= stop; });
}

std::string note_on_stops(const Evidence& evidence, const std::set<std::size_t>& instances) {
  const bool is_best_known = std::ranges::all_of(instances, [&](std::size_t i) {
    const Instance& instance = evidence.experiment().instances[i];
    return instance.target == instance.best_known;
  });
  return fmt::format(
      "runs stopped at {} size, which matters only if they would have beaten it ({})",
      is_best_known ? "the best-known" : "a target", count_of(instances.size(), "graph"));
}

/// Whether the column would match, miss or stay undecided as it does, whatever the verdicts on the
/// `open` rows were. Each count that decides this is at its extreme when they all have one verdict.
bool is_settled(const Reproduction& ours, std::size_t algorithm,
                const std::set<std::size_t>& open) {
  const auto stays_with = [&](Verdict verdict) {
    Tally tally;
    for (std::size_t row = 0; row < ours.cells.size(); ++row) {
      ComparedCell cell = ours.cells[row][algorithm];
      if (open.contains(row)) cell.judgement.verdict = verdict;
      tally.add(cell, {});
    }
    return tally.match() == ours.tallies[algorithm].match();
  };
  return stays_with(Verdict::kReproduced) && stays_with(Verdict::kInconclusive) &&
         stays_with(Verdict::kBetter);
}

bool is_less_than(const Limits& ours, std::optional<double> paper_seconds) {
  const double paper = paper_seconds.value_or(HUGE_VAL);
  return ours.cpu_seconds.value_or(HUGE_VAL) < paper ||
         (ours.work && ours.stands_for_seconds.value_or(0) < paper);
}

std::string cut_in_time(const Limits& ours, std::optional<double> paper_seconds) {
  const std::string time =
      ours.stands_for_seconds && !ours.cpu_seconds
          ? fmt::format("the steps of {:.2g} s", *ours.stands_for_seconds)
          : describe({ours.cpu_seconds, ours.work, {}, {}, {}, ours.work_by_instance});
  return fmt::format("{} where the paper has {}", time, describe({.cpu_seconds = paper_seconds}));
}

/// Where the records cannot show that a folder's cuts spare a finding, it has them all.
RunTerms terms_of_folder(const Evidence& evidence) {
  RunTerms terms;
  if (evidence.doubts().has(DoubtKind::kCut))
    terms = {.cuts = {evidence.protocol()}, .has_less_time = true};
  return terms;
}

RunTerms with_doubts(RunTerms terms, const Evidence& evidence, const Doubts& more = {}) {
  const std::string doubts = evidence.caveats(more).kinds;
  if (!doubts.empty()) terms.notes.push_back("doubts: " + doubts);
  return terms;
}

}  // namespace

std::vector<std::string> RunTerms::parts() const {
  std::vector<std::string> all = cuts;
  if (cuts.empty()) all.emplace_back("the paper's runs in full");
  all.insert(all.end(), notes.begin(), notes.end());
  return all;
}

RunTerms terms_of_column(const PublishedTable& paper, const Reproduction& ours,
                         std::size_t algorithm, const Evidence& evidence) {
  const std::size_t entry = evidence.experiment().find_entry(ours.label_of(algorithm)).value();
  const Limits& limits = evidence.experiment().entries[entry].limits;
  RunTerms terms{.has_less_time = is_less_than(limits, paper.cpu_seconds),
                 .is_at_papers_speed = limits.stands_for_seconds.has_value()};
  std::size_t fewest_runs = paper.runs;
  std::size_t short_cells = 0;
  std::set<std::size_t> open_rows;
  std::set<std::size_t> open_instances;
  Doubts obstacles;
  for (std::size_t row = 0; row < ours.cells.size(); ++row) {
    const ComparedCell& cell = ours.cells[row][algorithm];
    if (cell.runs == 0 || !mean_in(cell.paper)) continue;
    obstacles.add(cell.obstacles);
    fewest_runs = std::min(fewest_runs, cell.runs);
    ++(cell.runs < paper.runs ? short_cells : terms.whole_cells);
    const std::size_t instance = evidence.find_instance(paper.rows[row].instance).value();
    if (!may_have_stopped_short(evidence, instance, entry)) continue;
    open_rows.insert(row);
    open_instances.insert(instance);
  }
  if (evidence.lacks_limits() && evidence.doubts().has(DoubtKind::kCut))
    return with_doubts(terms_of_folder(evidence), evidence, obstacles);

  const Tally& tally = ours.tallies[algorithm];
  if (tally.judged() < tally.means())
    terms.cuts.push_back(fmt::format("only {} of {} graphs", tally.judged(), tally.means()));
  if (short_cells > 0) {
    terms.cuts.push_back(
        terms.whole_cells == 0
            ? fmt::format("only {} of {} runs", fewest_runs, paper.runs)
            : fmt::format("under {} runs on {}", paper.runs, count_of(short_cells, "graph")));
  }
  if (terms.has_less_time) {
    terms.cuts.push_back(cut_in_time(limits, paper.cpu_seconds));
    terms.whole_cells = 0;
  } else if (terms.is_at_papers_speed) {
    terms.notes.emplace_back("slowed to the paper's speed");
  }
  if (!is_settled(ours, algorithm, open_rows))
    terms.notes.push_back(note_on_stops(evidence, open_instances));
  return with_doubts(terms, evidence, obstacles);
}

RunTerms terms_of_claim(const ClaimSpec& claim, const Evidence& evidence) {
  const Experiment& experiment = evidence.experiment();
  // A claim has no protocol of its own, so it must meet each that the experiment quotes.
  std::vector<std::pair<std::size_t, std::optional<double>>> protocols;
  for (const TableSpec& table : experiment.tables)
    protocols.emplace_back(table.published.runs, table.published.cpu_seconds);
  for (const FigureSpec& figure : experiment.figures) {
    if (figure.paper_runs > 0) protocols.emplace_back(figure.paper_runs, figure.paper_seconds);
  }
  std::vector<std::string> labels = claim.than;
  labels.push_back(claim.label);
  bool is_whole = !protocols.empty() && !evidence.lacks_limits();
  std::set<std::size_t> open_instances;
  for (const std::string& label : labels) {
    for (const std::string& name : claim.instances) {
      const auto entry = experiment.find_entry(label);
      const auto instance = evidence.find_instance(name);
      is_whole = is_whole && entry && instance;
      if (!entry || !instance) continue;
      for (const auto& [runs, seconds] : protocols) {
        is_whole = is_whole && evidence.cell(*instance, *entry).runs >= runs &&
                   !is_less_than(experiment.entries[*entry].limits, seconds);
      }
      const bool rests_on_smaller_sizes =
          claim.measure == "size" ||
          (claim.measure == "reach" &&
           claim.sizes.at(name) < experiment.instances[*instance].target);
      if (rests_on_smaller_sizes && may_have_stopped_short(evidence, *instance, *entry))
        open_instances.insert(*instance);
    }
  }
  RunTerms terms = is_whole ? RunTerms{} : terms_of_folder(evidence);
  if (terms.cuts.empty() && !open_instances.empty())
    terms.notes.push_back(note_on_stops(evidence, open_instances));
  return with_doubts(terms, evidence);
}

}  // namespace fvslab

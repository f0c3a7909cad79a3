#include "analysis/report/suite_overview.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <tuple>
#include <utility>

#include "support/text.hpp"

namespace fvslab {
namespace {

/// The name that configs give to the reading which follows a paper's text.
constexpr std::string_view kAsPrinted = "as printed";

using Placed = std::vector<const PlacedFinding*>;

/// In the order in which their keys first appear.
template <typename Item, typename KeyOf>
std::vector<std::vector<Item>> grouped(const std::vector<Item>& items, KeyOf key_of) {
  std::vector<std::vector<Item>> groups;
  std::map<decltype(key_of(items.front())), std::size_t> places;
  for (const Item& item : items) {
    const std::size_t place = places.try_emplace(key_of(item), groups.size()).first->second;
    if (place == groups.size()) groups.emplace_back();
    groups[place].push_back(item);
  }
  return groups;
}

void add_once(std::vector<std::string>& list, const std::string& item) {
  if (std::ranges::count(list, item) == 0) list.push_back(item);
}

/// What the runs say of one column under one reading.
struct ColumnAnswer {
  std::string reading;
  const PaperFinding* finding = nullptr;  ///< Null if it was not run.
  std::vector<std::string> dissent;       ///< The folders that decide it the other way.

  const Tally& tally() const { return finding->tally; }
  bool is(Match match) const { return finding != nullptr && tally().match() == match; }

  std::string word() const {
    if (finding == nullptr) return "Not run";
    return is(Match::kMisses) ? "No" : is(Match::kMatches) ? "Yes" : "Undecided";
  }

  /// Whether it misses only by means that are worse, which the paper's time might mend.
  bool misses_in_less_time() const {
    Tally mended = tally();
    mended.verdicts.at(static_cast<std::size_t>(Verdict::kInconclusive)) +=
        std::exchange(mended.verdicts.at(static_cast<std::size_t>(Verdict::kWorse)), 0);
    return is(Match::kMisses) && finding->terms.has_less_time && mended.match() != Match::kMisses;
  }
};

/// The folder nearest to the paper's protocol answers, whatever it found. Among equals, it is the
/// one that is worst for the paper.
ColumnAnswer answer_under(const std::string& reading, const Placed& column) {
  Placed runs;
  std::ranges::copy_if(column, std::back_inserter(runs), [&](const PlacedFinding* placed) {
    return placed->finding.kind != FindingKind::kNotRun &&
           std::ranges::count(placed->finding.readings, reading) > 0;
  });
  if (runs.empty()) return {};
  const PlacedFinding* nearest = std::ranges::max(runs, {}, [](const PlacedFinding* placed) {
    const PaperFinding& f = placed->finding;
    return std::tuple(f.terms.whole_cells, !f.terms.has_less_time, f.terms.is_at_papers_speed,
                      f.tally.judged(), f.tally.match());
  });
  ColumnAnswer answer{reading, &nearest->finding};
  for (const PlacedFinding* other : runs) {
    const Match match = other->finding.tally.match();
    if (match == Match::kUndecided || answer.is(match)) continue;
    const RunTerms& terms = other->finding.terms;
    const bool is_faster = answer.finding->terms.is_at_papers_speed && !terms.is_at_papers_speed;
    add_once(answer.dissent, fmt::format("{} it is {} ({})",
                                         is_faster             ? "at our own speed"
                                         : terms.has_less_time ? "in less time"
                                                               : "in other runs",
                                         match == Match::kMatches ? "yes" : "no", other->folder));
  }
  return answer;
}

/// Of the readings but the printed one, that which comes nearest to the paper.
ColumnAnswer best_other_answer(const Placed& column) {
  std::vector<ColumnAnswer> answers;
  for (const PlacedFinding* placed : column) {
    if (placed->finding.kind == FindingKind::kNotRun) continue;
    for (const std::string& reading : placed->finding.readings) {
      if (reading != kAsPrinted) answers.push_back(answer_under(reading, column));
    }
  }
  if (answers.empty()) return {};
  return std::ranges::min(answers, {}, [](const ColumnAnswer& answer) {
    return std::pair(answer.tally().match(), answer.tally().mean_gap_percent());
  });
}

struct ColumnAnswers {
  std::string algorithm;
  ColumnAnswer printed;
  ColumnAnswer other;
};

/// For columns with the same word.
std::string answer_text(const std::vector<ColumnAnswer>& answers) {
  if (answers.front().finding == nullptr) return answers.front().word();
  std::vector<std::string> readings;
  Tally sum;
  for (const ColumnAnswer& answer : answers) {
    if (answer.reading != kAsPrinted) add_once(readings, '"' + answer.reading + '"');
    std::ranges::transform(sum.verdicts, answer.tally().verdicts, sum.verdicts.begin(),
                           std::plus());
    sum.gap_percent_sum += answer.tally().gap_percent_sum;
  }
  std::vector<std::string> differences;
  for (const Verdict verdict : {Verdict::kBetter, Verdict::kWorse}) {
    if (sum.of(verdict) > 0)
      differences.push_back(fmt::format("{} on {}", to_string(verdict), sum.of(verdict)));
  }
  return fmt::format(
      "{}{}{}{}: {} of {} means agree, {}; {:.{}f}% apart", answers.front().word(),
      std::ranges::all_of(answers, &ColumnAnswer::misses_in_less_time) ? " (in less time)" : "",
      readings.empty() ? "" : ", under ", join(readings, " or "), sum.of(Verdict::kReproduced),
      sum.means(), differences.empty() ? "none differs" : "ours " + join(differences, " and "),
      sum.mean_gap_percent(), sum.mean_gap_percent() < 10 ? 2 : 0);
}

/// Empty if the columns were not run.
std::vector<std::string> sureness_of(const std::vector<ColumnAnswer>& answers) {
  if (answers.front().finding == nullptr) return {};
  std::vector<std::string> cuts;
  std::vector<std::string> notes;
  for (const ColumnAnswer& answer : answers) {
    const RunTerms& terms = answer.finding->terms;
    cuts.insert(cuts.end(), terms.cuts.begin(), terms.cuts.end());
    notes.insert(notes.end(), terms.notes.begin(), terms.notes.end());
    notes.insert(notes.end(), answer.dissent.begin(), answer.dissent.end());
  }
  const auto each_once = [&](const std::vector<std::string>& all) {
    std::vector<std::string> texts;
    for (const std::string& text : all) {
      const auto columns = static_cast<std::size_t>(std::ranges::count(all, text));
      add_once(texts, columns == answers.size()
                          ? text
                          : fmt::format("{} ({})", text, count_of(columns, "column")));
    }
    return texts;
  };
  return RunTerms{each_once(cuts), each_once(notes)}.parts();
}

/// What holds for both answers, and then what holds for only one.
std::string sureness_text(std::vector<std::string> printed, std::vector<std::string> other) {
  if (printed.empty() || other.empty()) return join(printed.empty() ? other : printed, "; ");
  std::vector<std::string> shared;
  for (const std::string& part : printed) {
    if (std::erase(other, part) > 0) shared.push_back(part);
  }
  for (const std::string& part : shared) std::erase(printed, part);
  std::vector<std::string> sentences;
  if (!shared.empty()) sentences.push_back(join(shared, "; "));
  if (!printed.empty()) sentences.push_back("As printed: " + join(printed, "; "));
  if (!other.empty()) sentences.push_back("Under the other reading: " + join(other, "; "));
  return join(sentences, ". ");
}

void add_row(const std::string& name, const std::vector<ColumnAnswers>& columns, Grid& grid) {
  std::vector<ColumnAnswer> printed;
  std::vector<ColumnAnswer> other;
  for (const ColumnAnswers& column : columns) {
    printed.push_back(column.printed);
    other.push_back(column.other);
  }
  if (printed.front().is(Match::kMatches)) grid.bold.emplace(grid.rows.size(), 1);
  if (other.front().is(Match::kMatches)) grid.bold.emplace(grid.rows.size(), 2);
  grid.rows.push_back({name, answer_text(printed), answer_text(other),
                       sureness_text(sureness_of(printed), sureness_of(other))});
}

std::string place_name(const PlacedFinding& placed, const std::string& place) {
  return placed.paper + (placed.paper.empty() || place.empty() ? "" : ", ") + place;
}

void add_rows_of_table(const Placed& table, Grid& grid) {
  std::vector<ColumnAnswers> columns;
  for (const Placed& column : grouped(table, [](auto* p) { return p->finding.algorithm; })) {
    columns.push_back({column.front()->finding.algorithm,
                       answer_under(std::string(kAsPrinted), column), best_other_answer(column)});
  }
  // A yes names the one reading that gives it to every column of its row.
  const auto rows = grouped(columns, [](const ColumnAnswers& c) {
    return std::tuple(c.printed.word(), c.other.word(),
                      c.other.is(Match::kMatches) ? c.other.reading : "");
  });
  const PlacedFinding& first = *table.front();
  for (const std::vector<ColumnAnswers>& row : rows) {
    std::string name = place_name(first, first.finding.table);
    if (row.size() < first.finding.table_columns) {
      std::vector<std::string> algorithms;
      algorithms.reserve(row.size());
      for (const ColumnAnswers& column : row) algorithms.push_back(column.algorithm);
      name += ": " + join(algorithms);
    }
    add_row(name, row, grid);
  }
}

Placed those_with(std::span<const PlacedFinding> findings, std::string PaperFinding::*name) {
  Placed chosen;
  for (const PlacedFinding& placed : findings) {
    if (!(placed.finding.*name).empty()) chosen.push_back(&placed);
  }
  return chosen;
}

}  // namespace

Grid overview_of_tables(std::span<const PlacedFinding> findings) {
  Grid grid{.columns = {{"", "table", true},
                        {"", "reproduces as printed?", true},
                        {"", "under another reading?", true},
                        {"", "how sure: our runs", true}}};
  for (const Placed& table : grouped(those_with(findings, &PaperFinding::table),
                                     [](auto* p) { return std::pair(p->paper, p->finding.table); }))
    add_rows_of_table(table, grid);
  return grid;
}

Grid overview_of_claims(std::span<const PlacedFinding> findings) {
  Grid grid{"Claims, and the tables and figures that are judged by them",
            {{"", "where", true},
             {"", "hold"},
             {"", "fail"},
             {"", "undecided or not run"},
             {"", "decided on", true}}};
  for (const Placed& place : grouped(those_with(findings, &PaperFinding::claim), [](auto* p) {
         return std::pair(p->paper, p->finding.place);
       })) {
    std::array<std::size_t, 3> counts{};
    std::string runs;
    for (const Placed& claim : grouped(place, [](auto* p) { return p->finding.claim; })) {
      std::set<FindingKind> decisions;
      bool is_cut = true;
      for (const PlacedFinding* placed : claim) {
        const PaperFinding& f = placed->finding;
        if (f.kind != FindingKind::kReproduces && f.kind != FindingKind::kDoesNot) continue;
        decisions.insert(f.kind);
        is_cut = is_cut && !f.terms.cuts.empty();
      }
      const bool is_decided = decisions.size() == 1;
      ++counts.at(!is_decided ? 2 : decisions.contains(FindingKind::kReproduces) ? 0 : 1);
      if (is_decided && (is_cut || runs.empty()))
        runs = is_cut ? "only a part of the paper's runs" : "the paper's runs in full";
    }
    Row& row =
        grid.rows.emplace_back(Row{place_name(*place.front(), place.front()->finding.place)});
    for (const std::size_t count : counts) row.push_back(std::to_string(count));
    row.push_back(runs);
  }
  return grid;
}

}  // namespace fvslab

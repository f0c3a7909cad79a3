#include "audit/sheet_comparison.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>
#include <map>

#include "support/text.hpp"

namespace fvslab {
namespace {

using SheetRow = std::vector<std::string>;

bool has_word_among(std::string name, std::initializer_list<std::string_view> words) {
  std::ranges::replace(name, '_', ' ');
  std::erase(name, ':');
  return std::ranges::any_of(
      split(name, ' '), [&](std::string_view word) { return std::ranges::count(words, word) > 0; });
}

bool is_wording(const std::string& column) {
  return has_word_among(column, {"doubts", "observed", "protocol", "note", "evidence", "reason"});
}

bool is_conclusion(const std::string& name) {
  return name == "gap" || name == "best_lower_bound" || name == "gap_to_bound" || name == "bound" ||
         has_word_among(name, {"p", "verdict", "low", "high", "tolerance", "decide", "optimal",
                               "reproduced", "inconclusive", "better", "worse"});
}

/// A last digit far behind the point may have been rounded otherwise.
bool cells_agree(const std::string& stored, const std::string& ours) {
  const auto a = parse_number<double>(stored);
  const auto b = parse_number<double>(ours);
  if (!a || !b) return stored == ours;
  const std::size_t point = stored.find('.');
  const bool is_long =
      point != std::string::npos && stored.size() - point > 3 && stored.size() == ours.size();
  return *a == *b ||
         (is_long && std::abs(*a - *b) <
                         std::min(1e-4 * std::abs(*b),
                                  1.5 * std::pow(10.0, 1.0 + static_cast<double>(point) -
                                                           static_cast<double>(stored.size()))));
}

/// Our rows under one list of columns that no stored row has been paired with, by their first
/// cells.
struct Pool {
  std::map<std::string, std::list<const SheetRow*>> rows;
  bool is_used = false;
};

/// The places of the columns that two tables share.
using SharedColumns = std::vector<std::pair<std::size_t, std::size_t>>;

SharedColumns shared_columns(const SheetRow& stored, const SheetRow& ours) {
  SharedColumns shared;
  for (std::size_t column = 0; column < stored.size(); ++column) {
    const auto found = std::ranges::find(ours, stored[column]);
    if (found != ours.end()) shared.emplace_back(column, found - ours.begin());
  }
  return shared;
}

struct RowDifference {
  std::size_t figures = 0;
  std::vector<std::string> faults;
  std::vector<std::string> excused;
};

class RowPairing {
 public:
  RowPairing(const SheetRow& columns, SharedColumns shared, Latitude latitude)
      : columns_(columns), shared_(std::move(shared)), latitude_(latitude) {
    std::erase_if(shared_, [&](const auto& pair) { return is_wording(columns[pair.first]); });
    for (const std::string& column : columns) concludes_.push_back(is_conclusion(column));
  }

  /// Takes the most like row out of `candidates`.
  RowDifference pair(const SheetRow& row, std::list<const SheetRow*>& candidates) const {
    std::optional<RowDifference> least;
    auto nearest = candidates.begin();
    const auto count = [](const RowDifference& d) {
      return std::pair(d.faults.size(), d.excused.size());
    };
    for (auto other = candidates.begin(); other != candidates.end(); ++other) {
      RowDifference found = difference(row, **other);
      if (least && count(found) >= count(*least)) continue;
      least = std::move(found);
      nearest = other;
      if (least->faults.empty() && least->excused.empty()) break;
    }
    candidates.erase(nearest);
    return least.value_or(RowDifference());
  }

 private:
  RowDifference difference(const SheetRow& row, const SheetRow& ours) const {
    RowDifference found;
    const bool is_test = row[0] == "p";
    for (const auto& [here, there] : shared_) {
      const std::string& other = there < ours.size() ? ours[there] : std::string();
      if (cells_agree(row[here], other)) {
        found.figures += parse_number<double>(other) ? 1 : 0;
        continue;
      }
      const bool is_excused = latitude_ == Latitude::kAll || (latitude_ == Latitude::kConclusions &&
                                                              (is_test || concludes_[here]));
      (is_excused ? found.excused : found.faults)
          .push_back(fmt::format("{} under {} in the row of {} should be {}", quote(row[here]),
                                 quote(columns_[here]), quote(row[0]), quote(other)));
    }
    return found;
  }

  const SheetRow& columns_;
  SharedColumns shared_;
  Latitude latitude_;
  std::vector<bool> concludes_;
};

/// Fills in a SheetComparison, one stored sheet at a time.
class SheetMatcher {
 public:
  SheetMatcher(const std::vector<Sheet>& ours, Latitude latitude, bool is_data,
               SheetComparison& found)
      : latitude_(latitude), is_data_(is_data), found_(found) {
    for (const Sheet& sheet : ours) {
      for (const SheetRow& row : sheet.rows) pools_[sheet.columns].rows[row.at(0)].push_back(&row);
    }
  }

  void match(const Sheet& sheet) {
    const auto likeness = [&](const auto& pool) {
      const bool starts_alike = !sheet.columns.empty() && pool.first[0] == sheet.columns[0];
      return std::pair(starts_alike ? shared_columns(sheet.columns, pool.first).size() : 0,
                       -std::ssize(pool.first));
    };
    const auto pool = std::ranges::max_element(pools_, {}, likeness);
    if (pool != pools_.end() && 2 * likeness(*pool).first > sheet.columns.size()) {
      match_columns(sheet.columns, pool->first);
      match_rows(sheet, pool->first, pool->second);
    } else if (!sheet.rows.empty()) {
      note_lone_row(sheet.rows[0].empty() ? "" : sheet.rows[0][0],
                    "is of no table that the records give");
    }
  }

  void finish() {
    for (const auto& [columns, pool] : pools_) {
      for (const auto& [name, left] : pool.rows) {
        if ((pool.is_used || is_data_) && !left.empty()) note_lone_row(name, "is missing");
      }
    }
  }

 private:
  void note_lone_row(const std::string& name, const char* what) {
    if (is_data_ && found_.fault.empty() && latitude_ != Latitude::kAll)
      found_.fault = fmt::format("a row of {} {}", quote(name), what);
    found_.unmatched.insert("the row " + quote(name));
  }

  void match_columns(const SheetRow& stored, const SheetRow& ours) {
    for (const std::string& column : stored) {
      if (std::ranges::count(ours, column) > 0) continue;
      found_.unmatched.insert("the column " + quote(column));
      // Releases only add columns, so of two files just one can have any that the other lacks.
      if (is_data_ && found_.fault.empty() && shared_columns(stored, ours).size() < ours.size())
        found_.fault = fmt::format("the column {} stands in place of one that the records give",
                                   quote(column));
    }
  }

  void match_rows(const Sheet& sheet, const SheetRow& our_columns, Pool& pool) {
    pool.is_used = true;
    const RowPairing pairing(sheet.columns, shared_columns(sheet.columns, our_columns), latitude_);
    for (const SheetRow& row : sheet.rows) {
      if (row.size() != sheet.columns.size())
        found_.fault = "a row has other columns than its heading";
      if (!found_.fault.empty()) return;
      std::list<const SheetRow*>& candidates = pool.rows[row[0]];
      if (candidates.empty()) {
        note_lone_row(row[0], "is not in the records");
        continue;
      }
      const RowDifference difference = pairing.pair(row, candidates);
      found_.figures += difference.figures;
      if (!difference.faults.empty()) found_.fault = difference.faults.front();
      found_.excused.insert(found_.excused.end(), difference.excused.begin(),
                            difference.excused.end());
    }
  }

  std::map<SheetRow, Pool> pools_;
  Latitude latitude_;
  bool is_data_;
  SheetComparison& found_;
};

}  // namespace

SheetComparison::SheetComparison(const std::vector<Sheet>& stored, const std::vector<Sheet>& ours,
                                 Latitude latitude, bool is_data) {
  SheetMatcher matcher(ours, latitude, is_data, *this);
  for (const Sheet& sheet : stored) matcher.match(sheet);
  matcher.finish();
}

}  // namespace fvslab

#pragma once

#include <cstdint>
#include <vector>

#include "datasets/formats/graph_text.hpp"
#include "support/cell_reader.hpp"

namespace fvslab {

/// What the cells of one column are like.
class ColumnSample {
 public:
  enum Kind { kEmpty, kWholeNumbers, kFractions, kDates, kArrows, kText };

  /// Rows come in order, but some may be left out.
  void add(Cell cell, std::size_t row);
  void finish();

  Kind kind() const;
  bool could_be_vertices() const { return kind() == kWholeNumbers || kind() == kText; }
  bool is_mostly_quoted() const { return 2 * quoted_ > keys.size(); }
  bool is_distinct() const { return values.size() == keys.size(); }
  /// Like an index, perhaps one that was filtered or is two joined.
  bool mostly_rises() const { return kind() == kWholeNumbers && 5 * rises_ >= 4 * keys.size(); }
  /// Exactly 0, 1, 2, ... or 1, 2, 3, ...
  bool counts_rows() const { return std::max(from_0_, from_1_) == keys.size(); }

  /// Rising, or the rows' numbers in any order, as after the rows were sorted.
  bool is_like_index() const {
    const bool are_small = kind() == kWholeNumbers && greatest_ <= static_cast<double>(filled_);
    return is_distinct() && (mostly_rises() || are_small);
  }
  /// R puts row numbers in quotes, and other numbers in none.
  bool is_like_row_names() const {
    return kind() == kWholeNumbers && is_distinct() && is_mostly_quoted();
  }

  /// A hash for each cell. It is the same for 2 and 2.0, and 0 for an empty cell.
  std::vector<std::uint64_t> keys;
  /// The keys in order, each once.
  std::vector<std::uint64_t> values;

 private:
  std::size_t filled_ = 0;
  std::size_t quoted_ = 0;
  std::size_t numbers_ = 0;
  std::size_t fractions_ = 0;
  std::size_t dates_ = 0;
  std::size_t arrows_ = 0;
  std::size_t rises_ = 0;
  std::size_t from_0_ = 0;
  std::size_t from_1_ = 0;
  double last_number_ = -1;
  double greatest_ = 0;
};

/// How much two columns look like the ends of arcs.
struct Fit {
  double overlap = 0;  ///< The share of vertices that are both a tail and a head, loops aside.
  std::size_t arcs = 0;
  bool is_connected = false;
};

Fit fit_of(const ColumnSample& tails, const ColumnSample& heads);

/// The share of their values that two columns have in common: a quick bound on Fit::overlap.
double common_share(const ColumnSample& first, const ColumnSample& second);

/// Nothing if the cell is no arrow.
std::optional<Arrowheads> arrow_in(std::string_view cell);

/// Whether it starts like 2024-01-31, 31.01.2024, 1/31/24 or 12:30:00.
bool is_date_or_time(std::string_view cell);

/// Whether it is what R, pandas, SQL or a spreadsheet writes for a missing value.
bool means_missing(std::string_view cell);

}  // namespace fvslab

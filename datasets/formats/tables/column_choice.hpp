#pragma once

#include <map>

#include "datasets/formats/tables/table.hpp"

namespace fvslab {

/// An index and a column of tails overlap this much only if hardly a vertex has two arcs.
inline constexpr double kOverlapOfAChain = 0.75;
/// Fewer rows prove nothing against the usual reading.
inline constexpr std::size_t kTellingRows = 5;

/// A choice in the making, and what the rules ask about the table.
struct Choice {
  using enum ColumnSample::Kind;

  const Table& table;
  Cells names;
  Ends ends;
  std::optional<NamedEnds::Trust> trust;  ///< If the header names the ends.
  bool is_by_place = false;
  bool is_settled = false;              ///< If nothing can be said against it.
  std::optional<Ends> other_alignment;  ///< If it is unclear which name the header lacks.
  std::vector<Ends> rivals;             ///< Other pairs with as much overlap, the best first.
  mutable std::map<std::pair<std::size_t, std::size_t>, Fit> fits;

  const ColumnSample& tails() const { return table.column(ends.tail); }
  ColumnSample::Kind kind(std::size_t column) const { return table.column(column).kind(); }
  bool are_text(Ends pair) const { return kind(pair.tail) == kText && kind(pair.head) == kText; }
  bool are_alike(Ends pair) const {
    return table.column(pair.tail).could_be_vertices() && kind(pair.tail) == kind(pair.head);
  }
  bool has_weak_names() const { return trust && *trust != NamedEnds::kBest; }
  bool is_telling(Ends pair) const { return table.row_count >= kTellingRows || are_text(pair); }

  const Fit& fit(Ends pair) const {
    const auto [known, is_new] = fits.try_emplace({pair.tail, pair.head});
    if (is_new) known->second = fit_of(table.column(pair.tail), table.column(pair.head));
    return known->second;
  }
  double overlap(Ends pair) const { return fit(pair).overlap; }

  bool overlaps_half_as_much(Ends pair) const { return 2 * overlap(pair) >= overlap(ends); }

  /// Two columns of ratings or of kinds share their values too, but make few distinct arcs.
  bool has_enough_arcs(Ends pair) const { return 2 * fit(pair).arcs >= fit(ends).arcs; }

  /// Ids and names of the same vertices give the same graph.
  bool is_other_graph(Ends pair) const {
    return !pair.meets(ends) && overlap(pair) > 0 &&
           (overlap(pair) != overlap(ends) || fit(pair).arcs != fit(ends).arcs);
  }

  /// Whether a pair that the header does not name could well be the arcs.
  bool makes_a_graph(Ends pair) const {
    return are_alike(pair) && overlap(pair) > 0 &&
           (!table.column(pair.tail).counts_rows() || overlap(pair) >= kOverlapOfAChain);
  }

  /// The first columns that are not empty, nor an index that the header shows to be one.
  Ends first_pair() const {
    const auto is_unnamed = [&](std::size_t column) {
      return column + 2 < names.size() && !names.back().empty() &&
             (names[column].empty() || names[column].starts_with("Unnamed: ") ||
              (names[column] == "index" && table.column(column).is_distinct()));
    };
    std::size_t column = 0;
    while (column + 2 < table.width && (kind(column) == kEmpty || is_unnamed(column))) ++column;
    return {column, column + 1};
  }
};

}  // namespace fvslab

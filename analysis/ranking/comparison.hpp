#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

struct KnownSize {
  std::optional<std::uint64_t> size;
  bool is_optimal = false;
  bool is_certified = false;
};

/// An instance's cell in the column "best known": the optimum, if a solution meets a bound that
/// nothing contradicts, or else the catalogue's size.
KnownSize known_size(const Evidence& evidence, std::size_t instance);

/// Instances down and solvers across, with each one's best and mean size.
struct Comparison {
  enum Statistic : std::uint8_t { kBest, kMean };

  struct Cell {
    std::array<std::optional<double>, 2> sizes;  ///< By statistic.
    std::size_t runs = 0;
    std::size_t failed = 0;
    std::size_t without_solution = 0;
    bool is_wrong = false;
  };

  /// On how many graphs the reference is smaller than a rival, equal, and larger.
  struct Record {
    std::size_t wins = 0;
    std::size_t ties = 0;
    std::size_t losses = 0;
    std::optional<double> p_value;
    Doubts doubts;
  };

  struct Side {
    std::string name;
    const PublishedTable* source = nullptr;        ///< Null for a label that ran here.
    std::vector<Cell> cells;                       ///< By instance.
    std::array<std::optional<Record>, 2> records;  ///< By statistic.

    /// To which another's mean is rounded before it is held against this one's.
    int decimals() const;
  };

  /// `entries` has them all, in the order of their columns, and the others are held against
  /// `reference`. `evidence` must outlive this.
  Comparison(const Evidence& evidence, const std::vector<std::size_t>& entries,
             std::size_t reference);

  /// Whether the cell is smaller than or equal to all in its row. One of only failures never is.
  bool leads(const Side& side, std::size_t instance, Statistic statistic) const;

  std::vector<Side> sides;           ///< The labels, then the published columns.
  std::size_t own = 0;               ///< The side that the records are of.
  std::vector<std::size_t> counted;  ///< The instances behind the records: each graph once.
  Doubts doubts;                     ///< Those of the tests.
};

std::vector<Comparison::Side> published_sides(const Experiment& experiment);

struct ComparisonViews {
  View table;         ///< A row for each instance. Many solvers take several grids.
  Grid in_one_piece;  ///< For a page that scrolls. It also names who has each row's best mean.
  std::vector<Json> tests;  ///< The rows under the table: one for each rival and statistic.
};

ComparisonViews comparison_views(const Evidence& evidence, const View& scores);

}  // namespace fvslab

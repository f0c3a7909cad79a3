#pragma once

#include <set>

#include "audit/sheets.hpp"

namespace fvslab {

/// Which differences the releases themselves may be behind.
enum class Latitude : std::uint8_t {
  kNone,         ///< Both sides are of one release.
  kConclusions,  ///< Tests, intervals, verdicts and bounds. The figures of the runs must agree.
  kAll,
};

/// Holds the tables that one release wrote against those of another, cell by cell. Rows may be in
/// another order, and either side may have columns of its own.
struct SheetComparison {
  /// With `is_data`, both sides must have the same rows. Tables for people may differ in their
  /// feet.
  SheetComparison(const std::vector<Sheet>& stored, const std::vector<Sheet>& ours,
                  Latitude latitude, bool is_data);

  std::size_t figures = 0;           ///< That agree.
  std::string fault;                 ///< The first.
  std::vector<std::string> excused;  ///< Differences within the latitude.
  std::set<std::string> unmatched;   ///< Columns and rows that only one side has.
};

}  // namespace fvslab

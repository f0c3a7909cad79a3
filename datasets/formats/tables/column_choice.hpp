#pragma once

#include "datasets/formats/tables/column_names.hpp"
#include "datasets/formats/tables/table.hpp"

namespace fvslab {

struct ColumnChoice {
  Ends ends;
  Cells names;  ///< The header's, each above its column.
  std::vector<std::string> notes;
};

/// Chooses the columns of the tails and the heads: as the user says, or by their names, or by their
/// place after any index. Then it compares every other pair. Where one fits as well or better, it
/// notes that or refuses, and names the option that decides.
ColumnChoice choose_columns(const Table& table);

}  // namespace fvslab

#pragma once

#include "datasets/formats/tables/table_rows.hpp"

namespace fvslab {

/// The line that names a table's columns. What stands above it is a title.
struct TableHeader {
  std::size_t line = 0;  ///< 0 if there is none.
  Cells names;
  bool is_comment = false;  ///< As NumPy and SNAP write it.
  bool is_guess = false;    ///< Nothing but its looks says that it is no arc.
};

TableHeader find_header(const GraphText& input, const TableStyle& style,
                        const std::vector<KeptRow>& opening);

}  // namespace fvslab

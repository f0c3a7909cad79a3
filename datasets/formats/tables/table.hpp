#pragma once

#include "datasets/formats/tables/column_sample.hpp"
#include "datasets/formats/tables/table_header.hpp"

namespace fvslab {

/// Delimited text as a table, before anything is taken for an arc. It holds facts, not the cells.
struct Table {
  const GraphText& input;
  TableStyle style;
  std::vector<KeptRow> opening;
  TableHeader header;

  std::size_t row_count = 0;  ///< Under the header, as is all that follows.
  std::size_t first_line = 0;
  std::size_t width = 0;        ///< Of the first row.
  std::size_t ragged_line = 0;  ///< The first row of another width; 0 if there is none.
  std::size_t ragged_width = 0;
  std::size_t broken_line = 0;

  /// Of the first columns: all their rows, or in a large file, runs of rows from all over it.
  std::vector<ColumnSample> columns;
  bool is_sampled_whole = true;

  /// Comments that have the shape of a row.
  std::vector<KeptRow> signed_rows;

  TableRows rows() const;
  /// Empty for one that is not sampled.
  const ColumnSample& column(std::size_t index) const;
};

Table survey_table(const GraphText& input);

}  // namespace fvslab

#pragma once

#include "datasets/formats/tables/column_names.hpp"
#include "datasets/formats/tables/column_sample.hpp"

namespace fvslab {

/// The line that names a table's columns. What stands above it is a title.
struct TableHeader {
  std::size_t line = 0;  ///< 0 if there is none.
  Cells names;
  bool is_comment = false;  ///< As NumPy and SNAP write it.
  bool is_guess = false;    ///< Nothing but its looks says that it is no arc.

  bool is_a_row() const { return line > 0 && !is_comment; }
};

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

/// What the comments at the top of an edge list say, in the styles of SNAP and KONECT.
struct EdgeListComments {
  explicit EdgeListComments(const GraphText& file);

  /// Whether each line is two arcs. Throws if the graph is undirected and the user has not chosen.
  bool mirror_edges() const {
    return undirected_line > 0 && input.mirrors_edges(undirected_line, "this comment says so");
  }

  const GraphText& input;
  bool declare_edge_list = false;
  std::size_t undirected_line = 0;
  std::size_t bipartite_line = 0;
  std::size_t count_line = 0;
  std::optional<std::uint64_t> arcs;
  std::optional<std::uint64_t> vertices;
};

struct ColumnChoice {
  Ends ends;
  Cells names;        ///< The header's, each above its column.
  std::string doubt;  ///< A note for the user, if another pair of columns may be meant.
};

// The steps from a text to its arcs, each in a file of its own.
TableHeader find_header(const Table& table);
Table survey_table(const GraphText& input);
ColumnChoice choose_columns(const Table& table);
NamedGraph read_rows_as_arcs(const Table& table);
/// Looks over the arcs as a person would. Throws InputError where some are clearly lost.
void check_edge_list(const Table& table, const ColumnChoice& choice, NamedArcList& arcs);

}  // namespace fvslab

// A table of costs: a vertex, or a tail and a head, and then its cost in each row. The graph's
// names tell its rows from a header.

#include <algorithm>

#include "datasets/cost_text.hpp"
#include "datasets/formats/objective.hpp"
#include "datasets/formats/tables/column_names.hpp"
#include "datasets/formats/tables/column_sample.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMostRowsAbove = 4;

class CostTableReader {
 public:
  CostTableReader(const GraphText& input, const NamedGraph& graph, Dialect dialect)
      : input_(input), graph_(graph), style_{dialect, true} {}

  Weights read(Notes& notes) {
    Weights costs(graph_.objective.remove, "cost");
    while (rows_.next()) {
      if (is_comment()) continue;
      if (rows_.is_broken()) rows_.fail(kBrokenQuote);
      if (width_ == 0 && stands_above()) {
        if (rows_.filled_size() == 1 && !rows_[0].is_quoted) title_line_ = rows_.line();
        header_ = rows_.kept();
        ++rows_above_;
        continue;
      }
      if (width_ == 0) choose_columns();
      if (rows_.kept().cells == header_.cells) continue;  // As in files that were joined.
      if (rows_.filled_size() > width_) refuse_width();
      costs.begin(graph_.objective.remove, {item(), false, rows_.line()});
      costs.set("cost", rows_[cost_].text);
    }
    if (width_ == 0 && rows_above_ > 1)
      input_.fail(header_.line, "expected {} in each row", form());
    if (width_ == 0) notes_.add("no cost is listed, so each is 1");
    if (title_line_ > 0) notes_.add("line {} is read as a title, as it has no cost", title_line_);
    notes = notes_;
    return costs;
  }

 private:
  std::string_view form() const {
    return are_arcs_ ? "a tail, a head and a cost" : "a vertex and its cost";
  }

  /// pandas and NumPy write the vertex 2 as 2.0 or 2e+00 beside costs with fractions.
  std::optional<Vertex> vertex_named(std::string_view name) const {
    if (const auto v = graph_.vertex_named(name)) return v;
    const auto number = parse_decimal(name);
    if (!number || number->is_negative || number->exponent < 0 ||
        number->units(0) > kMostTotalCost || name.find_first_of(".,eE") == std::string_view::npos)
      return std::nullopt;
    return graph_.vertex_named(std::to_string(number->units(0)));
  }

  bool is_comment() const {
    return !rows_[0].is_quoted && is_signed_name(rows_[0].text) && !vertex_named(rows_[0].text) &&
           !graph_has_signed_names_;
  }

  /// Whether the row is a title or a header.
  bool stands_above() {
    if (rows_above_ == kMostRowsAbove) return false;
    const Cells cells = rows_.kept().cells;
    const auto named = std::ranges::find_if_not(cells, &std::string::empty);
    const auto is_cost = [](const std::string& cell) {
      const bool has_digit = cell.find_first_of("0123456789") != std::string::npos;
      return means_missing(cell) || parse_decimal(cell) ||
             (has_digit && std::isalpha(static_cast<unsigned char>(cell[0])) == 0);
    };
    // pandas calls the columns of a series or an array 0, 1 and so on.
    if (cells.size() > 1 && cells.back() == "0" && !vertex_named(cells[0]) &&
        (named + 1 == cells.end() || rows_above_ == 0) && rows_.line() == 1) {
      if (named + 1 != cells.end()) notes_.add("line 1 is read as a header");
      return true;
    }
    if (are_default_names({named, cells.end()})) {
      if (named != cells.begin() || !vertex_named(cells[0]) || is_listed_again()) return true;
      if (are_arcs_) notes_.add("line {} is read as a cost, but may be a header", rows_.line());
      return false;
    }
    // Under a header, the costs may stand in the first column.
    const bool costs_lead = header_.cells.size() > 1 && is_named_like_cost(header_.cells[0]);
    if (std::any_of(costs_lead ? named : named + 1, cells.end(), is_cost)) return false;
    return !vertex_named(*named) || std::any_of(named + 1, cells.end(), is_named_like_cost);
  }

  bool is_listed_again() const {
    for (TableRows below(input_, style_, {rows_.line()}); below.next();) {
      if (below[0].text == rows_[0].text && (!are_arcs_ || below[1].text == rows_[1].text))
        return true;
    }
    return false;
  }

  [[noreturn]] void refuse_width() const {
    const bool may_be_arc = !are_arcs_ && rows_.filled_size() == 3 && vertex_named(rows_[1].text);
    rows_.fail("expected {}, but this row has {}; {}", form(),
               count_of(rows_.filled_size(), "field"),
               may_be_arc ? "costs of arcs need --remove arcs"
                          : "put quotes around a name or a number that holds a separator, or "
                            "name the column of costs 'cost' in a header");
  }

  /// At the first row of costs.
  void choose_columns() {
    Cells names = header_.cells;
    while (!names.empty() && names.back().empty()) names.pop_back();
    // R writes no name above its row names.
    if (names.size() + 1 == rows_.filled_size() && (names.size() > 1 || rows_[0].is_quoted))
      names.insert(names.begin(), "");
    if (names.size() > 1 && title_line_ == header_.line) title_line_ = 0;
    const std::size_t ends = are_arcs_ ? 2 : 1;
    width_ = std::max(ends + 1, names.size());
    names.resize(width_);
    if (rows_.filled_size() > width_) refuse_width();
    const std::vector<NamedEnds> named = named_ends(names);
    if (!are_arcs_ && !named.empty() && width_ > 2)
      input_.fail(header_.line,
                  "this header names the ends of arcs; their costs need --remove arcs");

    std::vector<std::size_t> open;
    const bool has_index = names[0].empty() || names[0].starts_with("Unnamed: ");
    for (std::size_t column = has_index && width_ > ends + 1 ? 1 : 0; column < width_; ++column)
      open.push_back(column);
    const bool has_spare = open.size() > ends + 1;
    cost_ = cost_column(names, open, has_spare);
    std::erase(open, cost_);
    if (are_arcs_) {
      const bool is_named = !named.empty() && !named[0].ends.has(cost_);
      ends_ = is_named ? named[0].ends : Ends{open[0], open[1]};
    } else {
      if (has_index && cost_ != 0) open.push_back(0);
      const auto found = std::ranges::find_if(
          open, [&](std::size_t c) { return vertex_named(rows_[c].text).has_value(); });
      ends_.tail = ends_.head = found == open.end() ? open[0] : *found;
    }
    const bool passes_over =
        has_index && width_ > ends + 1 && vertex_named(rows_[0].text) && !is_number(rows_[0].text);
    if (has_spare || passes_over) note_columns(names);
  }

  void note_columns(const Cells& names) {
    notes_.add("the {} read from column {}{}, and the costs from column {} ({})",
               are_arcs_ ? "arcs are" : "vertices are", ends_.tail + 1,
               are_arcs_ ? fmt::format(" and {}", ends_.head + 1) : "", cost_ + 1,
               quote(names[cost_]));
  }

  std::size_t cost_column(const Cells& names, const std::vector<std::size_t>& open,
                          bool has_spare) const {
    if (const auto column = column_named(names, "cost")) return *column;
    const auto is_like_cost = [&](std::size_t column) { return is_named_like_cost(names[column]); };
    if (std::ranges::count_if(open, is_like_cost) == 1)
      return *std::ranges::find_if(open, is_like_cost);
    if (!has_spare) return open.back();
    input_.fail(header_.line,
                "expected {}, but there are {} columns; name that of the costs 'cost'", form(),
                width_);
  }

  Vertex vertex_in(std::size_t column) const {
    const std::string_view name = rows_[column].text;
    if (const auto v = vertex_named(name)) return *v;
    if (name.empty()) rows_.fail("expected {}, but column {} is empty", form(), column + 1);
    if (const std::string hint = other_spelling_hint(name, graph_); !hint.empty())
      rows_.fail("the graph has no vertex {}{}", quote(name), hint);
    rows_.fail("the graph has no vertex {}; expected {}, under names such as {}", quote(name),
               form(), quote(graph_.graph.vertex_count() > 0 ? graph_.name_of(0) : ""));
  }

  Arc item() const {
    if (are_arcs_ && rows_.filled_size() == 2 && rows_.size() == 2)
      rows_.fail("expected {}; costs of vertices need --remove vertices", form());
    const Arc arc = {vertex_in(ends_.tail), vertex_in(ends_.head)};
    if (are_arcs_ && !graph_.arc_place(arc))
      rows_.fail("the graph has no arc {} -> {}", quote(graph_.name_of(arc.tail)),
                 quote(graph_.name_of(arc.head)));
    return arc;
  }

  bool has_signed_names() const {
    for (Vertex v = 0; graph_.names && v < graph_.names->size(); ++v) {
      if (is_signed_name((*graph_.names)[v])) return true;
    }
    return false;
  }

  const GraphText& input_;
  const NamedGraph& graph_;
  const TableStyle style_;
  const bool are_arcs_ = graph_.objective.remove == Remove::kArcs;
  /// If so, "#ai" is a name that may be misspelled, and no comment.
  const bool graph_has_signed_names_ = has_signed_names();
  TableRows rows_{input_, style_};
  KeptRow header_;
  std::size_t rows_above_ = 0;
  std::size_t title_line_ = 0;
  std::size_t width_ = 0;  ///< 0 until the first row of costs.
  Ends ends_;
  std::size_t cost_ = 0;
  Notes notes_;
};

}  // namespace

Weights read_cost_table(const GraphText& input, const NamedGraph& graph, Notes& notes) {
  const std::vector<Dialect> dialects = likely_dialects(input);
  for (std::size_t i = 0; i + 1 < dialects.size(); ++i) {
    try {
      return CostTableReader(input, graph, dialects[i]).read(notes);
    } catch (const InputError&) {
      continue;
    }
  }
  return CostTableReader(input, graph, dialects.back()).read(notes);
}

}  // namespace fvslab

// Edge lists, as SNAP, KONECT, NetworkX and spreadsheets write them.

#include <algorithm>

#include "datasets/formats/edge_list_preamble.hpp"
#include "datasets/formats/readers.hpp"

namespace fvslab {
namespace {

class EdgeListReader {
 public:
  explicit EdgeListReader(const GraphText& input)
      : input_(input),
        comments_(input),
        splitter_(input),
        header_(input, splitter_),
        lines_(input),
        arcs_(input),
        is_certain_(!input.options.format.empty() || comments_.declare_edge_list ||
                    header_.names_the_ends) {}

  NamedGraph read() {
    if (comments_.bipartite_line > 0)
      input_.fail(
          comments_.bipartite_line,
          "the graph is bipartite, with two separate numberings, so it has no directed cycles");
    mirror_ = comments_.undirected_line > 0 &&
              input_.mirrors_edges(comments_.undirected_line, "this comment says so");
    while (const auto line = lines_.next_filled()) {
      if (lines_.number() > header_.last_line) read_row(splitter_.split(*line));
    }
    if (arcs_.list().listed == 0 && !is_certain_)
      throw InputError("{}: no graph: the text is empty or all comments", input_.source);
    std::vector<std::string> notes = check_comments();
    if (!is_certain_) question_the_reading(notes);
    NamedGraph graph = arcs_.finish(header_.last_line > 0 ? "edges-header" : "edges");
    graph.notes = std::move(notes);
    return graph;
  }

 private:
  void read_row(const std::vector<std::string_view>& fields) {
    if (splitter_.is_broken()) lines_.fail("a quote is not closed, or text follows it");
    if (fields.empty()) return;
    if (fields.size() <= std::max(header_.tail, header_.head) || fields[header_.tail].empty() ||
        fields[header_.head].empty()) {
      lines_.fail(
          "expected an arc: a tail and a head. Is the file cut off, or in another --format?");
    }
    if (first_line_ == 0) {
      first_line_ = lines_.number();
      width_ = fields.size();
    }
    const bool has_attributes = fields.back().starts_with('{');
    if (!is_certain_ && header_.last_line == 0 && fields.size() != width_ && !has_attributes &&
        !saw_attributes_) {
      lines_.fail(
          fmt::format("this line has {} fields and line {} has {}. --format edges ignores further "
                      "columns, and --format adjlist "
                      "reads them as further successors (\"format\" in a config)",
                      fields.size(), first_line_, width_));
    }
    saw_attributes_ = saw_attributes_ || has_attributes;
    const bool is_undirected = header_.type && *header_.type < fields.size() &&
                               lowercase(fields[*header_.type]) == "undirected";
    const auto line = [this] { return lines_.number(); };
    const Vertex tail = arcs_.vertex(fields[header_.tail], line);
    const Vertex head = arcs_.vertex(fields[header_.head], line);
    arcs_.list().add(
        tail, head,
        mirror_ || (is_undirected && input_.mirrors_edges(line(), "the column Type says so")),
        fields.size() > 2);
    if (fields.size() > 2 && third_fields_.size() < 1000 && !parse_number<double>(fields[2]))
      third_fields_.emplace_back(fields[2]);
  }

  /// A count in a comment is often a little off, as when repeats were taken out, and KONECT's may
  /// add
  /// up weights. So only a clear shortfall is refused.
  std::vector<std::string> check_comments() {
    const std::size_t listed = arcs_.list().listed;
    const std::size_t named = arcs_.names().size();
    std::vector<std::string> notes;
    if (comments_.arcs && *comments_.arcs != listed) {
      const std::string counts = fmt::format("a comment says {}, but the file lists {}",
                                             count_of(*comments_.arcs, "arc"), listed);
      const bool is_short =
          listed < *comments_.arcs &&
          (!input_.text.ends_with('\n') ||
           (arcs_.list().weighted == 0 && listed < *comments_.arcs - *comments_.arcs / 100));
      if (is_short && input_.options.format.empty())
        input_.fail(comments_.count_line,
                    counts + "; is it cut off? --format edges reads it as it is");
      notes.push_back(counts);
    }
    if (comments_.vertices && *comments_.vertices != named) {
      notes.push_back(fmt::format("a comment says {} vertices, but the arcs name {}",
                                  *comments_.vertices, named));
    }
    return notes;
  }

  void question_the_reading(std::vector<std::string>& notes) {
    const std::vector<Arc>& arcs = arcs_.list().arcs;
    std::vector<bool> is_tail(arcs_.names().size());
    for (const Arc arc : arcs) is_tail[arc.tail] = true;
    const bool has_path =
        std::ranges::any_of(arcs, [&](Arc arc) -> bool { return is_tail[arc.head]; });
    const auto names_a_tail = [&](const std::string& field) {
      const auto v = arcs_.names().find(field);
      return v && is_tail[*v];
    };
    if (!has_path && std::ranges::any_of(third_fields_, names_a_tail)) {
      input_.fail(first_line_,
                  "the third column holds vertices and the second does not. Name the columns in a "
                  "header, such as 'source kind target', or use --format edges");
    }
    const auto is_number = [&](Vertex v) {
      return parse_number<double>(arcs_.names()[v]).has_value();
    };
    const bool first_arc_stands_alone =
        arcs.size() > 1 && arcs[0].head == 1 && !is_number(0) && !is_number(1) &&
        std::ranges::none_of(std::span(arcs).subspan(1),
                             [](Arc arc) { return std::min(arc.tail, arc.head) < 2; });
    if (header_.last_line > 0) {
      notes.push_back(
          fmt::format("line {} is read as a header, and the first two columns as the arc; --format "
                      "edges reads every line as an arc",
                      header_.last_line));
    } else if (first_arc_stands_alone) {
      notes.push_back(
          fmt::format("line {} is read as an arc, but its names occur nowhere else; --format "
                      "edges-header skips it",
                      first_line_));
    }
  }

  const GraphText& input_;
  EdgeListComments comments_;
  FieldSplitter splitter_;
  EdgeListHeader header_;
  ContentLines lines_;
  NamedArcList arcs_;
  bool is_certain_;
  bool mirror_ = false;
  bool saw_attributes_ = false;
  std::size_t first_line_ = 0;
  std::size_t width_ = 0;
  std::vector<std::string> third_fields_;
};

}  // namespace

NamedGraph read_edge_list(const GraphText& input) { return EdgeListReader(input).read(); }

NamedGraph read_named_adjacency(const GraphText& input) {
  FieldSplitter splitter(input);
  ContentLines lines(input);
  NamedArcList arcs(input);
  while (const auto line = lines.next_filled()) {
    std::optional<Vertex> tail;
    for (const std::string_view field : splitter.split(*line)) {
      if (field.empty()) lines.fail("a field is empty");
      const Vertex v = arcs.vertex(field, [&] { return lines.number(); });
      if (tail) arcs.list().add(*tail, v, false, false);
      tail = tail.value_or(v);
    }
    if (splitter.is_broken()) lines.fail("a quote is not closed, or text follows it");
  }
  return arcs.finish("adjlist");
}

bool declares_edge_list(const GraphText& input) {
  FieldSplitter splitter(input);
  return EdgeListComments(input).declare_edge_list ||
         EdgeListHeader(input, splitter).names_the_ends;
}

}  // namespace fvslab

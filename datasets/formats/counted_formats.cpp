// The formats of whole numbers under a header "vertices arcs": PACE, METIS, adjacency lists from 0,
// and the arc lists of Pardalos, Qian and Resende.

#include <algorithm>

#include "datasets/formats/plain_lists.hpp"
#include "datasets/formats/readers.hpp"
#include "datasets/formats/tables/edge_list_preamble.hpp"
#include "support/large_pages.hpp"

namespace fvslab {
namespace {

constexpr int kMostTitleLines = 3;

std::vector<std::uint64_t> require_counts(const GraphText& input, ContentLines& lines) {
  std::vector<std::uint64_t> counts = take_counts(lines);
  if (counts.empty())
    lines.fail("expected a header of whole numbers: 'vertices arcs', or 'vertices arcs 0'");
  input.check_size(lines.number(), counts[0], counts[1]);
  return counts;
}

class AdjacencyReader {
 public:
  AdjacencyReader(const GraphText& input, Vertex first)
      : input_(input),
        lines_(input),
        first_(first),
        counts_(require_counts(input, lines_)),
        header_line_(lines_.number()) {
    // METIS's third number has one digit each for vertex sizes, vertex weights and edge weights.
    const std::uint64_t code = counts_.size() > 2 ? counts_[2] : 0;
    if (code > 111 || code % 10 > 1 || code / 10 % 10 > 1)
      lines_.fail(fmt::format(
          "the header's third number is {}; PACE has 0, and METIS up to three digits 0 or 1",
          code));
    has_arc_weights_ = code % 10 == 1;
    vertex_fields_ =
        code / 100 +
        code / 10 % 10 * (counts_.size() > 3 ? std::min<std::uint64_t>(counts_[3], 1 << 20) : 1);
    // The text bounds what is reserved, so a false header costs nothing.
    reserve_in_large_pages(lists_.heads, std::min<std::size_t>(counts_[1], input.text.size() / 2));
    reserve_in_large_pages(lists_.starts, std::min<std::size_t>(counts_[0], input.text.size()) + 1);
  }

  NamedGraph read() {
    const std::uint64_t n = counts_[0];
    PlainListScanner scanner(first_, n);
    std::size_t listed = 0;
    for (;; ++listed) {
      while (!has_arc_weights_ && vertex_fields_ == 0) {
        const PlainListScanner::Taken taken = scanner.take(lines_.rest(), lists_);
        if (taken.lines == 0) break;
        lines_.skip(taken.lines, taken.bytes);
        listed += taken.lines;
      }
      const auto line = lines_.next();
      if (!line) break;
      if (listed < n) {
        read_line(*line);
      } else if (!line->empty()) {
        lines_.fail(
            fmt::format("the header says {} vertices, but this is vertex line {}; an empty line is "
                        "a vertex too",
                        n, listed + 1));
      }
    }
    // An empty last line cannot be seen in a file that has no final newline.
    if (listed + 1 < n) {
      lines_.fail(
          fmt::format("the header says {} vertices, but the file ends after {}; is it cut off, or "
                      "were its empty lines removed?",
                      n, count_of(listed, "vertex line")));
    }
    lists_.starts.resize(n + 1, lists_.starts.back());
    return finish();
  }

 private:
  void read_line(std::string_view line) {
    for (std::size_t field = 0; field < vertex_fields_ && !line.empty(); ++field) take_word(line);
    for (std::string_view word; !(word = take_word(line)).empty();) {
      lists_.heads.push_back(lines_.vertex(word, first_, counts_[0]));
      if (has_arc_weights_ && take_word(line).empty())
        lines_.fail("the header promises weights, but the last arc has none");
    }
    lists_.starts.push_back(static_cast<std::uint32_t>(lists_.heads.size()));
  }

  NamedGraph finish() const {
    const std::size_t arcs = lists_.heads.size();
    const bool counts_edges = counts_[1] > 0 && arcs == 2 * counts_[1];
    if (!counts_edges) input_.check_count(header_line_, counts_[1], arcs, "arc");
    const Digraph graph = Digraph::from_lists(lists_.starts, lists_.heads);
    if (counts_edges) {
      for (Vertex v = 0; v < graph.vertex_count(); ++v) {
        if (graph.has_loop(v) || !std::ranges::equal(graph.successors(v), graph.predecessors(v)))
          input_.check_count(header_line_, counts_[1], arcs, "arc");
      }
      input_.mirrors_edges(
          header_line_,
          fmt::format(
              "the header says {} and the file lists {} arcs, each with its reverse, as in METIS",
              counts_[1], arcs));
    }
    const bool is_pace = counts_.size() == 3 && counts_[2] == 0 && !counts_edges;
    const char* from_1 = is_pace ? "pace" : "metis";
    NamedGraph named{graph, first_ == 0 ? "adjacency0" : from_1, arcs - graph.arc_count(),
                     has_arc_weights_ ? arcs : 0, first_};
    if (vertex_fields_ > 0) named.notes.emplace_back("its vertex weights are ignored");
    return named;
  }

  const GraphText& input_;
  ContentLines lines_;
  Vertex first_;
  std::vector<std::uint64_t> counts_;
  std::size_t header_line_;
  bool has_arc_weights_ = false;
  std::uint64_t vertex_fields_ = 0;
  SuccessorLists lists_;
};

NamedGraph read_counted_arcs(const GraphText& input, Vertex first) {
  ContentLines lines(input);
  const std::vector<std::uint64_t> counts = require_counts(input, lines);
  const std::size_t header_line = lines.number();
  if (counts.size() != 2) lines.fail("expected the header 'vertices arcs'");
  ArcList list;
  while (auto line = lines.next_filled()) {
    const Vertex tail = lines.vertex(take_word(*line), first, counts[0]);
    const Vertex head = lines.vertex(take_word(*line), first, counts[0]);
    const std::string_view weight = take_word(*line);
    const bool is_like_the_first = list.listed == 0 || weight.empty() == (list.weighted == 0);
    if (!line->empty() || !is_like_the_first)
      lines.fail("expected one arc on each line: 'tail head', or on all lines 'tail head weight'");
    list.add(tail, head, false, !weight.empty());
  }
  input.check_count(header_line, counts[1], list.listed, "arc");
  if (const std::size_t comment = EdgeListComments(input).undirected_line;
      comment > 0 && input.mirrors_edges(comment, "this comment says so")) {
    for (const Arc arc : std::vector(list.arcs)) {
      if (arc.tail != arc.head) list.arcs.push_back({arc.head, arc.tail});
    }
  }
  NamedGraph graph = list.finish(counts[0], first == 0 ? "pardalos0" : "pardalos");
  graph.first_number = first;
  return graph;
}

}  // namespace

std::vector<std::uint64_t> take_counts(ContentLines& lines) {
  for (int titles = 0; titles <= kMostTitleLines; ++titles) {
    std::string_view line = lines.next_filled().value_or("0");
    if (std::vector<std::uint64_t> counts = numbers_in(line, 4); counts.size() >= 2) return counts;
    if (parse_number<double>(take_word(line))) break;
  }
  return {};
}

NamedGraph read_adjacency_from_1(const GraphText& input) {
  return AdjacencyReader(input, 1).read();
}
NamedGraph read_adjacency_from_0(const GraphText& input) {
  return AdjacencyReader(input, 0).read();
}
NamedGraph read_counted_arcs_from_1(const GraphText& input) { return read_counted_arcs(input, 1); }
NamedGraph read_counted_arcs_from_0(const GraphText& input) { return read_counted_arcs(input, 0); }

}  // namespace fvslab

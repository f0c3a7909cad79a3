// DIMACS: "c" comments, "p NAME vertices arcs", then "a tail head ..." or "e u v" lines.

#include "datasets/formats/readers.hpp"

namespace fvslab {
namespace {

std::vector<std::uint64_t> read_problem(std::string_view rest, const ContentLines& lines) {
  std::vector<std::uint64_t> counts = numbers_in(rest, 2);
  if (counts.size() != 2) {
    take_word(rest);
    counts = numbers_in(rest, 4);
  }
  if (counts.size() < 2) lines.fail("expected 'p NAME vertices arcs'");
  return counts;
}

}  // namespace

NamedGraph read_dimacs(const GraphText& input) {
  ContentLines lines(input);
  std::vector<std::uint64_t> counts;
  std::size_t header_line = 0;
  ArcList list;
  while (auto line = lines.next_filled()) {
    const std::string kind = lowercase(take_word(*line));
    if (kind.starts_with('c') || (kind == "n" && !counts.empty()))
      continue;  // "n" marks a source or a supply.
    if (kind == "p" && counts.empty()) {
      counts = read_problem(*line, lines);
      input.check_size(header_line = lines.number(), counts[0], counts[1]);
      continue;
    }
    if (counts.empty()) lines.fail("expected 'p NAME vertices arcs' before any arc");
    if (kind != "a" && kind != "e")
      lines.fail(fmt::format("a line starts with {}; expected a, e, n or c", quote(kind)));
    const Vertex tail = lines.vertex(take_word(*line), 1, counts[0]);
    const Vertex head = lines.vertex(take_word(*line), 1, counts[0]);
    list.add(tail, head, kind == "e" && input.mirrors_edges(lines.number(), "it has 'e' lines"),
             !line->empty());
  }
  if (counts.empty()) lines.fail("there is no line 'p NAME vertices arcs'");
  input.check_count(header_line, counts[1], list.listed, "arc");
  return list.finish(counts[0], "dimacs");
}

}  // namespace fvslab

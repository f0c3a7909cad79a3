// DIMACS: "c" comments, "p NAME vertices arcs", then "a tail head weight..." or "e u v" lines.

#include "datasets/formats/readers.hpp"

namespace fvslab {
namespace {

/// The counts of a "p" line, with or without its NAME; none if it lacks them.
std::vector<std::uint64_t> problem_counts(std::string_view rest) {
  if (numbers_in(rest, 2).size() != 2) take_word(rest);
  const std::vector<std::uint64_t> counts = numbers_in(rest, 4);
  return counts.size() < 2 ? std::vector<std::uint64_t>() : counts;
}

}  // namespace

/// A "p" line, after only comments, and before a line of a kind that DIMACS has.
bool opens_like_dimacs(const GraphText& input) {
  ContentLines lines(input);
  std::string_view line;
  std::string kind = "c";
  while (kind == "c" || kind.starts_with("c-"))
    kind = lowercase(take_word(line = lines.next_filled().value_or("")));
  if (kind != "p" || problem_counts(line).empty()) return false;
  kind = lowercase(take_word(line = lines.next_filled().value_or("c")));
  return kind == "a" || kind == "e" || kind == "n" || kind == "c";
}

NamedGraph read_dimacs(const GraphText& input) {
  ContentLines lines(input);
  std::vector<std::uint64_t> counts;
  std::size_t header_line = 0;
  ArcList list(input);
  while (auto line = lines.next_filled()) {
    const std::string kind = lowercase(take_word(*line));
    if (kind.starts_with('c')) continue;
    if (kind == "n" && !counts.empty()) {
      // A vertex's weight, or else the mark of a source or a sink.
      const Vertex number = parse_number<Vertex>(take_word(*line)).value_or(0);
      if (number == 0 || number > counts[0]) continue;
      list.weights.begin_vertex(number - 1, lines.number());
      list.weights.set_unnamed(*line);
      continue;
    }
    if (kind == "p" && counts.empty()) {
      counts = problem_counts(*line);
      if (counts.empty()) lines.fail("expected 'p NAME vertices arcs'");
      input.check_size(header_line = lines.number(), counts[0], counts[1]);
      continue;
    }
    if (counts.empty()) lines.fail("expected 'p NAME vertices arcs' before any arc");
    if (kind != "a" && kind != "e")
      lines.fail("a line starts with {}; expected a, e, n or c", quote(kind));
    const Vertex tail = lines.vertex(take_word(*line), 1, counts[0]);
    const Vertex head = lines.vertex(take_word(*line), 1, counts[0]);
    const bool mirror = kind == "e" && input.mirrors_edges(lines.number(), "it has 'e' lines");
    list.add_with({tail, head}, lines.number(), mirror, *line);
  }
  if (counts.empty()) lines.fail("there is no line 'p NAME vertices arcs'");
  input.check_count(header_line, counts[1], list.listed, "arc");
  return list.finish(counts[0], "dimacs");
}

}  // namespace fvslab

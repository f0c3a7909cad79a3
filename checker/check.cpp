#include "checker/check.hpp"

#include "checker/part.hpp"

namespace fvslab::checker {
namespace {

/// After the line "vertices arcs 0", line i lists the successors of vertex i, and may be empty.
Graph read_graph(Reader& line, Allowance& allowance) {
  line.next_filled_line();
  const std::vector<Number> header(line.rest().begin(), line.rest().end());
  require(line.word().empty() && header.size() == 3 && header[0] >= 0 && header[2] == 0,
          "expected PACE's first line, 'vertices arcs 0'");
  require(header[0] <= kMostVertices, "the graph has too many vertices");
  std::vector<Vertices> heads(1);  // Nothing is reserved on the first line's word alone.
  std::int64_t arcs = 0;
  while (std::ssize(heads) <= header[0] && line.next_line()) {
    require(line.word().empty(), "expected a list of vertices");
    const Numbers list = line.rest();
    for (const Number v : list) require(v > 0 && v <= header[0], "the graph has no such vertex");
    heads.emplace_back(list.begin(), list.end());
    arcs += std::ssize(list);
  }
  // An empty last line cannot be seen if it has no line feed.
  if (std::ssize(heads) == header[0]) heads.emplace_back();
  require(std::ssize(heads) > header[0], "there are fewer vertex lines than the first line says");
  require(!line.next_filled_line(), "there are more vertex lines than the first line says");
  require(arcs == header[1], "the number of arcs is not what the first line says");
  return {std::move(heads), allowance};
}

void next_step(Reader& line) {
  line.require_line_end();
  require(line.next_filled_line() && line.has_line_feed(), "the certificate is cut off");
}

/// Reads a claimed bound, and returns it if it is no more than what was shown.
Number read_claim(Reader& line, std::int64_t shown) {
  const Number claim = line.number();
  require(claim >= 0, "the bound is negative");
  if (claim <= shown) return claim;
  throw Refusal("the steps show only " + std::to_string(shown) + ", not " + std::to_string(claim));
}

/// A solution holds one of the part, and one of the rest.
Number prove_part(Reader& line, Graph& graph, Allowance& allowance) {
  Part part(graph, read_vertices(line, graph), allowance);
  Vertices sorted(part.members().begin(), part.members().end());
  std::sort(sorted.begin(), sorted.end());
  require(std::adjacent_find(sorted.begin(), sorted.end()) == sorted.end(),
          "a vertex is in the part twice");
  for (next_step(line); line.word() != "done"; next_step(line)) part.step(line);
  const Number bound = read_claim(line, part.finish());
  for (const Vertex v : sorted) graph.remove(v);
  return bound;
}

Number graph_step(Reader& line, Graph& graph, Allowance& allowance) {
  const std::string_view word = line.word();
  if (word == "erase") return erase(line, graph);
  if (word == "pack") return pack(line, graph);
  if (word == "take") return take(line, graph);
  if (word == "bypass") return bypass(line, graph);
  if (word == "fold") return fold(line, graph);
  require(word == "part", "there is no such step outside a part");
  return prove_part(line, graph, allowance);
}

Number read_certificate(Reader& line, Graph& graph, Allowance& allowance) {
  next_step(line);
  require(line.word() == "fvslab-certificate" && line.number() == 1,
          "expected the first line 'fvslab-certificate 1'");
  std::int64_t gains = 0;
  for (next_step(line); line.word() != "end"; next_step(line))
    gains += graph_step(line, graph, allowance);
  const Number bound = read_claim(line, gains);
  line.require_line_end();
  require(!line.next_filled_line(), "there is more after the end");
  return bound;
}

/// Gives what `read` refuses its place in the file.
template <typename Error, typename Read>
auto read_with(std::istream& in, Allowance& allowance, Read read) {
  Reader line(in, allowance);
  try {
    return read(line);
  } catch (const Refusal& refusal) {
    throw Error("line " + std::to_string(line.line()) + ": " + refusal.what());
  }
}

}  // namespace

std::int64_t check(std::istream& graph, std::istream& certificate) {
  Allowance allowance;
  Graph left = read_with<BadGraph>(graph, allowance,
                                   [&](Reader& line) { return read_graph(line, allowance); });
  return read_with<Refusal>(certificate, allowance,
                            [&](Reader& line) { return read_certificate(line, left, allowance); });
}

}  // namespace fvslab::checker

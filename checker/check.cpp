#include "checker/check.hpp"

#include "checker/instance.hpp"
#include "checker/part.hpp"

namespace fvslab::checker {
namespace {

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

std::int64_t graph_step(Reader& line, Graph& graph, Allowance& allowance) {
  const std::string_view word = line.word();
  if (word == "erase") return erase(line, graph);
  if (word == "pack") return pack(line, graph);
  if (word == "take") return take(line, graph);
  if (word == "bypass") return bypass(line, graph);
  if (word == "fold") return fold(line, graph);
  if (word == "merge") return merge(line, graph);
  require(word == "part", "there is no such step outside a part");
  return prove_part(line, graph, allowance);
}

Number read_certificate(Reader& line, Graph& graph, Allowance& allowance) {
  next_step(line);
  require(line.word() == "fvslab-certificate" && line.number() == 1,
          "expected the first line 'fvslab-certificate 1'");
  std::int64_t gains = 0;
  for (next_step(line); line.word() != "end"; next_step(line))
    gains = std::min<std::int64_t>(gains + graph_step(line, graph, allowance), kLargestNumber);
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

std::int64_t check(std::istream& graph, std::istream& certificate, const Problem& problem) {
  Allowance allowance;
  std::vector<Vertices> heads;
  std::vector<Number> costs;
  const Number vertex_count = read_with<BadGraph>(graph, allowance, [&](Reader& line) {
    heads = read_successors(line);
    costs.assign(heads.size(), 1);
    const auto count = static_cast<Number>(heads.size() - 1);
    if (problem.removes_arcs) subdivide(heads, costs);
    return count;
  });
  if (problem.costs != nullptr) {
    read_with<BadCosts>(*problem.costs, allowance, [&](Reader& line) {
      read_costs(line, problem.removes_arcs, vertex_count, heads, costs);
    });
  }
  Graph left(std::move(heads), std::move(costs), allowance);
  return read_with<Refusal>(certificate, allowance,
                            [&](Reader& line) { return read_certificate(line, left, allowance); });
}

}  // namespace fvslab::checker

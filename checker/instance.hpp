#pragma once

#include "checker/graph.hpp"

namespace fvslab::checker {

/// After the line "vertices arcs 0", line i lists the successors of vertex i, and may be empty.
inline std::vector<Vertices> read_successors(Reader& line) {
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
    Vertices& sorted = heads.emplace_back(list.begin(), list.end());
    std::sort(sorted.begin(), sorted.end());
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    arcs += std::ssize(list);
  }
  // An empty last line cannot be seen if it has no line feed.
  if (std::ssize(heads) == header[0]) heads.emplace_back();
  require(std::ssize(heads) > header[0], "there are fewer vertex lines than the first line says");
  require(!line.next_filled_line(), "there are more vertex lines than the first line says");
  require(arcs == header[1], "the number of arcs is not what the first line says");
  return heads;
}

/// Puts a vertex in the middle of each arc, so that removing arcs is removing those. They are
/// numbered by tail and then by head, and the old vertices follow them, and must stay.
inline void subdivide(std::vector<Vertices>& heads, std::vector<Number>& costs) {
  std::size_t arcs = 0;
  for (const Vertices& list : heads) arcs += list.size();
  require(arcs + heads.size() - 1 <= kMostVertices, "the graph has too many vertices and arcs");
  costs.assign(1 + arcs, 1);
  costs.resize(arcs + heads.size(), kMustStay);
  std::vector<Vertices> result(costs.size());
  for (Vertex middle = 0, tail = 1; tail < std::ssize(heads); ++tail) {
    for (const Vertex head : heads[tail]) {
      result[arcs + tail].push_back(++middle);
      result[middle] = {static_cast<Vertex>(arcs) + head};
    }
  }
  heads = std::move(result);
}

/// If arcs are removed, `heads` is subdivided.
inline void read_costs(Reader& line, bool of_arcs, Number vertex_count,
                       const std::vector<Vertices>& heads, std::vector<Number>& costs) {
  const auto old_vertex = [&] {
    const Number v = line.positive();
    require(line.word().empty() && v <= vertex_count, "the graph has no such vertex");
    return v + static_cast<Vertex>(heads.size()) - 1 - vertex_count;
  };
  std::vector<bool> is_listed(costs.size());
  while (line.next_filled_line()) {
    Vertex v = old_vertex();
    if (of_arcs) {
      const Vertices head = {old_vertex()};
      const auto middle = std::partition_point(heads[v].begin(), heads[v].end(),
                                               [&](Vertex u) { return heads[u] < head; });
      require(middle != heads[v].end() && heads[*middle] == head, "the graph has no such arc");
      v = *middle;
    }
    costs[v] = line.number();
    require(costs[v] >= 0 && !is_listed[v], "the cost is negative, or is given twice");
    is_listed[v] = true;
    line.require_line_end();
  }
}

}  // namespace fvslab::checker

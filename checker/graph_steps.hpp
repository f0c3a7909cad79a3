#pragma once

#include "checker/graph.hpp"

// The steps that shrink the graph. Each returns a gain: the optimum before the step is at least the
// optimum after it, plus that. To "hold" a vertex is to have it in the solution.

namespace fvslab::checker {

inline Numbers read_vertices(Reader& line, const Graph& graph) {
  const Numbers vertices = line.list();
  for (const Number v : vertices) graph.vertex(v);
  return vertices;
}

/// A solution of a graph is one of every subgraph.
inline Number erase(Reader& line, Graph& graph) {
  const Vertex tail = graph.vertex(line.number());
  graph.erase_arc(tail, graph.vertex(line.number()));
  return 0;
}

/// A solution holds all of a clique but at most one vertex, and so pays for those whatever is
/// taken off the cost of each. What then costs nothing is removed.
inline std::int64_t pack(Reader& line, Graph& graph) {
  const Numbers clique = read_vertices(line, graph);
  require(!clique.empty() && graph.is_clique(clique), "the vertices are not a clique");
  Number least = kMustStay;
  for (const Vertex v : clique) least = std::min(least, graph.cost(v));
  for (const Vertex v : clique) {
    graph.add_cost(v, -least);
    if (graph.cost(v) == 0) graph.remove(v);
  }
  return least * (std::ssize(clique) - 1);
}

/// Suppose that no optimum holds v. Then every optimum keeps `kept`, and holds all that are joined
/// to those. One that held w too could hold s in place of u, so every optimum keeps w. The last
/// exchange needs no w, and so contradicts the supposition.
inline Number take(Reader& line, Graph& graph) {
  const Vertex v = graph.vertex(line.number());
  const Numbers exchanges = read_vertices(line, graph);
  require(!exchanges.empty() || graph.has_arc(v, v), "the vertex has no loop");
  require(exchanges.empty() || exchanges.size() % 2 == 1, "the last exchange must need no vertex");
  require(exchanges.size() < 2 * kMostExchanges, "there are too many exchanges");
  Vertices kept = {v};
  const auto kept_partner = [&](Vertex u) {
    const auto is_partner = [&](Vertex s) { return graph.are_joined(s, u); };
    const auto found = std::find_if(kept.begin(), kept.end(), is_partner);
    return found == kept.end() ? 0 : *found;
  };
  for (std::size_t i = 0; i < exchanges.size(); i += 2) {
    const Vertex u = exchanges[i];
    const Vertex w = i + 1 < exchanges.size() ? exchanges[i + 1] : 0;
    const Vertex s = kept_partner(u);
    require(s != 0, "an exchanged vertex is joined to no kept one");
    if (graph.cost(u) == kMustStay) break;  // No optimum holds it: that is a contradiction too.
    require(graph.cost(s) <= graph.cost(u), "an exchange would raise the cost");
    const auto is_held = [&](Vertex x) { return x == s || x == w || kept_partner(x) != 0; };
    require(!graph.has_arc(u, u), "an exchanged vertex has a loop");
    require(graph.all_on(kPredecessors, u, is_held) || graph.all_on(kSuccessors, u, is_held),
            "an exchanged vertex may still be on a cycle");
    kept.push_back(w);
  }
  graph.remove(v);
  return graph.cost(v);
}

/// Whether the line's cliques show that a solution keeps at most three ends of v's arcs.
inline bool keeps_at_most_three(Reader& line, Graph& graph, Vertex v) {
  Vertices covered;
  int ends = 0;
  while (line.has_more() && ends <= 3) {
    const Numbers clique = read_vertices(line, graph);
    require(graph.is_clique(clique), "the vertices are not a clique");
    const auto is_joined = [&](Vertex u) { return graph.are_joined(u, v); };
    ends += std::any_of(clique.begin(), clique.end(), is_joined) ? 2 : 1;
    covered.insert(covered.end(), clique.begin(), clique.end());
  }
  std::sort(covered.begin(), covered.end());
  const auto is_covered = [&](Vertex u) {
    return graph.cost(u) <= graph.cost(v) && std::binary_search(covered.begin(), covered.end(), u);
  };
  return ends <= 3 && graph.all_on(kPredecessors, v, is_covered) &&
         graph.all_on(kSuccessors, v, is_covered);
}

/// The predecessors that any solution keeps, or its successors, can stand in for v at no more cost.
/// So some optimum keeps v, and must cut the paths through it.
inline Number bypass(Reader& line, Graph& graph) {
  const Vertex v = graph.vertex(line.number());
  require(!graph.has_arc(v, v), "the vertex has a loop");
  const Numbers tails = graph.neighbours(kPredecessors, v);
  const Numbers heads = graph.neighbours(kSuccessors, v);
  const auto stands_in = [&](Numbers side, bool as_clique) {
    std::int64_t cost = 0;
    for (const Vertex u : side)
      cost = as_clique ? std::max<std::int64_t>(cost, graph.cost(u)) : cost + graph.cost(u);
    return cost <= graph.cost(v) && (!as_clique || graph.is_clique(side));
  };
  if (line.has_more()) {
    require(keeps_at_most_three(line, graph, v),
            "the cliques are too many, or miss a neighbour, or one costs more");
  } else {
    require(graph.cost(v) == kMustStay || stands_in(tails, false) || stands_in(heads, false) ||
                stands_in(tails, true) || stands_in(heads, true),
            "neither the predecessors nor the successors can stand in for the vertex");
  }
  graph.remove(v);
  graph.add_arcs(tails, heads);
  return 0;
}

/// A solution that keeps v holds u and the clique, and one that keeps u holds v and u's partners.
/// One that holds both can give both up for the clique's last vertex. In each case, one vertex
/// fewer cuts the cycles that are left, and all the new arcs.
inline Number fold(Reader& line, Graph& graph) {
  const Vertex v = graph.vertex(line.number());
  const Vertex u = graph.vertex(line.number());
  const Numbers clique = read_vertices(line, graph);
  require(graph.are_joined(v, u), "the two vertices are not joined");
  require(graph.is_clique(clique), "the vertices are not a clique");
  for (const Vertex w : clique) {
    require(w != u && graph.are_joined(v, w),
            "a vertex of the clique is no other partner of the first");
    require(graph.cost(w) <= graph.cost(v), "a vertex of the clique costs more than the first");
  }
  graph.remove(v);
  Vertices partners;
  for (const Vertex w : graph.neighbours(kSuccessors, u)) {
    if (graph.are_joined(u, w)) partners.push_back(w);
  }
  graph.remove(u);
  graph.add_arcs(clique, partners);
  graph.add_arcs(partners, clique);
  return std::min(graph.cost(v), graph.cost(u));
}

/// Two vertices with the same neighbours can replace each other on a cycle, so a solution that
/// keeps one can keep both.
inline Number merge(Reader& line, Graph& graph) {
  const Vertex v = graph.vertex(line.number());
  const Vertex u = graph.vertex(line.number());
  require(u != v && !graph.has_arc(v, v), "the vertices are the same, or have a loop");
  for (const Side side : {kPredecessors, kSuccessors}) {
    require(std::ranges::equal(graph.neighbours(side, v), graph.neighbours(side, u)),
            "their neighbours differ");
  }
  graph.add_cost(u, graph.cost(v));
  graph.remove(v);
  return 0;
}

}  // namespace fvslab::checker

// A reduction rule for fvslab. Replace it with yours; reduction.hpp describes the calls.

#include <set>

#include "fvslab/solvers/reduction.hpp"

namespace {

using fvslab::EditableGraph;
using fvslab::Vertex;

bool has_cycle_through(const EditableGraph& graph, Vertex v, Vertex avoided) {
  std::set<Vertex> seen = {avoided};
  for (std::vector<Vertex> open = {v}; !open.empty();) {
    const Vertex tail = open.back();
    open.pop_back();
    for (const Vertex head : graph.successors(tail)) {
      if (head == v) return true;
      if (seen.insert(head).second) open.push_back(head);
    }
  }
  return false;
}

/// If every cycle through v also passes one of its neighbours, a solution can have that neighbour
/// in place of v. So v is bypassed.
void bypass_if_replaceable(EditableGraph& graph, Vertex v) {
  if (graph.has_arc(v, v)) return;
  for (const auto& neighbours : {graph.predecessors(v), graph.successors(v)}) {
    for (const Vertex u : neighbours) {
      if (!has_cycle_through(graph, v, u)) return graph.bypass(v);
    }
  }
}

const fvslab::ReductionRegistration kRegistration({
    .id = "mine",
    .summary = "Bypass a vertex whose cycles all pass one neighbour",
    .at_vertex = bypass_if_replaceable,
});

}  // namespace

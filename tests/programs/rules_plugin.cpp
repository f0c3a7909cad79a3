// Reduction rules for the tests: sound ones, and one for each way of being wrong.

#include <algorithm>
#include <cstdlib>
#include <stdexcept>

#include "fvslab/solvers/reduction.hpp"

namespace {

using fvslab::EditableGraph;
using fvslab::LiftedSet;
using fvslab::ReductionRegistration;
using fvslab::Vertex;

bool has_only_two_way_arcs(const EditableGraph& graph, Vertex v) {
  return !graph.has_arc(v, v) && graph.successors(v) == graph.predecessors(v);
}

enum class Slip {
  kNone,
  kOffset,
  kLift,
  kLiftOfLargerSets,
  kLiftOfSomeMinima,
  kLiftTooMuch,
  kCapture,
  kOneWayArcs
};

/// Vertex cover's fold of a vertex with two neighbours, u and w, into a new one.
template <Slip kSlip>
void fold_path(EditableGraph& graph, Vertex v) {
  if (!has_only_two_way_arcs(graph, v) || graph.out_degree(v) != 2) return;
  const Vertex u = graph.successors(v)[0];
  const Vertex w = graph.successors(v)[1];
  if (graph.has_arc(u, w) || graph.has_arc(w, u)) return;
  for (const Vertex end : {u, w}) {
    const bool overlooks = kSlip == Slip::kOneWayArcs && !graph.has_arc(end, end);
    if (!overlooks && !has_only_two_way_arcs(graph, end)) return;
  }
  graph.remove(v);
  const Vertex merged = graph.add_vertex();
  for (const Vertex end : {u, w}) {
    for (const Vertex head : graph.successors(end)) graph.add_arc(merged, head);
    for (const Vertex tail : graph.predecessors(end)) graph.add_arc(tail, merged);
    graph.remove(end);
  }
  const bool is_needed = graph.out_degree(merged) > 0;
  graph.on_lift(kSlip == Slip::kOffset ? 2 : 1, [=, &graph](LiftedSet& set) {
    if (kSlip == Slip::kCapture) graph.contains(v);
    if (!set.contains(merged)) return set.add(kSlip == Slip::kLift ? u : v);
    if (kSlip == Slip::kLiftOfLargerSets && !is_needed) return;
    if (kSlip == Slip::kLiftOfSomeMinima && is_needed) return set.add(u);
    if (kSlip == Slip::kLiftTooMuch) set.add(v);
    set.add(u);
    set.add(w);
  });
}

/// Sound, with a kernel that is larger than the graph: a vertex with a loop becomes a two-way
/// triangle, which raises the optimum by one.
void stretch(EditableGraph& graph) {
  for (const Vertex v : graph.vertices()) {
    if (!graph.has_arc(v, v)) continue;
    graph.take(v);
    const std::vector<Vertex> corners = {graph.add_vertex(), graph.add_vertex(),
                                         graph.add_vertex()};
    for (const Vertex a : corners) {
      for (const Vertex b : corners) {
        if (a != b) graph.add_arc(a, b);
      }
    }
    graph.on_lift(-2, [](LiftedSet&) {});
  }
}

/// CORE, with a test for a diclique that is right only for up to three neighbours.
void ring_for_clique(EditableGraph& graph, Vertex v) {
  if (!has_only_two_way_arcs(graph, v)) return;
  const std::vector<Vertex> ring = graph.successors(v);
  for (std::size_t i = 0; i < ring.size(); ++i) {
    const Vertex next = ring[(i + 1) % ring.size()];
    if (!graph.has_arc(ring[i], next) || !graph.has_arc(next, ring[i])) return;
  }
  for (const Vertex u : ring) graph.take(u);
}

/// Wrong only on graphs that are larger than the random ones.
void rare(EditableGraph& graph, Vertex v) {
  if (graph.out_degree(v) == 13 && graph.in_degree(v) == 0) graph.take(v);
}

void takes_any(EditableGraph& graph, Vertex v) {
  if (graph.out_degree(v) > 0 && graph.in_degree(v) > 0) graph.take(v);
}

template <void (*kDeed)()>
void at_a_fork(EditableGraph& graph, Vertex v) {
  if (graph.out_degree(v) == 2) kDeed();
}

void crash() { std::abort(); }
void quit() { std::_Exit(0); }
void complain() { throw std::runtime_error("no luck"); }
void spin() {
  for (volatile bool again = true; again;) {
  }
}

void polls(EditableGraph& graph, Vertex v) {
  while (graph.contains(v)) graph.add_arc(v, v);
}

void flips(EditableGraph& graph, Vertex v) {
  graph.has_arc(v, v) ? graph.erase_arc(v, v) : graph.add_arc(v, v);
}

/// Sound, but the built-in rule in0 removes again what it adds.
void pads(EditableGraph& graph) {
  const auto is_source = [&](Vertex v) { return graph.in_degree(v) == 0; };
  if (std::ranges::none_of(graph.vertices(), is_source)) graph.add_vertex();
}

void stale_vertex(EditableGraph& graph, Vertex v) {
  if (!graph.has_arc(v, v)) return;
  graph.take(v);
  graph.successors(v);
}

const std::vector<ReductionRegistration> kRules = [] {
  const std::vector<fvslab::Reduction> rules = {
      {"fold-path", "Folds a vertex with two neighbours", fold_path<Slip::kNone>},
      {"stretch", "", nullptr, stretch},
      {"pads", "", nullptr, pads},
      {"wrong-offset", "", fold_path<Slip::kOffset>},
      {"wrong-lift", "", fold_path<Slip::kLift>},
      {"lifts-only-minima", "", fold_path<Slip::kLiftOfLargerSets>},
      {"lifts-one-minimum", "", fold_path<Slip::kLiftOfSomeMinima>},
      {"lifts-too-much", "", fold_path<Slip::kLiftTooMuch>},
      {"captures", "", fold_path<Slip::kCapture>},
      {"overlooks-one-way", "", fold_path<Slip::kOneWayArcs>},
      {"ring-for-clique", "", ring_for_clique},
      {"rare", "", rare},
      {"takes-any", "", takes_any},
      {"removes-any", "", [](EditableGraph& graph, Vertex v) { graph.remove(v); }},
      {"bypasses-any", "", [](EditableGraph& graph, Vertex v) { graph.bypass(v); }},
      {"erases-any", "", [](EditableGraph& graph, Vertex v) { graph.erase_arc(v, v); }},
      {"crashes", "", at_a_fork<crash>},
      {"quits", "", at_a_fork<quit>},
      {"throws", "", at_a_fork<complain>},
      {"spins", "", at_a_fork<spin>},
      {"polls", "", polls},
      {"flips", "", flips},
      {"stale-vertex", "", stale_vertex},
  };
  return std::vector<ReductionRegistration>(rules.begin(), rules.end());
}();

}  // namespace

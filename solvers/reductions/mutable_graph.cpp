#include "solvers/reductions/mutable_graph.hpp"

#include <array>

namespace fvslab {

MutableGraph::MutableGraph(const Digraph& graph, Budget& budget)
    : storage_{std::pmr::monotonic_buffer_resource(sizeof(Vertex) * (2 * graph.arc_count() + 16)),
               {}},
      vertex_count_(graph.vertex_count()),
      arc_count_(graph.arc_count()),
      changed_(vertex_count_),
      grown_(vertex_count_) {
  nodes_.reserve(vertex_count_);
  std::vector<Vertex> both;
  std::vector<Vertex> rest;
  for (Vertex v = 0; v < vertex_count_ && budget.spend(1 + graph.degree(v)); ++v) {
    Node& node = nodes_.emplace_back();
    both.clear();
    std::ranges::set_intersection(graph.predecessors(v), graph.successors(v),
                                  std::back_inserter(both));
    const auto one_way = [&](Vertices all) {
      rest.clear();
      std::ranges::set_difference(all, both, std::back_inserter(rest));
      return NeighbourList(rest, storage_);
    };
    node.in = one_way(graph.predecessors(v));
    node.out = one_way(graph.successors(v));
    node.loop = std::erase(both, v) > 0;
    node.two_way = {both, storage_};
    changed_.push(v);
  }
}

void MutableGraph::prefetch_neighbours(Vertex v) const {
  constexpr std::size_t kMostAtOnce = 32;
  if (!outgrows_the_cache() || neighbour_count(v) > kMostAtOnce) return;
  const std::array<Vertices, 3> lists = {in(v), out(v), two_way(v)};
  for (const Vertices list : lists) {
    for (const Vertex u : list) __builtin_prefetch(&nodes_[u]);
  }
  for (const Vertices list : lists) {
    for (const Vertex u : list) {
      in(u).prefetch();
      out(u).prefetch();
    }
  }
}

void MutableGraph::add_arc(Vertex tail, Vertex head) {
  Node& from = nodes_[tail];
  Node& to = nodes_[head];
  if (tail == head ? from.loop : out(tail).contains(head) || two_way(tail).contains(head)) return;
  if (tail == head) {
    from.loop = true;
  } else if (in(tail).contains(head)) {
    from.in.erase(head);
    to.out.erase(tail);
    from.two_way.insert(head, storage_);
    to.two_way.insert(tail, storage_);
  } else {
    from.out.insert(head, storage_);
    to.in.insert(tail, storage_);
  }
  ++arc_count_;
  grown_.push(tail);
  grown_.push(head);
}

void MutableGraph::add_two_way(Vertex u, Vertex v) {
  add_arc(u, v);
  add_arc(v, u);
  changed_.push(u);
  changed_.push(v);
}

void MutableGraph::erase_one_way(Vertex tail, Vertex head) {
  nodes_[tail].out.erase(head);
  nodes_[head].in.erase(tail);
  --arc_count_;
  changed_.push(tail);
  changed_.push(head);
}

void MutableGraph::remove(Vertex v) {
  const auto detach = [&](Vertices neighbours, NeighbourList Node::*their_list) {
    for (const Vertex u : neighbours) {
      (nodes_[u].*their_list).erase(v);
      changed_.push(u);
    }
  };
  prefetch_neighbours(v);
  detach(in(v), &Node::out);
  detach(out(v), &Node::in);
  detach(two_way(v), &Node::two_way);
  arc_count_ -= neighbour_count(v) + two_way(v).size() + (has_loop(v) ? 1 : 0);
  --vertex_count_;
  nodes_[v] = {.present = false};
}

void MutableGraph::bypass(Vertex v) {
  const Node old = nodes_[v];  // Its lists stay readable: the storage reuses nothing.
  remove(v);
  for (const Vertices tails : {Vertices(old.in), Vertices(old.two_way)}) {
    for (const Vertex tail : tails) {
      for (const Vertex head : old.out) add_arc(tail, head);
      for (const Vertex head : old.two_way) add_arc(tail, head);
    }
  }
}

std::optional<Subgraph> MutableGraph::compacted(Budget& budget) const {
  std::vector<Vertex> original;
  std::vector<Vertex> index(capacity());
  for (Vertex v = 0; v < capacity(); ++v) {
    index[v] = static_cast<Vertex>(original.size());
    if (contains(v)) original.push_back(v);
  }
  std::vector<Arc> arcs;
  arcs.reserve(arc_count_);
  for (const Vertex v : original) {
    if (!budget.spend(1 + neighbour_count(v))) return std::nullopt;
    for (const Vertex head : out(v)) arcs.push_back({index[v], index[head]});
    for (const Vertex head : two_way(v)) arcs.push_back({index[v], index[head]});
    if (has_loop(v)) arcs.push_back({index[v], index[v]});
  }
  return Subgraph{{vertex_count_, arcs}, std::move(original)};
}

}  // namespace fvslab

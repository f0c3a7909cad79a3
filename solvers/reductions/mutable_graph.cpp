#include "solvers/reductions/mutable_graph.hpp"

namespace fvslab {

MutableGraph::MutableGraph(const Digraph& graph, Budget& budget)
    : arena_(sizeof(Vertex) * (2 * graph.arc_count() + 16)),
      vertex_count_(graph.vertex_count()),
      arc_count_(graph.arc_count()),
      changed_(vertex_count_),
      grown_(vertex_count_) {
  nodes_.reserve(vertex_count_);
  std::vector<Vertex> both;
  for (Vertex v = 0; v < vertex_count_ && budget.spend(1 + graph.degree(v)); ++v) {
    Node& node = nodes_.emplace_back();
    both.clear();
    std::ranges::set_intersection(graph.predecessors(v), graph.successors(v),
                                  std::back_inserter(both));
    const auto fill_one_way = [&](List& list, Vertices all) {
      reserve(list, all.size() - both.size());
      std::ranges::set_difference(all, both, list.items);
      list.size = list.capacity;
    };
    fill_one_way(node.in, graph.predecessors(v));
    fill_one_way(node.out, graph.successors(v));
    node.loop = std::erase(both, v) > 0;
    reserve(node.two_way, both.size());
    std::ranges::copy(both, node.two_way.items);
    node.two_way.size = node.two_way.capacity;
    changed_.push(v);
  }
}

void MutableGraph::List::erase(Vertex v) {
  Vertex* place = std::lower_bound(items, items + size, v);
  std::copy(place + 1, items + size--, place);
}

void MutableGraph::reserve(List& list, std::size_t capacity) {
  if (capacity == 0) return;
  auto* items = static_cast<Vertex*>(arena_.allocate(capacity * sizeof(Vertex), alignof(Vertex)));
  std::ranges::copy(list.view(), items);
  list = {items, list.size, static_cast<Vertex>(capacity)};
}

void MutableGraph::insert(List& list, Vertex v) {
  if (list.size == list.capacity) reserve(list, 2 * std::size_t{list.size} + 2);
  Vertex* end = list.items + list.size++;
  Vertex* place = std::lower_bound(list.items, end, v);
  std::copy_backward(place, end, end + 1);
  *place = v;
}

void MutableGraph::add_arc(Vertex tail, Vertex head) {
  Node& from = nodes_[tail];
  Node& to = nodes_[head];
  if (tail == head ? from.loop : holds(out(tail), head) || holds(two_way(tail), head)) return;
  if (tail == head) {
    from.loop = true;
  } else if (holds(in(tail), head)) {
    from.in.erase(head);
    to.out.erase(tail);
    insert(from.two_way, head);
    insert(to.two_way, tail);
  } else {
    insert(from.out, head);
    insert(to.in, tail);
  }
  ++arc_count_;
  grown_.push(tail);
  grown_.push(head);
}

void MutableGraph::erase_one_way(Vertex tail, Vertex head) {
  nodes_[tail].out.erase(head);
  nodes_[head].in.erase(tail);
  --arc_count_;
  changed_.push(tail);
  changed_.push(head);
}

void MutableGraph::remove(Vertex v) {
  const auto detach = [&](Vertices neighbours, List Node::*their_list) {
    for (const Vertex u : neighbours) {
      (nodes_[u].*their_list).erase(v);
      changed_.push(u);
    }
  };
  detach(in(v), &Node::out);
  detach(out(v), &Node::in);
  detach(two_way(v), &Node::two_way);
  arc_count_ -= neighbour_count(v) + two_way(v).size() + (has_loop(v) ? 1 : 0);
  --vertex_count_;
  nodes_[v] = {.present = false};
}

void MutableGraph::bypass(Vertex v) {
  const Node old = nodes_[v];  // Its lists stay readable: the arena reuses nothing.
  remove(v);
  for (const Vertices tails : {old.in.view(), old.two_way.view()}) {
    for (const Vertex tail : tails) {
      for (const Vertex head : old.out.view()) add_arc(tail, head);
      for (const Vertex head : old.two_way.view()) add_arc(tail, head);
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

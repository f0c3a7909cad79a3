#include "solvers/shared/acyclic_set.hpp"

#include <algorithm>
#include <utility>

#include "solvers/shared/depth_first.hpp"

namespace fvslab {

AcyclicSet::AcyclicSet(Digraph graph, Budget& budget)
    : graph_(std::move(graph)),
      budget_(budget),
      order_(graph_.vertex_count()),
      lists_{{{graph_.vertex_count(), [this](Vertex v) { return graph_.successors(v); }},
              {graph_.vertex_count(), [this](Vertex v) { return graph_.predecessors(v); }}}},
      marks_(graph_.vertex_count()) {
  for (Tree& tree : trees_) tree.visits.resize(std::size_t{graph_.vertex_count()} + 1);
}

void AcyclicSet::assign(const std::vector<bool>& members) {
  const std::vector<Vertex> order = topological_order(graph_, members, budget_);
  listed_ = kNoVertex;
  order_.assign(order);
  for (const Vertex v : order) {
    if (budget_.spend()) list_members_around(v);
  }
}

void AcyclicSet::list_members_around(Vertex v) {
  const auto is_member = [this](Vertex u) { return contains(u); };
  lists_[kForward].assign(v, graph_.successors(v), is_member);
  lists_[kBackward].assign(v, graph_.predecessors(v), is_member);
}

void AcyclicSet::erase(Vertex v) {
  order_.erase(v);
  for (const Vertex head : lists_[kForward].of(v)) lists_[kBackward].remove(head, v);
  for (const Vertex tail : lists_[kBackward].of(v)) lists_[kForward].remove(tail, v);
  listed_ = kNoVertex;
}

/// Starts a search. False if every predecessor already comes before every successor.
bool AcyclicSet::open_window(Vertex u) {
  search_ += 2;
  if (search_ >= kHidden - 2) {
    for (std::uint32_t& mark : marks_) mark = mark == kHidden ? kHidden : 0;
    search_ = 2;
  }
  for (Tree& tree : trees_) {
    tree.visits[0].vertex = u;
    tree.size = 1;
  }
  exhausted_ = kForward;

  if (std::exchange(listed_, u) != u) list_members_around(u);
  const auto label_of = [this](Vertex v) {
    return order_.label(v) * static_cast<VertexOrder::Label>(marks_[v] != kHidden);
  };
  last_predecessor_ = order_.last_of(lists_[kBackward].of(u), label_of);
  first_successor_ = order_.first_of(lists_[kForward].of(u), label_of);
  window_start_ = order_.label(first_successor_);
  window_width_ = order_.label(last_predecessor_) - window_start_;
  return first_successor_ != order_.edge() && window_start_ <= order_.label(last_predecessor_);
}

void AcyclicSet::Tree::append_path(Vertex from, std::vector<Vertex>& cycle) const {
  for (Vertex index = from; index != 0; index = visits[index].parent) {
    cycle.push_back(visits[index].vertex);
  }
}

/// Visits the neighbours of one vertex of a tree. True if one of them is in the other tree.
template <AcyclicSet::Side kSide>
inline bool AcyclicSet::expand(Vertex index, std::vector<Vertex>& cycle) {
  Tree& tree = trees_[kSide];
  const Vertex v = tree.visits[index].vertex;
  const std::uint32_t search = search_;
  Visit* end = &tree.visits[tree.size];
  for (const Vertex next : lists_[kSide].of(v)) {
    const std::uint32_t mark = marks_[next];
    if (mark == search + 1 - kSide) [[unlikely]] {
      const Tree& other = trees_[1 - kSide];
      Vertex meeting = other.size - 1;
      while (other.visits[meeting].vertex != next) --meeting;
      tree.append_path(index, cycle);
      other.append_path(meeting, cycle);
      return true;
    }
    // Whether a neighbour is new cannot be predicted, so this is written with no branch.
    const auto is_new = static_cast<std::uint32_t>(in_window(next) & (mark < search));
    marks_[next] = mark + is_new * (search + kSide - mark);
    *end = {next, index};
    end += is_new;
  }
  tree.size = static_cast<Vertex>(end - tree.visits.data());
  return false;
}

bool AcyclicSet::find_cycle(Vertex u, std::vector<Vertex>& cycle) {
  if (!open_window(u)) return false;
  const Tree& ahead = trees_[kForward];
  const Tree& behind = trees_[kBackward];
  Vertex done_ahead = 0;
  Vertex done_behind = 0;
  bool found = false;
  // Each tree is grown at least once before the other can be exhausted, as it starts smaller.
  while (!found && done_ahead < ahead.size && done_behind < behind.size) {
    if (ahead.size + behind.size > search_limit_) [[unlikely]] {
      cycle.insert(cycle.end(), {first_successor_, last_predecessor_});
      found = true;
    } else if (ahead.size <= behind.size) {
      for (const Vertex level = ahead.size; !found && done_ahead < level;) {
        found = expand<kForward>(done_ahead++, cycle);
      }
    } else {
      for (const Vertex level = behind.size; !found && done_behind < level;) {
        found = expand<kBackward>(done_behind++, cycle);
      }
    }
  }
  exhausted_ = done_ahead == ahead.size ? kForward : kBackward;
  budget_.spend(ahead.size + behind.size - 2);
  return found;
}

bool AcyclicSet::find_cycle_depth_first(Vertex u, std::vector<Vertex>& cycle) {
  if (!open_window(u)) return false;
  Tree& tree = trees_[kForward];
  bool found = false;
  untried_.assign(1, graph_.successors(u));
  for (Vertex index = 0; !found && !untried_.empty();) {
    if (untried_.back().empty()) {
      untried_.pop_back();
      index = tree.visits[index].parent;
      continue;
    }
    const Vertex next = untried_.back().front();
    untried_.back() = untried_.back().subspan(1);
    found = next == u && index != 0;
    if (found) {
      tree.append_path(index, cycle);
    } else if (in_window(next) && marks_[next] < search_) {
      marks_[next] = search_;
      tree.visits[tree.size] = {next, index};
      index = tree.size++;
      untried_.push_back(graph_.successors(next));
    }
  }
  budget_.spend(tree.size - 1);
  return found;
}

void AcyclicSet::insert_searched(Vertex u) {
  const Tree& tree = trees_[exhausted_];
  std::vector<Vertex>& moved = scratch_;
  moved.clear();
  for (Vertex index = 1; index < tree.size; ++index) moved.push_back(tree.visits[index].vertex);
  std::ranges::sort(moved, {}, [this](Vertex v) { return order_.label(v); });
  for (const Vertex v : moved) order_.erase(v);
  if (exhausted_ == kForward) {
    order_.insert_after(last_predecessor_, u);
    order_.insert_all_after(u, moved);
  } else {
    order_.insert_before(first_successor_, u);
    order_.insert_all_after(order_.previous(u), moved);
  }
  if (std::exchange(listed_, kNoVertex) != u) list_members_around(u);
  for (const Vertex head : lists_[kForward].of(u)) lists_[kBackward].add(head, u);
  for (const Vertex tail : lists_[kBackward].of(u)) lists_[kForward].add(tail, u);
}

bool AcyclicSet::try_insert(Vertex u) {
  scratch_.clear();
  if (find_cycle(u, scratch_)) return false;
  insert_searched(u);
  return true;
}

void AcyclicSet::insert_harmless(Vertex u) {
  const Vertex limit = std::exchange(search_limit_, kNoVertex);
  try_insert(u);
  search_limit_ = limit;
}

}  // namespace fvslab

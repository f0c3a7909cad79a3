#include "solvers/proofs/conflict_bound.hpp"

namespace fvslab::proofs {

bool ConflictBound::reaches(const SmallGraph& graph, std::size_t size) {
  graph_ = &graph;
  unused_ = graph.undecided;
  explanation_.clear();
  std::size_t bound = size_of(graph.taken | graph.undecided) - split_into_cliques();
  const auto count = [&](Bits conflict) {
    unused_ &= ~conflict;
    bound += conflict != 0 ? 1 : 0;
    return conflict != 0;
  };
  // Small conflicts first, which leave the most cliques for others.
  for_each(first_of_size_[1], [&](Vertex v) {
    const Bits triangle = triangle_at(v);
    if (count(triangle) && explains_)
      for_each(triangle, [&](Vertex u) { explanation_.push_back(u); });
  });
  for (bool found = true; found && bound < size && (first_of_size_[1] & unused_) != 0;)
    found = count(conflict_of(only(first_of(first_of_size_[1] & unused_))));
  Bits harmless = 0;  // Kept in a trial that met no conflict, so their own would meet none.
  for (const Bits firsts : std::span(first_of_size_).subspan(2)) {
    for_each(firsts, [&](Vertex v) {
      if (bound >= size || !has(unused_, v) || (clique_of_[v] & harmless) != 0) return;
      if (!count(conflict_of(clique_of_[v]))) harmless |= trial_.kept();
    });
  }
  return bound >= size;
}

void ConflictBound::write(Transcript& steps) const {
  Transcript::Step line = steps.step("cover");
  for (Bits left = graph_->undecided & ~first_of_size_[1]; left != 0;) {
    const Bits clique = clique_of_[first_of(left)];
    for_each(clique, [&](Vertex v) { line.vertex(v); });
    line.number(0);
    left &= ~clique;
  }
  line.number(0).vertices(explanation_).end();
}

/// Returns their number.
std::size_t ConflictBound::split_into_cliques() {
  first_of_size_ = {};
  std::size_t count = 0;
  for (Bits left = graph_->undecided; left != 0; ++count) {
    Bits clique = 0;
    std::size_t size = 0;
    for (Bits fitting = left; fitting != 0; ++size) {
      const Vertex v = first_of(fitting);
      clique |= only(v);
      fitting &= graph_->two_way(v);
    }
    for_each(clique, [&](Vertex v) { clique_of_[v] = clique; });
    if (size < first_of_size_.size()) first_of_size_[size] |= only(first_of(clique));
    left &= ~clique;
  }
  return count;
}

/// Of three unused cliques of one vertex each.
Bits ConflictBound::triangle_at(Vertex v) const {
  const Bits lone = first_of_size_[1] & unused_;
  for (Bits heads = has(lone, v) ? graph_->out[v] & lone : 0; heads != 0; heads &= heads - 1) {
    const Vertex head = first_of(heads);
    const Bits closing = graph_->out[head] & graph_->in[v] & lone;
    if (closing != 0) return only(v) | only(head) | only(first_of(closing));
  }
  return 0;
}

/// The vertices of a conflict's cliques, or none.
Bits ConflictBound::conflict_of(Bits clique) {
  const std::size_t explained = explanation_.size();
  if (explains_) explanation_.push_back(first_of(clique));
  Bits all = 0;
  for (; clique != 0; clique &= clique - 1) {
    const Bits conflict = conflict_if_kept(first_of(clique));
    if (conflict == 0) {
      explanation_.resize(explained);
      return 0;
    }
    all |= conflict;
  }
  return all;
}

Bits ConflictBound::conflict_if_kept(Vertex root) {
  trial_.start(*graph_, unused_ & ~clique_of_[root]);
  Bits emptied = keep_and_follow(root);
  while (emptied == 0 && (first_of_size_[1] & trial_.possible()) != 0)
    emptied = keep_and_follow(first_of(first_of_size_[1] & trial_.possible()));
  if (emptied == 0) return 0;
  const Bits cliques = cliques_behind(emptied, root);
  if (explains_) {
    for (const Trial::Step& step : std::span(trial_.steps()).subspan(1)) {
      if (has(cliques, step.vertex)) explanation_.push_back(step.vertex);
    }
    explanation_.push_back(first_of(emptied));
  }
  return cliques;
}

/// Returns a clique that has lost all its vertices, or none.
Bits ConflictBound::keep_and_follow(Vertex v) {
  forced_.assign(1, v);
  for (std::size_t i = 0; i < forced_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
    for (Bits lost = trial_.keep(forced_[i]); lost != 0;) {
      const Bits clique = clique_of_[first_of(lost)];
      lost &= ~clique;
      if ((clique & trial_.possible()) == 0) return clique;
      if (at_most_one(clique & trial_.possible()))
        forced_.push_back(first_of(clique & trial_.possible()));
    }
  }
  return 0;
}

/// Traces back which cliques it took to empty one: those of the cycles that ruled its vertices out,
/// and so on for what had forced the vertices of these cycles.
Bits ConflictBound::cliques_behind(Bits emptied, Vertex root) const {
  Bits cliques = emptied | clique_of_[root];
  for (std::size_t index = trial_.steps().size(); index-- > 0;) {
    const Trial::Step& step = trial_.steps()[index];
    for_each(step.ruled_out & cliques, [&](Vertex lost) {
      for_each(trial_.cycle_behind(step, lost), [&](Vertex v) { cliques |= clique_of_[v]; });
    });
  }
  return cliques;
}

}  // namespace fvslab::proofs

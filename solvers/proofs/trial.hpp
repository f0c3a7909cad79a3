#pragma once

#include <vector>

#include "solvers/proofs/small_graph.hpp"

namespace fvslab::proofs {

/// Keeps vertices of a small graph on trial, and follows which others would then close a cycle.
class Trial {
 public:
  struct Step {
    Vertex vertex = 0;
    Bits kept_before = 0;
    Bits ruled_out = 0;
  };

  void start(const SmallGraph& graph, Bits possible) {
    graph_ = &graph;
    kept_ = 0;
    possible_ = possible;
    steps_.clear();
  }

  /// Returns the vertices that this rules out.
  Bits keep(Vertex v) {
    Bits reaching = graph_->in[v];
    Bits reached = graph_->out[v];
    for_each(graph_->in[v] & kept_, [&](Vertex tail) { reaching |= reaching_[tail]; });
    for_each(graph_->out[v] & kept_, [&](Vertex head) { reached |= reached_[head]; });
    for_each(reaching & kept_, [&](Vertex earlier) { reached_[earlier] |= reached; });
    for_each(reached & kept_, [&](Vertex later) { reaching_[later] |= reaching; });
    reaching_[v] = reaching;
    reached_[v] = reached;
    const Bits ruled_out = reaching & reached & possible_;
    steps_.push_back({v, kept_, ruled_out});
    kept_ |= only(v);
    possible_ &= ~(only(v) | ruled_out);
    return ruled_out;
  }

  /// The kept vertices of a cycle by which `step` ruled out `lost`.
  Bits cycle_behind(const Step& step, Vertex lost) const {
    return only(step.vertex) | path_between(step.vertex, lost, step.kept_before) |
           path_between(lost, step.vertex, step.kept_before);
  }

  Bits kept() const { return kept_; }
  /// Those that are neither kept nor ruled out.
  Bits possible() const { return possible_; }
  const std::vector<Step>& steps() const { return steps_; }

 private:
  /// The inner vertices of a shortest path. There must be one.
  Bits path_between(Vertex tail, Vertex head, Bits within) const {
    if (has(graph_->out[tail], head)) return 0;
    PerVertex<Bits> layers;  // NOLINT(*-member-init): only `depth` are read
    std::size_t depth = 0;
    for (Bits next = graph_->out[tail];
         depth == 0 || (layers[depth - 1] & graph_->in[head]) == 0;) {
      const Bits layer = next & within;
      within &= ~layer;
      layers[depth++] = layer;
      for_each(layer, [&](Vertex v) { next |= graph_->out[v]; });
    }
    Bits path = 0;
    while (depth > 0) {
      head = first_of(layers[--depth] & graph_->in[head]);
      path |= only(head);
    }
    return path;
  }

  const SmallGraph* graph_ = nullptr;
  Bits kept_ = 0;
  Bits possible_ = 0;
  PerVertex<Bits> reaching_{};  ///< For a kept vertex, all with a path to it through kept ones.
  PerVertex<Bits> reached_{};
  std::vector<Step> steps_;
};

}  // namespace fvslab::proofs

#include "solvers/proofs/layer_bound.hpp"

#include <algorithm>

namespace fvslab::proofs {

bool LayerBound::reaches(const SmallGraph& graph, std::span<const Cost> costs, Cost enough) {
  graph_ = &graph;
  bound_ = 0;
  for_each(graph.taken, [&](Vertex v) { bound_ += costs[v]; });
  cut_into_layers(costs);
  // Small conflicts first, which leave the most for others.
  count_triangles();
  while (bound_ < enough && (of_size_[1] & unused_) != 0 &&
         count(conflict_of(first_of(of_size_[1] & unused_)))) {
  }
  Bits harmless = 0;  // Kept in a trial that met no conflict, so their own would meet none.
  for (const Layers layers : std::span(of_size_).subspan(2)) {
    for_each(layers, [&](Vertex layer) {
      while (bound_ < enough && has(unused_, layer) && (members_[layer] & harmless) == 0) {
        if (!count(conflict_of(layer))) harmless |= trial_.kept();
      }
    });
  }
  return bound_ >= enough;
}

void LayerBound::cut_into_layers(std::span<const Cost> costs) {
  PerVertex<Cost> rest;  // NOLINT(*-member-init): only those of undecided vertices are read
  Bits left = 0;
  for_each(graph_->undecided, [&](Vertex v) {
    rest[v] = costs[v];
    layers_of_[v] = 0;
    if (rest[v] > 0) left |= only(v);
  });
  of_size_ = {};
  unused_ = 0;
  for (Vertex layer = 0; left != 0; ++layer) {
    Bits clique = 0;
    std::size_t size = 0;
    Cost amount = kMustStay;
    for (Bits fitting = left; fitting != 0; ++size) {
      const Vertex v = first_of(fitting);
      clique |= only(v);
      amount = std::min(amount, rest[v]);
      fitting &= graph_->two_way(v);
    }
    for_each(clique, [&](Vertex v) {
      layers_of_[v] |= only(layer);
      if ((rest[v] -= amount) == 0) left &= ~only(v);
    });
    members_[layer] = clique;
    amount_[layer] = amount;
    unused_ |= only(layer);
    if (size < of_size_.size()) of_size_[size] |= only(layer);
    bound_ += amount * (size - 1);
  }
}

/// False if there is none.
bool LayerBound::count(Layers conflict) {
  if (conflict == 0) return false;
  Cost least = kMustStay;
  for_each(conflict, [&](Vertex layer) { least = std::min(least, amount_[layer]); });
  for_each(conflict, [&](Vertex layer) {
    if ((amount_[layer] -= least) == 0) unused_ &= ~only(layer);
  });
  bound_ += least;
  return true;
}

/// Among the layers of one vertex each.
void LayerBound::count_triangles() {
  Bits lone = 0;
  for_each(of_size_[1], [&](Vertex layer) { lone |= members_[layer]; });
  for_each(lone, [&](Vertex v) {
    for_each(graph_->out[v] & lone, [&](Vertex head) {
      while (has(lone, v) && has(lone, head)) {
        const Bits closing = graph_->out[head] & graph_->in[v] & lone;
        if (closing == 0) return;
        const std::array triangle = {v, head, first_of(closing)};
        count((layers_of_[v] | layers_of_[head] | layers_of_[triangle[2]]) & of_size_[1]);
        for (const Vertex u : triangle) {
          if ((layers_of_[u] & of_size_[1] & unused_) == 0) lone &= ~only(u);
        }
      }
    });
  });
}

LayerBound::Layers LayerBound::conflict_of(Vertex layer) {
  Layers all = 0;
  for (Bits roots = members_[layer]; roots != 0; roots &= roots - 1) {
    const Layers conflict = conflict_if_kept(first_of(roots), layer);
    if (conflict == 0) return 0;
    all |= conflict;
  }
  return all;
}

LayerBound::Layers LayerBound::conflict_if_kept(Vertex root, Vertex layer) {
  trial_.start(*graph_, graph_->undecided);
  waiting_ = unused_;
  Vertex emptied = keep_and_follow(root, layer);
  while (emptied == kNoLayer && (of_size_[1] & waiting_) != 0) {
    const Vertex lone = first_of(of_size_[1] & waiting_);
    emptied = keep_and_follow(first_of(members_[lone]), lone);
  }
  return emptied == kNoLayer ? 0 : layers_behind(emptied);
}

/// Returns a layer that has lost all its vertices, if there is one.
Vertex LayerBound::keep_and_follow(Vertex v, Vertex layer) {
  for (Layers forced = 0;;) {
    kept_for_[v] = layer;
    waiting_ &= ~layers_of_[v];
    Layers touched = 0;
    for_each(trial_.keep(v), [&](Vertex lost) { touched |= layers_of_[lost]; });
    for (touched &= waiting_; touched != 0; touched &= touched - 1) {
      const Bits possible = members_[first_of(touched)] & trial_.possible();
      if (possible == 0) return first_of(touched);
      if (at_most_one(possible)) forced |= only(first_of(touched));
    }
    forced &= waiting_;
    if (forced == 0) return kNoLayer;
    layer = first_of(forced);
    v = first_of(members_[layer] & trial_.possible());
  }
}

/// Traces back which layers it took to empty one: those that needed the vertices of the cycles that
/// ruled its vertices out, and so on for what had left those layers no choice.
LayerBound::Layers LayerBound::layers_behind(Vertex emptied) const {
  const std::vector<Trial::Step>& steps = trial_.steps();
  Layers layers = only(emptied) | only(kept_for_[steps.front().vertex]);
  Bits lost = members_[emptied];
  Bits needed = 0;
  for (std::size_t index = steps.size(); index-- > 1;) {
    const Trial::Step& step = steps[index];
    for_each(step.ruled_out & lost, [&](Vertex v) { needed |= trial_.cycle_behind(step, v); });
    if (!has(needed, step.vertex)) continue;
    layers |= only(kept_for_[step.vertex]);
    lost |= members_[kept_for_[step.vertex]];
  }
  return layers;
}

}  // namespace fvslab::proofs

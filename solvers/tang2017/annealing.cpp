#include "solvers/tang2017/annealing.hpp"

#include "solvers/shared/portable_math.hpp"

namespace fvslab::tang2017 {

std::vector<Parameter> annealing_parameters() {
  return {kT0, kAlpha, kMaxMvPerVertex, kMaxFail, kAcceptance, kFrozenAfter, kAcyclicCheck};
}

bool annealing_stops_by_itself(const Parameters& parameters) { return parameters[kMaxFail] != 0; }

bool settle_acyclic(const Task& task) {
  // Depth-first search, so that an ordinary graph shows its first cycle within a few steps.
  enum State : std::uint8_t { kNew, kOnPath, kFinished };
  const Digraph& graph = task.graph;
  std::vector<State> state(graph.vertex_count(), kNew);
  std::vector<Vertex> loops;
  std::vector<Vertex> stack;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    (graph.has_loop(v) ? loops : stack).push_back(v);
  }
  for (const Vertex v : loops) state[v] = kFinished;
  while (!stack.empty()) {
    const Vertex v = stack.back();
    if (state[v] != kNew) {
      state[v] = kFinished;
      stack.pop_back();
      continue;
    }
    state[v] = kOnPath;
    for (const Vertex head : graph.successors(v)) {
      if (state[head] == kOnPath) return false;
      if (state[head] == kNew) stack.push_back(head);
    }
  }
  task.incumbent.offer(loops);
  return true;
}

void AcceptanceRule::set_temperature(double temperature) {
  if (always_) return;
  temperature_ = temperature;
  for (Vertex conflicts = 0; conflicts < chance_.size(); ++conflicts) {
    chance_[conflicts] = chance(conflicts);
  }
}

double AcceptanceRule::chance(Vertex conflicts) const {
  return conflicts <= 1 ? 1 : portable_exp(-static_cast<double>(conflicts - 1) / temperature_);
}

}  // namespace fvslab::tang2017

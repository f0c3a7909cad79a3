// SA-FVSP-NNS: Section IV and Algorithm 2 of Tang, Feng and Zhong.

#include <cmath>
#include <numeric>

#include "solvers/shared/weighted_pool.hpp"
#include "solvers/tang2017/annealing.hpp"

namespace fvslab::tang2017 {
namespace {

constexpr IntegerParameter kTheta{
    .name = "theta", .fallback = 5, .min = 1, .help = "Vertices in each segmentation group"};
constexpr RealParameter kLambda{.name = "lambda",
                                .fallback = 0.3,
                                .help = "Weight of the gap between in- and out-degree in h(v)"};

/// Definition 6: minus the greedy function h of Cai et al.
double priority(const Digraph& graph, Vertex v, double lambda) {
  const auto in = static_cast<double>(graph.predecessors(v).size());
  const auto out = static_cast<double>(graph.successors(v).size());
  return -(in + out - lambda * std::abs(in - out));
}

/// Definition 8: the vertex of rank k, by rising priority, has the weight ceil(k / theta) + 1.
std::vector<Vertex> sampling_weights(const Digraph& graph, std::uint64_t theta, double lambda) {
  std::vector<double> priorities(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) priorities[v] = priority(graph, v, lambda);
  std::vector<Vertex> ranked(graph.vertex_count());
  std::iota(ranked.begin(), ranked.end(), 0);
  std::ranges::stable_sort(ranked, {}, [&](Vertex v) { return priorities[v]; });
  std::vector<Vertex> weights(graph.vertex_count());
  for (std::size_t k = 0; k < ranked.size(); ++k) {
    weights[ranked[k]] = static_cast<Vertex>((k + theta - 1) / theta + 1);
  }
  return weights;
}

/// The candidate list, where both moves of a vertex have that vertex's weight.
class WeightedCandidates {
 public:
  explicit WeightedCandidates(std::vector<Vertex> weights)
      : weights_(std::move(weights)), pool_(static_cast<Vertex>(weights_.size())) {}

  void insert(Vertex v) { pool_.insert(v, weights_[v]); }
  void erase(Vertex v) { pool_.erase(v, weights_[v]); }

  Move draw(Random& random) const {
    const std::uint64_t point = random.below(2 * pool_.total_weight());
    return {pool_.at(point / 2), point % 2 == 0};
  }

 private:
  std::vector<Vertex> weights_;
  WeightedPool pool_;
};

Ending solve(const Task& task) {
  WeightedCandidates candidates(
      sampling_weights(task.graph, task.parameters[kTheta], task.parameters[kLambda]));
  return Annealing(task, std::move(candidates)).run();
}

std::vector<Parameter> parameters() {
  std::vector<Parameter> all = annealing_parameters();
  all.insert(all.end(), {kTheta, kLambda});
  return all;
}

const Registration kRegistration({
    .id = "sa-fvsp-nns",
    .summary = "SA-FVSP that prefers to insert vertices of low degree",
    .citation = "Z. Tang, Q. Feng, P. Zhong. Nonuniform neighborhood sampling based simulated "
                "annealing for the directed feedback vertex set problem. IEEE Access 5, 2017. "
                "doi:10.1109/ACCESS.2017.2724065",
    .step = "one trial move",
    .parameters = parameters(),
    .stops_by_itself = annealing_stops_by_itself,
    .solve = solve,
});

}  // namespace
}  // namespace fvslab::tang2017

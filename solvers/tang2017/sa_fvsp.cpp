// SA-FVSP: Section III and Algorithm 1 of Tang, Feng and Zhong.

#include "solvers/shared/vertex_pool.hpp"
#include "solvers/tang2017/annealing.hpp"

namespace fvslab::tang2017 {
namespace {

/// The candidate list: two moves for each unnumbered vertex, all equally likely.
class UniformCandidates : public VertexPool {
 public:
  using VertexPool::VertexPool;

  Move draw(Random& random) const {
    const std::size_t index = random.below(2 * size());
    return {(*this)[index / 2], index % 2 == 0};
  }
};

Ending solve(const Task& task) {
  return Annealing(task, UniformCandidates(task.graph.vertex_count())).run();
}

const Registration kRegistration({
    .id = "sa-fvsp",
    .summary = "Simulated annealing on topological orders",
    .citation = "P. Galinier, E. Lemamou, M. W. Bouzidi. Applying local search to the feedback "
                "vertex set problem. Journal of Heuristics 19(5), 2013. As given by Tang, Feng "
                "and Zhong, IEEE Access 5, 2017, Algorithm 1.",
    .step = "one trial move",
    .parameters = annealing_parameters(),
    .stops_by_itself = annealing_stops_by_itself,
    .solve = solve,
});

}  // namespace
}  // namespace fvslab::tang2017

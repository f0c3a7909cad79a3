#include "solvers/flagship/weighting_runs.hpp"

namespace fvslab::flagship {
namespace {

constexpr std::uint64_t kWalkWorkPerVertex = 10;
constexpr std::uint64_t kWalkWorkPerVertexOfARegion = 200;
constexpr std::uint64_t kWalksBeforeReturn = 100;
constexpr std::uint64_t kLeastPatience = 1000;
constexpr std::uint64_t kWalksBetweenMerges = 16;

}  // namespace

WeightingRuns::OwnBest::OwnBest(const Task& outer, const SplitArcs& arcs, const Incumbent& start)
    : solution(outer.graph.vertex_count()),
      task{outer.graph, outer.parameters, outer.random, outer.budget, solution},
      elite(task, arcs) {
  for (Vertex v = 0; v < outer.graph.vertex_count(); ++v) {
    if (!start.contains(v)) solution.remove(v);
  }
  solution.commit();
}

WeightingRuns::WeightingRuns(const Task& task, Elite& elite, SplitArcs arcs)
    : task_(task),
      elite_(elite),
      arcs_(std::move(arcs)),
      regions_(Regions::if_suited(task)),
      weighting_(std::in_place, task, arcs_, pace()),
      known_size_(task.incumbent.size()) {}

void WeightingRuns::walk(const Incumbent& elsewhere) {
  if (is_new_run_due()) start_anew(elsewhere);
  if (task_.budget.exhausted()) return;
  const Incumbent& best = own_ ? own_->solution : task_.incumbent;
  Elite& elite = own_ ? own_->elite : elite_;
  const std::size_t size_before = best.size();
  ++walks_;
  if (regions_) {
    const std::span<const Vertex> region = regions_->next();
    weighting_->return_to_incumbent(region);
    weighting_->walk(kWalkWorkPerVertexOfARegion * region.size());
  } else {
    if (walks_ % kWalksBeforeReturn == 0 || best.size() < known_size_)
      weighting_->return_to_incumbent();
    weighting_->walk(kWalkWorkPerVertex * task_.graph.vertex_count());
  }
  elite.adopt_if_better(weighting_->found());
  known_size_ = best.size();
  if (task_.budget.exhausted()) return;
  const Incumbent& position = weighting_->patched();
  elite.absorb(position);
  const bool gained = best.size() < size_before;
  if (gained) last_gain_ = walks_;
  if (!own_) return;
  elite_.adopt_if_better(best);
  if (gained || walks_ % kWalksBetweenMerges == 0) elite_.absorb(gained ? best : position);
}

/// Among mostly one-way arcs, a new run would spend its time on learning the cycles again.
bool WeightingRuns::is_new_run_due() const {
  return arcs_.two_way.arc_count() >= arcs_.one_way.arc_count() &&
         walks_ - last_gain_ > std::max(kLeastPatience, last_gain_ / 2);
}

void WeightingRuns::start_anew(const Incumbent& start) {
  weighting_.reset();
  own_.emplace(task_, arcs_, start);
  weighting_.emplace(own_->task, arcs_, pace());
  known_size_ = own_->solution.size();
  walks_ = last_gain_ = 0;
}

}  // namespace fvslab::flagship

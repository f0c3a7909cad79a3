#include "library/run_monitor.hpp"

#include <algorithm>

#include "solvers/shared/free_vertices.hpp"

namespace fvslab {

RunMonitor::RunMonitor(const Options& options)
    : options_(options),
      clock_(options.instruments.cpu_clock ? options.instruments.cpu_clock : thread_cpu_seconds),
      budget_(options.instruments.replay
                  ? Budget::replaying(options.instruments.replay->ticks, this)
                  : Budget(options.work_limit.value_or(Budget::kUnlimited), this)) {}

void RunMonitor::start(const GraphWithCosts& problem) {
  problem_ = &problem;
  incumbent_.emplace(problem.graph.vertex_count(), problem.costs,
                     [this](std::size_t size) { note_improvement(size); });
  best_size_ = incumbent_->best_size();
  if (reached_target()) budget_.stop();
}

void RunMonitor::move_to(const Kernel& kernel) {
  kernel_ = &kernel;
  const Digraph& graph = kernel.graph();
  result_.kernel = kernel.size(clock_.cpu_seconds());
  incumbent_.emplace(graph.vertex_count(),
                     [this](std::size_t size) { note_improvement(lifted(size)); });
  note_improvement(lifted(graph.vertex_count()));
}

std::uint64_t RunMonitor::lifted(std::size_t size) const {
  return kernel_ != nullptr ? kernel_->lifted_size(size) : size;
}

Result RunMonitor::finish(Ending ending) {
  if (failure_) std::rethrow_exception(failure_);
  result_.solution = incumbent_->best();
  const bool is_optimal = ending == Ending::kOptimal;
  const std::size_t bound =
      std::max(incumbent_->lower_bound(), is_optimal ? incumbent_->best_size() : 0);
  if (is_optimal || bound > 0) result_.lower_bound = lifted(bound);
  if (kernel_ != nullptr) result_.solution = kernel_->lift(std::move(result_.solution));
  drop_needless_free_vertices(problem_->graph, problem_->costs, result_.solution);
  result_.cost = 0;
  for (const Vertex v : result_.solution)
    result_.cost += problem_->costs.empty() ? 1 : problem_->costs[v];
  // The lift of a plugin's rule may give less than it promised.
  if (result_.size() < best_size_)
    result_.improvements.push_back({clock_.cpu_seconds(), budget_.work(), result_.size()});
  result_.cpu_seconds = clock_.cpu_seconds();
  result_.wall_seconds = clock_.wall_seconds();
  result_.stop = stop_reason(ending);
  result_.budget = {budget_.ticks(), budget_.work()};
  return std::move(result_);
}

Budget::Meter::Reading RunMonitor::read(std::uint64_t work) {
  if (const auto& replay = options_.instruments.replay) {
    // A replay that strays from the logged run must still end.
    return {.stop = work > replay->work || is_cancelled(), .work_until_next = 1 << 16};
  }

  // Steps differ a thousandfold in time between solvers and graphs, so the stride follows them.
  constexpr std::uint64_t kLongestStride = 512;
  const double now = clock_.cpu_seconds();
  if (now - last_reading_ < 20e-6) stride_ = std::min(2 * stride_, kLongestStride);
  if (now - last_reading_ > 200e-6) stride_ = std::max<std::uint64_t>(stride_ / 8, 1);
  last_reading_ = now;
  const std::vector<double>& sample_times = options_.instruments.sample_times;
  while (result_.samples.size() < sample_times.size() &&
         sample_times[result_.samples.size()] <= now) {
    result_.samples.push_back({lifted(incumbent_->working_size()), best_size_});
  }
  return {.time_used = options_.time_limit ? now / *options_.time_limit : 0,
          .stop = is_cancelled(),
          .work_until_next = stride_};
}

/// An exception waits until the solver has returned, as CaDiCaL and Clp cannot pass one on.
bool RunMonitor::is_cancelled() {
  try {
    cancelled_ = options_.cancel && options_.cancel();
  } catch (...) {
    failure_ = std::current_exception();
    if (!failure_) throw;  // No exception of C++: the thread is being ended.
    cancelled_ = true;
  }
  return cancelled_;
}

/// Improvements in quick succession share one point, the last of them. That keeps the list of a
/// million improvements to some hundreds of points.
void RunMonitor::note_improvement(std::size_t size) {
  if (size >= best_size_) return;
  best_size_ = size;
  const double now = clock_.cpu_seconds();
  if (result_.improvements.empty() || now > point_closes_) {
    result_.improvements.emplace_back();
    point_closes_ = now + std::max(10e-6, 0.02 * now);
  }
  result_.improvements.back() = {now, budget_.work(), size};
  if (reached_target()) budget_.stop();
}

bool RunMonitor::reached_target() const {
  return options_.target && best_size_ <= *options_.target;
}

StopReason RunMonitor::stop_reason(Ending ending) const {
  using enum StopReason;
  if (ending == Ending::kOptimal) return kOptimal;
  if (reached_target()) return kTarget;
  if (!budget_.exhausted()) return ending == Ending::kFrozen ? kFrozen : kCompleted;
  if (budget_.ticks().size() < Budget::kTicks) return cancelled_ ? kCancelled : kCompleted;
  const bool used_all_work = options_.work_limit && budget_.ticks().back() >= *options_.work_limit;
  return used_all_work ? kWorkLimit : kTimeLimit;
}

}  // namespace fvslab

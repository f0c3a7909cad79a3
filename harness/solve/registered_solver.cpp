#include "harness/solve/registered_solver.hpp"

#include "harness/host/interrupt.hpp"
#include "harness/host/run_clock.hpp"
#include "solvers/shared/kernel_bound.hpp"

namespace fvslab {
namespace {

/// Watches one run: shows the clock to its budget and keeps its trace.
class RunMonitor : public Budget::Meter {
 public:
  RunMonitor(const SolverCall& call, const Digraph& graph)
      : call_(call),
        graph_(graph),
        budget_(call.replay ? Budget::replaying(call.replay->ticks, this)
                            : Budget(call.limits.work.value_or(Budget::kUnlimited), this)),
        incumbent_(graph.vertex_count(), [this](std::size_t size) { trace(size); }) {}

  RunOutcome run() {
    Random random(call_.seed);
    const Task task{graph_, call_.parameters, random, budget_, incumbent_};
    if (reached_target()) budget_.stop();
    const Ending ending = call_.reductions.members().empty()
                              ? call_.solver->solve(task)
                              : bound_on_kernel(task, {call_.reductions}, call_.solver->solve);
    outcome_.cpu_seconds = clock_.cpu_seconds();
    outcome_.wall_seconds = clock_.wall_seconds();
    outcome_.stop = stop_reason(ending);
    outcome_.solution = incumbent_.best();
    outcome_.lower_bound = incumbent_.lower_bound();
    outcome_.work = budget_.work();
    outcome_.ticks = budget_.ticks();
    return std::move(outcome_);
  }

 private:
  bool reached_target() const { return call_.target && incumbent_.best_size() <= *call_.target; }

  void sample_up_to(double now) {
    for (auto next = static_cast<std::uint32_t>(outcome_.samples.size());
         next < call_.samples.count &&
         call_.samples.moment(next, call_.limits.cpu_seconds.value()) <= now;
         ++next) {
      outcome_.samples.push_back({incumbent_.working_size(), incumbent_.best_size()});
    }
  }

  Reading read(std::uint64_t work) override {
    // A replay that strays from the recorded run must still end.
    if (call_.replay) return {.stop = work > call_.replay->work, .work_until_next = 1 << 16};

    // Steps differ a thousandfold in cost between solvers and graphs, so the stride follows them.
    constexpr std::uint64_t kLongestStride = 512;
    const double now = clock_.cpu_seconds();
    if (now - last_reading_ < 20e-6) stride_ = std::min(2 * stride_, kLongestStride);
    if (now - last_reading_ > 200e-6) stride_ = std::max<std::uint64_t>(stride_ / 8, 1);
    last_reading_ = now;
    sample_up_to(now);
    return {.time_used = call_.limits.cpu_seconds ? now / *call_.limits.cpu_seconds : 0,
            .stop = interrupt_signal() != 0,
            .work_until_next = stride_};
  }

  /// Improvements in quick succession share one point, the last of them. That keeps the trace of a
  /// million improvements to some hundreds of points.
  void trace(std::size_t size) {
    const double now = clock_.cpu_seconds();
    if (outcome_.trace.empty() || now > point_closes_) {
      outcome_.trace.emplace_back();
      point_closes_ = now + std::max(10e-6, 0.02 * now);
    }
    outcome_.trace.back() = {now, budget_.work(), size};
    if (reached_target()) budget_.stop();
  }

  Stop stop_reason(Ending ending) const {
    if (ending == Ending::kOptimal) return Stop::kOptimal;
    if (reached_target()) return Stop::kTarget;
    if (!budget_.exhausted()) return ending == Ending::kFrozen ? Stop::kFrozen : Stop::kCompleted;
    if (budget_.ticks().size() < Budget::kTicks) {
      return interrupt_signal() != 0 ? Stop::kInterrupted : Stop::kCompleted;
    }
    const bool used_all_work = call_.limits.work && budget_.ticks().back() >= *call_.limits.work;
    return used_all_work ? Stop::kWorkLimit : Stop::kCpuLimit;
  }

  const SolverCall& call_;
  const Digraph& graph_;
  RunClock clock_;
  Budget budget_;
  Incumbent incumbent_;
  RunOutcome outcome_;
  std::uint64_t stride_ = 1;
  double last_reading_ = 0;
  double point_closes_ = 0;
};

}  // namespace

RunOutcome run_solver(const SolverCall& call, const Digraph& graph) {
  return RunMonitor(call, graph).run();
}

}  // namespace fvslab

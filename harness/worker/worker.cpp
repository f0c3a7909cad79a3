#include "harness/worker/worker.hpp"

#include <poll.h>
#include <unistd.h>

#include "harness/host/interrupt.hpp"
#include "harness/process/exit_status.hpp"
#include "harness/solve/under_limits.hpp"
#include "harness/worker/child_watch.hpp"
#include "harness/worker/inherited_limits.hpp"
#include "harness/worker/server.hpp"

namespace fvslab {
namespace {

/// `who` is as "the solver".
RunOutcome death_of(const ChildExit& exit, const std::string& who) {
  if (exit.out_of_memory) {
    return {Stop::kOutOfMemory, Outcome::kOutOfMemory,
            "the solver and its processes passed the memory limit"};
  }
  const int status = exit.status;
  if (WIFEXITED(status) && WEXITSTATUS(status) == kAllocationFailed)
    return {Stop::kOutOfMemory, Outcome::kOutOfMemory, who + " could not allocate memory"};
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (signal == SIGXCPU)
    return {Stop::kKilled, Outcome::kKilled, who + " did not stop at its CPU limit"};
  if (signal == SIGALRM)
    return {Stop::kWallLimit, Outcome::kKilled, who + " met its wall-clock limit"};
  return {Stop::kCrashed, Outcome::kCrashed, who + ' ' + describe_exit(status)};
}

}  // namespace

Worker::Worker(const Experiment& experiment, const Path& folder) {
  lift_inherited_limits();
  for (const Entry& entry : experiment.entries) memory_limits_.push_back(entry.limits.memory_mb);
  auto ends = Channel::make_pair();
  const pid_t harness = getpid();
  sigset_t quit;
  sigset_t before;
  sigemptyset(&quit);
  sigaddset(&quit, kQuitSignal);
  sigprocmask(SIG_BLOCK, &quit, &before);
  server_ = fork();
  if (server_ == 0) serve(harness, ends.second, experiment, folder, outcome_file_);
  sigprocmask(SIG_SETMASK, &before, nullptr);
  if (server_ < 0) throw_errno("cannot start a worker");
  channel_ = std::move(ends.first);
}

Worker::~Worker() {
  kill(server_, kQuitSignal);
  TEMP_FAILURE_RETRY(waitpid(server_, nullptr, 0));
}

RunOutcome Worker::run(const RunRequest& request, const SharedGraph& graph) const {
  if (interrupt_signal() != 0) return {.stop = Stop::kInterrupted};
  if (!channel_.send(request, graph.descriptor())) throw_errno("cannot reach a worker process");
  std::array<pollfd, 2> awaited{
      {{channel_.descriptor(), POLLIN, 0}, {interrupt_descriptor(), POLLIN, 0}}};
  TEMP_FAILURE_RETRY(poll(awaited.data(), awaited.size(), -1));
  // A scheduler signals every process of a job, so a run that ends now may have been cut short.
  if (interrupt_signal() != 0) return {.stop = Stop::kInterrupted};

  ChildExit exit;
  if (!channel_.receive(exit)) throw std::runtime_error("a worker process was killed");
  std::optional<RunOutcome> reported = outcome_file_.take();
  if (reported && !reported->machine_fault.empty())
    throw std::runtime_error(reported->machine_fault);
  if (WIFEXITED(exit.status) && WEXITSTATUS(exit.status) == kCannotReport)
    throw std::runtime_error("there is no room in shared memory for a run's outcome");
  const bool may_blame_rules = exit.ran_rules && exit.status != SIGKILL;
  if (exit.is_outside && !reported && !may_blame_rules)
    throw std::runtime_error("the process that watched a run " + describe_exit(exit.status));
  std::string who = exit.ran_rules ? "a reduction rule" : "the solver";
  if (request.errand == Errand::kKeepCertificate) who = "the checker";
  RunOutcome outcome = reported && exit.status == 0 ? std::move(*reported) : death_of(exit, who);
  // A registered solver has only the CPU clock, so a pause matters only under a wall-clock limit.
  if (exit.suspended && (exit.is_outside || outcome.stop == Stop::kWallLimit))
    outcome.suspended = true;
  // What the run could not measure itself.
  if (outcome.wall_seconds == 0) {
    outcome.cpu_seconds = outcome.busiest_seconds = exit.cpu_seconds;
    outcome.wall_seconds = exit.wall_seconds;
  }
  if (outcome.peak_memory_mb == 0) outcome.peak_memory_mb = exit.peak_memory_mb;
  if (request.errand == Errand::kRun || !outcome.error.empty())
    require_no_inherited_limit_met(outcome, memory_limits_[request.entry]);
  return outcome;
}

Workers start_workers(const Experiment& experiment, std::size_t count, const Path& folder) {
  Workers workers;
  while (workers.size() < count) workers.emplace_back(experiment, folder);
  return workers;
}

}  // namespace fvslab

#include "harness/worker/server.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cmath>

#include "harness/host/run_clock.hpp"
#include "harness/process/process_tree.hpp"
#include "harness/process/shared_graph.hpp"
#include "harness/solve/outside_solver.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

namespace fs = std::filesystem;

std::atomic<bool> busy = false;
std::atomic<bool> quitting = false;
std::atomic<pid_t> running_child = 0;

void on_quit(int /*signal*/) {
  if (!busy) _exit(0);
  quitting = true;
  if (running_child > 0) kill(running_child, SIGKILL);
}

void signal_on_death_of(pid_t parent, int signal) {
  prctl(PR_SET_PDEATHSIG, signal);
  if (getppid() != parent) _exit(1);
}

void set_limit(int resource, rlim_t soft, rlim_t hard) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit = {std::min(soft, limit.rlim_max), std::min(hard, limit.rlim_max)};
  setrlimit(resource, &limit);
}

/// RLIMIT_CPU will not do: it charges whole clock ticks to whoever is running when one falls, and
/// on a busy machine that can be 40% more than a process has used.
void signal_after_cpu(std::time_t seconds, int signal) {
  sigevent event{};
  event.sigev_notify = SIGEV_SIGNAL;
  event.sigev_signo = signal;
  timer_t timer{};
  const itimerspec when{.it_interval = {}, .it_value = {seconds, 0}};
  if (timer_create(CLOCK_PROCESS_CPUTIME_ID, &event, &timer) != 0 ||
      timer_settime(timer, 0, &when, nullptr) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot set a CPU timer");
  }
}

void impose(const Limits& limits) {
  // RLIMIT_DATA counts what the solver allocates, but not the program or the shared graph.
  if (limits.memory_mb) set_limit(RLIMIT_DATA, *limits.memory_mb << 20, *limits.memory_mb << 20);
  if (limits.cpu_seconds) {  // A backstop for a solver that does not heed its budget.
    const auto seconds = static_cast<std::time_t>(std::ceil(1.1 * *limits.cpu_seconds)) + 2;
    signal_after_cpu(seconds, SIGXCPU);
    signal_after_cpu(seconds + 1, SIGKILL);
  }
  if (limits.wall_seconds) alarm(static_cast<unsigned>(std::ceil(*limits.wall_seconds)));
}

RunOutcome call_solver(const SolverCall& call, const Digraph& graph) {
  try {
    return run_solver(call, graph);
  } catch (const std::bad_alloc&) {
    return {Stop::kOutOfMemory, Outcome::kOutOfMemory, "the solver could not allocate memory"};
  } catch (const std::exception& error) {
    return {Stop::kCrashed, Outcome::kCrashed,
            fmt::format("the run ended in an error: {}", error.what())};
  }
}

RunOutcome do_run(const Experiment& experiment, const RunRequest& request, int graph_file,
                  const Path& scratch) {
  try {
    if (graph_file < 0) throw std::runtime_error("a worker has too many open files");
    const Digraph graph = SharedGraph::map(graph_file);
    if (!scratch.empty()) {
      return run_outside_solver(request.entry_in(experiment), request.seed, request.target, graph,
                                scratch);
    }
    const SolverCall call = request.call(experiment);
    impose(call.limits);
    return call_solver(call, graph);
  } catch (const std::exception& error) {
    return {.machine_fault = error.what()};
  }
}

[[noreturn]] void hand_over(const RunOutcome& outcome, const OutcomeFile& file) {
  try {
    file.put(outcome);
  } catch (const InputError&) {
    _exit(kCannotReport);
  }
  _exit(0);
}

void await_end(pid_t child, ChildExit& exit) {
  while (TEMP_FAILURE_RETRY(wait4(child, &exit.status, WUNTRACED | WCONTINUED, &exit.usage)) > 0 &&
         (WIFSTOPPED(exit.status) || WIFCONTINUED(exit.status))) {
    exit.suspended = true;
  }
}

/// Empty on failure.
Path make_scratch() {
  std::error_code unknown;
  const char* chosen = std::getenv("TMPDIR");
  const Path parent = chosen == nullptr || *chosen == '\0' ? "/tmp" : chosen;
  std::string name = fs::absolute(parent / "fvslab-run-XXXXXX", unknown);
  return mkdtemp(name.data()) == nullptr ? "" : name;
}

void remove_scratch(const Path& folder) {
  std::error_code fault;
  fs::remove_all(folder, fault);
  if (!fault) return;
  // The program has left a folder that may not be written to.
  fs::permissions(folder, fs::perms::owner_all, fault);
  for (fs::recursive_directory_iterator entry(folder, fault); !fault && entry != end(entry);
       entry.increment(fault)) {
    if (fs::is_directory(entry->symlink_status(fault)))
      fs::permissions(*entry, fs::perms::owner_all, fault);
  }
  fs::remove_all(folder, fault);
}

ChildExit run_in_child(const Experiment& experiment, const RunRequest& request, int graph_file,
                       const OutcomeFile& outcome_file) {
  const bool is_outside = !experiment.entries[request.entry].command.empty();
  const Path scratch = is_outside ? make_scratch() : Path();
  if (is_outside && scratch.empty()) return {.start_error = errno, .is_outside = true};

  const pid_t server = getpid();
  const double start = seconds_on(CLOCK_MONOTONIC);
  const pid_t child = fork();
  if (child == 0) {
    signal_on_death_of(server, SIGKILL);
    hand_over(do_run(experiment, request, graph_file, scratch), outcome_file);
  }
  ChildExit exit{.start_error = child < 0 ? errno : 0, .is_outside = is_outside};
  if (child > 0) {
    running_child = child;
    if (quitting) kill(child, SIGKILL);
    await_end(child, exit);
    running_child = 0;
  }
  exit.wall_seconds = seconds_on(CLOCK_MONOTONIC) - start;
  kill_descendants();
  if (is_outside) remove_scratch(scratch);
  return exit;
}

void detach_from(pid_t harness) {
  // A signal to the harness's group or name must leave the server alive to clean up.
  setpgid(0, 0);
  prctl(PR_SET_NAME, "fvs-worker");
  for (const int signal : {SIGINT, SIGTERM, SIGTTOU}) std::signal(signal, SIG_IGN);
  std::signal(SIGCHLD, SIG_DFL);
  std::signal(kQuitSignal, on_quit);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  signal_on_death_of(harness, kQuitSignal);
  become_subreaper();
  dup2(STDERR_FILENO, STDOUT_FILENO);  // What a solver prints must not mix with the results.
  set_limit(RLIMIT_CORE, 0, 0);
}

}  // namespace

// noexcept, because an exception must never unwind into the harness's frames in a forked copy.
// NOLINTNEXTLINE(bugprone-exception-escape)
void serve(pid_t harness, const Channel& channel, const Experiment& experiment,
           const OutcomeFile& outcome_file) noexcept {
  detach_from(harness);
  RunRequest request;
  for (Descriptor graph; !quitting && channel.receive(request, &graph); graph = {}) {
    busy = true;
    const ChildExit exit = run_in_child(experiment, request, graph.get(), outcome_file);
    busy = false;
    if (!quitting) channel.send(exit);
  }
  _exit(0);
}

}  // namespace fvslab

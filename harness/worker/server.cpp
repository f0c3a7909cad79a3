#include "harness/worker/server.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <fstream>
#include <functional>

#include "harness/host/run_clock.hpp"
#include "harness/process/process_tree.hpp"
#include "harness/process/shared_graph.hpp"
#include "harness/solve/behind_reductions.hpp"
#include "harness/solve/start_time.hpp"
#include "harness/solve/stored_certificate.hpp"
#include "harness/solve/under_limits.hpp"
#include "harness/worker/child_watch.hpp"
#include "harness/worker/private_copy.hpp"
#include "harness/worker/scratch_folder.hpp"
#include "library/problem.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

std::atomic<bool> quitting = false;
std::atomic<bool> run_is_void = false;
std::atomic<pid_t> running_child = 0;
std::atomic<int> request_socket = -1;

/// Ends the run, to quit or because a lent file is about to be written to.
void on_disturbance(int signal) {
  const int saved_errno = errno;
  run_is_void = true;
  if (running_child > 0) kill(running_child, SIGKILL);
  if (signal == kQuitSignal) {
    quitting = true;
    shutdown(request_socket, SHUT_RD);
  }
  errno = saved_errno;
}

void signal_on_death_of(pid_t parent, int signal) {
  prctl(PR_SET_PDEATHSIG, signal);
  if (getppid() != parent) _exit(1);
}

/// `helpers` are a plugin's. `certificate` is empty unless one is to be kept.
RunOutcome run_registered(SolverCall call, const Digraph& graph, const HelperWatch* helpers,
                          const Path& certificate) {
  if (helpers != nullptr) call.helper_seconds = helpers->seconds();
  std::optional<std::ofstream> file;
  if (!certificate.empty()) call.certificate = &file.emplace(certificate);
  RunOutcome outcome = under_limits(call.limits, [&] { return run_solver(call, graph); });
  if (helpers != nullptr) helpers->complete(outcome);
  if (file && !file->flush())
    throw InputError("{}: cannot write a certificate there; see $TMPDIR", certificate.string());
  return outcome;
}

using ChildWork = std::function<RunOutcome(const Digraph&, const Objective&)>;

RunOutcome outcome_of(const ChildWork& work, int graph_file) {
  try {
    if (graph_file < 0) throw std::runtime_error("a worker has too many open files");
    return work(SharedGraph::map(graph_file), SharedGraph::objective(graph_file));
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

class Server {
 public:
  Server(const Experiment& experiment, const Path& folder, const OutcomeFile& outcome_file)
      : experiment_(experiment), folder_(folder), outcome_file_(outcome_file) {}

  ChildExit answer(const RunRequest& request, int graph_file) {
    try {
      run_is_void = false;
      if (request.errand == Errand::kTimeStart) return time_start(graph_file);
      if (request.errand == Errand::kKeepCertificate) return keep_last_certificate(graph_file);
      return experiment_.entries[request.entry].command.empty() ? run_solver(request, graph_file)
                                                                : run_command(request, graph_file);
    } catch (const std::exception& error) {
      outcome_file_.take();
      outcome_file_.put({.machine_fault = error.what()});
      return {};
    }
  }

 private:
  ChildExit time_start(int graph_file) const {
    const ScratchFolder scratch(ScratchFolder::usual_parent());
    ChildExit exit = in_child(graph_file, nullptr, [&](const Digraph& graph, const Objective&) {
      const double seconds = measure_start(graph, scratch.path());
      return RunOutcome{.cpu_seconds = seconds, .wall_seconds = seconds};
    });
    exit.is_outside = true;
    return exit;
  }

  /// A run writes plain text, so that compressing it is not on its clock.
  Path fresh_certificate(const RunRequest& request) {
    if (!experiment_.entries[request.entry].certify || request.recorded_work) return {};
    return certificate_folder_.emplace(ScratchFolder::usual_parent()).path() / kCertificateName;
  }

  ChildExit keep_last_certificate(int graph_file) {
    const Path plain = certificate_folder_.value().path() / kCertificateName;
    const ChildExit exit =
        in_child(graph_file, nullptr, [&](const Digraph& graph, const Objective& objective) {
          return keep_certificate(plain, graph, objective, folder_);
        });
    certificate_folder_.reset();
    return exit;
  }

  ChildExit run_solver(const RunRequest& request, int graph_file) {
    const Path certificate = fresh_certificate(request);
    const Entry& entry = experiment_.entries[request.entry];
    // Only a plugin has files. A built-in solver starts no process, and is spared the watching.
    std::optional<HelperWatch> watch;
    HelperWatch* helpers =
        entry.now.files.empty()
            ? nullptr
            : &watch.emplace(request.recorded_work ? Limits() : entry.limits, graph_file);
    return in_child(graph_file, helpers, [&](const Digraph& graph, const Objective& objective) {
      return run_registered(request.call(experiment_, objective), graph, helpers, certificate);
    });
  }

  ChildExit run_command(const RunRequest& request, int graph_file) {
    const bool has_rules = !experiment_.entries[request.entry].reductions.empty();
    const auto run = has_rules ? run_behind_reductions : run_outside_solver;
    if (!copy_) copy_.emplace(experiment_.entries);
    for (;; outcome_file_.take()) {
      run_is_void = false;
      copy_->prepare();
      const ScratchFolder scratch(ScratchFolder::usual_parent());
      const RunPlaces places{scratch.path(), copy_->root(), fresh_certificate(request)};
      ChildExit exit =
          in_child(graph_file, nullptr, [&](const Digraph& graph, const Objective& objective) {
            return run(request.entry_in(experiment_), request.seed, request.target,
                       as_vertex_problem(graph, objective, false).graph, places);
          });
      exit.is_outside = true;
      exit.ran_rules = has_rules;
      const bool kept_loans = copy_->end_loans();
      if (quitting || (kept_loans && !run_is_void)) return exit;
    }
  }

  ChildExit in_child(int graph_file, HelperWatch* helpers, const ChildWork& work) const {
    const pid_t server = getpid();
    const double start = seconds_on(CLOCK_MONOTONIC);
    const pid_t child = fork();
    if (child < 0) throw_errno("cannot start a run");
    if (child == 0) {
      request_socket = -1;
      signal_on_death_of(server, SIGKILL);
      hand_over(outcome_of(work, graph_file), outcome_file_);
    }
    running_child = child;
    if (quitting || run_is_void) kill(child, SIGKILL);
    ChildExit exit = await_end(child, helpers);
    running_child = 0;
    exit.wall_seconds = seconds_on(CLOCK_MONOTONIC) - start;
    kill_descendants();
    return exit;
  }

  static constexpr std::string_view kCertificateName = "certificate";

  const Experiment& experiment_;
  const Path& folder_;
  const OutcomeFile& outcome_file_;
  std::optional<PrivateCopy> copy_;
  std::optional<ScratchFolder> certificate_folder_;  ///< From a run until its certificate is kept.
};

void detach_from(pid_t harness) {
  // A signal to the harness's group or name must leave the server alive to clean up.
  setpgid(0, 0);
  prctl(PR_SET_NAME, "fvs-worker");
  for (const int signal : {SIGINT, SIGTERM, SIGTTOU}) std::signal(signal, SIG_IGN);
  for (const int signal : {SIGCHLD, SIGALRM, SIGXCPU}) std::signal(signal, SIG_DFL);
  for (const int signal : {kQuitSignal, PrivateCopy::kLoanSignal})
    std::signal(signal, on_disturbance);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  signal_on_death_of(harness, kQuitSignal);
  become_subreaper();
  dup2(STDERR_FILENO, STDOUT_FILENO);  // What a solver prints must not mix with the results.
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
}

}  // namespace

// noexcept, because an exception must never unwind into the harness's frames in a forked copy.
// NOLINTNEXTLINE(bugprone-exception-escape)
void serve(pid_t harness, const Channel& channel, const Experiment& experiment, const Path& folder,
           const OutcomeFile& outcome_file) noexcept {
  request_socket = channel.descriptor();
  detach_from(harness);
  {
    Server server(experiment, folder, outcome_file);  // Its files go with it.
    RunRequest request;
    for (Descriptor graph; !quitting && channel.receive(request, &graph); graph = {}) {
      const ChildExit exit = server.answer(request, graph.get());
      if (!quitting) channel.send(exit);
    }
  }
  _exit(0);
}

}  // namespace fvslab

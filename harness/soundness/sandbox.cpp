#include "harness/soundness/sandbox.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <fstream>
#include <memory>
#include <system_error>

#include "harness/process/exit_status.hpp"

namespace fvslab {
namespace {

/// In memory that outlasts the child.
struct Scoreboard {
  std::size_t passed = 0;
  std::size_t fired = 0;
  std::size_t outgrew = 0;
  bool ended = false;
  std::array<char, 2000> fault{};
};

/// A rule that allocates without end gets a gigabyte, and one that crashes leaves no core file.
void confine_to_sandbox() {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  dup2(STDERR_FILENO, STDOUT_FILENO);  // What a rule prints is no result.
  const rlimit none{};
  setrlimit(RLIMIT_CORE, &none);
  rlim_t pages = 0;
  rlimit space{};
  if (std::ifstream("/proc/self/statm") >> pages && getrlimit(RLIMIT_AS, &space) == 0) {
    space.rlim_cur = std::min(space.rlim_cur, pages * getpagesize() + (rlim_t{1} << 30));
    setrlimit(RLIMIT_AS, &space);
  }
}

void restart_timer(int timer, double seconds) {
  const auto microseconds = static_cast<std::int64_t>(seconds * 1e6);
  const itimerval due{{}, {microseconds / 1'000'000, microseconds % 1'000'000}};
  setitimer(static_cast<decltype(ITIMER_REAL)>(timer), &due, nullptr);
}

/// For a rule that waits, and so uses no CPU time.
double wall_limit_for(double cpu_seconds) { return 30 + 10 * cpu_seconds; }

[[noreturn]] void run_trials(const std::vector<std::string>& rules, std::size_t count,
                             const std::function<Digraph(std::size_t)>& graph_at,
                             double cpu_seconds, Scoreboard& board) {
  confine_to_sandbox();
  std::string fault;
  try {
    for (; board.passed < count; ++board.passed) {
      restart_timer(ITIMER_PROF, cpu_seconds);
      restart_timer(ITIMER_REAL, wall_limit_for(cpu_seconds));
      const RuleTrial trial = try_rules(rules, graph_at(board.passed));
      fault = trial.fault;
      if (!fault.empty()) break;
      board.fired += trial.fired ? 1 : 0;
      board.outgrew += trial.outgrew_trial ? 1 : 0;
    }
  } catch (...) {
    fault = "the rule threw an exception";
  }
  fault.copy(board.fault.data(), board.fault.size() - 1);
  board.ended = true;
  std::fflush(nullptr);
  _exit(0);
}

}  // namespace

RuleTrials try_in_sandbox(const std::vector<std::string>& rules, std::size_t count,
                          const std::function<Digraph(std::size_t)>& graph_at, double cpu_seconds) {
  void* memory =
      mmap(nullptr, sizeof(Scoreboard), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) throw std::bad_alloc();
  const std::shared_ptr<Scoreboard> board(new (memory) Scoreboard,
                                          [](Scoreboard* old) { munmap(old, sizeof *old); });
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start a process");
  if (child == 0) run_trials(rules, count, graph_at, cpu_seconds, *board);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }

  RuleTrials trials{board->passed, board->fired, board->outgrew, board->fault.data()};
  if (board->ended) return trials;
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  trials.timed_out = signal == SIGPROF || signal == SIGALRM;
  if (signal == SIGPROF) {
    trials.fault = fmt::format("the rule did not end within {} s of CPU time", cpu_seconds);
  } else if (signal == SIGALRM) {
    trials.fault = fmt::format("the rule did not end within {} s", wall_limit_for(cpu_seconds));
  } else {
    trials.fault = "the rule's process " + describe_exit(status);
  }
  // A process that dies after its last trial is blamed on that one.
  trials.passed = std::min(trials.passed, count - 1);
  return trials;
}

}  // namespace fvslab

#include "harness/process/supervisor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cmath>
#include <csignal>

#include "harness/host/run_clock.hpp"
#include "harness/process/process_tree.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kErrTailBytes = 2000;

/// A pipe from the program, and what has come through it.
class Stream {
 public:
  Stream() {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("cannot create a pipe");
    reader_ = Descriptor(ends[0]);
    writer_ = Descriptor(ends[1]);
    fcntl(reader_.get(), F_SETFL, O_NONBLOCK);
  }

  int reader() const { return reader_.get(); }
  Descriptor take_writer() { return std::move(writer_); }
  bool is_open() const { return reader_.get() >= 0; }

  /// Reads one block, if one is waiting.
  bool read_into(std::string& text) {
    const ssize_t count = read(reader_.get(), block_.data(), block_.size());
    if (count == 0) reader_ = {};
    if (count > 0) text.append(block_.data(), count);
    return count > 0;
  }

 private:
  Descriptor reader_;
  Descriptor writer_;
  std::vector<char> block_ = std::vector<char>(1 << 16);
};

pid_t start(const Launch& launch, const Descriptor& out, const Descriptor& err) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, launch.input.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&files, out.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&files, err.get(), STDERR_FILENO);
  posix_spawn_file_actions_addchdir_np(&files, launch.folder.c_str());

  // Ignored and blocked signals would be inherited.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t signals;
  sigfillset(&signals);
  posix_spawnattr_setsigdefault(&attributes, &signals);
  sigemptyset(&signals);
  posix_spawnattr_setsigmask(&attributes, &signals);
  posix_spawnattr_setflags(&attributes,
                           POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETPGROUP);

  std::vector<char*> words(launch.words.size() + 1);
  for (std::size_t i = 0; i < launch.words.size(); ++i)
    words[i] = const_cast<char*>(launch.words[i].c_str());
  setenv("TMPDIR", launch.folder.c_str(), 1);
  pid_t program = 0;
  const int fault = posix_spawn(&program, words[0], &files, &attributes, words.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  posix_spawnattr_destroy(&attributes);
  if (fault != 0)
    throw std::system_error(fault, std::generic_category(), "cannot start " + launch.words[0]);
  return program;
}

Descriptor watch_child_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  sigprocmask(SIG_BLOCK, &signals, nullptr);
  return Descriptor(signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK));
}

class Supervisor {
 public:
  explicit Supervisor(const Launch& launch)
      : launch_(launch), program_(start(launch, out_.take_writer(), err_.take_writer())) {}

  Supervised run() {
    // A wrapper script may die of the signal before the program that it started has answered.
    while (!result_.killed && (!exited_ || (signalled_at_ >= 0 && out_.is_open()))) {
      wait_for_news();
      if (now() >= next_check_ && !check_limits()) break;
    }
    result_.wall_seconds = now();
    kill_descendants();
    while (read_streams()) continue;
    finish_accounts();
    return std::move(result_);
  }

 private:
  double now() const { return seconds_on(CLOCK_MONOTONIC) - start_; }

  void wait_for_news() {
    std::array<pollfd, 3> watched{{{out_.reader(), POLLIN, 0},
                                   {err_.reader(), POLLIN, 0},
                                   {child_signals_.get(), POLLIN, 0}}};
    poll(watched.data(), watched.size(),
         1 + static_cast<int>(1000 * std::max(next_check_ - now(), 0.0)));
    for (signalfd_siginfo signal{}; read(child_signals_.get(), &signal, sizeof signal) > 0;)
      continue;
    read_streams();
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended != program_) continue;
      result_.status = status;
      exited_ = true;
    }
  }

  bool read_streams() {
    const bool more_out = out_.read_into(result_.out);
    const bool more_err = err_.read_into(result_.err_tail);
    if (result_.out.size() > launch_.most_output) kill_for(Stop::kOutputLimit);
    result_.err_tail.erase(0, std::max(result_.err_tail.size(), kErrTailBytes) - kErrTailBytes);
    return more_out || more_err;
  }

  void kill_for(Stop limit) {
    result_.limit = limit;
    result_.killed = true;
  }

  /// False when the grace time is over.
  bool check_limits() {
    const Limits& limits = launch_.limits;
    const TreeUsage usage = tree_usage();
    result_.cpu_seconds = std::max(result_.cpu_seconds, usage.cpu_seconds);
    result_.peak_memory_mb = std::max(result_.peak_memory_mb, usage.memory_mb);
    if (limits.memory_mb && usage.memory_mb > static_cast<double>(*limits.memory_mb))
      kill_for(Stop::kOutOfMemory);

    const double cpu_left = limits.cpu_seconds.value_or(HUGE_VAL) - result_.cpu_seconds;
    if (signalled_at_ < 0 && !exited_ && !result_.killed &&
        (cpu_left <= 0 || now() >= limits.wall_seconds.value_or(HUGE_VAL))) {
      result_.limit = cpu_left <= 0 ? Stop::kCpuLimit : Stop::kWallLimit;
      signalled_at_ = now();
      cpu_at_signal_ = result_.cpu_seconds;
      if (kill(-program_, SIGTERM) != 0) kill(program_, SIGTERM);
    }
    // Near the limit it looks more often; many threads use up CPU time faster than the wall clock.
    next_check_ = now() + (signalled_at_ < 0 ? std::clamp(cpu_left / 16, 0.0, 0.02) : 0.02);
    if (signalled_at_ < 0 || now() < signalled_at_ + limits.grace_seconds.value_or(0)) return true;
    result_.killed = result_.killed || !exited_;
    return false;
  }

  void finish_accounts() {
    rusage children{};
    rusage own{};
    getrusage(RUSAGE_CHILDREN, &children);
    getrusage(RUSAGE_SELF, &own);
    result_.cpu_seconds = std::max(result_.cpu_seconds, cpu_seconds_of(children));
    if (signalled_at_ >= 0) result_.cpu_after_signal = result_.cpu_seconds - cpu_at_signal_;
    // The kernel's figure sees a peak between two looks, but starts from this process's own size.
    if (children.ru_maxrss > own.ru_maxrss) {
      result_.peak_memory_mb =
          std::max(result_.peak_memory_mb, static_cast<double>(children.ru_maxrss) / 1024);
    }
    const auto most_memory = launch_.limits.memory_mb;
    if (most_memory && result_.peak_memory_mb > static_cast<double>(*most_memory))
      kill_for(Stop::kOutOfMemory);
  }

  const Launch& launch_;
  Descriptor child_signals_ = watch_child_signals();
  Stream out_;
  Stream err_;
  double start_ = seconds_on(CLOCK_MONOTONIC);
  pid_t program_;
  bool exited_ = false;
  double next_check_ = 0;
  double signalled_at_ = -1;
  double cpu_at_signal_ = 0;
  Supervised result_;
};

}  // namespace

Supervised supervise(const Launch& launch) {
  become_subreaper();
  return Supervisor(launch).run();
}

}  // namespace fvslab

#include "harness/process/supervisor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>

#include "harness/host/run_clock.hpp"
#include "harness/process/process_tree.hpp"
#include "harness/process/stop_sequence.hpp"
#include "harness/process/usage_meter.hpp"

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
  if (chdir(launch.folder.c_str()) != 0) throw_errno("cannot enter " + launch.folder.string());
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, launch.input.c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&files, out.get(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&files, err.get(), STDERR_FILENO);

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
  for (const auto& [name, value] : launch.env) setenv(name.c_str(), value.c_str(), 1);
  pid_t program = 0;
  const int fault = posix_spawn(&program, words[0], &files, &attributes, words.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  posix_spawnattr_destroy(&attributes);
  if (fault != 0) {
    const bool lacks_interpreter =
        fault == ENOEXEC || (fault == ENOENT && access(words[0], F_OK) == 0);
    throw std::system_error(
        fault, std::generic_category(),
        "cannot start " + launch.name +
            (lacks_interpreter ? " (check its #! line, and its line ends)" : ""));
  }
  return program;
}

Descriptor watch_child_signals() {
  sigset_t signals;
  sigemptyset(&signals);
  sigaddset(&signals, SIGCHLD);
  sigprocmask(SIG_BLOCK, &signals, nullptr);
  Descriptor file(signalfd(-1, &signals, SFD_CLOEXEC | SFD_NONBLOCK));
  if (file.get() < 0) throw_errno("cannot watch the program");
  return file;
}

class Supervisor {
 public:
  explicit Supervisor(const Launch& launch)
      : launch_(launch), program_(start(launch, out_.take_writer(), err_.take_writer())) {}

  Supervised run() {
    while (!result_.killed && may_still_answer()) {
      wait_for_news();
      read_progress();
      if (now() >= next_check_ && !check_limits()) break;
    }
    result_.wall_seconds = now();
    kill_descendants();
    while (read_streams()) continue;
    finish_accounts();
    if (launch_.progress != nullptr && launch_.progress->read_to_end())
      launch_.progress->stamp(result_.cpu_seconds);
    return std::move(result_);
  }

 private:
  double now() const { return seconds_on(CLOCK_MONOTONIC) - start_; }

  /// A run that only a target can stop has no limit to bring the default along.
  double grace() const { return launch_.limits.grace_seconds.value_or(kDefaultGraceSeconds); }

  /// A wrapper may end before its solver has answered, or before a `tee` has passed that on.
  bool may_still_answer() const {
    constexpr double kDrainSeconds = 0.25;
    return !exited_ || (out_.is_open() && (stopping_ || now() < exited_at_ + kDrainSeconds));
  }

  void read_progress() {
    ProgressFile* progress = launch_.progress;
    if (progress == nullptr || !progress->read()) return;
    meter_.read_cpu();
    progress->stamp(meter_.cpu_seconds());
    if (launch_.target && progress->trace().back().size <= *launch_.target)
      tell_to_stop(Stop::kTarget);
  }

  StopSequence::Moment moment() const { return {now(), meter_.cpu_seconds()}; }

  void tell_to_stop(Stop reason) {
    if (stopping_ || exited_ || result_.killed) return;
    result_.limit = reason;
    signalled_at_ = moment();
    stopping_.emplace(signalled_at_, grace());
  }

  void wait_for_news() {
    std::array<pollfd, 3> watched{{{out_.reader(), POLLIN, 0},
                                   {err_.reader(), POLLIN, 0},
                                   {child_signals_.get(), POLLIN, 0}}};
    const double before = now();
    double wait = std::max(next_check_ - before, 0.0);
    if (launch_.progress != nullptr) wait = std::min(wait, before / 50);
    poll(watched.data(), watched.size(), 1 + static_cast<int>(1000 * wait));
    // A frozen container or virtual machine gets no signal; it only wakes up late.
    result_.suspended = result_.suspended || now() - before > 1;
    for (signalfd_siginfo signal{}; read(child_signals_.get(), &signal, sizeof signal) > 0;)
      continue;
    read_streams();
    int status = 0;
    for (pid_t ended = 0; (ended = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (ended != program_) continue;
      result_.status = status;
      exited_ = true;
      exited_at_ = now();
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
    constexpr double kUsualPause = 0.02;
    meter_.read_cpu();
    if (now() >= next_memory_check_) {
      meter_.read_memory();
      next_memory_check_ = now() + kUsualPause / 2;
    }
    if (limits.memory_mb && meter_.peak_memory_mb() > static_cast<double>(*limits.memory_mb))
      kill_for(Stop::kOutOfMemory);

    const double cpu_left = limits.cpu_seconds.value_or(HUGE_VAL) - meter_.cpu_seconds();
    const double wall_left = limits.wall_seconds.value_or(HUGE_VAL) - now();
    if (cpu_left <= 0) tell_to_stop(Stop::kCpuLimit);
    if (wall_left <= 0) tell_to_stop(Stop::kWallLimit);
    if (stopping_) stopping_->go_on(moment(), !result_.out.empty());
    const double grace_left = signalled_at_.wall_seconds + grace() - now();
    // Near the limit it looks more often; many threads use up CPU time faster than the wall clock.
    const double pause = stopping_ ? grace_left / 4 : std::min(cpu_left / 16, wall_left);
    next_check_ = now() + (meter_.needs_close_watch() ? 0 : std::clamp(pause, 0.0, kUsualPause));
    if (!stopping_ || grace_left > 0) return true;
    result_.killed = result_.killed || !exited_;
    return false;
  }

  void finish_accounts() {
    rusage children{};
    rusage own{};
    getrusage(RUSAGE_CHILDREN, &children);
    getrusage(RUSAGE_SELF, &own);
    meter_.read_cpu();
    result_.cpu_seconds = meter_.cpu_seconds();
    result_.busiest_seconds = meter_.busiest_seconds();
    result_.peak_memory_mb = meter_.peak_memory_mb();
    result_.suspended = result_.suspended || meter_.saw_a_stop();
    if (stopping_) result_.cpu_after_signal = result_.cpu_seconds - signalled_at_.cpu_seconds;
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
  UsageMeter meter_;
  Stream out_;
  Stream err_;
  double start_ = seconds_on(CLOCK_MONOTONIC);
  pid_t program_;
  bool exited_ = false;
  double exited_at_ = 0;
  std::optional<StopSequence> stopping_;
  StopSequence::Moment signalled_at_;
  double next_check_ = 0;
  double next_memory_check_ = 0;
  Supervised result_;
};

}  // namespace

Supervised supervise(const Launch& launch) {
  become_subreaper();
  return Supervisor(launch).run();
}

}  // namespace fvslab

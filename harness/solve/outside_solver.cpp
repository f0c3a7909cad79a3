#include "harness/solve/outside_solver.hpp"

#include <fcntl.h>
#include <sys/statvfs.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <csignal>

#include "datasets/formats/pace.hpp"
#include "graph/verifier.hpp"
#include "harness/config/placeholders.hpp"
#include "harness/process/exit_status.hpp"
#include "harness/process/supervisor.hpp"
#include "harness/solve/answer.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

/// Makes the folder that the program starts in. It is as deep as the config's, and as its links
/// need, so that a path that starts with ".." stays within the run's own files.
Path make_working_folder(const Program& program, const RunPlaces& places) {
  std::ptrdiff_t depth = std::ranges::count(program.home, '/');
  for (const auto& link : program.links)
    depth = std::max(depth, std::ranges::count(Path(link.first), Path("..")));
  Path folder = places.scratch;
  for (; depth >= 0; --depth) folder /= ".fvslab-run";
  create_folder(folder);
  for (const auto& [name, target] : program.links)
    std::filesystem::create_symlink(places.copy.native() + target, folder / name);
  return folder;
}

/// The status of timeout(1) when it has stopped its command.
bool timed_itself_out(int status) { return WIFEXITED(status) && WEXITSTATUS(status) == 124; }

/// Once told to stop, a program may die of that signal or pass it on in its status.
bool ended_in_order(const Supervised& run) {
  if (!run.limit) return run.status == 0 || (timed_itself_out(run.status) && !run.out.empty());
  return WIFEXITED(run.status) || WTERMSIG(run.status) == SIGTERM;
}

/// Advice for a program that may have been stopped by a timer of its own.
std::string_view own_timer_hint(const Supervised& run) {
  if (timed_itself_out(run.status))
    return ", as `timeout` does, and printed nothing; it must print its answer on SIGTERM";
  const int signal = WIFSIGNALED(run.status) ? WTERMSIG(run.status) : WEXITSTATUS(run.status) - 128;
  const bool was_stopped =
      signal == SIGTERM || signal == SIGINT || signal == SIGKILL || signal == SIGALRM;
  if (!was_stopped || run.out.empty()) return "";
  return "; if its own `timeout` stopped it, keep what it printed by leaving the limit to fvslab, "
         "or by a wrapper that ends with `exit 0`";
}

/// What the runtimes of C++, Java, Python, Rust, Go and C print when an allocation fails.
bool tells_of_no_memory(std::string_view err) {
  constexpr std::array<std::string_view, 5> kLastWords = {"bad_alloc", "MemoryError",
                                                          "memory allocation of", "out of memory",
                                                          "Cannot allocate memory"};
  return std::ranges::any_of(kLastWords, [&](auto words) { return err.find(words) != err.npos; });
}

/// An exact program owes no answer once its time or memory is gone, so how it then ends is no
/// fault. Only one that answers and exits with 0 is held to what it printed.
void excuse_exact(const Supervised& run, const Digraph& graph, RunOutcome& outcome) {
  if (!run.limit && timed_itself_out(run.status)) outcome.stop = Stop::kWallLimit;
  if (run.killed || run.status == 0) return;
  if (run.limit || timed_itself_out(run.status)) {
    if (outcome.error.empty() && find_remaining_cycle(graph, outcome.solution).empty()) return;
    outcome.stop = run.limit.value_or(Stop::kWallLimit);
    outcome.trace.clear();
    outcome.fail(Outcome::kNoAnswer, fmt::format("the program was stopped with no solution, and {}",
                                                 describe_exit(run.status)));
  } else if (tells_of_no_memory(run.err_tail)) {
    outcome.stop = Stop::kOutOfMemory;
    outcome.fail(Outcome::kOutOfMemory, outcome.error + ", as it could not allocate memory");
  }
}

RunOutcome outcome_of(const Supervised& run, const Launch& launch, const Digraph& graph) {
  RunOutcome outcome{.stop = run.limit.value_or(Stop::kCompleted),
                     .cpu_seconds = run.cpu_seconds,
                     .wall_seconds = run.wall_seconds,
                     .peak_memory_mb = run.peak_memory_mb,
                     .cpu_after_signal = run.cpu_after_signal,
                     .stderr_tail = run.err_tail,
                     .busiest_seconds = run.busiest_seconds,
                     .suspended = run.suspended};
  if (run.limit == Stop::kOutOfMemory) {
    outcome.fail(Outcome::kOutOfMemory,
                 fmt::format("the program used more than {} MB", *launch.limits.memory_mb));
  } else if (run.limit == Stop::kOutputLimit) {
    outcome.fail(Outcome::kUnreadableAnswer,
                 fmt::format("the program printed more than {} bytes", launch.most_output));
  } else if (run.killed) {
    outcome.stop = Stop::kKilled;
    outcome.fail(Outcome::kKilled, "the program was killed after the grace time");
  } else if (!ended_in_order(run)) {
    outcome.stop = Stop::kCrashed;
    outcome.fail(Outcome::kCrashed,
                 fmt::format("the program {}{}", describe_exit(run.status), own_timer_hint(run)));
  } else {
    read_answer(run.out, graph, outcome);
  }
  return outcome;
}

bool is_full(const Path& folder) {
  struct statvfs disk {};
  return statvfs(folder.c_str(), &disk) == 0 &&
         ((disk.f_blocks > 0 && disk.f_bavail == 0) || (disk.f_files > 0 && disk.f_favail == 0));
}

}  // namespace

RunOutcome run_outside_solver(const Entry& entry, std::uint64_t seed,
                              std::optional<std::uint64_t> target, const Digraph& graph,
                              const RunPlaces& places) {
  const Path scratch = places.scratch / "tmp";
  create_folder(scratch);
  // The output has room for every vertex on a generous line, and for comments.
  Launch launch{.name = entry.command.front(),
                .env = {{"TMPDIR", scratch}},
                .folder = make_working_folder(entry.now, places),
                .input = scratch / "graph.gr",
                .limits = entry.limits_in_force(),
                .most_output = (std::size_t{1} << 20) + 32 * std::size_t{graph.vertex_count()},
                .target = target};
  Descriptor::open(launch.input, O_WRONLY | O_CREAT)
      .write_all(pace_text(graph), launch.input.native());
  Settings values = entry.params;
  values["seed"] = static_cast<std::int64_t>(seed);
  values["graph"] = launch.input.string();
  if (entry.limits.cpu_seconds) values["time_limit"] = *entry.limits.cpu_seconds;
  if (entry.certify) values["certificate"] = places.certificate.string();
  std::optional<ProgressFile> progress;
  if (uses_placeholder(entry, "progress") &&
      values.emplace("progress", (scratch / "progress").string()).second) {
    launch.progress = &progress.emplace(scratch / "progress");
  }
  for (const std::string& word : entry.now.words)
    launch.words.push_back(fill_placeholders(word, values));
  for (const std::size_t word : entry.now.relative_words) launch.words[word].insert(0, places.copy);
  for (const auto& [name, value] : entry.env) launch.env[name] = fill_placeholders(value, values);

  const Supervised run = supervise(launch);
  RunOutcome outcome = outcome_of(run, launch, graph);
  if (entry.exact) excuse_exact(run, graph, outcome);
  const bool misses_file = outcome.stderr_tail.find("No such file") != std::string::npos ||
                           outcome.stderr_tail.find("No module named") != std::string::npos;
  if (!outcome.error.empty() && misses_file)
    outcome.error += "; it runs in a folder of its own, so list what it reads in \"depends_on\"";
  if (progress) add_progress(*progress, graph, outcome);
  if ((!outcome.error.empty() || entry.certify) && is_full(scratch))
    throw InputError("{}: no space is left for the program's files",
                     places.scratch.parent_path().string());
  return outcome;
}

}  // namespace fvslab

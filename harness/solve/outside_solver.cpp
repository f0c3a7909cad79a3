#include "harness/solve/outside_solver.hpp"

#include <fcntl.h>
#include <sys/wait.h>

#include <csignal>

#include "datasets/formats/pace.hpp"
#include "graph/verifier.hpp"
#include "harness/config/placeholders.hpp"
#include "harness/process/exit_status.hpp"
#include "harness/process/supervisor.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

void fail(RunOutcome& outcome, Outcome kind, std::string error) {
  outcome.outcome = kind;
  outcome.error = std::move(error);
}

/// A number that is no vertex is left for the verifier to refuse.
void read_answer(std::string_view text, const Digraph& graph, RunOutcome& outcome) {
  Lines lines(text);
  while (const auto line = lines.next()) {
    const std::string_view word = trim(*line);
    if (word.empty() || word.starts_with('%') || word.starts_with('#')) continue;
    const auto number = parse_number<Vertex>(word);
    if (!number) {
      return fail(
          outcome, Outcome::kUnreadableAnswer,
          fmt::format("line {} of the answer is {}, not a vertex", lines.number(), quote(word)));
    }
    outcome.solution.push_back(*number - 1);
  }
  if (outcome.solution.empty() && !find_remaining_cycle(graph, {}).empty()) {
    return fail(outcome, Outcome::kNoAnswer,
                outcome.stop == Stop::kCompleted ? "the program printed no answer"
                                                 : "the program printed no answer after SIGTERM at "
                                                   "its time limit, which includes its start-up");
  }
  outcome.trace = {{outcome.cpu_seconds, 0, outcome.solution.size()}};
}

/// Once told to stop, a program may die of that signal or pass it on in its status.
bool ended_in_order(const Supervised& run) {
  if (!run.limit) return run.status == 0;
  return WIFEXITED(run.status) || WTERMSIG(run.status) == SIGTERM;
}

}  // namespace

RunOutcome run_outside_solver(const Entry& entry, std::uint64_t seed, const Digraph& graph,
                              const Path& scratch) {
  // The output has room for every vertex on a generous line, and for comments.
  Launch launch{{},
                scratch,
                scratch / "graph.gr",
                entry.limits_in_force(),
                (std::size_t{1} << 20) + 32 * std::size_t{graph.vertex_count()}};
  Descriptor::open(launch.input, O_WRONLY | O_CREAT)
      .write_all(pace_text(graph), launch.input.native());
  Settings values = entry.params;
  values["seed"] = static_cast<std::int64_t>(seed);
  values["graph"] = launch.input.string();
  if (entry.limits.cpu_seconds) values["time_limit"] = *entry.limits.cpu_seconds;
  for (const std::string& word : entry.located_command)
    launch.words.push_back(fill_placeholders(word, values));

  Supervised run = supervise(launch);
  RunOutcome outcome{.stop = run.limit.value_or(Stop::kCompleted),
                     .cpu_seconds = run.cpu_seconds,
                     .wall_seconds = run.wall_seconds,
                     .peak_memory_mb = run.peak_memory_mb,
                     .cpu_after_signal = run.cpu_after_signal,
                     .stderr_tail = std::move(run.err_tail)};
  if (run.limit == Stop::kOutOfMemory) {
    fail(outcome, Outcome::kOutOfMemory,
         fmt::format("the program used more than {} MB", *entry.limits.memory_mb));
  } else if (run.limit == Stop::kOutputLimit) {
    fail(outcome, Outcome::kUnreadableAnswer,
         fmt::format("the program printed more than {} bytes", launch.most_output));
  } else if (run.killed) {
    outcome.stop = Stop::kKilled;
    fail(outcome, Outcome::kKilled, "the program was killed after the grace time");
  } else if (!ended_in_order(run)) {
    outcome.stop = Stop::kCrashed;
    fail(outcome, Outcome::kCrashed, "the program " + describe_exit(run.status));
  } else {
    read_answer(run.out, graph, outcome);
  }
  return outcome;
}

}  // namespace fvslab

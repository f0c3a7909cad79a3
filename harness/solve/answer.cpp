#include "harness/solve/answer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "graph/verifier.hpp"
#include "support/text.hpp"

namespace fvslab {

void read_answer(std::string_view text, const Digraph& graph, RunOutcome& outcome) {
  std::vector<bool> is_named(graph.vertex_count());
  Lines lines(text);
  while (const auto line = lines.next()) {
    const std::string_view word = trim(*line);
    if (word.empty() || word.starts_with('%') || word.starts_with('#')) continue;
    const auto number = parse_number<Vertex>(word);
    if (!number) {
      return outcome.fail(
          Outcome::kUnreadableAnswer,
          fmt::format("line {} of the answer is {}, not a vertex; print one vertex on each line, "
                      "and messages to stderr",
                      lines.number(), quote(word)));
    }
    const bool is_vertex = *number > 0 && *number <= graph.vertex_count();
    if (!is_vertex || is_named[*number - 1]) {
      return outcome.fail(Outcome::kInvalidSolution,
                          fmt::format("invalid solution: vertex {}, on line {}, is {}{}", *number,
                                      lines.number(), is_vertex ? "repeated" : "not in the graph",
                                      *number == 0 ? kFromZeroHint : ""));
    }
    is_named[*number - 1] = true;
    outcome.solution.push_back(*number - 1);
  }
  if (outcome.solution.empty() && !find_remaining_cycle(graph, {}).empty()) {
    return outcome.fail(Outcome::kNoAnswer,
                        outcome.stop == Stop::kCompleted
                            ? "the program printed no answer"
                            : "the program printed no answer after SIGTERM at its time limit, "
                              "which includes its start-up");
  }
  outcome.is_printed = true;
  outcome.trace = {{outcome.cpu_seconds, 0, outcome.solution.size()}};
}

void add_progress(const ProgressFile& progress, const Digraph& graph, RunOutcome& outcome) {
  std::vector<TracePoint> trace = progress.trace();
  const std::size_t answer = outcome.solution.size();
  outcome.progress_fault = progress.fault();
  outcome.lower_bound = progress.bound();
  if (!outcome.error.empty()) return;
  if (!trace.empty() && trace.back().size < answer) {
    outcome.progress_fault = fmt::format(
        "it reported size {}, which its answer of size {} contradicts", trace.back().size, answer);
    outcome.reported_better = true;
    if (outcome.stop == Stop::kTarget) outcome.stop = Stop::kCompleted;
  } else if (!trace.empty() && trace.front().size > graph.vertex_count()) {
    outcome.progress_fault = fmt::format("it reported size {}, above the graph's {} vertices",
                                         trace.front().size, graph.vertex_count());
  }
  if (trace.empty() || !outcome.progress_fault.empty()) return;
  if (trace.back().size > answer) trace.push_back(outcome.trace.back());
  outcome.trace = std::move(trace);
  outcome.has_progress = true;
}

}  // namespace fvslab

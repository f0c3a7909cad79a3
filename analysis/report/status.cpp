#include <fmt/format.h>

#include "analysis/report/parts.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"

namespace fvslab {

Grid failure_grid(const Study& results, std::size_t most, bool whole_stderr) {
  Grid grid{results.failed_count() > most
                ? fmt::format("The first {} of {} failed runs", most, results.failed_count())
                : "Failed runs",
            {{"", "instance", true},
             {"", "label", true},
             {"", "run"},
             {"", "outcome", true},
             {"", "error", true},
             {"", "end of stderr", true}}};
  for (const auto& run : results.runs()) {
    if (!run || !run->failed() || grid.rows.size() == most) continue;
    const std::string_view tail = trim(run->stderr_tail);
    const std::string last_line = tail.empty() ? "" : quote(split(tail, '\n').back());
    grid.rows.push_back({run->instance, run->label, std::to_string(run->run),
                         std::string(to_string(run->outcome)), run->error.substr(0, 200),
                         whole_stderr ? std::string(tail) : last_line});
  }
  return grid;
}

Document status_document(const Study& results, bool is_running) {
  const Experiment& experiment = results.experiment();
  const std::size_t planned = experiment.instances.size() * experiment.runs;
  Grid grid{.columns = {{"", "label", true},
                        {"", "finished"},
                        {"", "failed"},
                        {"", "to go"},
                        {"", "CPU so far"},
                        {"", "CPU to go, at most"}}};
  for (std::size_t entry = 0; entry < experiment.entries.size(); ++entry) {
    std::size_t finished = 0;
    std::size_t failed = 0;
    double seconds = 0;
    for (std::size_t instance = 0; instance < experiment.instances.size(); ++instance) {
      for (const RunRecord* run : results.runs_of(instance, entry)) {
        ++finished;
        failed += run->failed() ? 1 : 0;
        seconds += run->cpu_seconds;
      }
    }
    const std::optional<double> limit = experiment.entries[entry].limits.cpu_seconds;
    grid.rows.push_back(
        {experiment.entries[entry].label, std::to_string(finished), std::to_string(failed),
         std::to_string(planned - finished), duration_text(seconds),
         limit ? duration_text(*limit * static_cast<double>(planned - finished)) : "-"});
  }
  const char* idle = results.finished_count() == experiment.run_count()
                         ? "complete"
                         : "no process is working on it";
  Document document{fmt::format("{}: {} of {} runs finished, {} failed; {}", experiment.name,
                                results.finished_count(), experiment.run_count(),
                                results.failed_count(), is_running ? "running" : idle),
                    {},
                    {grid},
                    {},
                    results.evidence.caveats()};
  if (results.failed_count() > 0) {
    document.grids.push_back(failure_grid(results, 20, false));
    document.notes = {"`fvslab run` with --retry-failed repeats the failed runs."};
  }
  return document;
}

}  // namespace fvslab

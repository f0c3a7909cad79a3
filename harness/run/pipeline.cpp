#include "harness/run/pipeline.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>

#include <algorithm>
#include <atomic>
#include <utility>

#include "harness/host/interrupt.hpp"
#include "harness/solve/exact_entry.hpp"
#include "harness/solve/verified_record.hpp"
#include "records/export.hpp"
#include "records/watched_files.hpp"
#include "support/error.hpp"
#include "support/log.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

struct Job {
  RunId id;
  std::shared_ptr<const LoadedGraph> graph;
  RunRecord record;
};

/// The same runs, with the entries taking turns on each instance. A slow spell of the machine then
/// falls on all rivals alike.
std::vector<std::size_t> in_turns(const Experiment& experiment,
                                  std::span<const std::size_t> positions) {
  const auto take_while_same = [](std::span<const std::size_t>& rest, std::size_t block) {
    std::size_t count = 1;
    while (count < rest.size() && rest[count] / block == rest[0] / block) ++count;
    return std::exchange(rest, rest.subspan(count)).first(count);
  };
  std::vector<std::size_t> order;
  order.reserve(positions.size());
  while (!positions.empty()) {
    auto of_instance = take_while_same(positions, experiment.entries.size() * experiment.runs);
    std::vector<std::span<const std::size_t>> of_entries;
    while (!of_instance.empty())
      of_entries.push_back(take_while_same(of_instance, experiment.runs));
    for (std::size_t turn = 1; !of_entries.empty(); ++turn) {
      for (const auto runs : of_entries) order.push_back(runs[turn - 1]);
      std::erase_if(of_entries, [turn](auto runs) { return runs.size() == turn; });
    }
  }
  return order;
}

/// The three stages that each run passes through.
class Stages {
 public:
  Stages(const Experiment& experiment, std::span<const std::size_t> pending, GraphStore& graphs,
         const PipelineHooks& hooks)
      : experiment_(experiment),
        pending_(in_turns(experiment, pending)),
        graphs_(graphs),
        hooks_(hooks),
        progress_(status(), total_cost()) {}

  /// Instance by instance, so that only the graphs of the runs under way are in memory.
  Job next(tbb::flow_control& flow) {
    if (started_ == pending_.size() || interrupt_signal() != 0) {
      flow.stop();
      return {};
    }
    const RunId id = run_at(experiment_, pending_[started_++]);
    return {id, graphs_.get(id.instance)};
  }

  Job execute(Job job, const Worker& worker) const {
    RunRequest request = RunRequest::of(experiment_, job.id);
    if (hooks_.prepare) hooks_.prepare(position_of(experiment_, job.id), request);
    job.record = execute_run(experiment_, job.id, request, *job.graph, worker);
    return job;
  }

  void keep(const Job& job) {
    const RunRecord& record = job.record;
    if (record.stop == Stop::kInterrupted) return;
    hooks_.keep(position_of(experiment_, job.id), record);
    ++finished_;
    const auto say = [&](std::string_view what, const std::string& why) {
      progress_.print(fmt::format("{}: {} on {}, run {}: {}", what, record.label, record.instance,
                                  record.run, why));
    };
    if (record.failed()) {
      ++failed_;
      say("failed", record.error);
    } else if (!record.certificate_fault.empty()) {
      say("not certified", record.certificate_fault);
    } else if (!record.valid() && !record.certificate &&
               experiment_.entries[job.id.entry].certify) {
      say("not certified", record.error);
    }
    progress_.update(status(), cost_done_ += cost(job.id));
  }

 private:
  /// A guess at a run's seconds. Only the ratios between runs matter.
  double cost(const RunId& id) const {
    const Limits& limits = experiment_.entries[id.entry].limits;
    const Instance& instance = experiment_.instances[id.instance];
    if (limits.cpu_seconds) return *limits.cpu_seconds;
    if (limits.work) return 1e-7 * static_cast<double>(*limits.work_on(instance.name));
    return 1e-5 * static_cast<double>(1 + 10 * instance.vertices + instance.arcs);
  }

  double total_cost() const {
    double total = 0;
    for (const std::size_t position : pending_) total += cost(run_at(experiment_, position));
    return total;
  }

  std::string status() const {
    return fmt::format("{}/{} runs{}", finished_, pending_.size(),
                       failed_ == 0 ? "" : fmt::format(" ({} failed)", failed_));
  }

  const Experiment& experiment_;
  std::vector<std::size_t> pending_;
  GraphStore& graphs_;
  const PipelineHooks& hooks_;
  std::size_t started_ = 0;
  std::size_t finished_ = 0;
  std::size_t failed_ = 0;
  double cost_done_ = 0;
  Progress progress_;
};

/// Holds the first error of any stage until the pipeline has drained. If it reached oneTBB, the
/// runs under way would be dropped.
class FirstError {
 public:
  /// Whether `action` ended without one.
  bool survives(const std::function<void()>& action) {
    try {
      action();
      return true;
    } catch (...) {
      if (!happened_.exchange(true)) error_ = std::current_exception();
      return false;
    }
  }

  bool happened() const { return happened_; }

  void rethrow() const {
    if (error_) std::rethrow_exception(error_);
  }

 private:
  std::atomic<bool> happened_ = false;
  std::exception_ptr error_;
};

void require_unchanged(const Entry& entry) {
  const std::vector<std::string> changed = changed_files(entry.now.files);
  if (changed.empty()) return;
  throw InputError(
      "{} changed during the experiment, so the runs of {} would be of two builds. If the program "
      "itself writes there, give it that path relative to the config: each run then has a copy",
      changed.front(), quote(entry.label));
}

/// Repeats a run that was suspended, or during which a file of its program was written to.
RunOutcome undisturbed_run(const Entry& entry, const RunRequest& request, const LoadedGraph& graph,
                           const Worker& worker) {
  constexpr int kMostAttempts = 3;
  for (int attempt = 1;; ++attempt) {
    const std::string stamp = write_stamp(entry.now.files);
    require_unchanged(entry);
    RunOutcome outcome = worker.run(request, graph.shared);
    if (outcome.stop == Stop::kInterrupted) return outcome;
    require_unchanged(entry);
    const bool is_clean = !outcome.suspended && stamp == write_stamp(entry.now.files);
    if (is_clean || attempt == kMostAttempts) return outcome;
    log_warning("repeating a run of {}: {}", entry.label,
                outcome.suspended ? "it was suspended, and the wall clock went on"
                                  : "its files were written to meanwhile");
  }
}

/// Nothing after an interrupt.
std::optional<double> start_seconds_of(const LoadedGraph& graph, const Worker& worker) {
  const std::scoped_lock lock(graph.timing_start);
  if (!graph.start_seconds) {
    const RunOutcome timed = worker.run({.errand = Errand::kTimeStart}, graph.shared);
    if (timed.stop != Stop::kInterrupted) graph.start_seconds = rounded(timed.cpu_seconds, 6);
  }
  return graph.start_seconds;
}

}  // namespace

RunRecord execute_run(const Experiment& experiment, const RunId& id, const RunRequest& request,
                      const LoadedGraph& graph, const Worker& worker) {
  const Entry& entry = experiment.entries[id.entry];
  const bool is_replay = request.recorded_work.has_value();  // It only repeats the search.
  const bool reads_the_graph = !entry.command.empty() && entry.reductions.empty();
  const bool needs_start =
      !is_replay && !reads_the_graph && std::ranges::any_of(experiment.entries, &Entry::exact);
  const auto start = needs_start ? start_seconds_of(graph, worker) : std::nullopt;
  RunOutcome outcome = undisturbed_run(entry, request, graph, worker);
  if (entry.exact && !is_replay) settle_exact(entry, request.work, graph.named.objective, outcome);
  RunRecord record = verified_record(std::move(outcome), graph.named);
  record.start_seconds = start;
  if (entry.certify && !is_replay && !record.failed() && record.stop != Stop::kInterrupted) {
    RunOutcome kept =
        worker.run({.entry = request.entry, .errand = Errand::kKeepCertificate}, graph.shared);
    if (kept.stop == Stop::kInterrupted) return {.stop = Stop::kInterrupted};
    add_certificate(std::move(kept), record);
  }
  record.key = run_key(experiment, id);
  record.instance = experiment.instances[id.instance].name;
  record.label = entry.label;
  record.run = id.run;
  record.seed = request.seed;
  record.solver_build = entry.now.build;
  return record;
}

void with_worker_threads(const Workers& workers, const std::function<void()>& action) {
  // Each thread mostly waits for its worker, so there is one for each, however few the cores.
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, workers.size());
  tbb::task_arena(static_cast<int>(workers.size())).execute(action);
}

const Worker& own_worker(const Workers& workers) {
  return workers[tbb::this_task_arena::current_thread_index()];
}

void run_pipeline(const Experiment& experiment, std::span<const std::size_t> pending,
                  GraphStore& graphs, const Workers& workers, const PipelineHooks& hooks) {
  Stages stages(experiment, pending, graphs, hooks);
  FirstError error;
  bool can_keep = true;  // Nothing may follow a torn line of the journal.
  const auto next = [&](tbb::flow_control& flow) {
    Job job;
    if (error.happened() || !error.survives([&] { job = stages.next(flow); })) flow.stop();
    return job;
  };
  const auto execute = [&](const Job& job) {
    Job done{.record = {.stop = Stop::kInterrupted}};
    error.survives([&] { done = stages.execute(job, own_worker(workers)); });
    return done;
  };
  const auto keep = [&](const Job& job) {
    can_keep = can_keep && error.survives([&] { stages.keep(job); });
  };
  with_worker_threads(workers, [&] {
    using tbb::filter_mode;
    tbb::parallel_pipeline(workers.size(),
                           tbb::make_filter<void, Job>(filter_mode::serial_in_order, next) &
                               tbb::make_filter<Job, Job>(filter_mode::parallel, execute) &
                               tbb::make_filter<Job, void>(filter_mode::serial_out_of_order, keep));
  });
  error.rethrow();
}

}  // namespace fvslab

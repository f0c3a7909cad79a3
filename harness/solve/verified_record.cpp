#include "harness/solve/verified_record.hpp"

#include <algorithm>

#include "datasets/formats/solution_file.hpp"
#include "graph/verifier.hpp"
#include "records/export.hpp"
#include "support/sha256.hpp"

namespace fvslab {
namespace {

constexpr int kMicroseconds = 6;

/// An answer that counts from 0 need not hold vertex 0.
bool works_from_zero(std::vector<Vertex> solution, const Digraph& graph) {
  for (Vertex& v : solution) {
    if (++v == graph.vertex_count()) return false;
  }
  return find_remaining_cycle(graph, solution).empty();
}

}  // namespace

RunRecord verified_record(RunOutcome outcome, const NamedGraph& graph) {
  RunRecord record{.stop = outcome.stop,
                   .outcome = outcome.outcome,
                   .error = std::move(outcome.error),
                   .cpu_seconds = rounded(outcome.cpu_seconds, kMicroseconds),
                   .wall_seconds = rounded(outcome.wall_seconds, kMicroseconds),
                   .cpu_after_signal = rounded(outcome.cpu_after_signal, kMicroseconds),
                   .peak_memory_mb = rounded(outcome.peak_memory_mb, 1),
                   .work = outcome.work,
                   .stderr_tail = std::move(outcome.stderr_tail),
                   .trace = std::move(outcome.trace),
                   .samples = std::move(outcome.samples),
                   .ticks = std::move(outcome.ticks),
                   .suspended = outcome.suspended,
                   .has_progress = outcome.has_progress,
                   .progress_fault = std::move(outcome.progress_fault)};
  for (TracePoint& point : record.trace) {
    point.cpu_seconds = rounded(point.cpu_seconds, kMicroseconds);
  }
  record.kernel = outcome.kernel;
  if (record.kernel)
    record.kernel->cpu_seconds = rounded(record.kernel->cpu_seconds, kMicroseconds);
  if (outcome.lower_bound > 0) record.lower_bound = outcome.lower_bound;
  if (!record.error.empty()) return record;

  std::ranges::sort(outcome.solution);
  const auto [fault, size] = check_solution(outcome.solution, graph);
  if (fault.empty()) {
    record.size = size;
    record.has_costs = !graph.objective.costs.empty();
    if (outcome.claims_optimum) record.stop = Stop::kOptimal;
    if (record.stop == Stop::kOptimal)
      record.lower_bound = std::max(outcome.lower_bound, *record.size);
  } else {
    record.error = "invalid solution: " + fault;
    record.outcome = Outcome::kInvalidSolution;
    if (record.stop == Stop::kOptimal) record.lower_bound.reset();  // It is that solution's size.
    if (outcome.is_printed && graph.objective.is_plain() &&
        works_from_zero(outcome.solution, graph.graph))
      record.error += kFromZeroHint;
  }
  record.solution = solution_text(outcome.solution, graph);
  record.solution_hash = short_hash(record.solution);
  return record;
}

void add_certificate(RunOutcome kept, RunRecord& record) {
  CertificateRecord& certificate = kept.certificate;
  std::string fault = kept.error.empty()
                          ? kept.certificate_fault
                          : "the check of its certificate did not end: " + kept.error;
  if (fault.empty() && certificate.bound > record.size.value_or(UINT64_MAX)) {
    fault = fmt::format("the checker is wrong: it accepts {} for the bound {}, above the solution",
                        certificate.file, certificate.bound);
  }
  if (fault.empty()) {
    certificate.check_seconds = rounded(certificate.check_seconds, kMicroseconds);
    if (certificate.bound > record.lower_bound.value_or(0)) record.lower_bound = certificate.bound;
    record.certificate = std::move(certificate);
  } else if (record.valid()) {
    record.certificate_fault = fault;
  } else {
    record.error += "; " + fault;  // An unsolved run may have been ended as it wrote.
  }
}

}  // namespace fvslab

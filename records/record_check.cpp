#include "records/record_check.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/files.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// A part of a run is timed by another reading of the clock than the whole.
bool outlasts(double part, double whole) { return part > 1.01 * whole + 0.01; }

bool leaves_no_answer(Stop stop) {
  return stop == Stop::kCrashed || stop == Stop::kOutOfMemory || stop == Stop::kKilled ||
         stop == Stop::kOutputLimit;
}

std::string check_outcome(const RunRecord& r, int format) {
  const std::string_view outcome = to_string(r.outcome);
  if (r.valid() != (r.outcome == Outcome::kValid))
    return fmt::format("its outcome is {}, yet it has {} size", outcome, r.valid() ? "a" : "no");
  if (r.valid() && !r.error.empty()) return "it has both a size and an error";
  if (r.valid() && leaves_no_answer(r.stop))
    return fmt::format("its stop is {}, yet it has a size", to_string(r.stop));
  if (!r.valid() && r.outcome != Outcome::kInvalidSolution && !r.solution.empty())
    return fmt::format("its outcome is {}, yet it has a solution", outcome);
  const bool has_bounds = format > 1;
  if (r.valid() && r.stop == Stop::kOptimal && has_bounds && r.lower_bound.value_or(0) < *r.size)
    return fmt::format("its stop is optimal, yet its lower bound is below its size {}", *r.size);
  return "";
}

std::string check_solution(const RunRecord& r) {
  if (!r.solution.empty() && !r.solution.ends_with('\n')) return "its solution ends within a line";
  const auto vertices = static_cast<std::uint64_t>(std::ranges::count(r.solution, '\n'));
  if (r.valid() && !r.has_costs && vertices != *r.size)
    return fmt::format("its size is {}, yet its solution has {}", *r.size,
                       count_of(vertices, "line"));
  const bool has_answer = r.valid() || !r.solution.empty() || !r.solution_hash.empty();
  if (has_answer && r.solution_hash != short_hash(r.solution))
    return "its solution_hash is not that of its solution";
  return "";
}

std::string check_times(const RunRecord& r) {
  const double kernel_seconds = r.kernel ? r.kernel->cpu_seconds : 0;
  for (const auto& [name, value] :
       {std::pair("cpu_seconds", r.cpu_seconds),
        {"wall_seconds", r.wall_seconds},
        {"cpu_after_signal", r.cpu_after_signal},
        {"peak_memory_mb", r.peak_memory_mb},
        {"start_seconds", r.start_seconds.value_or(0)},
        {"kernel's cpu_seconds", kernel_seconds},
        {"check_seconds", r.certificate ? r.certificate->check_seconds : 0}}) {
    if (value < 0) return fmt::format("its {} is negative", name);
  }
  if (outlasts(r.cpu_after_signal, r.cpu_seconds))
    return "its cpu_after_signal is more than its cpu_seconds";
  if (outlasts(kernel_seconds, r.cpu_seconds)) return "its kernel took more than its cpu_seconds";
  return "";
}

std::string check_course(const RunRecord& r) {
  TracePoint last{0, 0, UINT64_MAX};
  for (const TracePoint& point : r.trace) {
    if (point.cpu_seconds < 0 || outlasts(last.cpu_seconds, point.cpu_seconds) ||
        point.work < last.work)
      return "its trace goes back in time";
    if (point.size > last.size) return "its trace rises";
    last = point;
  }
  if (!std::ranges::is_sorted(r.ticks)) return "its ticks go back in time";
  if (!r.valid()) return "";
  if (!r.trace.empty() && last.size != *r.size)
    return fmt::format("its size is {}, yet its trace ends at {}", *r.size, last.size);
  if (outlasts(last.cpu_seconds, r.cpu_seconds)) return "its trace goes on after its cpu_seconds";
  if (last.work > r.work) return "its trace goes on after its work";
  if (std::ranges::any_of(r.samples, [&](const SizeSample& s) { return s.best < *r.size; }))
    return fmt::format("its size is {}, yet a sample has a smaller best", *r.size);
  return "";
}

std::string check_kernel(const KernelRecord& kernel) {
  const auto vertices = static_cast<double>(kernel.vertices);
  if (static_cast<double>(kernel.arcs) <= vertices * vertices) return "";
  return fmt::format("a kernel of {} vertices cannot have {} arcs", kernel.vertices, kernel.arcs);
}

std::string check_certificate(const RunRecord& r, const CertificateRecord& certificate) {
  const Path name = Path(certificate.file).filename();
  if (certificate.file != "certificates/" + name.string() || name.empty() ||
      name.string().starts_with('.') || certificate.file.find('\0') != std::string::npos)
    return fmt::format("its certificate {} is not a file in certificates/",
                       quote(certificate.file));
  if (!r.certificate_fault.empty()) return "it has both a certificate and a certificate_fault";
  if (r.valid() && certificate.bound > *r.size) {
    return fmt::format("its size is {}, yet its certificate is said to show {}", *r.size,
                       certificate.bound);
  }
  return "";
}

}  // namespace

std::string contradiction_in(const RunRecord& record, int format) {
  if (record.run == 0) return "its run is 0, and runs count from 1";
  for (const std::string& fault :
       {check_outcome(record, format), check_solution(record), check_times(record),
        check_course(record), record.kernel ? check_kernel(*record.kernel) : "",
        record.certificate ? check_certificate(record, *record.certificate) : ""}) {
    if (!fault.empty()) return fault;
  }
  return "";
}

std::string contradiction_in(const RunRecord& record, const Experiment& experiment,
                             const RunId& id) {
  const Instance& instance = experiment.instances[id.instance];
  if (const std::uint64_t seed = run_seed(experiment.seed, id.run); record.seed != seed)
    return fmt::format("its seed is {}, yet run {} has {}", record.seed, id.run, seed);
  if (record.certificate && !experiment.entries[id.entry].certify)
    return "it has a certificate, yet its entry asks for none";
  if (!record.valid()) return "";
  if (record.has_costs == instance.costs_sha256.empty())
    return record.has_costs ? "its size is a cost, yet its instance has none"
                            : "its instance has costs, yet its size is no cost";
  if (*record.size > instance.worst_size()) {
    return fmt::format(
        "its size is {}, yet {}", instance.size_text(*record.size),
        instance.total_cost
            ? "all that may be removed comes to " + instance.size_text(*instance.total_cost)
            : fmt::format("its graph has {} vertices", instance.vertices));
  }
  if (record.trace.empty() && *record.size < instance.worst_size())
    return "it found a solution, yet its trace is empty";
  if (record.stop == Stop::kTarget && record.size > instance.target)
    return fmt::format("its stop is target, yet its size {} reaches none", *record.size);
  return "";
}

}  // namespace fvslab

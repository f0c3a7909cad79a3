#include "records/run_record.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "records/json_fields.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// In the order of the enumeration.
constexpr std::array<std::string_view, 12> kStopNames = {
    "completed", "frozen",        "optimal", "cpu_limit", "work_limit", "interrupted",
    "crashed",   "out_of_memory", "killed",  "target",    "wall_limit", "output_limit"};
constexpr std::array<std::string_view, 8> kOutcomeNames = {
    "valid",     "crashed",           "out_of_memory",    "killed",
    "no_answer", "unreadable_answer", "invalid_solution", "unsolved"};

template <typename Enum>
Enum named(const Json& json, std::span<const std::string_view> names) {
  const auto name = json.get<std::string>();
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw InputError("unknown stop reason or outcome {}", quote(name));
  return static_cast<Enum>(found - names.begin());
}

}  // namespace

std::string_view to_string(Stop stop) { return kStopNames.at(static_cast<std::size_t>(stop)); }

std::string_view to_string(Outcome outcome) {
  return kOutcomeNames.at(static_cast<std::size_t>(outcome));
}

std::optional<double> RunRecord::seconds_to_reach(std::uint64_t target) const {
  if (!valid() || *size > target) return std::nullopt;
  for (const TracePoint& point : trace) {
    if (point.size <= target) return point.cpu_seconds;
  }
  return 0;
}

std::optional<double> RunRecord::seconds_to_solve(std::optional<double> cpu_limit) const {
  const double seconds = cpu_seconds + start_seconds.value_or(0);
  if (!valid() || lower_bound != size || seconds > cpu_limit.value_or(seconds)) return std::nullopt;
  return seconds;
}

std::optional<double> RunRecord::seconds_to_best() const {
  if (!valid() || trace.empty()) return std::nullopt;
  return trace.back().cpu_seconds;
}

void to_json(Json& json, Stop stop) { json = to_string(stop); }

void from_json(const Json& json, Stop& stop) { stop = named<Stop>(json, kStopNames); }
void to_json(Json& json, Outcome outcome) { json = to_string(outcome); }
void from_json(const Json& json, Outcome& outcome) {
  outcome = named<Outcome>(json, kOutcomeNames);
}

void to_json(Json& json, const SizeSample& sample) {
  json = Json::array_t{sample.current, sample.best};
}
void from_json(const Json& json, SizeSample& sample) {
  read_field(json.at(0), sample.current);
  read_field(json.at(1), sample.best);
}

void to_json(Json& json, const TracePoint& point) {
  json = Json::array_t{point.cpu_seconds, point.work, point.size};
}

void from_json(const Json& json, TracePoint& point) {
  read_field(json.at(0), point.cpu_seconds);
  read_field(json.at(1), point.work);
  read_field(json.at(2), point.size);
}

FVSLAB_JSON_GROWN_FIELDS(KernelRecord, (was_stopped), vertices, arcs, cpu_seconds)
FVSLAB_JSON_FIELDS(CertificateRecord, file, bytes, bound, check_seconds)
FVSLAB_JSON_GROWN_FIELDS(RunRecord,
                         (suspended, has_progress, progress_fault, lower_bound, certificate,
                          certificate_fault, kernel, start_seconds, has_costs),
                         key, instance, label, run, seed, solver_build, stop, outcome, size, error,
                         cpu_seconds, wall_seconds, cpu_after_signal, peak_memory_mb, work,
                         solution_hash, solution, stderr_tail, trace, samples, ticks)

}  // namespace fvslab

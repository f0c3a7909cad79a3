#include "harness/worker/inherited_limits.hpp"

#include <sys/resource.h>

#include <algorithm>
#include <array>
#include <string_view>

#include "support/error.hpp"

namespace fvslab {
namespace {

struct ShellLimit {
  int resource;
  char option;  ///< Of `ulimit`.
  std::string_view unit;
  rlim_t unit_size;
  /// The soft limit that a run gets. More stack or open files than usual changes how programs work.
  rlim_t wanted;
  /// From here on, a hard limit is not suspected of a crash. For memory, see `memory_mb`.
  rlim_t enough;
};

constexpr rlim_t kMb = 1 << 20;
constexpr std::array<ShellLimit, 7> kShellLimits = {{
    {RLIMIT_CPU, 't', "s", 1, RLIM_INFINITY, 0},
    {RLIMIT_AS, 'v', "MB", kMb, RLIM_INFINITY, RLIM_INFINITY},
    {RLIMIT_DATA, 'd', "MB", kMb, RLIM_INFINITY, RLIM_INFINITY},
    {RLIMIT_FSIZE, 'f', "kB", 1024, RLIM_INFINITY, 1024 * kMb},
    {RLIMIT_NPROC, 'u', "processes", 1, RLIM_INFINITY, 256},
    {RLIMIT_STACK, 's', "kB", 1024, 8 * kMb, 8 * kMb},
    {RLIMIT_NOFILE, 'n', "files", 1, 1024, 256},
}};

rlimit current(const ShellLimit& limit) {
  rlimit values{};
  getrlimit(limit.resource, &values);
  return values;
}

[[noreturn]] void refuse_to_blame(const ShellLimit& limit, const RunOutcome& outcome,
                                  std::string_view other_way = "") {
  throw InputError(
      "the shell's hard `ulimit -{}` of {} {} may have ended a run{}, so it is not recorded. Run "
      "where that limit is higher{}",
      limit.option, current(limit).rlim_max / limit.unit_size, limit.unit,
      outcome.error.empty() ? "" : " (" + outcome.error + ")", other_way);
}

}  // namespace

void lift_inherited_limits() {
  for (const ShellLimit& limit : kShellLimits) {
    rlimit values = current(limit);
    values.rlim_cur = std::clamp(limit.wanted, values.rlim_cur, values.rlim_max);
    setrlimit(limit.resource, &values);
  }
}

void require_no_inherited_limit_met(const RunOutcome& outcome,
                                    std::optional<std::uint64_t> memory_mb) {
  if (outcome.stop != Stop::kCompleted && outcome.stop != Stop::kCrashed &&
      outcome.stop != Stop::kOutOfMemory) {
    return;
  }
  const bool broke_off = outcome.stop != Stop::kCompleted || outcome.outcome == Outcome::kNoAnswer;
  // The kernel counts in ticks, and may kill well before the time is used. A wrapper may then still
  // print what its solver had found.
  const ShellLimit& cpu = kShellLimits.front();
  if (outcome.stop != Stop::kOutOfMemory && outcome.busiest_seconds > 0 &&
      outcome.busiest_seconds >=
          (broke_off ? 0.6 : 0.9) * static_cast<double>(current(cpu).rlim_max)) {
    refuse_to_blame(cpu, outcome, ", or set limits.cpu_seconds well below it");
  }
  if (!broke_off) return;
  for (const ShellLimit& limit : kShellLimits) {
    const rlim_t hard = current(limit).rlim_max;
    if (limit.resource == RLIMIT_AS || limit.resource == RLIMIT_DATA) {
      if (hard < (memory_mb ? *memory_mb * kMb : limit.enough))
        refuse_to_blame(limit, outcome, ", or set limits.memory_mb below it");
    } else if (hard < limit.enough && outcome.stop != Stop::kOutOfMemory) {
      refuse_to_blame(limit, outcome);
    }
  }
}

}  // namespace fvslab

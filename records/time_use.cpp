#include "records/time_use.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace fvslab {

TimeUse time_use(const Results& results, std::size_t entry) {
  constexpr double kSignalSeconds = 0.03;
  const std::optional<double> limit = results.experiment().entries[entry].limits.cpu_seconds;
  TimeUse use;
  for (std::size_t instance = 0; instance < results.experiment().instances.size(); ++instance) {
    for (const RunRecord* run : results.runs_of(instance, entry)) {
      ++use.runs;
      use.most_seconds = std::max(use.most_seconds, run->cpu_seconds);
      use.most_after_signal = std::max(use.most_after_signal, run->cpu_after_signal);
      if (!limit) continue;
      const bool had_reason = run->stop == Stop::kOptimal || run->stop == Stop::kTarget;
      if (run->cpu_seconds > *limit + std::max(*limit / 10, kSignalSeconds)) {
        ++use.late;
      } else if (run->lacked_time(limit)) {
        ++use.starved;
      } else if (run->valid() && !had_reason && run->cpu_seconds < *limit / 2) {
        ++use.early;
        use.early_seconds += run->cpu_seconds;
      }
    }
  }
  return use;
}

std::vector<std::string> TimeUse::notes(const Entry& entry) const {
  const double limit = entry.limits.cpu_seconds.value_or(0);
  const std::string all = count_of(runs, "run");
  std::vector<std::string> found;
  if (late > 0) {
    found.push_back(fmt::format("{} overran its {:g} s of CPU in {} of {}, taking up to {:.3g} s.",
                                entry.label, limit, late, all, most_seconds));
  }
  if (lingered()) {
    found.push_back(fmt::format("{} used up to {:.1f} s of CPU after the signal to stop.",
                                entry.label, most_after_signal));
  }
  if (starved > 0) {
    found.push_back(fmt::format(
        "{} did not get its {:g} s of CPU in {} of {}: the wall clock or a suspension ended "
        "them first.",
        entry.label, limit, starved, all));
  }
  if (idled()) {
    found.push_back(fmt::format(
        "{} left most of its {:g} s of CPU unused in {} of {}, stopping after {:.2g} s on average.",
        entry.label, limit, early, all, early_seconds / static_cast<double>(early)));
  }
  return found;
}

}  // namespace fvslab

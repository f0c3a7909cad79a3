#include "analysis/gate/fairness.hpp"

#include <algorithm>

#include "records/watched_files.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {

TimeUse Side::time_use() const {
  const auto found = all.time_use.find(entry.label);
  return found == all.time_use.end() ? TimeUse() : found->second;
}

void require_like_graphs(const Baseline& base, const Baseline& fresh) {
  for (const Instance& old : base.instances) {
    const auto now = std::ranges::find(fresh.instances, old.name, &Instance::name);
    if (now == fresh.instances.end()) continue;
    if (!old.is_same_graph(*now))
      throw InputError("{} is not the same graph on both sides", quote(old.name));
    if (old.target != now->target)
      throw InputError("{} has another target on each side", quote(old.name));
  }
}

void require_like_limits(const Limits& base, const Limits& fresh, const std::string& name) {
  if (base.cpu_seconds != fresh.cpu_seconds || base.work != fresh.work ||
      base.work_by_instance != fresh.work_by_instance) {
    throw InputError(
        "{}: the limits differ: the base has {}, and the new side has {}{}", name, describe(base),
        describe(fresh),
        base.work.has_value() == fresh.work.has_value()
            ? ""
            : ". An outside program counts no steps; run both sides under cpu_seconds alone");
  }
}

bool are_the_same_runs(const Side& base, const Side& fresh) {
  // No two real runs take the same microseconds throughout.
  const auto times_of = [](const Side& side) {
    std::vector<double> times;
    for (const BaselineCell& cell : side.all.cells) {
      if (cell.label != side.entry.label) continue;
      for (const auto& cost : cell.costs) times.push_back(cost.second.cpu_seconds);
    }
    return times;
  };
  return !fresh.entry.command.empty() && !times_of(base).empty() &&
         times_of(base) == times_of(fresh);
}

std::vector<std::string> budget_warnings(const Side& base, const Side& fresh,
                                         const std::string& name) {
  std::vector<std::string> warnings;
  const Limits& old = base.entry.limits;
  const Limits& now = fresh.entry.limits;
  // Only a command has a grace time, and a wall-clock limit by default.
  const bool are_alike =
      base.entry.command.empty() == fresh.entry.command.empty()
          ? base.entry.limits_in_force() == fresh.entry.limits_in_force()
          : old.memory_mb == now.memory_mb && old.wall_seconds == now.wall_seconds;
  if (!are_alike) {
    warnings.push_back(fmt::format(
        "{}: the limits differ: the base has {}, and the new side has {}.", name,
        describe(base.entry.limits_in_force()), describe(fresh.entry.limits_in_force())));
  }
  const std::vector<std::string>& cpus = base.all.cpu_models;
  if (old.cpu_seconds && (cpus != fresh.all.cpu_models || cpus.size() > 1)) {
    warnings.push_back(
        fmt::format("{}: timed runs from unlike CPUs ({} and {}) may differ for that reason alone.",
                    name, join(cpus), join(fresh.all.cpu_models)));
  }
  if (old.work && base.entry.solver != fresh.entry.solver)
    warnings.push_back(name + ": a step of work is not the same for different solvers.");
  for (const std::string& note : base.time_use().notes(base.entry))
    warnings.push_back("In the base, " + note);
  for (const std::string& note : fresh.time_use().notes(fresh.entry))
    warnings.push_back("On the new side, " + note);
  for (const Side& side : {base, fresh}) {
    if (const std::string note = stale_note(side.entry); !note.empty()) {
      warnings.push_back(fmt::format(
          "{}, {}.", &side.entry == &base.entry ? "In the base" : "On the new side", note));
    }
  }
  return warnings;
}

}  // namespace fvslab

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

namespace fvslab {

/// As in PACE 2022.
inline constexpr double kDefaultGraceSeconds = 30;

struct Limits {
  std::optional<double> cpu_seconds;
  std::optional<std::uint64_t> work;
  std::optional<std::uint64_t> memory_mb;
  std::optional<double> wall_seconds;
  std::optional<double> grace_seconds;
  std::map<std::string, std::uint64_t> work_by_instance;  ///< `work` is then the largest.
  std::optional<double> stands_for_seconds;  ///< The time on a paper's machine that the work is.

  std::optional<std::uint64_t> work_on(const std::string& instance) const {
    const auto own = work_by_instance.find(instance);
    return own == work_by_instance.end() ? work : own->second;
  }

  friend bool operator==(const Limits&, const Limits&) = default;
};

}  // namespace fvslab

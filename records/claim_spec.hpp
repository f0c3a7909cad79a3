#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace fvslab {

/// A statement of a paper that runs can confirm or refute.
struct ClaimSpec {
  std::string text;
  std::string place;
  std::string measure;  ///< "size", "time", "reach" or "solved".
  std::string label;
  std::vector<std::string> than;
  std::vector<std::string> instances;
  bool on_each = false;
  double factor = 1;

  // For reach: the share of runs that end at or below an instance's size.
  std::map<std::string, std::uint64_t> sizes;
  double at_least = 0;
  double at_most = 1;
};

}  // namespace fvslab

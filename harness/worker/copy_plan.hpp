#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "records/experiment.hpp"

namespace fvslab {

/// A larger file is lent rather than copied.
inline constexpr std::uintmax_t kLargestCopy = 16 << 20;

/// What stands for one of the user's paths in a PrivateCopy.
struct CopyItem {
  enum class Kind {
    kFolder,  ///< A folder of our own, with an item for each of its names.
    kCopy,
    kAlias,  ///< The user's own link, leading to `target` within the copy.
    kLoan,   ///< A link to the user's file, under a lease that holds up any write.
    kLink,   ///< A link to what is beyond the copy's edge, or cannot be written anyway.
  };

  Kind kind = Kind::kLink;
  std::string target;
  bool is_named = false;  ///< An entry names it or its folder, so it is never left unguarded.
};

/// By full paths without links, so a folder comes before its contents. The root is "".
using CopyPlan = std::map<std::string, CopyItem>;

/// All that the commands name by relative paths, and then, as far as is cheap, what lies around the
/// config and those files: a program may look beside itself for anything. `room` is the free space
/// in bytes.
CopyPlan plan_copy(const std::vector<Entry>& entries, std::uintmax_t room);

}  // namespace fvslab

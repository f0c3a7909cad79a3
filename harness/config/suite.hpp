#pragma once

#include "harness/config/quick_look.hpp"
#include "support/files.hpp"

namespace fvslab {

/// A config that lists other configs, each with the cuts that make it quick.
struct Suite {
  struct Member {
    std::string folder;  ///< Within the suite's result folder.
    Path config;
    QuickLook quick;
    std::string paper;
  };

  std::string name;
  std::string description;
  std::vector<Member> members;
};

/// Nothing if the config is that of one experiment. Throws InputError for a fault in any member.
std::optional<Suite> read_suite(const Path& path);

}  // namespace fvslab

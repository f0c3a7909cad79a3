#pragma once

#include <optional>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace fvslab {

/// A suite's suite.json. With the folders of its members, it is all that its index is made from.
struct SuiteRecord {
  struct Member {
    std::string paper;
    std::string folder;
    std::string why_not_run;  ///< Empty if it was run.
  };

  std::string name;
  std::string description;
  std::vector<Member> members;
};

void write_suite_record(const SuiteRecord& suite, const Path& home);

/// Nothing if there is none, as before format 3.
std::optional<SuiteRecord> read_suite_record(const Path& home);

}  // namespace fvslab

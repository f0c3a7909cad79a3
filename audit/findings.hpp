#pragma once

#include <fmt/format.h>

#include <set>
#include <string>
#include <vector>

#include "support/files.hpp"

namespace fvslab {

/// What an audit has found.
struct AuditFindings {
  struct Sentences : std::vector<std::string> {
    template <typename... Args>
    void add(fmt::format_string<Args...> sentence, Args&&... args) {
      push_back(fmt::format(sentence, std::forward<Args>(args)...));
    }
  };

  std::size_t solutions = 0;      ///< Verified against their graphs.
  std::size_t lacking_graph = 0;  ///< Solutions whose graph is not here.
  std::size_t certificates = 0;   ///< Accepted by the checker, with the recorded bound.
  std::size_t same_files = 0;     ///< Derived again, and found the same.
  std::size_t figures = 0;        ///< Found right in files that another release laid out.

  Sentences faults;
  Sentences notes;  ///< Nothing is wrong with the folder, yet its reader should know.
  Sentences unchecked;
  std::set<Path> own_files;  ///< Those that belong to the results, checked or not.

  /// Tables that follow from records show nothing until a record is checked.
  bool passes() const { return faults.empty() && solutions + certificates > 0; }

  /// Each of its sentences gets `prefix`.
  void add(const AuditFindings& more, const std::string& prefix = "");

  std::string text() const;
};

/// As "a, b, c and 7 more".
std::string first_few(std::vector<std::string> names);

}  // namespace fvslab

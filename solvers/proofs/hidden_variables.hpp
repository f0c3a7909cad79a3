#pragma once

#include <mutex>
#include <string_view>

namespace fvslab::proofs {

/// While it lives, getenv() finds no variable whose name starts with `prefix`. Other threads still
/// find all the others, which unsetenv() would not ensure. If there is no such variable, as is
/// usual, the environment is not touched.
class HiddenVariables {
 public:
  explicit HiddenVariables(std::string_view prefix);
  HiddenVariables(const HiddenVariables&) = delete;
  HiddenVariables& operator=(const HiddenVariables&) = delete;
  ~HiddenVariables();

 private:
  std::lock_guard<std::mutex> lock_;
  char** whole_ = nullptr;  ///< The environment to put back.
};

}  // namespace fvslab::proofs

#pragma once

#include <fmt/format.h>

#include <stdexcept>
#include <utility>

namespace fvslab {

/// A fault that the user can mend. Its message names the file, the place and the cause.
class InputError : public std::runtime_error {
 public:
  template <typename... Args>
  explicit InputError(fmt::format_string<Args...> message, Args&&... args)
      : std::runtime_error(fmt::format(message, std::forward<Args>(args)...)) {}
};

}  // namespace fvslab

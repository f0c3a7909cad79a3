#pragma once

// Messages on stderr. They go through spdlog, whose headers are too slow to compile in every file.

#include <fmt/format.h>

#include <string>

namespace fvslab {

enum class LogLevel { kInfo, kWarning, kError };

void write_log(LogLevel level, const std::string& message);

template <typename... Args>
void log_info(fmt::format_string<Args...> message, Args&&... args) {
  write_log(LogLevel::kInfo, fmt::format(message, std::forward<Args>(args)...));
}

template <typename... Args>
void log_warning(fmt::format_string<Args...> message, Args&&... args) {
  write_log(LogLevel::kWarning, fmt::format(message, std::forward<Args>(args)...));
}

template <typename... Args>
void log_error(fmt::format_string<Args...> message, Args&&... args) {
  write_log(LogLevel::kError, fmt::format(message, std::forward<Args>(args)...));
}

}  // namespace fvslab

#include "support/log.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_color_sinks.h>

namespace fvslab {

void write_log(LogLevel level, const std::string& message) {
  static spdlog::logger logger = [] {
    spdlog::logger made("fvslab", std::make_shared<spdlog::sinks::stderr_color_sink_mt>());
    made.set_pattern("%^%l%$: %v");
    return made;
  }();
  constexpr std::array kLevels = {spdlog::level::info, spdlog::level::warn, spdlog::level::err};
  logger.log(kLevels.at(static_cast<std::size_t>(level)), spdlog::string_view_t(message));
}

}  // namespace fvslab

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "support/text.hpp"

namespace fvslab {

/// Which bytes of a file a partial HTTP reply holds, by RFC 9110, section 14.4.
struct ContentRange {
  std::uint64_t first = 0;
  std::uint64_t last = 0;
  std::optional<std::uint64_t> size;  ///< Of the whole file, if the server knows it.

  /// From "bytes 0-99/500" or "bytes 0-99/*". Nothing if that is not valid.
  static std::optional<ContentRange> parse(std::string_view text) {
    if (lowercase(take_word(text)) != "bytes") return std::nullopt;
    const auto halves = split(trim(text), '/');
    const auto ends = split(halves.front(), '-');
    if (halves.size() != 2 || ends.size() != 2) return std::nullopt;
    const auto from = parse_number<std::uint64_t>(ends[0]);
    const auto to = parse_number<std::uint64_t>(ends[1]);
    const auto whole = parse_number<std::uint64_t>(halves[1]);
    if (!from || !to || *to < *from || (whole ? *whole <= *to : halves[1] != "*"))
      return std::nullopt;
    return ContentRange{*from, *to, whole};
  }
};

}  // namespace fvslab

#pragma once

#include <array>
#include <charconv>
#include <cstdint>
#include <string_view>

#include "graph/digraph.hpp"

namespace fvslab::certificates {

/// Appends one line of a certificate to a std::string, or to anything else with its append().
/// docs/certificates.md lists the steps.
template <typename Text>
class Step {
 public:
  Step(Text& text, std::string_view word) : text_(text) { text_.append(word.data(), word.size()); }

  Step& number(std::int64_t value) {
    std::array<char, 24> digits{' '};
    const char* end = std::to_chars(&digits[1], digits.data() + digits.size(), value).ptr;
    text_.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
    return *this;
  }

  /// A certificate counts vertices from 1.
  Step& vertex(Vertex v) { return number(std::int64_t{v} + 1); }

  template <typename Range>
  Step& vertices(const Range& range) {
    for (const Vertex v : range) vertex(v);
    return *this;
  }

  void end() { text_.append("\n", 1); }

 private:
  Text& text_;
};

}  // namespace fvslab::certificates

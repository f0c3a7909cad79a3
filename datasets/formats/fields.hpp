#pragma once

#include <deque>

#include "datasets/formats/graph_text.hpp"

namespace fvslab {

/// Cuts the lines of an edge list into fields.
class FieldSplitter {
 public:
  static constexpr char kBlanks = ' ';

  /// Chooses the separator from the first lines of a text.
  explicit FieldSplitter(const GraphText& input);

  /// Without quotes, without empty fields at the end, and without a trailing comment. The views
  /// last until the next call. Empty for an open quote, which `is_broken()` then tells.
  const std::vector<std::string_view>& split(std::string_view line);
  bool is_broken() const { return broken_; }

 private:
  std::string_view take_quoted(std::string_view& line);

  char separator_ = kBlanks;
  bool broken_ = false;
  std::vector<std::string_view> fields_;
  std::deque<std::string> unquoted_;
};

}  // namespace fvslab

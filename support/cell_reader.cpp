#include "support/cell_reader.hpp"

namespace fvslab {

std::vector<std::string> CellReader::take_record(std::string_view& text) {
  std::vector<std::string> cells;
  do {
    cells.emplace_back(take(text).text);
  } while (state_ == kInRecord);
  return state_ == kBroken ? std::vector<std::string>() : cells;
}

std::string_view CellReader::take_quoted(std::string_view& text) {
  const char escape = dialect_.has_backslash_quotes ? '\\' : '"';
  std::string* copy = nullptr;  // Only a cell with a quote in it needs one.
  std::size_t begin = 1;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at] == escape && at + 1 < text.size() && text[at + 1] == '"') {
      if (copy == nullptr) copy = &unescaped_.emplace_back();
      copy->append(text.substr(begin, at - begin));
      begin = ++at;
    } else if (text[at] == '"') {
      const std::string_view last_part = text.substr(begin, at - begin);
      text.remove_prefix(at + 1);
      return copy == nullptr ? last_part : copy->append(last_part);
    }
  }
  state_ = kBroken;
  return {};
}

}  // namespace fvslab

#include "datasets/formats/fields.hpp"

#include <algorithm>

namespace fvslab {
namespace {

/// Whether blanks already give two vertices, so that any other mark belongs to a later column.
bool blanks_suffice(std::string_view line) {
  const bool has_attributes =
      line.find(" {") != std::string_view::npos && line.ends_with('}');  // NetworkX's.
  const bool first_is_number = parse_number<std::int64_t>(take_word(line)).has_value();
  return has_attributes || (first_is_number && parse_number<std::int64_t>(take_word(line)));
}

}  // namespace

FieldSplitter::FieldSplitter(const GraphText& input) {
  constexpr std::size_t kSampled = 20;
  constexpr std::size_t kPossibleTitles = 3;
  std::vector<std::string_view> sample;
  ContentLines lines(input);
  for (auto line = lines.next_filled(); line && sample.size() < kSampled;
       line = lines.next_filled())
    sample.push_back(*line);
  if (sample.empty()) return;
  sample.erase(sample.begin(), sample.begin() + static_cast<std::ptrdiff_t>(
                                                    std::min(kPossibleTitles, sample.size() - 1)));
  if (std::ranges::all_of(sample, blanks_suffice)) return;

  for (const char candidate : {'\t', ';', ',', '|'}) {
    separator_ = candidate;
    // Most lines must have it; one faulty line is then reported as that.
    const auto fitting = std::ranges::count_if(
        sample, [this](std::string_view line) { return split(line).size() > 1; });
    if (2 * static_cast<std::size_t>(fitting) > sample.size()) return;
  }
  separator_ = kBlanks;
}

std::string_view FieldSplitter::take_quoted(std::string_view& line) {
  std::string& field = unquoted_.emplace_back();
  for (std::size_t i = 1; i < line.size(); ++i) {
    if (line[i] != '"' || line.substr(++i).starts_with('"')) {
      field += line[i];
      continue;
    }
    line.remove_prefix(i);
    return field;
  }
  broken_ = true;
  line = {};
  return field;
}

const std::vector<std::string_view>& FieldSplitter::split(std::string_view line) {
  fields_.clear();
  if (!unquoted_.empty()) unquoted_.clear();
  broken_ = false;
  while (!line.empty()) {
    while (!line.empty() && is_blank(line.front()) &&
           (separator_ == kBlanks || line.front() != separator_))
      line.remove_prefix(1);
    if (fields_.size() >= 2 && (line.starts_with('#') || line.starts_with("{}"))) break;
    if (fields_.size() >= 2 && line.starts_with('{')) {
      fields_.push_back(line);
      break;
    }
    const bool is_quoted = line.starts_with('"');
    const std::string_view quoted = is_quoted ? take_quoted(line) : "";
    const std::size_t end = separator_ == kBlanks
                                ? std::ranges::find_if(line, is_blank) - line.begin()
                                : std::min(line.find(separator_), line.size());
    const std::string_view plain = trim(line.substr(0, end));
    broken_ = broken_ || (is_quoted && !plain.empty());
    fields_.push_back(is_quoted ? quoted : plain);
    line.remove_prefix(std::min(end + 1, line.size()));
  }
  while (!fields_.empty() && (broken_ || fields_.back().empty())) fields_.pop_back();
  return fields_;
}

}  // namespace fvslab

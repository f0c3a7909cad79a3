// Measuring, breaking and cleaning the text that goes into tables and charts.

#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>

#include "analysis/render/document.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace fvslab {

std::size_t width_of(std::string_view text) {
  return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xc0) != 0x80; });
}

std::vector<std::string> wrapped_lines(std::string_view paragraph, std::size_t width) {
  std::vector<std::string> lines;
  for (std::string_view word; !(word = take_word(paragraph)).empty();) {
    if (lines.empty() || width_of(lines.back()) + 1 + width_of(word) > width) {
      lines.emplace_back(word);
    } else {
      lines.back().append(" ").append(word);
    }
  }
  return lines;
}

std::string slug_of(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::string slug;
  for (const char c : lowercase(text.substr(0, kLongest))) {
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
      slug += c;
    } else if (!slug.empty() && !slug.ends_with('-')) {
      slug += '-';
    }
  }
  if (slug.ends_with('-')) slug.pop_back();
  return slug;
}

std::string printable(std::string_view text) {
  // The trip through JSON mends bytes that are not UTF-8.
  auto line = Json::parse(to_text(text)).get<std::string>();
  std::ranges::replace_if(
      line, [](unsigned char c) { return c < 0x20 || c == 0x7f; }, ' ');
  for (const char* barred_from_xml : {"\uFFFE", "\uFFFF"}) {
    for (std::size_t at = 0; (at = line.find(barred_from_xml, at)) != std::string::npos;)
      line.replace(at, 3, "\uFFFD");
  }
  return line;
}

std::string xml_text(std::string_view text) {
  static const std::map<char, std::string_view> kEntities = {
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}};
  std::string out;
  for (const char c : printable(text)) kEntities.contains(c) ? out += kEntities.at(c) : out += c;
  return out;
}

}  // namespace fvslab

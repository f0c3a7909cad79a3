#include "analysis/charts/short_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "analysis/render/document.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

std::size_t character_from(std::string_view text, std::size_t byte) {
  while (byte < text.size() && (text[byte] & 0xc0) == 0x80) ++byte;
  return byte;
}

/// The labels of a sweep are a solver and its NAME=VALUE words. This drops the words that all
/// labels of that solver have, and then cuts the parameters' names.
std::string with_only_its_own_values(const std::string& name, const std::set<std::string>& names,
                                     std::size_t longest) {
  const std::vector<std::string_view> all_words = split(name, ' ');
  std::map<std::string_view, std::size_t> labels_with;
  for (const std::string& other : names) {
    const std::vector<std::string_view> words = split(other, ' ');
    if (words.empty() || words.front() != all_words.front()) continue;
    for (const std::string_view word : words) ++labels_with[word];
  }
  const std::size_t labels = labels_with[all_words.front()];
  std::vector<std::string> words;
  for (const std::string_view word : all_words) {
    const bool is_shared = !words.empty() && labels > 1 && labels_with[word] == labels;
    if (!is_shared || words.back() != "...") words.emplace_back(is_shared ? "..." : word);
  }
  for (std::size_t kept = 16; kept >= 2 && width_of(join(words, " ")) > longest; --kept) {
    for (std::string& word : words) {
      const std::size_t from = character_from(word, kept);
      if (const std::size_t equals = word.find('=');
          equals != std::string::npos && equals > from + 1)
        word.replace(from, equals - from, ".");
    }
  }
  return join(words, " ");
}

std::string without_its_middle(const std::string& name, std::size_t longest) {
  if (width_of(name) <= longest) return name;
  const std::size_t head = longest / 4;
  return name.substr(0, character_from(name, head)) + "..." +
         name.substr(character_from(name, name.size() - (longest - head - 3)));
}

}  // namespace

std::vector<std::string> short_names(const std::vector<std::string>& names, std::size_t longest) {
  std::vector<std::string> whole;
  whole.reserve(names.size());
  for (const std::string& name : names) whole.push_back(printable(name));
  const std::set<std::string> distinct(whole.begin(), whole.end());
  std::vector<std::string> shown;
  std::map<std::string, std::set<std::string>> meanings;
  for (const std::string& name : whole) {
    shown.push_back(
        width_of(name) <= longest
            ? name
            : without_its_middle(with_only_its_own_values(name, distinct, longest), longest));
    meanings[shown.back()].insert(name);
  }
  for (std::size_t i = 0; i < shown.size(); ++i) {
    if (meanings[shown[i]].size() == 1) continue;
    const std::string place = fmt::format(" (#{})", i + 1);
    shown[i] = without_its_middle(shown[i], longest - place.size()) + place;
  }
  return shown;
}

}  // namespace fvslab

#include "analysis/report/bibliography.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/render/document.hpp"
#include "support/bundle.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"

namespace fvslab {

std::vector<std::string> Bibliography::cite(const std::string& name, const std::string& citation) {
  const std::string_view all = find_bundled("analysis/report/assets/references.bib").value();
  std::vector<std::string> keys;
  for (std::size_t at = all.find("\n@"); at != std::string_view::npos;
       at = all.find("\n@", at + 1)) {
    const std::size_t line = all.rfind("% ", at) + 2;
    const auto is_named = [&](std::string_view pattern) {
      return matches(std::string(pattern), name);
    };
    if (std::ranges::none_of(split(all.substr(line, at - line), '|'), is_named)) continue;
    const std::string_view entry = all.substr(at + 1, all.find("\n}", at) + 1 - at);
    const std::size_t key = entry.find('{') + 1;
    entries_[keys.emplace_back(entry.substr(key, entry.find(',') - key))] = entry;
  }
  if (!keys.empty() || citation.empty()) return keys;
  // BibTeX counts even escaped braces.
  std::string note = citation;
  std::ranges::replace(note, '{', '(');
  std::ranges::replace(note, '}', ')');
  const std::string key = fmt::format("{}-{}", slug_of(name), short_hash(citation).substr(0, 4));
  entries_[key] =
      fmt::format("@misc{{{0},\n  key = {{{0}}},\n  note = {{{1}}}\n}}", key, latex_text(note));
  return {key};
}

std::string Bibliography::bibtex() const {
  std::vector<std::string> entries;
  entries.reserve(entries_.size());
  for (const auto& entry : entries_) entries.push_back(entry.second + '\n');
  return join(entries, "\n");
}

}  // namespace fvslab

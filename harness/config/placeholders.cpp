#include "harness/config/placeholders.hpp"

#include "solvers/parameters.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {

std::string fill_placeholders(std::string_view word, const Settings& values) {
  std::string filled;
  while (!word.empty()) {
    const bool doubled = word.starts_with("{{") || word.starts_with("}}");
    if (doubled || !word.starts_with('{')) {
      filled += word.front();
      word.remove_prefix(doubled ? 2 : 1);
      continue;
    }
    const std::size_t end = word.find('}');
    const std::string name(word.substr(1, end - 1));
    if (end == std::string_view::npos || !values.contains(name)) {
      std::vector<std::string> known;
      for (const auto& value : values) known.push_back(value.first);
      throw InputError("the placeholder {} has no value here; {}. Write {{{{ for a plain brace",
                       quote(name), suggest(name, known));
    }
    filled += to_string(values.at(name));
    word.remove_prefix(end + 1);
  }
  return filled;
}

bool uses_placeholder(const Entry& entry, const std::string& name) {
  std::string text = join(entry.command);
  for (const auto& variable : entry.env) text += variable.second;
  return text.find('{' + name + '}') != std::string::npos;
}

}  // namespace fvslab

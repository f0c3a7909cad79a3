#include "harness/config/command.hpp"

#include <nlohmann/json.hpp>
#include <unistd.h>

#include <algorithm>

#include "harness/config/placeholders.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

bool is_file(const Path& path) {
  std::error_code unreadable;
  return std::filesystem::is_regular_file(path, unreadable);
}

bool can_run(const Path& path) { return is_file(path) && access(path.c_str(), X_OK) == 0; }

std::vector<std::string> words_in(std::string_view text) {
  std::vector<std::string> words;
  for (std::string_view word; !(word = take_word(text)).empty();) words.emplace_back(word);
  return words;
}

/// From `base`, unless it is a full path.
Path find_program(const JsonInput& input, const Path& base, const Entry& entry) {
  const std::string name = input.text();
  if (name.find('/') != std::string::npos && can_run(base / name)) return name;
  if (name.find(' ') != std::string::npos && !is_file(base / name)) {
    input.fail(fmt::format(R"(there is no program {}; give each word as an item, as in ["{}"])",
                           quote(name), join(words_in(name), R"(", ")")));
  }
  if (name.find('/') != std::string::npos) {
    input.fail(
        fmt::format("the program {} {}", (base / name).string(),
                    is_file(base / name) ? "may not be run; try chmod +x" : "does not exist"));
  }
  const bool has_own = entry.env.contains("PATH");
  const char* search = has_own ? entry.env.at("PATH").c_str() : std::getenv("PATH");
  for (const std::string_view folder : split(search == nullptr ? "/usr/bin:/bin" : search, ':')) {
    Path file = has_own ? Path(folder) / name : absolute(Path(folder) / name);
    if (can_run(base / file)) return file;
  }
  input.fail(fmt::format("the program {} is not on the PATH; for one beside the config, write ./{}",
                         quote(name), name));
}

/// A path as a word in which nothing is a placeholder.
std::string literal_word(const Path& path) {
  std::string word;
  for (const char c : absolute(path).string()) word.append(c == '{' || c == '}' ? 2 : 1, c);
  return word;
}

bool is_named(const std::string& word, std::string_view names) {
  const std::string name = Path(word).filename();
  return std::ranges::count(split(names, ' '),
                            name.substr(0, name.find_last_not_of("0123456789.") + 1)) > 0;
}

/// The index of the script that an interpreter is given, perhaps behind `env` or the like.
std::optional<std::size_t> script_among(const std::vector<std::string>& words) {
  const auto interpreter = std::ranges::find_if(words, [](const std::string& word) {
    return is_named(word, "python pypy sh bash dash zsh perl ruby node Rscript julia lua java");
  });
  const auto first = static_cast<std::size_t>(interpreter - words.begin());
  if (first >= words.size()) return std::nullopt;
  if (first > 0 && !is_named(words[0], "env timeout nice taskset stdbuf time")) return std::nullopt;
  const bool is_java = is_named(*interpreter, "java");
  for (std::size_t i = first + 1; i < words.size(); ++i) {
    const std::string& word = words[i];
    if (is_java) {
      if (words[i - 1] == "-jar") return i;
    } else if (!word.starts_with('-')) {
      // After an option, a word with no extension may be that option's value.
      if (i == first + 1 || Path(word).has_extension()) return i;
    } else if (word.size() <= 4 && word.find_first_of("cmeES") != std::string::npos) {
      break;  // The code is given as text or as a module.
    }
  }
  return std::nullopt;
}

void read_env(const JsonInput& input, Entry& entry) {
  for (const std::string& name : input.keys()) {
    const JsonInput value = input.at(name);
    if (name.empty() || name.find_first_of({"=\0", 2}) != std::string::npos)
      value.fail("this cannot be the name of a variable");
    entry.env[name] = value.value().is_number() ? to_text(value.value()) : value.raw_text();
  }
}

}  // namespace

void read_command(const JsonInput& input, const Path& base, Entry& entry) {
  if (const auto env = input.find("env")) read_env(*env, entry);
  for (const JsonInput& item : input.at("command").items()) {
    const std::string word = item.raw_text();
    const Path file = entry.command.empty() ? find_program(item, base, entry) : Path(word);
    const bool is_path = is_file(base / file);
    if (is_path && file.is_relative()) entry.now.relative_words.insert(entry.command.size());
    entry.command.push_back(word);
    entry.now.words.push_back(is_path ? literal_word(base / file) : word);
  }
}

void check_command(const JsonInput& input, const Path& base, const Entry& entry) {
  const JsonInput words = input.at("command");
  Settings values = entry.params;
  for (const std::string_view name : kRunPlaceholders) {
    // A config from before these two may have a parameter of such a name, which then wins.
    const bool may_be_own = name == "progress" || (name == "certificate" && !entry.certify);
    if (!values.emplace(name, "{}").second && !may_be_own)
      words.fail(fmt::format("a parameter cannot be named {}", name));
  }
  if (!entry.certify && !entry.params.contains("certificate") &&
      uses_placeholder(entry, "certificate"))
    words.fail(R"({certificate} needs "certificate": true in the entry)");
  if (!entry.limits.cpu_seconds) values.erase("time_limit");
  const std::vector<JsonInput> inputs = words.items();
  std::vector<std::string> filled(inputs.size());
  for (std::size_t i = 0; i < inputs.size(); ++i)
    filled[i] = inputs[i].blaming([&] { return fill_placeholders(entry.now.words[i], values); });
  for (const auto& variable : entry.env) {
    input.at("env").at(variable.first).blaming([&] {
      return fill_placeholders(variable.second, values);
    });
  }
  for (const auto& param : entry.params) {
    if (!uses_placeholder(entry, param.first)) {
      words.fail(fmt::format("the command does not use the parameter {0}; add {{{0}}} to it",
                             param.first));
    }
  }
  const auto script = script_among(filled);
  std::error_code unknown;
  if (script && filled[*script] != "{}" && !exists(base / filled[*script], unknown))
    inputs[*script].fail(
        fmt::format("the script {} does not exist", (base / filled[*script]).string()));
}

}  // namespace fvslab

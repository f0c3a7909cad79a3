#include "harness/config/command.hpp"

#include <unistd.h>

#include <algorithm>

#include "harness/config/placeholders.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

bool is_file(const Path& path) {
  std::error_code unreadable;
  return std::filesystem::is_regular_file(path, unreadable);
}

bool can_run(const Path& path) { return is_file(path) && access(path.c_str(), X_OK) == 0; }

Path find_program(const JsonInput& input, const Path& base) {
  const std::string name = input.text();
  if (name.find('/') != std::string::npos) {
    if (can_run(base / name)) return base / name;
    input.fail(
        fmt::format("the program {} {}", (base / name).string(),
                    is_file(base / name) ? "may not be run; try chmod +x" : "does not exist"));
  }
  const char* search = std::getenv("PATH");
  for (const std::string_view folder : split(search == nullptr ? "/usr/bin:/bin" : search, ':')) {
    if (can_run(Path(folder) / name)) return Path(folder) / name;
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

}  // namespace

void read_command(const JsonInput& words, const Path& base, Entry& entry) {
  std::string checksums;
  for (const JsonInput& input : words.items()) {
    const std::string word = input.raw_text();
    const Path file = entry.command.empty() ? find_program(input, base) : base / word;
    entry.command.push_back(word);
    entry.located_command.push_back(is_file(file) ? literal_word(file) : word);
    if (is_file(file))
      checksums += input.blaming([&] { return short_hash(read_bytes(absolute(file))); });
  }
  entry.solver_build = short_hash(checksums);
}

void check_placeholders(const JsonInput& words, const Entry& entry) {
  Settings values = entry.params;
  for (const char* name : {"seed", "graph", "time_limit"}) {
    if (!values.emplace(name, "").second)
      words.fail(fmt::format("a parameter cannot be named {}", name));
  }
  if (!entry.limits.cpu_seconds) values.erase("time_limit");
  const std::vector<JsonInput> inputs = words.items();
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    inputs[i].blaming([&] { return fill_placeholders(entry.located_command[i], values); });
  }
  for (const auto& param : entry.params) {
    if (join(entry.command).find('{' + param.first + '}') == std::string::npos) {
      words.fail(fmt::format("the command does not use the parameter {0}; add {{{0}}} to it",
                             param.first));
    }
  }
}

}  // namespace fvslab

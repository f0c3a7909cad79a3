#include "support/subprocess.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstring>

#include "support/error.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace fvslab {

std::string output_of(std::vector<std::string> words) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_errno("cannot create a pipe");
  const Descriptor reader(ends[0]);
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, ends[1], STDOUT_FILENO);
  std::vector<char*> arguments(words.size() + 1);
  std::ranges::transform(words, arguments.begin(), [](std::string& word) { return word.data(); });
  pid_t child = 0;
  const int fault = posix_spawnp(&child, arguments[0], &files, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&files);
  close(ends[1]);
  if (fault != 0) throw InputError("cannot run {}: {}", words[0], std::strerror(fault));

  std::string output = reader.read_all(words[0]);
  int status = 0;
  TEMP_FAILURE_RETRY(waitpid(child, &status, 0));
  if (status != 0) throw InputError("this command failed: {}", shell_words(words));
  return output;
}

std::string shell_words(const std::vector<std::string>& words) {
  constexpr std::string_view kHarmless = "abcdefghijklmnopqrstuvwxyz0123456789_-+=.,/:%@";
  std::vector<std::string> quoted;
  for (const std::string& word : words) {
    std::string& text = quoted.emplace_back(word);
    if (!word.empty() && lowercase(word).find_first_not_of(kHarmless) == std::string::npos)
      continue;
    text.assign(1, '\'');
    for (const char c : word) text += c == '\'' ? std::string("'\\''") : std::string(1, c);
    text += '\'';
  }
  return join(quoted, " ");
}

std::vector<std::string> words_of_shell_line(std::string_view line) {
  std::vector<std::string> words(line.empty() ? 0 : 1);
  bool is_quoted = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] == '\'') {
      is_quoted = !is_quoted;
    } else if (line[at] == ' ' && !is_quoted) {
      words.emplace_back();
    } else {
      if (line[at] == '\\' && !is_quoted && at + 1 < line.size()) ++at;
      words.back() += line[at];
    }
  }
  return words;
}

}  // namespace fvslab

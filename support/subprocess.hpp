#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fvslab {

/// Runs a program from the PATH, with no shell, and returns what it prints. Its stderr is ours.
/// Throws InputError if it cannot be started or does not succeed.
std::string output_of(std::vector<std::string> words);

/// The words as one line of a POSIX shell, quoted so that each stays text.
std::string shell_words(const std::vector<std::string>& words);

/// The words that shell_words() made a line from.
std::vector<std::string> words_of_shell_line(std::string_view line);

}  // namespace fvslab

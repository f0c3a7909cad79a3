#include "harness/process/progress_file.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>

#include "support/text.hpp"

namespace fvslab {

ProgressFile::ProgressFile(const Path& path) : file_(Descriptor::open(path, O_RDONLY | O_CREAT)) {}

bool ProgressFile::read() {
  const auto before = least_;
  // Only up to today's end, so that a program that writes without pause cannot hold us here.
  const off_t end = lseek(file_.get(), 0, SEEK_END);
  if (end < offset_ && fault_.empty()) fault_ = "the program overwrote the file; it must append";
  std::array<char, 4096> block{};
  for (ssize_t count = 0; fault_.empty() && offset_ < end &&
                          (count = pread(file_.get(), block.data(), block.size(), offset_)) > 0;
       offset_ += count) {
    for (const char c : std::string_view(block.data(), count)) {
      if (c != '\n') unfinished_line_ += c;
      if (c == '\n' || unfinished_line_.size() > block.size())
        take_line(std::exchange(unfinished_line_, ""));
    }
  }
  return least_ != before;
}

bool ProgressFile::read_to_end() {
  const auto before = least_;
  read();
  take_line(std::exchange(unfinished_line_, ""));
  return least_ != before;
}

void ProgressFile::take_line(std::string_view line) {
  line = trim(line);
  if (line.empty() || line.starts_with('#') || !fault_.empty()) return;
  std::string_view rest = line;
  const auto bound =
      take_word(rest) == "bound" ? parse_number<std::uint64_t>(trim(rest)) : std::nullopt;
  if (bound) {
    bound_ = std::max(bound_, *bound);
  } else if (const auto size = parse_number<std::uint64_t>(line)) {
    least_ = std::min(least_.value_or(*size), *size);
  } else {
    fault_ = fmt::format("the line {} is not a size, nor 'bound' and a whole number", quote(line));
  }
}

void ProgressFile::stamp(double cpu_seconds) { trace_.push_back({cpu_seconds, 0, least_.value()}); }

}  // namespace fvslab

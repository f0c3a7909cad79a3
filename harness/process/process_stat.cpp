#include "harness/process/process_stat.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <cstdint>

#include "support/files.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

double seconds_of_ticks(double ticks) { return ticks / static_cast<double>(sysconf(_SC_CLK_TCK)); }

}  // namespace

std::string proc_file(pid_t process, std::string_view name) {
  const Descriptor file(
      open(fmt::format("/proc/{}/{}", process, name).c_str(), O_RDONLY | O_CLOEXEC));
  std::string text;
  std::array<char, 4096> block{};
  for (ssize_t count = 0; (count = read(file.get(), block.data(), block.size())) > 0;)
    text.append(block.data(), count);
  return text;
}

ProcessStat::ProcessStat(pid_t process) {
  const std::string text = proc_file(process, "stat");
  std::string_view rest =
      std::string_view(text).substr(text.rfind(')') + 1);  // A name may hold anything.
  const std::string_view state = take_word(rest);
  state_ = state.empty() ? 'X' : state.front();
  for (std::size_t i = 4; i < fields_.size(); ++i)
    fields_[i] = parse_number<double>(take_word(rest)).value_or(0);
}

double ProcessStat::own_seconds() const { return seconds_of_ticks(fields_[14] + fields_[15]); }

double ProcessStat::reaped_seconds() const { return seconds_of_ticks(fields_[16] + fields_[17]); }

double ProcessStat::resident_mb() const { return fields_[24] * getpagesize() / (1 << 20); }

bool ProcessStat::has_bit(int field, int bit) const {
  return (static_cast<std::uint64_t>(fields_[field]) >> bit & 1) != 0;
}

}  // namespace fvslab

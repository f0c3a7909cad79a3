#include "support/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

namespace fvslab {
namespace {

constexpr std::string_view kClearLine = "\r\033[K";

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

std::size_t terminal_width() {
  winsize size{};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

/// Unlike fmt::print, it does not throw when stderr is closed or full: progress is not vital.
void put(const std::string& text) { std::fputs(text.c_str(), stderr); }

}  // namespace

Progress::Progress(std::string status, double total)
    : on_terminal_(isatty(STDERR_FILENO) != 0),
      total_(total),
      status_(std::move(status)),
      refresher_([this] { refresh_until_finished(); }) {}

Progress::~Progress() {
  {
    const std::scoped_lock lock(mutex_);
    finished_ = true;
  }
  wake_.notify_one();
  refresher_.join();
  if (on_terminal_) put(std::string(kClearLine));
}

void Progress::update(std::string status, double done) {
  const std::scoped_lock lock(mutex_);
  status_ = std::move(status);
  done_ = done;
  time_left_.note(seconds_since(start_), done);
}

void Progress::print(std::string_view line) {
  const std::scoped_lock lock(mutex_);
  put(fmt::format("{}{}\n", on_terminal_ ? kClearLine : "", line));
}

void Progress::refresh_until_finished() {
  std::unique_lock lock(mutex_);
  for (;;) {
    // Plain lines thin out, so that the log of a week's job stays short.
    const std::chrono::duration<double> pause(
        on_terminal_ ? 0.2 : std::clamp(seconds_since(start_) / 10, 5.0, 600.0));
    if (wake_.wait_for(lock, pause, [this] { return finished_; })) return;
    show();
  }
}

void Progress::show() const {
  const double share = total_ > 0 ? std::min(done_ / total_, 1.0) : 0;
  const double elapsed = seconds_since(start_);
  std::string line = fmt::format("{:3.0f}%  {}, {} elapsed", std::floor(100 * share), status_,
                                 duration_text(elapsed));
  if (const std::optional<double> left = time_left_.at(elapsed)) {
    line += fmt::format(", about {} left", duration_text(*left));
  }
  if (!on_terminal_) return put(line + '\n');
  constexpr std::size_t kBarWidth = 20;
  const std::string filled(static_cast<std::size_t>(share * kBarWidth), '#');
  line = fmt::format("[{:-<{}}] {}", filled, kBarWidth, line);
  put(fmt::format("{}{}", kClearLine, line.substr(0, terminal_width() - 1)));
}

std::string duration_text(double seconds) {
  const long whole = std::lround(seconds);
  if (whole < 60) return fmt::format("{}s", whole);
  if (whole < 3600) return fmt::format("{}m {:02}s", whole / 60, whole % 60);
  return fmt::format("{}h {:02}m", whole / 3600, whole % 3600 / 60);
}

}  // namespace fvslab

#include "harness/host/interrupt.hpp"

#include <sys/eventfd.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <initializer_list>

namespace fvslab {
namespace {

std::atomic<int> caught_signal = 0;
std::atomic<int> wake_descriptor = -1;

void on_signal(int signal) {
  const int saved_errno = errno;
  caught_signal = signal;
  eventfd_write(wake_descriptor, 1);
  errno = saved_errno;
}

}  // namespace

void heed_signals_as_init() {
  if (getpid() != 1) return;
  for (const int signal : {SIGINT, SIGTERM, SIGHUP})
    std::signal(signal, [](int caught) { _exit(128 + caught); });
}

void catch_interrupts() {
  if (wake_descriptor < 0) wake_descriptor = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
  struct sigaction action {};
  action.sa_handler = on_signal;
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
}

int interrupt_signal() { return caught_signal; }

int interrupt_descriptor() { return wake_descriptor; }

}  // namespace fvslab

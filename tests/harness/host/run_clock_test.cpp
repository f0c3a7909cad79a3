#include "harness/host/run_clock.hpp"

#include <gtest/gtest.h>
#include <sys/time.h>

namespace fvslab {
namespace {

/// How many of 200 short stretches of work the CPU clock notices.
int stretches_noticed() {
  int noticed = 0;
  for (int stretch = 0; stretch < 200; ++stretch) {
    const double before = process_cpu_seconds();
    const double end = seconds_on(CLOCK_MONOTONIC) + 20e-6;
    while (seconds_on(CLOCK_MONOTONIC) < end) continue;
    if (process_cpu_seconds() > before) ++noticed;
  }
  return noticed;
}

TEST(RunClock, ACpuTimerDoesNotCoarsenIt) {
  const int without_timer = stretches_noticed();
  const itimerval distant{.it_interval = {}, .it_value = {3600, 0}};
  itimerval previous{};
  ASSERT_EQ(setitimer(ITIMER_PROF, &distant, &previous), 0);
  const int with_timer = stretches_noticed();
  setitimer(ITIMER_PROF, &previous, nullptr);
  EXPECT_GE(with_timer, without_timer / 2);
}

}  // namespace
}  // namespace fvslab

#pragma once

#include <benchmark/benchmark.h>

#include "harness/host/run_clock.hpp"

namespace fvslab {

/// Seconds of one call. Benchmarks time both sides of a ratio in turn, so that a noisy machine
/// slows both alike.
template <typename Action>
double seconds_of(Action action, clockid_t clock = CLOCK_MONOTONIC) {
  const double start = seconds_on(clock);
  action();
  return seconds_on(clock) - start;
}

template <typename Action>
double cpu_seconds_of(Action action) {
  return seconds_of(action, CLOCK_THREAD_CPUTIME_ID);
}

}  // namespace fvslab

#pragma once

// The far side of a Worker: the server process, and the child that it forks for each run.

#include <csignal>

#include "harness/process/channel.hpp"
#include "harness/worker/outcome_file.hpp"
#include "harness/worker/run_request.hpp"

namespace fvslab {

/// Makes a server kill its run, clean up and exit. The kernel sends it when the harness dies.
inline constexpr int kQuitSignal = SIGUSR2;

/// The exit status of a child that has no room to store its outcome.
inline constexpr int kCannotReport = 113;

/// Answers each RunRequest with a ChildExit. Call it just after the fork, with kQuitSignal blocked.
[[noreturn]] void serve(pid_t harness, const Channel& channel, const Experiment& experiment,
                        const Path& folder, const OutcomeFile& outcome_file) noexcept;

}  // namespace fvslab

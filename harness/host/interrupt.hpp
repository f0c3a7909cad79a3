#pragma once

namespace fvslab {

/// The kernel drops a signal to process 1, as in a container, unless it has a handler. This makes
/// SIGINT, SIGTERM and SIGHUP end it as they would any other process.
void heed_signals_as_init();

/// From now on SIGINT and SIGTERM only raise a flag.
void catch_interrupts();

/// The signal that was caught, or 0.
int interrupt_signal();

/// A descriptor that becomes readable on an interrupt, for poll(); -1 before catch_interrupts().
int interrupt_descriptor();

}  // namespace fvslab

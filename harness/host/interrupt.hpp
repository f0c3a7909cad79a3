#pragma once

namespace fvslab {

/// From now on SIGINT and SIGTERM only raise a flag.
void catch_interrupts();

/// The signal that was caught, or 0.
int interrupt_signal();

/// A descriptor that becomes readable on an interrupt, for poll(); -1 before catch_interrupts().
int interrupt_descriptor();

}  // namespace fvslab

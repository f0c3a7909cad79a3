#pragma once

#include <optional>

#include "harness/solve/run_outcome.hpp"
#include "support/files.hpp"

namespace fvslab {

/// A file in memory through which a run's process hands its outcome to the harness. Unlike a pipe,
/// it takes an outcome of any size with nobody reading.
class OutcomeFile {
 public:
  OutcomeFile();

  void put(const RunOutcome& outcome) const;

  /// Empties the file. Nothing if it held no whole outcome.
  std::optional<RunOutcome> take() const;

 private:
  Descriptor file_;
};

}  // namespace fvslab

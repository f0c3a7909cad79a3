#pragma once

#include "analysis/evidence/contest.hpp"

namespace fvslab {

/// How one label stands against a reference.
struct Contrast {
  enum Outcome : std::uint8_t { kBeaten, kAhead, kInDoubt, kLevel };

  double p_value = 1;  ///< Two-sided, and corrected for all comparisons.
  Outcome outcome = kLevel;
  Doubts doubts;
};

/// Each of some labels against one of them, by Wilcoxon's test with Holm's correction: of their
/// gaps, or of the ratios of their times to solve.
struct Contrasts : std::vector<Contrast> {
  enum Basis : std::uint8_t { kRuns, kMeans, kBests };

  /// `own` is a place in `entries`. One that `was_picked` for its sizes could have been any,
  /// so the correction then covers every pair.
  Contrasts(const Evidence& evidence, std::span<const std::size_t> entries, std::size_t own,
            bool was_picked, Basis basis, Measure measure = Measure::kSize);

  /// What they show of the reference, as "shown to beat 1 other label at the 5% level."
  std::string in_words(std::string_view others) const;
  Doubts doubts;
};

}  // namespace fvslab

#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

enum class FindingKind : std::uint8_t { kReproduces, kDoesNot, kUndecided, kNotRun };

struct ClaimFinding {
  FindingKind kind = FindingKind::kNotRun;
  std::string words;  ///< The evidence.
  Doubts doubts;

  std::string_view verdict() const {
    return std::array{"holds", "fails", "inconclusive", "not run"}.at(
        static_cast<std::size_t>(kind));
  }
};

ClaimFinding judge_claim(const ClaimSpec& claim, const Evidence& evidence);

/// A row for each of the experiment's claims.
View claims_view(const Evidence& evidence);

}  // namespace fvslab

#pragma once

#include "analysis/papers/evidence.hpp"
#include "analysis/ranking/view.hpp"

namespace fvslab {

/// A row for each claim, with its verdict (holds, fails, inconclusive or not run) and the evidence
/// in words.
View claims_view(const std::vector<ClaimSpec>& claims, const Evidence& evidence);

/// Writes tables/claims in every format under `folder`, unless there is no claim.
void write_claims(const View& claims, const Path& folder);

}  // namespace fvslab

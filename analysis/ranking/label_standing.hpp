#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

/// For each of the first labels with a score, the user's own in front: its place, and the graphs on
/// which it loses most. The label is the title. They describe means, and test nothing.
std::vector<Document> label_standings(const Evidence& evidence, const View& scores);

}  // namespace fvslab

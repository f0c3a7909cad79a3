#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

/// How to repeat an experiment, what it ran, and on what.
Document provenance_document(const Results& results);

}  // namespace fvslab

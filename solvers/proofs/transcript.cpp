#include "solvers/proofs/transcript.hpp"

#include <utility>

namespace fvslab::proofs {

void Transcript::conclude(std::size_t bound) {
  if (bound <= evidence_.bound) return;
  flush();
  evidence_.text = std::vector(text_);  // If there is no memory for a copy, the old text stays.
  evidence_.bound = bound;
}

void Transcript::flush() {
  const Spool::Extent extent = evidence_.spool.append({buffer_.data(), std::exchange(used_, 0)});
  if (!text_.empty() && text_.back().end == extent.begin) {
    text_.back().end = extent.end;
  } else {
    text_.push_back(extent);
  }
}

}  // namespace fvslab::proofs

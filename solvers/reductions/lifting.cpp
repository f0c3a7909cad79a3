#include "solvers/reductions/lifting.hpp"

#include <algorithm>

namespace fvslab {

Lifting::Lifting(const Folds& folds, Vertex vertex_count, Incumbent& whole)
    : pairs_(folds.pairs),
      decides_(pairs_.empty() ? 0 : vertex_count, folds.witnesses),
      whole_(whole) {
  for (Vertex index = 0; index < pairs_.size(); ++index) due_.push(index);
  settle();
}

void Lifting::notice(Vertex v) {
  if (pairs_.empty()) return;
  for (const Vertex index : decides_.successors(v)) due_.push(index);
}

void Lifting::settle() {
  const auto is_in_set = [&](Vertex v) { return whole_.contains(v); };
  while (!due_.empty()) {
    const Vertex index = due_.top();
    due_.pop();
    auto [in, out] = pairs_[index];
    if (std::ranges::all_of(decides_.predecessors(index), is_in_set)) std::swap(in, out);
    if (in != kNoVertex && !is_in_set(in)) {
      whole_.add(in);
      notice(in);
    }
    if (out != kNoVertex && is_in_set(out)) {
      whole_.remove(out);
      notice(out);
    }
  }
}

}  // namespace fvslab

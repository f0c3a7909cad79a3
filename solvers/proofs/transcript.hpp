#pragma once

#include <array>
#include <cstring>
#include <vector>

#include "solvers/certificates/step.hpp"
#include "solvers/proofs/spool.hpp"

namespace fvslab::proofs {

/// The steps behind the highest bound that any search has shown for one graph. They are whole at
/// every moment, so a run can end anywhere.
struct Evidence {
  Spool& spool;
  std::vector<Spool::Extent> text{};
  std::size_t bound = 0;
};

/// The steps of one search, in the format of docs/certificates.md.
class Transcript {
 public:
  using Step = certificates::Step<Transcript>;

  explicit Transcript(Evidence& evidence) : evidence_(evidence) {}

  Step step(std::string_view word) { return {*this, word}; }

  /// The steps so far show `bound`. If no search has shown as much, they become the evidence.
  void conclude(std::size_t bound);

  /// For a Step: one word or number.
  void append(const char* text, std::size_t size) {
    if (used_ + size > buffer_.size()) flush();
    std::memcpy(&buffer_[used_], text, size);
    used_ += size;
  }

 private:
  void flush();

  Evidence& evidence_;
  std::vector<Spool::Extent> text_;
  std::array<char, 1 << 14> buffer_{};
  std::size_t used_ = 0;
};

}  // namespace fvslab::proofs

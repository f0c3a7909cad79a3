#pragma once

#include "analysis/gate/gate.hpp"

namespace fvslab {

/// The test that ends a tuning. Its first entry is the rival, and its second the race's leader.
class TuningVerdict {
 public:
  explicit TuningVerdict(const Evidence& evidence);

  const Gate& gate() const { return gate_; }
  /// What the test holds against the leader, as "lost to the defaults in the test". Empty if
  /// nothing.
  std::string objection() const;
  bool shows_a_gain() const;

  /// The leader's setting beside the rival's, and whether it is better.
  Document document() const;

 private:
  const Evidence& evidence_;
  const Entry& rival_;
  const Entry& leader_;
  Gate gate_;
};

}  // namespace fvslab

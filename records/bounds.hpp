#pragma once

#include "records/experiment.hpp"

namespace fvslab {

struct RunRecord;

/// Where the optimum of one graph lies, by all that has been said of it.
class OptimumRange {
 public:
  /// Starts from the catalogue's best-known size and bound.
  explicit OptimumRange(const Instance& instance);

  /// `who` names the run in fault().
  void add(const RunRecord& run, const std::string& who);
  void add_solution(std::uint64_t size, const std::string& who);
  /// Only for a bound that is proved, or certified.
  void add_bound(std::uint64_t bound, const std::string& who, bool is_certified = false);

  /// Names a bound that is above a solution, and that solution. Empty if there is none.
  std::string fault() const;

  /// The same for a bound that `who` gave.
  std::string fault_of(std::optional<std::uint64_t> bound, const std::string& who) const;

  /// The highest bound. After a fault there is none, since it is not known which to believe.
  std::optional<std::uint64_t> lower_bound() const;
  /// Whether a certificate shows that bound.
  bool is_certified() const { return lower_bound() && lower_bound() == certified_; }

 private:
  struct Claim {
    std::uint64_t size;
    std::string source;
  };

  bool is_contradicted() const { return lower_ && upper_ && lower_->size > upper_->size; }

  Instance instance_;
  std::optional<Claim> lower_;
  std::optional<Claim> upper_;
  std::optional<std::uint64_t> certified_;
};

}  // namespace fvslab

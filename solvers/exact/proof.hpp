#pragma once

#include <memory>

#include "solvers/plugin.hpp"

namespace fvslab::exact {

struct Methods {
  bool lp = true;
  bool sat = true;
};

/// The search for a minimum solution of one graph, which has no self-loop. It works in turns, and
/// its course depends on the work that each is given, never on the clock.
class Proof {
 public:
  /// Does no work yet.
  Proof(const Digraph& graph, std::uint64_t seed, Budget& budget, Methods methods = {});
  Proof(const Proof&) = delete;
  Proof& operator=(const Proof&) = delete;
  ~Proof();

  /// Tells it of a solution, or works for about `work` steps. The first turn finds a bound in about
  /// linear time, however little work it is given.
  void offer(std::span<const Vertex> solution) { best_.offer(solution); }
  void advance(std::uint64_t work);

  /// The best solution that it was offered or found, and the bound.
  const Incumbent& best() const { return best_; }
  std::size_t gap() const { return best_.best_size() - best_.lower_bound(); }

 private:
  class Searches;

  Digraph graph_;
  Random random_;
  Budget& budget_;
  Methods methods_;
  Incumbent best_;
  std::unique_ptr<Searches> searches_;
};

}  // namespace fvslab::exact

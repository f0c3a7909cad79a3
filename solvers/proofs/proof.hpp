#pragma once

#include <memory>

#include "solvers/plugin.hpp"

namespace fvslab::proofs {

/// A turn with less work than this is not worth the memory that the LP and SAT searches take.
inline constexpr std::uint64_t kLeastUsefulTurn = 100'000;

struct Evidence;

struct Methods {
  bool lp = true;
  bool sat = true;
  bool branch = true;  ///< Only on a small graph.
};

/// Whether branch and reduce takes it, for which a turn of any length is of use.
bool is_small(const Digraph& graph);

/// The search for a minimum solution of one graph, which has no self-loop, and no cycle of vertices
/// that must stay. It works in turns, and its course depends on the work that each is given, never
/// on the clock.
class Proof {
 public:
  /// Does no work yet. `evidence` gets the steps behind each bound; the search is the same.
  /// With `costs`, all sizes are total costs, and only the linear program gives evidence.
  Proof(const Digraph& graph, std::uint64_t seed, Budget& budget, Methods methods = {},
        Evidence* evidence = nullptr, std::span<const Cost> costs = {});
  Proof(const Proof&) = delete;
  Proof& operator=(const Proof&) = delete;
  ~Proof();

  /// Tells it of a solution, which spares it the search for one as small.
  void offer(const Incumbent& other) {
    if (other.best_size() < best_.best_size()) best_.offer(other.best());
  }

  /// Works for about `work` steps, which must grow from turn to turn. The first turn finds a bound
  /// in about linear time, however little work it is given.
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
  Evidence* evidence_;
  Incumbent best_;
  std::unique_ptr<Searches> searches_;
};

}  // namespace fvslab::proofs

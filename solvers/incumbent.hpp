#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "graph/costs.hpp"

namespace fvslab {

/// Where a solver reports its solutions. It holds a current vertex set and the best one so far.
/// Both start as all vertices, so there is an answer at every moment.
///
/// A simple solver calls offer(). A local search mirrors its moves with add() and remove() and then
/// calls commit(), which costs only as much as has changed since the last improvement.
///
/// It also holds the costs of the vertices, for solvers that take them (Traits::takes_costs). Every
/// size and bound is then a total cost. A vertex that must stay is never in a set: it does not
/// start there, and adding it does nothing.
class Incumbent {
 public:
  using Listener = std::function<void(std::size_t best_size)>;

  explicit Incumbent(Vertex vertex_count, Listener on_improvement = {});
  /// `costs` has one for each vertex, or is empty.
  Incumbent(Vertex vertex_count, std::span<const Cost> costs, Listener on_improvement = {});

  /// The incumbent of a part of `whole`'s graph, whose vertex v is `in_whole[v]` there. Those
  /// vertices must be in `whole`'s current set. Each improvement is committed to `whole`.
  Incumbent(Incumbent& whole, std::span<const Vertex> in_whole);
  /// They cost what they do there, unless reductions have changed that to `costs`.
  Incumbent(Incumbent& whole, std::span<const Vertex> in_whole, std::span<const Cost> costs);

  Incumbent(const Incumbent&) = delete;
  Incumbent& operator=(const Incumbent&) = delete;
  ~Incumbent();

  /// Empty if each vertex costs 1.
  std::span<const Cost> costs() const { return {costs_.get(), costs_ ? state_.size() : 0}; }
  Cost cost(Vertex v) const { return costs_ ? costs_[v] : 1; }

  /// Makes `solution` the current set and commits it. Takes time linear in the vertex count.
  bool offer(std::span<const Vertex> solution);

  bool contains(Vertex v) const { return (state_[v] & kCurrent) != 0; }
  void add(Vertex v) { set(v, true); }
  void remove(Vertex v) { set(v, false); }

  /// Declares that the current set is a feedback vertex set. True if it is the best so far.
  bool commit() {
    if (size_ >= best_size_) return false;
    keep_current();
    return true;
  }

  /// Replaces the listener. A part's listener runs just before the whole is committed.
  void on_improvement(Listener listener) { on_improvement_ = std::move(listener); }
  /// For a listener: the vertices in which the new best set may differ from the one before.
  std::span<const Vertex> changed() const { return changed_; }

  std::size_t size() const { return size_; }
  std::size_t best_size() const { return best_size_; }

  /// In ascending order.
  std::vector<Vertex> best() const;

  /// The size where the search stands now: each part counts with its current set, not its best.
  std::size_t working_size() const;

  /// Declares it proved that this graph has no solution below `size`. The highest
  /// bound is kept. That of a part says nothing of its whole.
  void prove_at_least(std::size_t size);

  /// 0 while nothing is proved.
  std::size_t lower_bound() const { return std::size_t{bound_high_} << 32 | bound_low_; }

 private:
  static constexpr std::uint8_t kCurrent = 1;
  static constexpr std::uint8_t kBest = 2;
  static constexpr std::uint8_t kListed = 4;

  void set(Vertex v, bool in_set) {
    if (contains(v) == in_set) return;
    const Cost amount = cost(v);
    if (amount == kMustStay) return;
    if ((state_[v] & kListed) == 0) changed_.push_back(v);
    state_[v] = (state_[v] ^ kCurrent) | kListed;
    size_ = in_set ? size_ + amount : size_ - amount;
  }

  template <typename CostOf>
  void take_costs(CostOf cost_of);
  void keep_current();

  std::vector<std::uint8_t> state_;
  std::vector<Vertex> changed_;  ///< Where the current set may differ from the best.
  std::size_t size_;
  std::size_t best_size_;
  Listener on_improvement_;
  Incumbent* whole_ = nullptr;
  // A built plugin may hold an Incumbent of just this size, and reads its bound in the last word.
  const Vertex* in_whole_ = nullptr;
  std::unique_ptr<Cost[]> costs_;  // NOLINT(*-c-arrays)
  Incumbent* first_part_ = nullptr;
  Incumbent* next_part_ = nullptr;  ///< Of the same whole.
  Incumbent** link_ = nullptr;      ///< The pointer to this part in that list.
  std::uint32_t bound_high_ = 0;
  std::uint32_t bound_low_ = 0;
};

}  // namespace fvslab

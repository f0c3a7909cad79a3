#pragma once

#include <memory>

#include "solvers/proofs/inequality.hpp"
#include "solvers/proofs/problem.hpp"
#include "solvers/proofs/transcript.hpp"

namespace fvslab::proofs {

struct Multiple {
  std::int64_t factor;
  Row row;
};

/// A transcript whose steps derive inequalities, each into a row.
class LinearSteps : public Transcript {
 public:
  /// What a new variable means.
  struct Definition {
    Row if_true;
    Row if_false;
  };

  /// Nothing, if the problem asks for no evidence.
  static std::unique_ptr<LinearSteps> of(const Problem& problem);
  explicit LinearSteps(const Problem& problem) : Transcript(*problem.evidence), problem_(problem) {}

  /// One of these is taken. They are in ascending order, and each has a successor among them.
  Row cycle(const VertexSet& vertices);
  Row clique(const VertexSet& vertices);
  /// Divides a sum and rounds up, after adding -x >= -1 for each of `lowered`.
  Row sum(std::span<const Multiple> summands, std::int64_t divisor = 1,
          std::span<const int> lowered = {});
  /// `variable`, the next unused one, is true if at least `count` of `inputs` are.
  Definition define(int variable, std::size_t count, std::span<const int> inputs);
  /// With all `literals` false, the `hints` propagate in turn to a conflict.
  Row clause(std::span<const int> literals, std::span<const Row> hints);
  /// The row's place is used again, which bounds the checker's memory.
  void forget(Row row) { forgotten_.push_back(row); }

  /// Bounds the current case by a sum of rows.
  void bound(std::span<const Multiple> summands, std::int64_t divisor = 1);
  /// Rules out the current case, in which `row` cannot hold.
  void refute(Row row) {
    bound(std::array{Multiple{static_cast<std::int64_t>(problem_.best.best_size()), row}});
  }
  /// Rules out the current case, which keeps a cycle: all vertices are kept that are not `taken`.
  void refute_kept(const std::vector<bool>& taken);

 private:
  Row free_row();

  const Problem& problem_;
  Row row_count_ = 0;
  std::vector<Row> forgotten_;
};

}  // namespace fvslab::proofs

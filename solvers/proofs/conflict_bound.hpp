#pragma once

#include "solvers/proofs/transcript.hpp"
#include "solvers/proofs/trial.hpp"

namespace fvslab::proofs {

/// A lower bound for a small graph, after the MaxSAT reasoning of Li and Quan's clique search
/// (AAAI 2010). The vertices are split into cliques, of which a solution keeps at most one vertex
/// each. A *conflict* is a group of cliques that cannot all keep one without closing a cycle. Each
/// conflict that shares no clique with another costs one more vertex.
class ConflictBound {
 public:
  /// One that `explains` keeps what write() needs.
  explicit ConflictBound(bool explains = false) : explains_(explains) {}

  /// True only if every solution of `graph` has at least `size` vertices, those taken included.
  bool reaches(const SmallGraph& graph, std::size_t size);

  /// The step that shows the bound of the last reaches().
  void write(Transcript& steps) const;

 private:
  std::size_t split_into_cliques();
  Bits triangle_at(Vertex v) const;
  Bits conflict_of(Bits clique);
  Bits conflict_if_kept(Vertex root);
  Bits keep_and_follow(Vertex v);
  Bits cliques_behind(Bits emptied, Vertex root) const;

  bool explains_;
  /// For each conflict, a vertex of each clique in the order in which its trials came to them.
  std::vector<Vertex> explanation_;

  const SmallGraph* graph_ = nullptr;
  PerVertex<Bits> clique_of_{};
  std::array<Bits, 4> first_of_size_{};  ///< One vertex of each clique, by the clique's size.
  Bits unused_ = 0;                      ///< The cliques that are in no conflict yet.

  // A trial keeps one vertex, and then the last one of each clique that has no other left.
  Trial trial_;
  std::vector<Vertex> forced_;
};

}  // namespace fvslab::proofs

#pragma once

#include <iosfwd>
#include <span>
#include <vector>

#include "graph/costs.hpp"
#include "solvers/certificates/step.hpp"

namespace fvslab::certificates {

/// Writes a certificate for a lower bound, in the format of docs/certificates.md, which says when
/// each step is allowed. Only rename() allocates, so it can be finished after memory has run out.
/// A failed write shows in the stream's state.
class Writer {
 public:
  using Vertices = std::span<const Vertex>;

  explicit Writer(std::ostream& out);

  /// From now on, vertex i means what was called `original[i]` until now.
  void rename(Vertices original);

  void erase(Vertex tail, Vertex head);
  /// Each `cost` is the one that the step gains by. For a clique it is the least.
  void pack(Vertices clique, Cost cost = 1);
  /// With no exchanges, v has a loop. Otherwise they are pairs, the last without its second vertex.
  void take(Vertex v, Vertices exchanges = {}, Cost cost = 1);
  /// The cliques are not needed if v's predecessors, or its successors, are one.
  void bypass(Vertex v, std::span<const Vertices> cliques = {});
  void fold(Vertex v, Vertex u, Vertices clique, Cost cost = 1);
  void merge(Vertex v, Vertex into);

  /// Between these, append() the steps of the part's proof, whose vertex i is `vertices[i]`.
  void begin_part(Vertices vertices);
  void append(const char* text, std::size_t size);
  void append(std::string_view text) { append(text.data(), text.size()); }
  void end_part(std::size_t bound);

  /// What the steps so far show.
  std::size_t bound() const { return bound_; }

  /// Writes the last line, without which the checker refuses the certificate.
  void finish();

 private:
  void add(Step<Writer>& step, Vertices vertices) const;
  void write(std::string_view word, std::initializer_list<Vertex> first, Vertices rest = {});

  std::ostream& out_;
  std::vector<Vertex> original_;  ///< Empty until the first rename().
  std::size_t bound_ = 0;
};

}  // namespace fvslab::certificates

#pragma once

#include <algorithm>
#include <list>

#include "solvers/certificates/writer.hpp"
#include "solvers/incumbent.hpp"
#include "solvers/proofs/transcript.hpp"

namespace fvslab::exact {

/// The evidence for the components of a kernel. It outlives their searches, and so their failure.
class PartCertificates {
 public:
  explicit PartCertificates(certificates::Writer& writer) : writer_(writer) {}

  certificates::Writer& writer() { return writer_; }

  /// A vertex with a loop, or a clique.
  void add_easy(std::span<const Vertex> vertices, const Incumbent& costs) {
    if (vertices.size() == 1) return writer_.take(vertices[0], {}, costs.cost(vertices[0]));
    std::vector<Vertex> rising(vertices.begin(), vertices.end());
    std::ranges::sort(rising, {}, [&](Vertex v) { return std::pair(costs.cost(v), v); });
    // Each step lowers all that are left by the least cost, and removes those that reach 0.
    Cost paid = 0;
    for (std::span<const Vertex> left = rising; left.size() > 1; left = left.subspan(1)) {
      const Cost least = costs.cost(left.front()) - paid;
      paid += least;
      if (least > 0) writer_.pack(left, least);
    }
  }

  proofs::Evidence& add(const std::vector<Vertex>& vertices) {
    return parts_.emplace_back(Part{vertices, {spool_}}).evidence;
  }

  /// Allocates nothing.
  void write_all() {
    for (const auto& [vertices, evidence] : parts_) {
      if (evidence.bound == 0) continue;
      writer_.begin_part(vertices);
      for (const proofs::Spool::Extent extent : evidence.text) spool_.copy(extent, writer_);
      writer_.end_part(evidence.bound);
    }
  }

 private:
  struct Part {
    std::vector<Vertex> vertices;
    proofs::Evidence evidence;
  };

  certificates::Writer& writer_;
  proofs::Spool spool_;
  std::list<Part> parts_;
};

}  // namespace fvslab::exact

#pragma once

#include <list>

#include "solvers/certificates/writer.hpp"
#include "solvers/proofs/transcript.hpp"

namespace fvslab::exact {

/// The evidence for the components of a kernel. It outlives their searches, and so their failure.
class PartCertificates {
 public:
  explicit PartCertificates(certificates::Writer& writer) : writer_(writer) {}

  certificates::Writer& writer() { return writer_; }

  /// A vertex with a loop, or a clique.
  void add_easy(std::span<const Vertex> vertices) {
    vertices.size() == 1 ? writer_.take(vertices.front()) : writer_.pack(vertices);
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

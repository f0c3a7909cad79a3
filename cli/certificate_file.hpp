#pragma once

#include <ostream>

#include "cli/graph_argument.hpp"

namespace fvslab {

/// The FILE of `solve --certificate`. It appears only once it is whole.
class CertificateFile : private std::streambuf {
 public:
  /// Throws InputError if `path` cannot be written, or is where the graph or the solution is.
  CertificateFile(const std::string& path, const GraphArgument& graph);

  /// A failed write throws InputError.
  std::ostream& stream() { return stream_; }

  /// Also says how to check it, and against which file.
  void commit(const NamedGraph& graph);

 private:
  std::streamsize xsputn(const char* text, std::streamsize size) override;
  int_type overflow(int_type letter) override;

  std::string path_;
  const GraphArgument& graph_;
  AtomicFile file_;
  std::ostream stream_{this};
};

}  // namespace fvslab

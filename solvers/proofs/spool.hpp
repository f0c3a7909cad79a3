#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "solvers/certificates/writer.hpp"

namespace fvslab::proofs {

/// A nameless file in the temporary folder. Searches take turns, and only the end shows whose text
/// the certificate needs, so all of it waits here. Throws std::system_error.
class Spool {
 public:
  struct Extent {
    std::uint64_t begin = 0;
    std::uint64_t end = 0;
  };

  Spool();
  Spool(const Spool&) = delete;
  Spool& operator=(const Spool&) = delete;
  ~Spool();

  Extent append(std::string_view text);
  /// Allocates nothing.
  void copy(Extent extent, certificates::Writer& out) const;

 private:
  [[noreturn]] void fail() const;

  std::string folder_;
  int file_ = -1;
  std::uint64_t size_ = 0;
};

}  // namespace fvslab::proofs

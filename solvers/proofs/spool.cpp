#include "solvers/proofs/spool.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>

namespace fvslab::proofs {

Spool::Spool() {
  const char* folder = std::getenv("TMPDIR");
  folder_ = folder != nullptr && *folder != '\0' ? folder : "/tmp";
  std::string path = folder_ + "/fvslab-proof-XXXXXX";
  file_ = mkostemp(path.data(), O_CLOEXEC);
  if (file_ < 0) fail();
  unlink(path.c_str());
}

Spool::~Spool() { close(file_); }

void Spool::fail() const {
  const int cause = errno;
  throw std::system_error(
      cause, std::generic_category(),
      folder_ + ": cannot hold the certificate's draft (TMPDIR names the folder)");
}

Spool::Extent Spool::append(std::string_view text) {
  const std::uint64_t begin = size_;
  while (!text.empty()) {
    const ssize_t count = write(file_, text.data(), text.size());
    if (count < 0 && errno == EINTR) continue;
    if (count < 0) fail();
    text.remove_prefix(count);
    size_ += count;
  }
  return {begin, size_};
}

void Spool::copy(Extent extent, certificates::Writer& out) const {
  std::array<char, 1 << 15> buffer;  // NOLINT(*-member-init): only what was read is used
  while (extent.begin < extent.end) {
    const ssize_t count = pread(file_, buffer.data(),
                                std::min<std::uint64_t>(buffer.size(), extent.end - extent.begin),
                                static_cast<off_t>(extent.begin));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) fail();
    out.append(buffer.data(), count);
    extent.begin += count;
  }
}

}  // namespace fvslab::proofs

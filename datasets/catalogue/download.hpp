#pragma once

#include <functional>
#include <span>
#include <string>

#include "support/files.hpp"

namespace fvslab {

/// A published archive of instances.
struct RemoteArchive {
  std::string_view name;
  std::string_view description;
  std::string_view url;
};

std::span<const RemoteArchive> remote_archives();

/// Downloads over HTTP or HTTPS into a file that has no name, so that nothing is left behind
/// however the program ends. It follows redirects, shows progress, and tries again after a fault
/// that may pass. Throws InputError.
class Download {
 public:
  Download(const std::string& url, const Path& folder, unsigned retries);

  /// Readable while this object lives.
  Path path() const { return "/proc/self/fd/" + std::to_string(file_.get()); }

 private:
  Descriptor file_;
};

}  // namespace fvslab

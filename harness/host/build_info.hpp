#pragma once

namespace fvslab {

struct BuildInfo {
  const char* version;
  const char* commit;
  const char* compiler;
  const char* flags;
  /// A hash of the solvers' sources, the compiler and its flags. Other changes leave it alone.
  const char* solver_build;
};

BuildInfo build_info();

}  // namespace fvslab

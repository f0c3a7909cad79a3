#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

bool is_allowed(const Path& file, const std::string& line) {
  const TempFolder root;
  for (const char* header : {"harness/config/a.hpp", "harness/run/a.hpp", "analysis/gate/a.hpp"})
    root.write(header, "");
  root.write(file, line + '\n');
  return Process({"cmake", "-DROOT=" + root.path().string(), "-P",
                  source_folder() / "cmake/check_includes.cmake"})
             .wait()
             .status == 0;
}

TEST(CheckIncludes, AllowsOnlyPathsFromTheRootThatFollowTheFlow) {
  EXPECT_TRUE(is_allowed("harness/run/b.cpp", R"(#include "harness/config/a.hpp")"));
  EXPECT_TRUE(is_allowed("harness/config/b.cpp", "#include <vector>"));
  for (const char* line :
       {R"(#include "harness/run/a.hpp")", " #  include <harness/run/a.hpp>", R"(#include "a.hpp")",
        R"(#include "../run/a.hpp")", R"(#include "harness/config/../run/a.hpp")",
        R"(#include "analysis/gate/a.hpp")", "#include HIDDEN"}) {
    EXPECT_FALSE(is_allowed("harness/config/b.cpp", line)) << line;
  }
  EXPECT_FALSE(is_allowed("harness/new/b.cpp", ""));
  EXPECT_FALSE(is_allowed("harness/loose.cpp", R"(#include "harness/run/a.hpp")"));
}

}  // namespace
}  // namespace fvslab

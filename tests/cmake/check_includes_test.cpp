#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

bool is_allowed(const Path& file, const std::string& line) {
  const TempFolder root;
  for (const char* header :
       {"harness/config/a.hpp", "harness/run/a.hpp", "analysis/gate/a.hpp", "graph/verifier.hpp",
        "records/results.hpp", "analysis/evidence/study.hpp", "library/a.hpp",
        "solvers/shared/a.hpp", "solvers/reductions/a.hpp", "solvers/proofs/a.hpp",
        "solvers/flagship/a.hpp", "solvers/exact/a.hpp", "support/a.hpp", "checker/a.hpp"})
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

TEST(CheckIncludes, KeepsSolversApartAndTheirPartsInOrder) {
  const auto may_include = [](const std::string& folder, const std::string& header) {
    return is_allowed("solvers/" + folder + "/b.cpp", "#include \"" + header + '"');
  };
  EXPECT_TRUE(may_include("new", "solvers/proofs/a.hpp"));
  EXPECT_TRUE(may_include("flagship", "solvers/flagship/a.hpp"));
  EXPECT_TRUE(may_include("exact", "solvers/flagship/a.hpp"));
  EXPECT_FALSE(may_include("flagship", "solvers/exact/a.hpp"));
  EXPECT_FALSE(may_include("new", "solvers/flagship/a.hpp"));
  EXPECT_FALSE(may_include("proofs", "solvers/flagship/a.hpp"));
  EXPECT_FALSE(may_include("shared", "solvers/reductions/a.hpp"));
  EXPECT_FALSE(may_include("new", "library/a.hpp"));
  EXPECT_FALSE(may_include("new", "graph/verifier.hpp"));
}

TEST(CheckIncludes, LetsTheCheckerShareNothingWithTheSolvers) {
  EXPECT_TRUE(is_allowed("checker/b.cpp", R"(#include "checker/a.hpp")"));
  EXPECT_FALSE(is_allowed("checker/b.cpp", R"(#include "support/a.hpp")"));
  EXPECT_FALSE(is_allowed("solvers/exact/b.cpp", R"(#include "checker/a.hpp")"));
}

TEST(CheckIncludes, KeepsWhatConcludesFromTheRecords) {
  for (const char* line :
       {R"(#include "records/results.hpp")", R"(#include "analysis/evidence/study.hpp")"}) {
    EXPECT_FALSE(is_allowed("analysis/papers/b.cpp", line)) << line;
    EXPECT_TRUE(is_allowed("analysis/report/b.cpp", line)) << line;
  }
}

}  // namespace
}  // namespace fvslab

#pragma once

// What most tests need: GoogleTest, scratch folders, small random graphs, and a way to call
// solvers.

#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <functional>
#include <string>

#include "harness/solve/registered_solver.hpp"
#include "support/files.hpp"

/// Declares `shared`, the folder of third-party graphs and published figures, or skips the test.
#define NEED_SHARED_FOLDER()                           \
  const fvslab::Path shared = fvslab::shared_folder(); \
  if (shared.empty()) GTEST_SKIP() << "FVSLAB_SHARED is not set"

/// Skips a test that needs Slurm, Chromium, gnuplot or LaTeX, unless scripts/test installed them.
#define NEED_ALL_TOOLS() \
  if (std::getenv("FVSLAB_ALL_TESTS") == nullptr) GTEST_SKIP() << "FVSLAB_ALL_TESTS is not set"

namespace fvslab {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;

Path shared_folder();
inline Path source_folder() { return FVSLAB_SOURCE; }

/// The message of the InputError that `action` throws, or "no error".
std::string error_of(const std::function<void()>& action);

/// A new folder that is removed with this object.
class TempFolder {
 public:
  TempFolder();
  TempFolder(const TempFolder&) = delete;
  TempFolder& operator=(const TempFolder&) = delete;
  ~TempFolder();

  const Path& path() const { return path_; }
  Path operator/(const Path& name) const { return path_ / name; }
  Path write(const Path& name, std::string_view content) const;

 private:
  Path path_;
};

/// One column of a CSV file.
std::vector<std::string> csv_column(const Path& file, std::string_view name);

/// Gives a record that a test made up the solution, hash and trace that go with its size.
void make_consistent(RunRecord& record);

/// Replaces the first `from` in a file, which must have one.
void replace_in(const Path& file, std::string_view from, std::string_view to);

/// Up to `most_vertices` vertices. Density, the share of two-way arcs and self-loops vary by draw.
Digraph small_graph(Random& random, Vertex most_vertices);

/// The cycle 0 -> 1 -> ... -> 0.
Digraph cycle_graph(Vertex length);

RunOutcome solve(std::string_view solver, const Digraph& graph, const Settings& params = {},
                 const Limits& limits = {}, std::uint64_t seed = 1);

}  // namespace fvslab

#include "datasets/catalogue/store.hpp"
#include "datasets/formats/archive.hpp"
#include "datasets/formats/graph_file.hpp"
#include "datasets/formats/solution_file.hpp"
#include "graph/verifier.hpp"
#include "solvers/registry.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

void expect_valid_from_every_solver(const Path& archive, std::size_t graphs) {
  for_each_file(archive, [&](const Path& name, const std::string& text) {
    const Digraph graph = parse_graph(text, name).graph;
    const ListedInstance& listed = *find_listed("pace2022/" + name.filename().string());
    EXPECT_EQ(mismatch(listed, graph, arc_checksum(graph)), "");
    --graphs;
#ifdef __SANITIZE_ADDRESS__  // Too slow for the large ones.
    if (graph.arc_count() > 10'000) return;
#endif
    for (const Solver* solver : all_solvers()) {
      if (solver->id.starts_with("test-")) continue;
      const RunOutcome outcome = solve(solver->id, graph, {}, {.work = 500'000});
      EXPECT_THAT(find_remaining_cycle(graph, outcome.solution), IsEmpty()) << name << solver->id;
      EXPECT_LE(outcome.lower_bound, listed.best_known) << name << solver->id;
      if (outcome.stop == Stop::kOptimal) {
        EXPECT_EQ(outcome.solution.size(), listed.best_known) << name << solver->id;
      }
    }
  });
  EXPECT_EQ(graphs, 0);
}

TEST(PaceGraphs, EverySolverIsValidOnTheHeuristicTrack) {
  NEED_SHARED_FOLDER();
  expect_valid_from_every_solver(shared / "instances/pace2022-heuristic.tar.xz", 43);
}

TEST(PaceGraphs, EachSavedSolutionIsValidAndBelowTheBestKnownSize) {
  NEED_SHARED_FOLDER();
  std::map<Path, Path> unchecked;
  for (const auto& entry :
       std::filesystem::directory_iterator(source_folder() / "results/solutions")) {
    const Path& file = entry.path();
    if (file.filename() != "README.md") unchecked[file.stem()] = file;
  }
  ASSERT_THAT(unchecked, Not(IsEmpty()));
  const auto check = [&](const Path& name, const std::string& text) {
    const auto saved = unchecked.extract(name.filename());
    if (!saved) return;
    const NamedGraph named = parse_graph(text, name);
    const auto solution = parse_solution(read_text(saved.mapped()), name.string(), named);
    EXPECT_THAT(find_remaining_cycle(named.graph, solution), IsEmpty()) << name;
    EXPECT_LT(solution.size(), find_listed("pace2022/" + saved.key().string())->best_known.value())
        << name;
  };
  for_each_file(shared / "instances/pace2022-heuristic.tar.xz", check);
  EXPECT_THAT(unchecked, IsEmpty());
}

TEST(PaceGraphs, EverySolverIsValidOnTheExactTrack) {
  NEED_SHARED_FOLDER();
  expect_valid_from_every_solver(shared / "instances/pace2022-exact.tar.gz", 36);
}

}  // namespace
}  // namespace fvslab

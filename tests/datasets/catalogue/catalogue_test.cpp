#include "datasets/catalogue/catalogue.hpp"

#include "datasets/catalogue/manifest.hpp"
#include "datasets/formats/graph_file.hpp"
#include "support/csv.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/brute_force.hpp"

namespace fvslab {
namespace {

TEST(FilePatterns, ListFilesByTheirNumbers) {
  const TempFolder folder;
  for (const char* name : {"g10.gr", "g2.gr", "g100.gr", "f3.gr"}) folder.write(name, "");
  std::vector<std::string> names;
  for (const GraphSource& source : find_graphs("*.gr", folder.path())) names.push_back(source.name);
  EXPECT_THAT(names, ElementsAre("f3.gr", "g2.gr", "g10.gr", "g100.gr"));
}

TEST(Pardalos, AllFortyMatchTheManifest) {
  const std::vector<GraphSource> sources = find_graphs("pardalos/*", "");
  ASSERT_EQ(sources.size(), 40);
  for (const GraphSource& source : sources) {
    EXPECT_EQ(arc_checksum(load_graph(source).graph), find_listed(source.name)->sha256);
  }
}

TEST(Pardalos, AllFortyEqualTheOriginalFilesAndTheirChecksums) {
  NEED_SHARED_FOLDER();
  const Path folder = shared / "instances/pardalos";
  const CsvTable seeds(read_text(folder / "seeds.csv"), "seeds.csv");
  ASSERT_EQ(seeds.row_count(), 40);
  for (std::size_t row = 0; row < seeds.row_count(); ++row) {
    const std::string& name = seeds.text(row, "instance");
    const Digraph generated = load_graph("pardalos/" + name).graph;
    EXPECT_EQ(arc_checksum(generated), seeds.text(row, "sha256_of_sorted_arcs")) << name;
    EXPECT_EQ(generated, read_graph(folder / (name + ".dat")).graph) << name;
  }
}

TEST(Gnm, HasExactlyItsSizeAndFollowsItsSeed) {
  const Digraph graph = load_graph("gnm/100-300-7").graph;
  EXPECT_EQ(graph.vertex_count(), 100);
  EXPECT_EQ(graph.arc_count(), 300);
  EXPECT_EQ(graph.loop_count(), 0);
  EXPECT_EQ(graph, load_graph("gnm/100-300-7").graph);
  EXPECT_NE(graph, load_graph("gnm/100-300-8").graph);
  EXPECT_EQ(load_graph("gnm/5-20-1").graph.arc_count(), 20);
  EXPECT_THAT(error_of([] { load_graph("gnm/5-21-1"); }), HasSubstr("m must be at most 20"));
}

TEST(Families, TheirStatedOptimaEqualBruteForce) {
  for (const char* name : {"torus/1", "torus/2", "torus/3", "torus/4", "gag/2-2-2-1", "gag/2-2-1-2",
                           "gag/3-2-2-3", "gag/4-1-3-3"}) {
    EXPECT_EQ(best_known_size({name}), reference::optimum(load_graph(name).graph)) << name;
  }
}

TEST(Families, AGlobalVertexOfAGreedyAdverseGraphEvictsDLocalOnes) {
  const Digraph graph = load_graph("gag/32-4-5-11").graph;
  ASSERT_EQ(graph.vertex_count(), 32 * 11 + 128);
  for (Vertex g = 32 * 11; g < graph.vertex_count(); ++g)
    ASSERT_EQ(graph.successors(g).size(), 5 * 11);
  EXPECT_THAT(error_of([] { load_graph("gag/4-2-5-1"); }), HasSubstr("d must be from 1 to 4"));
}

TEST(Families, TheStandInsHaveTheirSizeAndShape) {
  const Digraph skewed = load_graph("skewed/10000-50000-1").graph;
  const Digraph dense = load_graph("dense/1000-20000-1").graph;
  std::size_t highest_degree = 0;
  for (Vertex v = 0; v < skewed.vertex_count(); ++v)
    highest_degree = std::max(highest_degree, skewed.degree(v));
  EXPECT_EQ(skewed.arc_count(), 50'000);
  EXPECT_GT(highest_degree, 500);
  const auto two_way = std::ranges::count_if(
      dense.arcs(), [&](Arc arc) { return dense.has_arc(arc.head, arc.tail); });
  EXPECT_NEAR(static_cast<double>(two_way), 10'000, 500);
}

TEST(Families, AGeometricGraphJoinsTheNearestPairs) {
  constexpr Vertex kCount = 200;
  Random random(7);
  std::vector<std::array<std::int64_t, 2>> points(kCount);
  for (auto& point : points) point = {random.below(1U << 29), random.below(1U << 29)};
  for (const std::size_t arcs : {1, 3000, 19'900}) {
    const Digraph graph = load_graph("geometric/200-" + std::to_string(arcs) + "-55-7").graph;
    std::int64_t longest_joined = 0;
    std::int64_t shortest_apart = INT64_MAX;
    double two_way = 0;
    for (Vertex u = 0; u < kCount; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        const std::int64_t x = points[u][0] - points[v][0];
        const std::int64_t y = points[u][1] - points[v][1];
        if (graph.has_arc(u, v) || graph.has_arc(v, u)) {
          longest_joined = std::max(longest_joined, x * x + y * y);
        } else {
          shortest_apart = std::min(shortest_apart, x * x + y * y);
        }
        two_way += graph.has_arc(u, v) && graph.has_arc(v, u) ? 2 : 0;
      }
    }
    EXPECT_EQ(graph.arc_count(), arcs);
    EXPECT_LT(longest_joined, shortest_apart);
    EXPECT_NEAR(two_way, 0.55 * static_cast<double>(arcs), 2 * std::sqrt(arcs));
  }
  EXPECT_EQ(load_graph("geometric/1-0-0-1").graph.vertex_count(), 1);
  EXPECT_THAT(error_of([] { load_graph("geometric/10-46-0-1"); }),
              HasSubstr("m must be at most 45"));
  EXPECT_THAT(error_of([] { load_graph("geometric/10-9-101-1"); }), HasSubstr("percent must be"));
}

TEST(Families, TournamentsAndStreetsHaveTheirShape) {
  const Digraph tournament = load_graph("tournament/12-70-1").graph;
  EXPECT_EQ(tournament.arc_count(), 66);
  for (const Arc arc : tournament.arcs()) EXPECT_FALSE(tournament.has_arc(arc.head, arc.tail));
  EXPECT_GT(reference::optimum(tournament), 0);
  EXPECT_EQ(reference::optimum(load_graph("tournament/12-100-1").graph), 0);
  EXPECT_THAT(error_of([] { load_graph("tournament/100000-99-1"); }), HasSubstr("more than"));

  const Digraph streets = load_graph("streets/4").graph;
  EXPECT_THAT(streets.successors(0), ElementsAre(1, 4));
  EXPECT_THAT(streets.successors(5), ElementsAre(1, 4));
  EXPECT_EQ(reference::optimum(streets), 4);
}

TEST(Catalogue, FindsFilesFromTheBaseFolderInOrder) {
  const TempFolder folder;
  folder.write("[x]/g/b.gr", "1 0 0\n\n");
  folder.write("[x]/g/a.gr", "1 0 0\n\n");
  const std::vector<GraphSource> found = find_graphs("g/*.gr", folder / "[x]");
  ASSERT_EQ(found.size(), 2);
  EXPECT_EQ(found[0].name, "g/a.gr");
  EXPECT_EQ(load_graph(found[1]).graph.vertex_count(), 1);
}

TEST(Catalogue, SuggestsTheNearestName) {
  EXPECT_THAT(error_of([] { load_graph("pardalos/P50-101"); }), HasSubstr("'pardalos/P50-100'?"));
  EXPECT_THAT(error_of([] { load_graph("gnm/10-20"); }), HasSubstr("gnm/n-m-seed"));
  EXPECT_THAT(error_of([] { load_graph("pardalos/P50-*"); }), HasSubstr("matches 10 graphs"));
}

}  // namespace
}  // namespace fvslab

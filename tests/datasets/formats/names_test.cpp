#include <map>
#include <set>

#include "datasets/formats/graph_writers.hpp"
#include "datasets/formats/solution_file.hpp"
#include "support/encoding.hpp"
#include "tests/datasets/formats/arcs_of.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

using NamePairs = std::set<std::pair<std::string, std::string>>;

NamePairs named_arcs(const NamedGraph& graph) {
  NamePairs pairs;
  for (const Arc arc : graph.graph.arcs())
    pairs.emplace(graph.name_of(arc.tail), graph.name_of(arc.head));
  return pairs;
}

/// A ring with a chord, under names that are put together from what some format or reader heeds.
NamedGraph awkwardly_named_graph(Random& random) {
  static const std::vector<std::string> kParts = {
      "a",  "A",         "2", "2.0", "007", "1e+05", "NA",      "source", "target", "graph", "node",
      "p",  "*Vertices", " ", "\t",  ",",   ";",     "|",       "\"",     "'",      "\\",    "#",
      "%",  "%3",        "@", "=",   "+",   "-",     "---",     "->",     "{",      "}",     "[",
      "<!", "&amp;",     ":", "//",  "/*",  "é",     "e\u0301", "東",     "\ufeff", "\u00a0"};
  const auto count = static_cast<Vertex>(2 + random.below(4));
  VertexNames names;
  while (names.size() < count) {
    std::string name;
    for (std::size_t parts = 1 + random.below(3) * random.below(2); parts > 0; --parts)
      name += kParts[random.below(kParts.size())];
    names.add(name);
  }
  std::vector<Arc> arcs = cycle_graph(count).arcs();
  arcs.push_back({0, static_cast<Vertex>(random.below(count))});
  return {.graph = Digraph(count, arcs), .names = std::make_shared<const VertexNames>(names)};
}

TEST(Convert, AwkwardNamesReadBackOrAreWarnedOf) {
  const TempFolder folder;
  Random random(1);
  std::map<std::string, int> kept;
  constexpr int kTrials = 40;
  for (int trial = 0; trial < kTrials; ++trial) {
    const NamedGraph graph = awkwardly_named_graph(random);
    const std::string given = graph_text(graph, "graphml");
    for (const std::string& format : written_formats()) {
      Words command = {"convert", "-", "-", "--to", format};
      if (format == "pace") command.insert(command.end(), {"--names", folder / "names"});
      const Finished done = run_fvslab(command, given);
      if (done.status == 2 && done.err.find("cannot hold the name") != std::string::npos) continue;
      ASSERT_EQ(done.status, 0) << done.err;
      if (done.err.find("will not read back") != std::string::npos) continue;
      NamedGraph read = parse_graph(decode_text(done.out, "g"), "g");
      if (format == "pace") {
        VertexNames names;
        for (const Vertex v : parse_solution(read_text(folder / "names"), "names", graph))
          names.add(graph.name_of(v));
        ASSERT_EQ(names.size(), graph.graph.vertex_count());
        read.names = std::make_shared<const VertexNames>(names);
      }
      EXPECT_EQ(named_arcs(read), named_arcs(graph)) << done.out;
      ++kept[format];
    }
  }
  // A warning for every file would not do.
  for (const std::string& format : written_formats())
    EXPECT_GE(kept[format], format == "pace" || format == "graphml" ? kTrials : kTrials / 2)
        << format;
}

TEST(Convert, WarnsOfWhatWillNotReadBack) {
  const auto said = [](const char* arcs, const char* format) {
    return run_fvslab({"convert", "-", "-", "--to", format}, fmt::format("digraph {{ {} }}", arcs))
        .err;
  };
  EXPECT_THAT(said(R"("@shop/ui" -> leftpad)", "csv"),
              HasSubstr("'@shop/ui' -> 'leftpad' will not read back"));
  EXPECT_THAT(said("source -> target -> a", "csv"), HasSubstr("will not read back"));
  EXPECT_THAT(said("2 -> 2.0", "edges"), HasSubstr("will not read back"));
  EXPECT_EQ(said(R"("@shop/ui" -> NA -> "---" -> "---")", "edges"), "");
}

TEST(Names, TwoSpellingsOfOneAreWarnedOfInEveryFormat) {
  const NamePairs twins = {{"Tp53", "TP53"},
                           {"a", "A"},
                           {"Ren\u00e9", "Rene\u0301"},
                           {"Émile", "émile"},
                           {"Straße", "STRASSE"},
                           {"ΟΔΟΣ", "οδος"},
                           {"ab", "ａｂ"},
                           {"7", "007"}};
  for (const auto& [one, other] : twins) {
    for (const char* layout :
         {"from,to\nx,{0}\n{1},x\n", "digraph {{ x -> \"{0}\"; \"{1}\" -> x }}",
          "*Vertices 2\n1 {0}\n2 {1}\n*Arcs\n1 2\n",
          "graph [ directed 1 node [ id 1 label \"{0}\" ] node [ id 2 label \"{1}\" ] ]"}) {
      const std::string text = fmt::format(fmt::runtime(layout), one, other);
      EXPECT_THAT(notes_on(text), HasSubstr("are read as two vertices")) << text;
    }
  }
  EXPECT_THAT(notes_on("Ann bob\nbob ann\n", {.columns = "1,2"}), HasSubstr("'Ann' and 'ann'"));
  EXPECT_THAT(notes_on("Ann bob ann\n", {"adjlist"}), HasSubstr("'Ann' and 'ann'"));
  EXPECT_THAT(notes_on("digraph { 1 [name=Ann]; 2 [name=ann] }", {.name_attribute = "name"}),
              HasSubstr("'Ann' and 'ann'"));
  EXPECT_EQ(notes_on("digraph { René -> Rene -> Ann -> Anna -> 1.5 -> 15 }"), "");
}

}  // namespace
}  // namespace fvslab

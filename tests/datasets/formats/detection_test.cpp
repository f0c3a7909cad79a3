#include <nlohmann/json.hpp>

#include "datasets/formats/graph_file.hpp"
#include "datasets/formats/graph_writers.hpp"
#include "datasets/formats/solution_file.hpp"
#include "records/journal.hpp"
#include "support/csv.hpp"
#include "support/encoding.hpp"
#include "support/text.hpp"
#include "tests/datasets/formats/arcs_of.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// What every file in fixtures/formats holds. Each is named after its format, with no extension.
const Digraph kFixtureGraph(4, {{0, 1}, {1, 2}, {2, 0}, {2, 2}, {2, 3}});

std::filesystem::directory_iterator fixtures() {
  return std::filesystem::directory_iterator(source_folder() / "tests/fixtures/formats");
}

TEST(Formats, EachIsDetectedHoweverItWasSaved) {
  for (const auto& file : fixtures()) {
    const std::string text = read_text(file);
    std::string windows = "\xef\xbb\xbf";
    for (const char c : text) windows += c == '\n' ? " \r\n" : std::string(1, c);
    for (const std::string& bytes : {text, windows, '\n' + text, text.substr(0, text.size() - 1)}) {
      const NamedGraph named = parse_graph(decode_text(bytes, "g"), "g");
      EXPECT_EQ(named.format, file.path().filename()) << bytes;
      EXPECT_EQ(named.graph, kFixtureGraph) << bytes;
    }
  }
}

TEST(Formats, LineEndsMayBeMixed) {
  for (const auto& file : fixtures()) {
    const std::string text = read_text(file);
    // Old Macintosh lines up to each place, and Unix ones from there; and the other way round.
    for (std::size_t seam = 0; (seam = text.find('\n', seam)) != std::string::npos; ++seam) {
      for (const bool has_returns_first : {true, false}) {
        std::string bytes = text;
        for (std::size_t at = 0; at < bytes.size(); ++at) {
          if (bytes[at] == '\n' && (at < seam) == has_returns_first) bytes[at] = '\r';
        }
        EXPECT_EQ(parse_graph(decode_text(bytes, "g"), "g").graph, kFixtureGraph) << quote(bytes);
      }
    }
  }
}

TEST(Formats, ACarriageReturnEndsALine) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"a b\rb c\rc a\n", "a>b b>c c>a"},
      {" a b\r b c\r c a\n", "a>b b>c c>a"},
      {"from,to\r\na,b\rb,a\r\n", "a>b b>a"},
      {"# remark\ra b\nb a\n", "a>b b>a"},
      {"# 5\" disks\na b\rb a\n", "a>b b>a"},
      {"3 2 0\n\r3\r2\r", "2>3 3>2"},
      {"3 2 0\r\r\n\r\r\n3\r\r\n2\r\r\n", "2>3 3>2"},
      {"\"a\rb\",c\rc,a\r", "a\nb>c c>a"}};
  for (const auto& [bytes, arcs] : cases)
    EXPECT_EQ(arcs_of(decode_text(bytes, "g")), arcs) << quote(bytes);
  EXPECT_THAT(error_of([] { arcs_of(decode_text("a\r,b\r\nb\r,a\r\n", "g")); }), HasSubstr("g:"));
  // Not decoded, a return is a blank like any other.
  EXPECT_EQ(arcs_of("1\r2\n2\r1\n", {"edges"}), "1>2 2>1");
}

TEST(Formats, RealFilesGiveTheirPublishedCounts) {
  NEED_SHARED_FOLDER();
  const CsvTable expected(read_text(shared / "instances/formats/expected.csv"), "expected.csv");
  ASSERT_EQ(expected.row_count(), 12);
  for (std::size_t row = 0; row < expected.row_count(); ++row) {
    const Finished info =
        run_fvslab({"info", shared / "instances/formats" / expected.text(row, "file"), "--json"});
    ASSERT_EQ(info.status, 0) << info.err;
    for (const char* key : {"vertices", "arcs", "self_loops", "largest_scc"}) {
      // s27.dot declares 55 nodes, and says so in its label. The table leaves out the one with no
      // arc.
      const bool lacks_one =
          expected.text(row, "file") == "s27.dot" && std::string(key) == "vertices";
      EXPECT_EQ(Json::parse(info.out)[key], lacks_one ? 55 : expected.number(row, key))
          << expected.text(row, "file") << ' ' << key;
    }
  }
}

TEST(Formats, ACutOffFileIsRefusedWhereverItIsCut) {
  for (const char* format : {"pace", "adjacency0", "pardalos", "pardalos0", "edges", "dimacs",
                             "mtx", "graphml", "gml", "dot"}) {
    const std::string text = read_text(source_folder() / "tests/fixtures/formats" / format);
    // From the third line on, up to the last arc.
    for (std::size_t length = text.find('\n', text.find('\n') + 1) + 1; length + 17 < text.size();
         ++length) {
      EXPECT_THAT(error_of([&] { parse_graph(text.substr(0, length), "g"); }),
                  testing::StartsWith("g:"))
          << text.substr(0, length);
    }
  }
}

TEST(Formats, CompressedInputMayComeOnStdinAndABombIsRefused) {
  for (const char* tool : {"gzip", "xz", "bzip2", "zstd"}) {
    const std::string packed = Process({tool, "-c"}, "a b\nb a\n").wait().out;
    EXPECT_EQ(Json::parse(run_fvslab({"info", "-", "--json"}, packed).out)["largest_scc"], 2)
        << tool;
    EXPECT_EQ(run_fvslab({"info", "-"}, packed.substr(0, packed.size() - 12)).status, 2) << tool;
  }
  const std::string bomb =
      Process({"sh", "-c", "yes '1 2' | head -c 100000000 | zstd -c"}).wait().out;
  EXPECT_THAT(run_fvslab({"info", "-"}, bomb).err, HasSubstr("times its size"));
}

TEST(EdgeList, ReadsWhatPeopleWrite) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"1 2\n2 1\n", "1>2 2>1"},
      {"1 2 0.5\n2 1 3 # back\n", "1>2 2>1"},
      {"a b {}\nb a {'w': 1, 'c': 2}\n", "a>b b>a"},
      {"% asym weighted\n% 2 2 2\n1 2 5\t99\n2 1\n", "1>2 2>1"},
      {"New York\tSan Jose\nSan Jose\tNew York\n", "New York>San Jose San Jose>New York"},
      {"\"x, y\", z\nz, \"x, y\"\n", "x, y>z z>x, y"},
      {"FROM,TO\na,b\n", "a>b"},
      {"id,source_id,target_id\n9,1,2\n", "1>2"},
      {"sep=;\nwho;whom\n1;2\n2;1\n", "1>2 2>1"},
      {"p,q,score\na,b,1\nb,a,2\n", "a>b b>a"},
      {"p 1 2\n1 p 3\n", "p>1 1>p"},
      {"a,the graph [1]\nb,a\n", "a>the graph [1] b>a"},
      {"graph tree\ntree graph\n", "graph>tree tree>graph"},
      {"3 1\n1 2\n2 3\n", "1>2 2>3 3>1"}};
  for (const auto& [text, arcs] : cases) EXPECT_EQ(arcs_of(text), arcs) << text;
  EXPECT_EQ(arcs_of("a b c\nb\nc a\n", {"adjlist"}), "a>b a>c c>a");
  EXPECT_EQ(arcs_of("%%MatrixMarket matrix array real general\n2 2\n0\n1\n0\n0\n"), "2>1");
}

TEST(Formats, WhereTwoReadingsFitTheOptionIsNamed) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"3 2\n1\n2\n\n", "--format adjacency0 or --format metis"},
      {"a b c\nb a\n", "--format adjlist"},
      {"5 9\n1 2\n2 1\n", "the header says 9 arcs, but the file lists 2"},
      {"a \xe9\n", "g:1: a name is not UTF-8"}};
  for (const auto& fault : cases)
    EXPECT_THAT(error_of([&] { parse_graph(fault.first, "g"); }), HasSubstr(fault.second));
  EXPECT_EQ(arcs_of("3 2\n1\n2\n\n", {"adjacency0"}), "0>1 1>2");
  EXPECT_THAT(parse_graph("2 2\n1 2\n2 1\n", "g").notes, ElementsAre(HasSubstr("--format edges")));
  EXPECT_THAT(parse_graph("who whom\na b\nb a\n", "g").notes,
              ElementsAre(HasSubstr("--format edges-header")));
}

TEST(Formats, AnUndirectedFileIsNeverTakenAsDirectedInSilence) {
  for (
      const char* text :
      {"# Undirected graph\n# Nodes: 2 Edges: 1\n2 1\n", "# undirected\n2 1\n2 1\n",
       "% sym unweighted\n2 1\n", "Source,Target,Type\n2,1,Undirected\n", "p edge 2 1\ne 2 1\n",
       "2 1\n2\n1\n", "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n",
       "graph { 2 -- 1 }", "graph [ node [ id 1 ] node [ id 2 ] edge [ source 2 target 1 ] ]",
       R"(<graphml><graph edgedefault="undirected"><edge source="2" target="1"/></graph></graphml>)"}) {
    EXPECT_THAT(error_of([&] { parse_graph(text, "g"); }), HasSubstr("--undirected both")) << text;
    EXPECT_EQ(arcs_of(text, {.undirected = "both"}), "1>2 2>1") << text;
  }
  EXPECT_EQ(arcs_of("graph { 2 -- 1 }", {.undirected = "listed"}), "2>1");
}

TEST(Formats, InputPastALimitIsRefused) {
  std::string deep_gml = "graph [";
  for (int i = 0; i < 100; ++i) deep_gml += " a [";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"p sp 60000000 1\na 1 1\n", "g:1: the header says 60000000 vertices"},
      {"40000000 400000000 0\n1\n", "is it cut off"},
      {deep_gml, "nested more than 64"},
      {"digraph " + std::string(100, '{'), "nested more than 64"},
      {"a " + std::string(5000, 'b'), "longer than the limit"},
      {R"(<!DOCTYPE g [<!ENTITY x SYSTEM "other.txt">]><graphml/>)", "defines an XML entity"}};
  for (const auto& fault : cases)
    EXPECT_THAT(error_of([&] { parse_graph(fault.first, "g"); }), HasSubstr(fault.second));
}

TEST(Convert, EveryWrittenFormatReadsBackWithItsNames) {
  for (const auto& file : fixtures()) {
    const std::string text = read_text(file);
    for (const char* format : {"edges", "csv", "graphml", "dot"}) {
      EXPECT_EQ(arcs_of(graph_text(parse_graph(text, "g"), format)), arcs_of(text))
          << file << format;
    }
  }
  const std::vector<Vertex> marked = {1};
  EXPECT_THAT(graph_text({cycle_graph(2)}, "dot", marked),
              AllOf(HasSubstr("\"1\";"), HasSubstr("\"2\" [shape=box")));
}

TEST(Names, SurviveSolveVerifyTheJournalAndAReplay) {
  const Lab lab;
  const Path graph = lab.write("g.dot", "graph { \"#é 1\" -- {x y} }");
  const Finished solved = run_fvslab({"solve", graph, "--undirected", "both"});
  EXPECT_EQ(solved.out, "\"#é 1\"\n");
  EXPECT_EQ(run_fvslab({"verify", graph, "-", "--undirected", "both"}, solved.out).status, 0);
  lab.run(
      R"({"instances": [{"path": "g.dot", "undirected": "both"}], "solvers": [{"solver": "russo-bb"}]})");
  ASSERT_EQ(lab.journal_length(), 1);
  read_journal(lab.out(), [&](RunRecord&& record, const Provenance&) {
    EXPECT_EQ(record.solution, solved.out);
  });
  EXPECT_THAT(run_fvslab({"replay", lab.out()}).out, HasSubstr("1 of 1 run replayed exactly"));
}

}  // namespace
}  // namespace fvslab

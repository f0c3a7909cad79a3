#include <array>
#include <set>

#include "support/csv.hpp"
#include "tests/datasets/formats/arcs_of.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

using TextPairs = std::vector<std::pair<std::string, std::string>>;

TEST(Tables, EverydayFilesGiveTheirGraphs) {
  const Path folder = source_folder() / "tests/fixtures/everyday";
  const CsvTable expected(read_text(folder / "expected.csv"), "expected.csv");
  ASSERT_EQ(expected.row_count(), 15);
  for (std::size_t row = 0; row < expected.row_count(); ++row) {
    const Path file = folder / expected.text(row, "file");
    if (expected.text(row, "right_result") == "refuse") {
      EXPECT_THAT(error_of([&] { read_graph(file); }), HasSubstr("damaged"));
      continue;
    }
    const Digraph graph = read_graph(file).graph;
    EXPECT_EQ(graph.vertex_count(), expected.number(row, "vertices")) << file;
    EXPECT_EQ(graph.arc_count(), expected.number(row, "arcs")) << file;
    EXPECT_THAT(run_fvslab({"solve", file, "--solver", "russo-bb"}).err,
                HasSubstr("size " + expected.text(row, "optimum") + ','))
        << file;
  }
}

// The tools themselves wrote these, through scripts/check-round-trips.
TEST(Tables, WhatOtherToolsSaveGivesOneGraph) {
  const std::set<std::pair<double, double>> meant = {{3, 1}, {1, 3}, {1, 2}, {6, 1}, {6, 2},
                                                     {2, 6}, {1, 4}, {6, 3}, {4, 2}};
  for (const auto& file :
       std::filesystem::directory_iterator(source_folder() / "tests/fixtures/saved")) {
    const NamedGraph named = read_graph(file);
    std::set<std::pair<double, double>> arcs;
    for (const Arc arc : named.graph.arcs())
      arcs.emplace(std::stod(named.name_of(arc.tail)), std::stod(named.name_of(arc.head)));
    EXPECT_EQ(arcs, meant) << file;
  }
}

TEST(Tables, ClearOnesAreReadWithNoWarning) {
  const TextPairs cases = {
      {"from,note,to\na,,b\nb,\"x,\n\"\"y\"\"\",a\n", "a>b b>a"},
      {"\"from\" \"to\"\n\"1\" \"a \\\"b\\\"\" \"c\"\n\"2\" \"c\" \"a \\\"b\\\"\"\n",
       "a \"b\">c c>a \"b\""},
      {"source note target\na  b\nb x a\n", "a>b b>a"},
      {"  source target\n0      a      b\n1      b      a\n", "a>b b>a"},
      {"#,source,target\n1,a,b\n2,b,a\n", "a>b b>a"},
      {"# target,source\n1,2\n2,3\n", "2>1 3>2"},
      {"#a #b {'w': 1}\n#b c {'w': 2}\nc #a {}\n", "#a>#b #b>c c>#a"},
      {"source,target\n1,2\n# 2,3\n2,1\n# a remark\n", "1>2 2>1"},
      {"1 -> 2\n3 <- 2\n3 <-> 4\n", "1>2 2>3 3>4 4>3"},
      {"to_city,from_city\na,b\nb,c\n", "b>a c>b"},
      {"source,from,to\nweb,a,b\nbook,b,a\n", "a>b b>a"},
      {"who,whom,from,to\na,b,2020-01-01,2021-01-01\nb,a,2021-01-01,2022-01-01\n", "a>b b>a"},
      {"u,v,source_db,target_db\n1,2,x,y\n2,1,y,x\n", "1>2 2>1"},
      {"| from | to |\n|---|---|\n| a | b |\n| b | a |\n", "a>b b>a"},
      {"1,2,1\n2,3,1\n3,1,2\n", "1>2 2>3 3>1"},
      {"a,b,inf\nb,a,2\n", "a>b b>a"},
      {",b,a\na,1,0\nb,0,2.5\n", "b>a a>b"},
      {"sep=;\n0;1;0;0\n0;0;1;0\n0;0;0;1\n0;0;0;0\n", "1>2 2>3 3>4"}};
  for (const auto& [text, arcs] : cases) {
    EXPECT_EQ(arcs_of(text), arcs) << text;
    EXPECT_EQ(notes_on(text), "") << text;
  }
}

TEST(Tables, AGuessComesWithAWarning) {
  const std::vector<std::array<std::string, 3>> cases = {
      {"a activates b\nb inhibits a\n", "a>b b>a", "--columns 1,3 confirms"},
      {"0,0,1\n1,1,2\n2,2,0\n3,2,3\n4,3,1\n", "0>1 1>2 2>0 2>3 3>1", "looks like an index"},
      {"id,parent,depth\n1,0,1\n2,1,2\n3,1,2\n4,2,3\n5,2,3\n", "1>0 2>1 3>1 4>2 5>2", "header"},
      {"at,p,q\n2020-01-01,a,b\n2020-01-02,b,a\n", "a>b b>a", "dates"},
      {"Report,,\np,q,w\na,b,\"1,5\"\nb,a,2\n", "a>b b>a", "line 2 is read as a header"},
      {"0,1\n1000,2000\n2000,1000\n", "1000>2000 2000>1000", "line 1 is read as a header"},
      {"0 1\n1 2\n2 1\n", "0>1 1>2 2>1", "header of unnamed columns"},
      {"a,x\na,y\nb,x\n", "a>x a>y b>x", "no vertex is both a tail and a head"},
      {"1 2.5\n2 1\n", "1>2.5 2>1", "fractions"},
      {"from,to\n100000,2.0\n2,1e+05\n", "2>100000 100000>2", "are read as one vertex"},
      {"from,to\n7,1\n1,007\n", "1>007 7>1", "are read as two vertices"},
      {"from;to\n1;1.000\n1.000;1\n", "1>1.000 1.000>1", "are read as two vertices"},
      {"from,to\nAnn,bob\nbob,ann\n", "Ann>bob bob>ann", "'Ann' and 'ann'"},
      {"from,to\n1,2\n#2,3\n2,1\n", "1>2 2>1", "line 3 is read as a comment"},
      {"from,to\na,NA\nNA,a\n", "a>NA NA>a", "missing value"}};
  for (const auto& [text, arcs, note] : cases) {
    EXPECT_EQ(arcs_of(text), arcs) << text;
    EXPECT_THAT(notes_on(text), HasSubstr(note)) << text;
  }
}

TEST(Tables, WhatCannotBeToldIsRefusedWithItsCause) {
  const TextPairs cases = {
      {"1 7 2\n2 7 3\n3 7 1\n3 7 4\n4 7 1\n", "--columns 1,2 or --columns 1,3"},
      {"u,v,start,end\n1,2,5,6\n2,1,6,7\n", "--columns 3,4 or --columns 1,2"},
      {"from,to\n1,2\n2,\n", "g:3: expected an arc, but column 2 is empty"},
      {"from,to\n1,2\n2,NA\n3,1\n", "g:3: 'NA' stands for a missing value"},
      {"from,to\na,b\nDoe, J.,a\n", "g:3: this line has 3 fields"},
      {"from,to,n\na,b,\"1\n2\"\nb,\"a\n", "g:4: a quote is not closed"},
      {"0,1,0,0,0\n0,0,1,0,0\n1,0,0,1,0\n", "matrix of 3 by 5"},
      {"308\n2 6 4\n0 1 4\n", "'308' is a single field"},
      {"#\xc3\xa9\n#\"\n", "no graph"},
      {"a: b c\nb: c a\n", "--format adjlist"},
      {"p q w\n5 6\n6 5 1.5\n", "--format edges-header"},
      {"nodedef>name,label\na,b\n", "GDF"},
      {"*Vertices 2\n*Arcs\n1 3\n", "g:3: '3' is not a vertex"},
      {"*Vertices 2\n*Edges\n1 2\n", "--undirected both"}};
  for (const auto& fault : cases)
    EXPECT_THAT(error_of([&] { parse_graph(fault.first, "g"); }), HasSubstr(fault.second));
  for (const char* name : {"g.sif", "g.adjlist"})
    EXPECT_THAT(error_of([&] { parse_graph("", name); }), HasSubstr("no graph"));
}

TEST(Tables, TheChosenColumnsSettleIt) {
  constexpr std::string_view kText = "w,x,y,z\n1,2,a,b\n2,1,b,c\n";
  EXPECT_EQ(arcs_of(kText, {.columns = "z,y"}), "b>a c>b");
  EXPECT_EQ(notes_on(kText, {.columns = "z,y"}), "");
  EXPECT_EQ(arcs_of(kText, {.columns = "3,4"}), "a>b b>c");
  for (const auto& fault :
       TextPairs{{"y,q", "no header names"}, {"1,9", "column 9"}, {"y", "two different"}}) {
    EXPECT_THAT(error_of([&] { arcs_of(kText, {.columns = fault.first}); }),
                HasSubstr(fault.second));
  }
  EXPECT_THAT(error_of([] { arcs_of("digraph { a }", {.columns = "1,2"}); }),
              HasSubstr("no columns"));
}

TEST(Tables, TheColumnsAreShownAndReachARunAndItsReplay) {
  const Lab lab;
  const Path file = lab.write("g.csv", "w,x,y,z\n1,2,a,b\n2,1,b,b\n");
  EXPECT_THAT(run_fvslab({"info", file, "--columns", "y,z"}).out,
              AllOf(HasSubstr("3 ('y') -> 4 ('z')"), HasSubstr("'a' -> 'b', 'b' -> 'b'")));
  lab.run(
      R"({"instances": [{"path": "g.csv", "columns": "y,z"}], "solvers": [{"solver": "russo-bb"}]})");
  EXPECT_THAT(lab.runs("size"), ElementsAre("1"));
  EXPECT_THAT(run_fvslab({"replay", lab.out()}).out, HasSubstr("1 of 1 run replayed exactly"));
}

TEST(Tables, ASignedNameInASolutionIsNoComment) {
  const TempFolder folder;
  const Path graph = folder.write("g.csv", "from,to\n#a,#b\n#b,#a\n");
  EXPECT_THAT(run_fvslab({"verify", graph, "-"}, "# by hand\n#a\n").out, HasSubstr("of size 1"));
}

TEST(Tables, AFirstLineThatCountsTheRestIsNoArcInSilence) {
  for (const char* text :
       {"3 4\n10 20\n20 30\n30 10\n10 30\n", "3,4\na,b\nb,c\nc,a\na,c\n",
        "4 3\na b\nb c\nc a\na c\n", "# from to\n3 3\n10 20\n20 30\n30 10\n",
        "5 4\n10 20\n20 30\n30 10\n10 30\n", "3 3 4\n10 20 7\n20 30 7\n30 10 7\n10 30 7\n"}) {
    EXPECT_THAT(notes_on(text), HasSubstr("may count the vertices and arcs. --format edges-header"))
        << text;
    EXPECT_EQ(parse_graph(text, "g", {"edges-header"}).graph.vertex_count(), 3) << text;
  }
  EXPECT_EQ(notes_on("2 4\n4 20\n20 30\n30 2\n2 30\n"), "");
}

TEST(Tables, ARepeatedHeaderIsLeftOutInSilenceOnlyIfItCannotBeAnArc) {
  const std::string_view joined = "source,target\na,b\n\ufeffsource,target\nb,a\n";
  EXPECT_EQ(arcs_of(joined), "a>b b>a");
  EXPECT_EQ(notes_on(joined), "");
  EXPECT_THAT(notes_on("source,target\ntarget,source\nsource,target\n"),
              HasSubstr("line 3 repeats the header"));
}

}  // namespace
}  // namespace fvslab

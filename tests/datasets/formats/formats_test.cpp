#include <fmt/format.h>

#include "datasets/formats/graph_file.hpp"
#include "datasets/formats/pace.hpp"
#include "datasets/formats/solution_file.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

TEST(PaceFormat, AnEmptyLineIsAVertexAndACommentIsNot) {
  const Digraph expected(4, {{0, 1}, {0, 2}, {2, 0}});
  for (const char* text : {"4 3 0\n2 3\n\n1\n\n", "% c\n4 3 0\n2 3 \n% c\n\n1 \n\n% c\n",
                           "4 3 0\r\n3\t2\r\n\r\n1\r\n\r\n\r\n", "4 3 0\n2 3\n\n1\n"}) {
    EXPECT_EQ(parse_graph(text, "g").graph, expected) << text;
  }
}

TEST(PaceFormat, WhatIsWrittenReadsBack) {
  Random random(1);
  for (int trial = 0; trial < 300; ++trial) {
    const Digraph graph = small_graph(random, 12);
    ASSERT_EQ(parse_graph(pace_text(graph), "g").graph, graph);
  }
}

// Plain lines are read in chunks, and all others one by one.
TEST(PaceFormat, ALongFileMayMixPlainLinesWithOthers) {
  constexpr Vertex kVertices = 20'000;
  constexpr std::array kBlanks = {" ", " ", " ", "\t", "  ", " 00000000"};
  constexpr std::array kLineEnds = {"\n", "\n", "\n", " \n", "\r\n", "\n% 1 2\n"};
  Random random(1);
  std::vector<Arc> arcs;
  std::string body;
  for (Vertex tail = 0; tail < kVertices; ++tail) {
    const bool is_plain = tail < kVertices / 2;
    const std::size_t choices = is_plain ? 5 : 6;
    const std::size_t degree = tail % 5000 == 7 ? 9000 : random.below(5);
    for (std::size_t i = 0; i < degree; ++i) {
      arcs.push_back({tail, static_cast<Vertex>(random.below(kVertices))});
      body += kBlanks.at(random.below(choices)) + std::to_string(arcs.back().head + 1);
    }
    body += kLineEnds.at(random.below(choices));
  }
  const std::string header = fmt::format("{} {} 0\n", kVertices, arcs.size());
  EXPECT_EQ(parse_graph(header + body, "g").graph, Digraph(kVertices, arcs));

  for (const char* word : {"0", "20001", "1x", "1,2", "-1"}) {
    const std::string before = header + body.substr(0, body.find('\n', 100'000) + 1);
    const std::string text = fmt::format("{}1 {} 2\n1 2 3 4 5 6\n", before, word);
    EXPECT_THAT(error_of([&] { parse_graph(text, "g"); }),
                HasSubstr(fmt::format("g:{}: '{}' is not a vertex",
                                      std::ranges::count(before, '\n') + 1, word)));
  }
}

TEST(PardalosFormat, ReadsAnArcListAndCountsRepeats) {
  const NamedGraph named = parse_graph("3 3\n1 2\n3 1\n1 2", "g");
  EXPECT_EQ(named.graph, Digraph(3, {{0, 1}, {2, 0}}));
  EXPECT_EQ(named.repeated_arcs, 1);
}

TEST(GraphFile, NamesThePlaceAndCauseOfAFault) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "g: no graph"},
      {"2 2 0\n2\n3\n", "g:3: '3' is not a vertex"},
      {"2 2 0\n2\n-1\n", "g:3: '-1' is not a vertex"},
      {"2 3 0\n2\n1\n", "g:1: the header says 3 arcs, but the file lists 2"},
      {"5 2 0\n2\n1\n", "the file ends after 2 vertex lines"},
      {"2 3 0\n2\n1\n1\n", "g:4: the header says 2 vertices"},
      {"99999999999 1 0\n", "the limits are"},
  };
  for (const auto& fault : cases) {
    EXPECT_THAT(error_of([&] { parse_graph(fault.first, "g"); }), HasSubstr(fault.second));
  }
}

TEST(SolutionFile, SkipsCommentsAndRefusesWhatIsNoVertex) {
  const NamedGraph graph{cycle_graph(3)};
  EXPECT_THAT(parse_solution("% c\n3 \r\n\n1", "s", graph), ElementsAre(2, 0));
  EXPECT_THAT(error_of([&] { parse_solution("1\n0\n", "s", graph); }), HasSubstr("s:2: '0'"));
  EXPECT_THAT(error_of([&] { parse_solution("1\n2\n1\n", "s", graph); }),
              HasSubstr("s:3: vertex 1 is repeated from line 1"));
}

}  // namespace
}  // namespace fvslab

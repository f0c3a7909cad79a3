#include <numeric>

#include "datasets/catalogue/catalogue.hpp"
#include "datasets/cost_text.hpp"
#include "datasets/formats/objective.hpp"
#include "datasets/formats/solution_file.hpp"
#include "support/csv.hpp"
#include "support/random.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

/// As "a=2 b=0.5" or "a>b=2", in the graph's order, with any notes after it.
std::string costs_shown(const NamedGraph& graph) {
  std::vector<std::string> items;
  const Objective& objective = graph.objective;
  const std::vector<Arc> arcs = graph.graph.arcs();
  for (Vertex item = 0; item < objective.item_count(graph.graph); ++item) {
    const std::string name =
        objective.remove == Remove::kArcs
            ? graph.name_of(arcs[item].tail) + '>' + graph.name_of(arcs[item].head)
            : graph.name_of(item);
    items.push_back(name + '=' + cost_text(objective.cost(item), objective.decimals));
  }
  for (const std::string& note : graph.notes) items.push_back('(' + note + ')');
  return join(items, " ");
}

/// The costs, or else the error.
std::string own_costs(std::string_view text, const char* remove, const char* key,
                      ReadOptions options = {}) {
  options.remove = remove;
  options.cost_attribute = key;
  try {
    NamedGraph graph = parse_graph(text, "g", options);
    complete_objective(graph, "g", options);
    return costs_shown(graph);
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string listed_costs(std::string_view table, const char* remove = "vertices",
                         std::string_view arcs = "a b\nb c\nc a\n") {
  const ReadOptions options{.format = "edges", .remove = remove};
  NamedGraph graph = parse_graph(arcs, "g", options);
  try {
    take_listed_costs(graph, {table, "c", options});
    return costs_shown(graph);
  } catch (const InputError& error) {
    return error.what();
  }
}

std::string graphml_around(std::string_view keys, std::string_view body) {
  return fmt::format("<graphml>{}\n<graph edgedefault='directed'>\n{}</graph></graphml>", keys,
                     body);
}

/// The arc 1 -> 2 has the weight 2.5, and 2 -> 1 has 3.
std::vector<std::string> files_with_arc_weights() {
  return {"1 2 2.5\n2 1 3\n",
          "source,target,weight\n2,1,3\n1,2,2.5\n",
          "Weight;Target;Source\n3;1;2\n2,5;2;1\n",
          ",source,target,note,weight\n0,1,2,x,25e-1\n1,2,1,y,3.0\n",
          "1 2 {'note': 'a, b: 7', 'weight': 2.5}\n2 1 {'weight': np.int64(3), 'tags': [1, 2]}\n",
          "p sp 2 2\na 1 2 2.5 7\na 2 1 3 8\n",
          "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 2.5e+00\n2 1 3\n",
          "%%MatrixMarket matrix array real general\n2 2\n0\n3\n2.5\n0\n",
          "*Vertices 2\n*Arcs\n1 2 2.5 c Red\n2 1 3\n",
          "*Vertices 2\n*Matrix\n0 2.5\n3 0\n",
          ",1,2\n1,0,2.5\n2,3,0\n",
          "2 2 1\n2 2.5\n1 3\n",
          "digraph { edge [weight=3]; 1 -> 2 [weight=2.5]; 2 -> 1 }",
          "digraph { 1 -> 2 [weight=3, dir=back]; 1 -> 2 [weight=2.5] }",
          ("graph [ directed 1 node [ id 2 ] node [ id 1 ] edge [ source 1 target 2 weight 2.5 ] "
           "edge [ source 2 target 1 weight 3 ] ]"),
          graphml_around("<key id='d' for='edge' attr.name='weight'><default>3</default></key>"
                         "<key id='e' for='edge' attr.name='weight'/>",
                         "<node id='2'/><node id='1'/><edge source='2' target='1'/>"
                         "<edge source='1' target='2'><data key='e'> 2.5 </data></edge>")};
}

/// The vertex 1 has the weight 7, and 2 has 0.
std::vector<std::string> files_with_vertex_weights() {
  return {"2 2 10\n7 2\n0 1\n",
          "2 2 110 2\n5 7 8 2\n5 0 8 1\n",
          "p x 2 2\nn 2 0\nn 1 7\na 1 2\na 2 1\n",
          "digraph { node [weight=0]; 2; 1 [weight=7]; 1 -> 2 -> 1 }",
          "graph [ directed 1 node [ id 2 weight 0 ] node [ id 1 weight 7 ] ]",
          graphml_around("<key id='weight'><default>0</default></key>",
                         "<node id='2'/><node id='1'><data key='weight'>7</data></node>")};
}

TEST(Costs, ComeFromEveryFormatThatHasWeights) {
  for (const std::string& text : files_with_arc_weights())
    EXPECT_THAT(own_costs(text, "arcs", "weight"), testing::StartsWith("1>2=2.5 2>1=3")) << text;
  for (const std::string& text : files_with_vertex_weights())
    EXPECT_EQ(own_costs(text, "vertices", "weight"), "1=7 2=0") << text;
  EXPECT_EQ(own_costs("2 2\n1 2 4\n2 1 3\n", "arcs", "weight", {"pardalos"}), "1>2=4 2>1=3");
  EXPECT_EQ(own_costs("p x 2 1\na 1 2 4 9\n", "arcs", "weight2"), "1>2=9");
  EXPECT_EQ(own_costs("a b 1 5\nb a 2 6\n", "arcs", "4"), "a>b=5 b>a=6");
  EXPECT_EQ(own_costs("from,to,uses\na,b,inf\nb,a,2\n", "arcs", "uses"), "a>b=inf b>a=2");
}

TEST(Costs, WeightsThatAreNotUsedGetANoteThatNamesTheOption) {
  for (const char* remove : {"vertices", "arcs"}) {
    for (const std::string& text : files_with_arc_weights())
      EXPECT_THAT(own_costs(text, remove, ""), HasSubstr("--remove arcs --cost-attribute")) << text;
    for (const std::string& text : files_with_vertex_weights())
      EXPECT_THAT(own_costs(text, remove, ""), HasSubstr("solve --cost-attribute weight")) << text;
  }
  EXPECT_THAT(own_costs("from,to,uses\na,b,1\nb,a,2\n", "arcs", ""), HasSubstr("attribute uses"));
  EXPECT_EQ(own_costs("from,to,year\na,b,1999\nb,a,2001\n", "vertices", ""), "a=1 b=1");
  EXPECT_EQ(own_costs("a b 1\nb a 1.0\n", "arcs", ""), "a>b=1 b>a=1");
  EXPECT_EQ(own_costs("digraph { a [width=2, fontsize=9]; a -> a }", "vertices", ""), "a=1");
}

TEST(Costs, AFaultNamesTheFileThePlaceAndTheCause) {
  const std::pair<const char*, const char*> cases[] = {
      {"a,b,1\nb,a,-2\n", "g:2: the arc 'b' -> 'a' has the cost '-2', but no cost may be negative"},
      {"a,b,1\nb,a,-inf\n", "g:2: the arc 'b' -> 'a' has the cost '-inf', but no"},
      {"from,to,weight\na,b,1\nb,a,\n", "g:3: the arc 'b' -> 'a' lacks its cost"},
      {"from,to,weight\na,b,1\nb,a,2\nb,a,NA\n",
       "g:4: the arc 'b' -> 'a' has the cost 'NA', which"},
      {"from,to,weight\na,b,1\nb,a,$2\n", "g:3: the arc 'b' -> 'a' has the cost '$2', but"},
      {"from,to,weight\na,b,1\nb,a,2,5\n", "g:3: this line has 4 fields"},
      {"from;to;weight\na;b;1\nb;a;2,500\n", "g:3: the arc 'b' -> 'a' has the cost '2,500', whose"},
      {"from;to;weight\na;b;1.000\nb;a;2,5\n", "use one decimal mark"},
      {"a,b,9007199254740991\nb,a,1\n", "g:1: the arc 'a' -> 'b' has the cost '9007199254740991'"},
      {"a,b,1\nb,a,1e400\n", "g:2: the arc 'b' -> 'a' has the cost '1e400', and all may add up"},
      {"a,b,1\nb,a,18446744073709551617\n", "all may add up"},
      {"a,b,1e9\nb,a,1e-9\n",
       "g:2: the arc 'b' -> 'a' has the cost '1e-9', and with its 9 decimals"},
      {"from,to,wieght\na,b,1\nb,a,2\n", "'wieght'"},
      {"2 2 1\n2 x\n1 3\n", "g:2: the arc '1' -> '2' has the cost 'x'"},
      {"digraph { a -> b [weight=2]; b -> a }", "g: the arc 'b' -> 'a' lacks its cost"},
      {"digraph { a [weight=2]; a -> a }", "its vertices do, so --remove vertices"},
      {"graph [ directed 1 node [ id 1 ]\nedge [ source 1 target 1 weight 1 weight 2 ] ]", "g:2: "},
      {"%%MatrixMarket matrix coordinate complex general\n2 2 1\n1 2 3 4\n", "g:3: "},
      {"a,b,inf\nb,c,Inf\nc,a,+INF\nc,b,1\n",
       "g: there is no solution, as every arc of this cycle must stay: a -> b -> c -> a"}};
  for (const auto& [text, error] : cases)
    EXPECT_THAT(own_costs(text, "arcs", "weight"), HasSubstr(error)) << text;
  const std::string graphml = graphml_around(
      "<key id='w'/>", "<node id='a'><data key='w'>1</data></node>\n<node id='b'/>\n");
  EXPECT_EQ(own_costs(graphml, "vertices", "w"), "g:4: the vertex 'b' lacks its cost");
  EXPECT_THAT(own_costs("p x 2 0\nn 1 5\n", "vertices", "weight"),
              HasSubstr("'2' has no 'weight'"));
  EXPECT_THAT(own_costs("1 2 5\n2 1 6\n", "arcs", "2"), HasSubstr("an end of the arcs"));
  EXPECT_THAT(own_costs("1 2 5\n2 1 6\n", "vertices", "weight"), HasSubstr("--remove arcs"));
}

TEST(Costs, DecimalsAreExactAndOnlyFloatsAreRounded) {
  Random random(1);
  for (int round = 0; round < 1000; ++round) {
    const Cost units = random.below(Cost{1} << random.below(53U));
    const auto decimals = random.below(25U);
    EXPECT_EQ(parse_decimal(cost_text(units, decimals))->units(decimals), units);
    EXPECT_EQ(parse_decimal(fmt::format("{}E-{}", units, decimals))->units(decimals), units);
  }
  for (const char* text : {"", ".", "e5", "1e", "1e+-2", "--1", "1.2.3", "0x10", "1 2", "nan"})
    EXPECT_FALSE(parse_decimal(text)) << text;
  EXPECT_EQ(listed_costs("a,9007199254740990\nb,-0.0\nc,1\n"), "a=9007199254740990 b=0 c=1");
  EXPECT_EQ(listed_costs("a,.1\nb,1e-14\nc,+2.\n"), "a=0.1 b=0.00000000000001 c=2");
  EXPECT_EQ(listed_costs("a,2.000000000000000000e+00\n"), "a=2 b=1 c=1");
  EXPECT_EQ(listed_costs("a,0.30000000000000004\nb,6.999999999999999556e-01\n"),
            "a=0.3 b=0.7 c=1 (in c, the costs are floats, too long to add exactly; each is rounded "
            "to 11 decimals)");
  EXPECT_THAT(listed_costs("a,0.6666666666666666\nb,100\n"), HasSubstr("a=0.666666667 b=100 c=1"));
  EXPECT_THAT(listed_costs("a,1.00000000000000000000001\n"), HasSubstr("rounded"));
}

TEST(Costs, TheSameCostsHaveOneChecksumHoweverTheyAreWritten) {
  const auto read = [](std::string_view text) {
    const ReadOptions options{.remove = "arcs", .cost_attribute = "weight"};
    NamedGraph graph = parse_graph(text, "g", options);
    complete_objective(graph, "g", options);
    return graph;
  };
  EXPECT_EQ(read("1 2 0.50\n2 1 2\n").objective, (Objective{Remove::kArcs, {5, 20}, 1}));
  EXPECT_EQ(read("1 2 0.5\n2 1 2\n").costs_sha256, read("2,1,2e0\n1,2,.5\n").costs_sha256);
  EXPECT_NE(read("1 2 0.5\n2 1 2\n").costs_sha256, read("1 2 5\n2 1 20\n").costs_sha256);
  EXPECT_EQ(read("1 2 0.5\n1 2 0.5\n2 1 1.0\n").objective, Objective{Remove::kArcs});
  EXPECT_EQ(read("1 2 1\n2 1 1\n").costs_sha256, "");
}

TEST(Costs, RepeatsAddUpAndEachArcOfAnEdgeHasItsCost) {
  EXPECT_THAT(own_costs("a,b,0.1\na,b,0.2\nb,a,inf\nb,a,1\n", "arcs", "weight"),
              HasSubstr("a>b=0.3 b>a=inf (the arc 'a' -> 'b' is listed again"));
  EXPECT_THAT(own_costs("a,b\na,b\nb,a\n", "arcs", ""), HasSubstr("a>b=1 b>a=1 (1 repeated arc"));
  for (const char* text : {"graph { 1 -- 2 [weight=4]; 2 -- 2 [weight=5] }",
                           "% sym\n1 2 4\n2 2 5\n", "p edge 2 2\ne 1 2 4\ne 2 2 5\n"})
    EXPECT_EQ(own_costs(text, "arcs", "weight", {.undirected = "both"}), "1>2=4 2>1=4 2>2=5");
  EXPECT_THAT(own_costs("%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 3\n",
                        "arcs", "weight", {.undirected = "both"}),
              HasSubstr("negative"));
}

TEST(Costs, ATableReadsAsProgramsAndPeopleSaveIt) {
  for (const char* table :
       {"a 2.5\nc inf\n", "c,inf\na,2.5", "gene\tprice\na\t2.5\nc\tInf\n", "gene;x\na;2,5\nc;inf\n",
        ",0\na,2.5\nc,inf\n", "0,1\na,2.5\nc,inf\n", ",gene,cost\n0,a,2.5\n1,c,inf\n",
        ",0,1\n0,a,2.5\n1,c,inf\n", "\"\",\"x\"\n\"a\",2.5\n\"c\",Inf\n",
        "\"x\"\n\"a\" 2.5\n\"c\" Inf\n", "\"gene\" \"cost\"\n\"1\" \"a\" 2.5\n\"2\" \"c\" Inf\n",
        "V1,V2\na,2.5\nc,inf\n", "cost,gene\n2.5,a\ninf,c\n", "# mine\na, 2.5\n\n#b,7\nc, inf,,\n",
        "a,cost\na,2.5\na,cost\nc,inf\n"})
    EXPECT_EQ(listed_costs(table), "a=2.5 b=1 c=inf") << table;
  for (const char* table :
       {"a b 4\nc a 0\n", "target,source,weight\nb,a,4\na,c,0\n", ",u,v,n\n0,a,b,4\n1,c,a,0\n"})
    EXPECT_EQ(listed_costs(table, "arcs"), "a>b=4 b>c=1 c>a=0") << table;
  const char* numbered = "0 1\n1 2\n";
  EXPECT_EQ(listed_costs("0.0e+00 3\n2.0 4\n", "vertices", numbered), "0=3 1=1 2=4");
  EXPECT_EQ(listed_costs("0,1\n0,3\n2,4\n", "vertices", numbered), "0=3 1=1 2=4");
  EXPECT_EQ(listed_costs("\"x\"\n\"0\" 3\n\"2\" 4\n", "vertices", numbered), "0=3 1=1 2=4");
  EXPECT_EQ(listed_costs("#ai,3\n", "vertices", "\"#ai\" b\nb \"#ai\"\n"), "#ai=3 b=1");
}

TEST(Costs, NothingInATableIsPassedOverInSilence) {
  const std::pair<const char*, const char*> cases[] = {
      {"typo,5\na,2\n", "c:1: the graph has no vertex 'typo'"},
      {"typo,NA\na,2\n", "c:1: the graph has no vertex 'typo'"},
      {"typo,0\na,2\n", "line 1 is read as a header"},
      {"a,2\nB,5\n", "c:2: the graph has no vertex 'B'; it has 'b'"},
      {"a,1.500\nb,800\n", "the point in '1.500' is read as a decimal mark"},
      {"cost,gene\n5,typo\n2,a\n", "c:2: the graph has no vertex 'typo'"},
      {"a,high\nb,2\n", "c:1: the vertex 'a' has the cost 'high'"},
      {"a,2\nb,3\na,2\n", "c:3: the vertex 'a' has a cost on line 1 too"},
      {"a,2\nb,\n", "c:2: the vertex 'b' lacks its cost"},
      {"a\nb\n", "c:1: the vertex 'a' lacks its cost"},
      {"a,2\nb,3,5\n", "c:2: expected a vertex and its cost, but this row has 3 fields"},
      {"a,b,2\n", "--remove arcs"},
      {"source,target,cost\na,b,2\n", "--remove arcs"},
      {"gene,x,y\na,1,2\n", "name that of the costs 'cost'"},
      {"id,gene,cost\n7,a,2\n", "a=2 b=1 c=1 (in c, the vertices are read from column 2"},
      {"Prices\ngene,cost\na,2\n", "a=2 b=1 c=1 (in c, line 1 is read as a title"},
      {"", "no cost is listed"},
      {"x,y\nz,y\n", "c:2: expected a vertex and its cost"}};
  for (const auto& [table, message] : cases)
    EXPECT_THAT(listed_costs(table), HasSubstr(message)) << table;
  EXPECT_EQ(listed_costs("b,a,2\n", "arcs"), "c:1: the graph has no arc 'b' -> 'a'");
  EXPECT_THAT(listed_costs("a,2\n", "arcs"), HasSubstr("--remove vertices"));
  EXPECT_THAT(listed_costs("a,b,2\na,b,3\n", "arcs"),
              HasSubstr("a>b=5 b>c=1 c>a=1 (in c, the arc"));
}

TEST(ArcSolutions, ReadBackWhateverTheNamesHold) {
  VertexNames names;
  for (const char* name : {"a", "a b", "a\tb", "", " ", "#c", "%", "\"q\"", "x\ny", "b", "é"})
    names.add(name);
  std::vector<Arc> arcs;
  for (Vertex v = 0; v < names.size() * names.size(); ++v) {
    if (v / names.size() != 4) arcs.push_back({v / names.size(), v % names.size()});
  }
  const NamedGraph graph{.graph = Digraph(names.size(), arcs),
                         .names = std::make_shared<VertexNames>(names),
                         .objective = {Remove::kArcs}};
  std::vector<Vertex> all(arcs.size());
  std::iota(all.begin(), all.end(), 0);
  for (const Vertex place : all) EXPECT_EQ(graph.arc_at(place), arcs[place]);
  const std::string text = solution_text(all, graph);
  EXPECT_THAT(text, testing::StartsWith("a\ta\na\ta b\n"));
  EXPECT_EQ(std::ranges::count(text, '\t'), std::ssize(all));
  EXPECT_EQ(std::ranges::count(text, '\n'), std::ssize(all));
  EXPECT_EQ(parse_solution(text, "s", graph), all);
  EXPECT_THAT(error_of([&] { parse_solution("a a b\n", "s", graph); }), HasSubstr("a tab"));
  EXPECT_THAT(error_of([&] { parse_solution("a\te\u0301\n", "s", graph); }),
              HasSubstr("; it has 'é'"));
}

TEST(ArcSolutions, AreCheckedOnTheGraphAndAgainstWhatMustStay) {
  const NamedGraph graph = parse_graph("a,b,inf\nb,c,0.5\nc,a,2\nc,c,1\n", "g",
                                       {.remove = "arcs", .cost_attribute = "weight"});
  const auto checked = [&](std::string_view text) {
    return check_solution(parse_solution(text, "s", graph), graph);
  };
  EXPECT_EQ(checked("# cuts\nb\tc\n c  c \n").size, 15);
  EXPECT_EQ(checked("b\tc\n").fault, "a cycle is left: c -> c");
  EXPECT_EQ(checked("a\tb\nc\tc\n").fault, "the arc 'a' -> 'b' must stay");
  EXPECT_NE(check_solution(std::vector<Vertex>{1, 3, 4}, graph).fault, "");
  EXPECT_EQ(error_of([&] { checked("c\tb\n"); }), "s:1: the graph has no arc 'c' -> 'b'");
  EXPECT_THAT(error_of([&] { checked("b\tc\nb c\n"); }), HasSubstr("is repeated from line 1"));
}

TEST(ArcSetFamilies, FollowTheirDefinitions) {
  for (const auto& [n, d] : {std::pair(7, 3), std::pair(12, 5), std::pair(1, 1)}) {
    std::vector<Arc> de_bruijn;
    std::vector<Arc> imase_itoh;
    for (int u = 0; u < n; ++u) {
      for (int r = 0; r < d; ++r) {
        const int forward = (u * d + r) % n;
        const int backward = ((-u * d - (r + 1)) % n + n) % n;
        if (forward != u) de_bruijn.push_back({Vertex(u), Vertex(forward)});
        if (backward != u) imase_itoh.push_back({Vertex(u), Vertex(backward)});
      }
    }
    EXPECT_EQ(load_graph(fmt::format("debruijn/{}-{}", n, d)).graph, Digraph(n, de_bruijn));
    EXPECT_EQ(load_graph(fmt::format("imase-itoh/{}-{}", n, d)).graph, Digraph(n, imase_itoh));
  }
  EXPECT_EQ(load_graph("debruijn/7-3").name_of(0), "0");
  EXPECT_THAT(error_of([] { load_graph("debruijn/7-0"); }), HasSubstr("d must be from 1 to 7"));
}

TEST(ArcSetFamilies, KnownSizesApplyOnlyToTheirOwnObjective) {
  const CsvTable table(read_text(source_folder() / "results/published/baharev2021.csv"), "t");
  ASSERT_EQ(table.row_count(), 24);
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    const GraphSource source{table.text(row, "instance"), {}, {.remove = "arcs"}};
    EXPECT_EQ(load_graph(source).graph.arc_count(), table.number(row, "m"));
    EXPECT_EQ(best_known_size(source), table.number(row, "size"));
    EXPECT_EQ(proven_bound(source, ""), table.number(row, "size"));
    EXPECT_FALSE(best_known_size({source.name}));
    EXPECT_FALSE(best_known_size({source.name, {}, {.remove = "arcs", .costs = "c"}}));
  }
  for (const char* name : {"pardalos/P50-100", "torus/4"}) {
    const std::string sha256 = arc_checksum(load_graph(name).graph);
    EXPECT_TRUE(proven_bound({name, {}, {.remove = "vertices"}}, sha256));
    for (const ReadOptions& other : {ReadOptions{.remove = "arcs"}, ReadOptions{.costs = "c"}}) {
      EXPECT_FALSE(best_known_size({name, {}, other}));
      EXPECT_FALSE(proven_bound({name, {}, other}, sha256));
    }
  }
}

}  // namespace
}  // namespace fvslab

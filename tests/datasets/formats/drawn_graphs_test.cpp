// GraphML, GML and DOT: their names, their arrowheads, and what their libraries do not promise.

#include "tests/datasets/formats/arcs_of.hpp"
#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

std::string refusal_of(std::string_view text, const ReadOptions& options = {}) {
  return error_of([&] { parse_graph(text, "g", options); });
}

std::string graphml(std::string_view body, std::string_view keys = "") {
  return fmt::format(R"(<graphml xmlns:y="y">{}<graph edgedefault="directed">{}</graph></graphml>)",
                     keys, body);
}

std::string yed_node(std::string_view id, std::string_view label) {
  return fmt::format(R"(<node id="{}"><data key="d0"><y:ShapeNode><y:NodeLabel>{}<y:LabelModel/>
                        </y:NodeLabel></y:ShapeNode></data></node>)",
                     id, label);
}

/// Of the nodes 1 and 2, and an edge from the first to the second.
std::string gml(std::string_view in_edge, std::string_view in_first_node = "") {
  return fmt::format(
      "graph [ directed 1 node [ id 1 {} ] node [ id 2 ] edge [ source 1 target 2 {} ] ]",
      in_first_node, in_edge);
}

/// "a0 a1 ...".
std::string dot_nodes(char letter, int count, std::string_view separator = " ") {
  std::vector<std::string> names;
  for (int i = 0; i < count; ++i) names.push_back(letter + std::to_string(i));
  return join(names, separator);
}

TEST(Dot, KeepsNamesThatStartWithPercent) {
  EXPECT_EQ(
      arcs_of(R"(digraph { "%5" -> "%3"; "%3" -> "%3"; subgraph "%1" { "%" + "in" -> <%1> } })"),
      "%5>%3 %3>%3 %in>%1");
}

TEST(Dot, ArcsGoAsTheArrowsAreDrawn) {
  EXPECT_EQ(arcs_of("digraph { a -> b [dir=back]; edge [dir=both]; b -> c }"), "b>a b>c c>b");
  EXPECT_EQ(arcs_of("graph { a -- b [dir=forward] }"), "a>b");
  EXPECT_EQ(arcs_of("digraph { a -> b [dir=both, arrowhead=none] }"), "b>a");
  EXPECT_EQ(arcs_of("digraph { a -> b [dir=both, arrowtail=none] }"), "a>b");
  EXPECT_THAT(notes_on("digraph { a -> b [dir=none] }"), HasSubstr("--undirected both"));
  EXPECT_THAT(notes_on("digraph { a -> b [arrowhead=none] }"), HasSubstr("--undirected both"));
  EXPECT_THAT(notes_on("digraph { a -> b [style=invis] }"), HasSubstr("style=invis"));
}

TEST(Dot, TooManyArcsBetweenGroupsAreRefusedBeforeTheyAreBuilt) {
  const std::string a = dot_nodes('a', 30'000);
  const std::string b = dot_nodes('b', 30'000);
  std::string repeated = fmt::format("subgraph s {{ {} }}", dot_nodes('a', 1000));
  for (int i = 0; i < 600; ++i) repeated += " subgraph s {} -> subgraph s {}";
  for (const std::string& body :
       {fmt::format("{{ {} }} -> {{ {} }}", a, b),
        fmt::format("x -> {{ {{ {} }} }} /* \" */ -> subgraph {{ {} }}", a, b),
        fmt::format("{} -> {}", dot_nodes('a', 30'000, ":p,"), dot_nodes('b', 30'000, ",")),
        fmt::format(
            R"(subgraph a {{ {} }} subgraph "b" {{ {} }} subgraph "a" {{}} -> SUBGRAPH b {{}})", a,
            b),
        repeated}) {
    EXPECT_THAT(refusal_of("digraph {\n" + body + '}'), HasSubstr("g:2: arrows between groups"))
        << body.substr(0, 40);
  }
  const std::string harmless = fmt::format(
      R"(digraph {{ {{ {0} }} x -> y {{ {1} }} /* {{ {0} }} -> {{ {1} }} */ {{c d}} -> {{e f}} }})",
      dot_nodes('a', 4000), dot_nodes('b', 4000));
  EXPECT_EQ(arcs_of(harmless), "x>y c>e c>f d>e d>f");
}

TEST(Dot, BracesInCommentsAndLabelsAreNoSubgraphs) {
  const std::string braces(100, '{');
  EXPECT_EQ(arcs_of(fmt::format("digraph {{ // {0}\n a [label=<<b>{0}</b>>] a -> b }}", braces)),
            "a>b");
  EXPECT_THAT(refusal_of("digraph { // 5\" disk\n" + braces), HasSubstr("nested more than 64"));
}

TEST(Dot, NothingAfterTheGraphIsDroppedOrReachesTheNextFile) {
  for (const char* rest : {"@ digraph { b -> a }", "/* digraph { b -> a }", "\"b", "<b"}) {
    EXPECT_THAT(refusal_of(std::string("digraph { a -> b }\n") + rest), HasSubstr("g:2: ")) << rest;
    EXPECT_EQ(arcs_of("digraph { c -> d }"), "c>d");
  }
}

TEST(Dot, ItsCharsetIsFollowed) {
  EXPECT_EQ(arcs_of("digraph { charset=latin1; Zo\xeb -> a }"), "Zoë>a");
  EXPECT_EQ(notes_on("digraph { charset=\"UTF-8\"; Zoë -> a }"), "");
  EXPECT_EQ(arcs_of("digraph { charset=unheard; a -> b }"), "a>b");
  EXPECT_THAT(notes_on("digraph { charset=latin1; Zoë -> a }"), HasSubstr("remove the charset"));
  EXPECT_THAT(refusal_of("digraph { Zo\xeb -> a }"), HasSubstr("not UTF-8"));
}

TEST(Gml, KeysHaveCase) {
  EXPECT_EQ(arcs_of(R"(graph [ directed 1 Directed 0 node [ id 0 label "a" Label "b" ID 1 ]
                       node [ ID 0 id 1 label "b" Label "a" ] edge [ Target 1 source 0 target 0 Source "x" ] ])"),
            "a>a");
  EXPECT_EQ(arcs_of(R"(graph [ directed 1 node [ id 0 Label "a" ] edge [ source 0 target 0 ] ])"),
            "0>0");
  EXPECT_THAT(refusal_of("graph [ Directed 1 node [ id 0 ] edge [ source 0 target 0 ] ]"),
              HasSubstr("--undirected"));
  // A file that has only the other case means the format's own keys.
  EXPECT_EQ(arcs_of(R"(Graph [ Directed 1 Node [ ID 0 Label "a" ] Edge [ Source 0 Target 0 ] ])"),
            "a>a");
}

TEST(Gml, EntitiesAreSpelledOut) {
  EXPECT_EQ(
      arcs_of(
          R"(graph [ directed 1 node [ id 0 label "&nbsp;&eacute;&#xE9;&#233;&yuml;&amp;lt;&x;&#x;" ]
                       edge [ source 0 target 0 ] ])"),
      "\u00a0éééÿ&lt;&x;&#x;>\u00a0éééÿ&lt;&x;&#x;");
}

TEST(Gml, ArrowheadsAndMixedGraphsAreHeeded) {
  EXPECT_EQ(arcs_of(gml(R"(graphics [ sourceArrow "standard" ])")), "2>1");
  EXPECT_EQ(arcs_of(gml(R"(graphics [ arrow "both" ])")), "1>2 2>1");
  EXPECT_EQ(notes_on(gml(R"(graphics [ targetArrow "standard" ])")), "");
  EXPECT_THAT(notes_on(gml("directed 0")), HasSubstr("--undirected both"));
}

TEST(DrawnGraphs, NoPartIsDroppedInSilence) {
  EXPECT_THAT(notes_on(gml("") + "\nedge [ source 2 target 1 ]"),
              HasSubstr("edge on line 2 is ignored"));
  EXPECT_THAT(notes_on(gml("", "graph [ node [ id 3 ] ]")), HasSubstr("node on line 1 is ignored"));
  const std::string edge = R"(<edge source="a" target="b"/>)";
  EXPECT_THAT(refusal_of(graphml(edge) + graphml(edge)), HasSubstr("a second graph"));
  EXPECT_EQ(arcs_of(graphml(R"(<edges><edge source="a" target="b" directed="true"/></edges>)")),
            "a>b");
  EXPECT_EQ(arcs_of(graphml("<!-- no <!ENTITY here -->" + edge)), "a>b");
}

TEST(Graphml, ArcsGoAsYedDrawsThem) {
  const auto drawn = [](const char* source, const char* target) {
    return graphml(
        fmt::format(R"(<node id="a"/><node id="b"/><edge source="a" target="b"><data key="d1">
        <y:PolyLineEdge><y:Arrows source="{}" target="{}"/></y:PolyLineEdge></data></edge>)",
                    source, target));
  };
  EXPECT_EQ(notes_on(drawn("none", "standard")), "");
  EXPECT_EQ(arcs_of(drawn("standard", "none")), "b>a");
  EXPECT_EQ(arcs_of(drawn("delta", "standard")), "a>b b>a");
  EXPECT_THAT(notes_on(drawn("delta", "standard")), HasSubstr("arrowhead at the source"));
  EXPECT_EQ(arcs_of(drawn("white_diamond", "standard")), "a>b");
  EXPECT_THAT(notes_on(drawn("none", "none")), HasSubstr("--undirected both"));
}

TEST(NameAttribute, IsOfferedAndUsedOnlyOnRequest) {
  const std::string edge = R"(<edge source="0" target="1"/>)";
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"name", "digraph { 0 [name=a]; 1 [name=b]; 0 -> 1 }"},
      {"label", "digraph { 0 [label=a]; 1 [label=b]; 0 -> 1 }"},
      {"name",
       R"(graph [ directed 1 node [ id 0 name "a" Name "x" ] node [ id 1 name "b" ] edge [ source 0 target 1 ] ])"},
      {"label", graphml(yed_node("0", "a") + yed_node("1", "b") + edge)},
      // NetworkX declares a key for each type that an attribute has.
      {"name",
       graphml(
           R"(<node id="0"><data key="k">a</data></node><node id="1"><data key="l">b</data></node>)" +
               edge,
           R"(<key id="k" for="node" attr.name="name"/><key id="l" for="node" attr.name="name"/>)")},
      {"name",
       graphml(R"(<node id="0"/><node id="1"><data key="k"><![CDATA[]]><!-- c -->b</data></node>)" +
                   edge,
               R"(<key id="k" attr.name="name"><default>a</default></key>)")}};
  for (const auto& [key, text] : cases) {
    EXPECT_EQ(arcs_of(text), "0>1") << text;
    EXPECT_THAT(notes_on(text), HasSubstr("--name-attribute " + key)) << text;
    EXPECT_EQ(arcs_of(text, {.name_attribute = key}), "a>b") << text;
  }
  EXPECT_THAT(refusal_of("digraph { 0 [name=a]; 1 [name=a] }", {.name_attribute = "name"}),
              HasSubstr("another node too"));
}

TEST(NameAttribute, ALabelIsOfferedOnlyInPlaceOfCounters) {
  EXPECT_EQ(notes_on("digraph { orders [label=Shop]; orders -> billing }"), "");
  EXPECT_EQ(notes_on(R"(digraph { node [label="\N"]; 1 -> 2 })"), "");
  EXPECT_EQ(arcs_of("digraph { n1 [label=a]; n1 -> n2 }", {.name_attribute = "label"}), "a>n2");
  EXPECT_THAT(notes_on("digraph { 1 [label=a]; 2 [label=a] }"), HasSubstr("named by their ids"));
}

}  // namespace
}  // namespace fvslab

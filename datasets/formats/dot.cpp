// DOT, through Graphviz's own parser.

#include <graphviz/cgraph.h>

#include <algorithm>
#include <mutex>

#include "datasets/formats/readers.hpp"
#include "datasets/formats/size_limits.hpp"
#include "support/encoding.hpp"

namespace fvslab {
namespace {

using Graph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

std::string complaints;  // The library's error handler takes no context.

int read_some(void* channel, char* buffer, int size) {
  std::string_view& rest = *static_cast<std::string_view*>(channel);
  const std::size_t count = rest.copy(buffer, size);
  rest.remove_prefix(count);
  return static_cast<int>(count);
}

/// The library recurses into subgraphs.
void check_nesting(const GraphText& input) {
  int depth = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < input.text.size(); ++i) {
    const char c = input.text[i];
    if (in_string && c == '\\') ++i;
    if (c == '"') in_string = !in_string;
    if (!in_string && c == '}') depth = std::max(depth - 1, 0);
    if (!in_string && c == '{' && ++depth > kMaxNesting)
      input.fail(input.line_at(i),
                 fmt::format("subgraphs are nested more than {} deep", kMaxNesting));
  }
}

bool is_latin1(Agraph_t* graph) {
  std::string key = "charset";
  const char* charset = agget(graph, key.data());
  const std::string name = lowercase(charset == nullptr ? "" : charset);
  return name.starts_with("latin") || name == "l1" || name.ends_with("8859-1");
}

NamedGraph convert(Agraph_t* graph, const GraphText& input) {
  const bool mirror =
      agisdirected(graph) == 0 && input.mirrors_edges(1, "it is a 'graph', not a 'digraph'");
  const bool latin1 = is_latin1(graph) && !is_utf8(input.text);
  NamedArcList arcs(input);
  const auto vertex = [&](Agnode_t* node) {
    const std::string_view name = agnameof(node);
    std::string converted;
    for (const unsigned char byte : latin1 ? name : "") converted += to_utf8(byte);
    return arcs.vertex(latin1 ? converted : name,
                       [&] { return input.line_at(input.text.find(name)); });
  };
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node))
    vertex(node);
  std::string weight_key = "weight";
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    const Vertex tail = vertex(node);
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      const char* weight = agget(edge, weight_key.data());
      arcs.list().add(tail, vertex(aghead(edge)), mirror, weight != nullptr && *weight != '\0');
    }
  }
  return arcs.finish("dot");
}

}  // namespace

NamedGraph read_dot(const GraphText& input) {
  check_nesting(input);
  static std::mutex parser_in_use;
  const std::scoped_lock lock(parser_in_use);
  complaints.clear();
  agseterrf([](char* message) {
    if (complaints.size() < 300) complaints += message;
    return 0;
  });
  agreseterrors();
  agreadline(1);
  Agiodisc_t reading = AgIoDisc;
  reading.afread = read_some;
  Agdisc_t discipline{&AgMemDisc, &AgIdDisc, &reading};
  std::string_view rest = input.text;
  const Graph graph(agread(&rest, &discipline), agclose);
  // Reading to the end also leaves the parser clean for the next file.
  std::size_t further = 0;
  while (graph && Graph(agread(&rest, &discipline), agclose)) ++further;

  std::string complaint(trim(complaints));
  std::ranges::replace(complaint, '\n', ' ');
  if (!graph || agerrors() >= AGERR)
    throw InputError("{}: not valid DOT, or cut off: {}", input.source,
                     complaint.empty() ? "there is no graph" : complaint);
  if (further > 0)
    throw InputError("{}: it holds {} graphs; a file may hold only one", input.source, further + 1);
  NamedGraph named = convert(graph.get(), input);
  if (!complaint.empty()) named.notes.push_back("Graphviz says: " + complaint);
  return named;
}

}  // namespace fvslab

// DOT, through Graphviz's own parser.

#include <graphviz/cgraph.h>

#include <algorithm>
#include <mutex>
#include <unordered_map>

#include "datasets/formats/drawn_graph.hpp"
#include "datasets/formats/readers.hpp"
#include "support/encoding.hpp"

namespace fvslab {
namespace {

using Graph = std::unique_ptr<Agraph_t, int (*)(Agraph_t*)>;

// The library's handlers take no context of ours.
std::string complaints;
std::unordered_map<void*, std::string> node_names;

int read_some(void* channel, char* buffer, int size) {
  std::string_view& rest = *static_cast<std::string_view*>(channel);
  const std::size_t count = rest.copy(buffer, size);
  rest.remove_prefix(count);
  return static_cast<int>(count);
}

/// By the end of the file, the library has replaced each name that starts with % by a number.
void remember_name(void* /*state*/, int type, void* object) {
  if (type == AGNODE) node_names[object] = agnameof(object);
}

/// Empty if it has none.
std::string_view attribute(void* object, std::string key) {
  const char* value = agget(object, key.data());
  return value == nullptr ? "" : value;
}

Arrowheads arrowheads_of(Agedge_t* edge, bool is_directed) {
  const std::string_view dir = attribute(edge, "dir");
  const bool points_forward = dir == "forward" || (is_directed && dir != "back" && dir != "none");
  return {(dir == "back" || dir == "both") && attribute(edge, "arrowtail") != "none",
          (points_forward || dir == "both") && attribute(edge, "arrowhead") != "none"};
}

void report_weights(Agraph_t* graph, Agedge_t* edge, Weights& weights) {
  for (Agsym_t* key = nullptr; (key = agnxtattr(graph, AGEDGE, key)) != nullptr;)
    weights.set(key->name, agxget(edge, key));
}

NamedGraph converted(Agraph_t* graph, const GraphText& input) {
  DrawnGraph drawn(input);
  const std::string charset(attribute(graph, "charset"));
  const auto decoded = [&](std::string_view text) {
    const bool is_ascii = std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
    return charset.empty() || is_ascii ? std::string(text) : to_utf8(text, charset, input.source);
  };
  const auto vertex = [&](Agnode_t* node) {
    const std::string& name = node_names[node];
    return drawn.vertex(decoded(name), [&] { return input.line_at(input.text.find(name)); });
  };
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    const Vertex v = vertex(node);
    if (drawn.notes.empty() && drawn.names[v] != node_names[node] && is_utf8(node_names[node])) {
      drawn.notes.add("by its charset, {} is read as {}; remove the charset if the file is UTF-8",
                      quote(node_names[node]), quote(drawn.names[v]));
    }
    drawn.weights.begin_vertex(v, 0);
    for (Agsym_t* key = nullptr; (key = agnxtattr(graph, AGNODE, key)) != nullptr;) {
      drawn.weights.set(key->name, agxget(node, key));
      if (!drawn.wants(key->name)) continue;
      const std::string_view value = agxget(node, key);
      const bool shows_id =
          key->name == std::string_view("label") && (value.empty() || value == "\\N");
      drawn.set_attribute(v, key->name, decoded(shows_id ? node_names[node] : value));
    }
  }
  const bool is_directed = agisdirected(graph) != 0;
  std::size_t invisible = 0;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    const Vertex tail = vertex(node);
    for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
      const Arrowheads heads = arrowheads_of(edge, is_directed);
      if (!is_directed && heads == kNoHeads)
        input.mirrors_edges(1, "it is a 'graph', not a 'digraph'");
      drawn.add_drawn({tail, vertex(aghead(edge))}, 0, heads, !attribute(edge, "weight").empty());
      report_weights(graph, edge, drawn.weights);
      invisible += attribute(edge, "style").starts_with("invis") ? 1 : 0;
    }
  }
  if (invisible > 0)
    drawn.notes.add("{} with style=invis: each is an arc all the same",
                    count_of(invisible, "edge"));
  return drawn.finish("dot");
}

}  // namespace

NamedGraph read_dot(const GraphText& input) {
  check_dot_limits(input);
  static std::mutex parser_in_use;
  const std::scoped_lock lock(parser_in_use);
  complaints.clear();
  node_names.clear();
  agseterrf([](char* message) {
    if (complaints.size() < 300) complaints += message;
    return 0;
  });
  agreseterrors();
#ifdef FVSLAB_HAS_AGREADLINE  // Newer versions count each file's lines from 1 by themselves.
  agreadline(1);
#endif
  Agiodisc_t reading = *AgDefaultDisc.io;
  reading.afread = read_some;
  Agiddisc_t naming = *AgDefaultDisc.id;
  naming.idregister = remember_name;
  Agdisc_t discipline = AgDefaultDisc;
  discipline.io = &reading;
  discipline.id = &naming;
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
  NamedGraph named = converted(graph.get(), input);
  if (!complaint.empty()) named.notes.add("Graphviz says: {}", complaint);
  return named;
}

}  // namespace fvslab

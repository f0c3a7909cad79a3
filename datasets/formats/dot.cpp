// DOT, through Graphviz's own parser.

#include <graphviz/cgraph.h>

#include <algorithm>
#include <mutex>

#include "datasets/formats/name_attribute.hpp"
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

/// Empty if it has none.
std::string_view attribute(void* object, std::string key) {
  const char* value = agget(object, key.data());
  return value == nullptr ? "" : value;
}

bool is_latin1(Agraph_t* graph) {
  const std::string name = lowercase(attribute(graph, "charset"));
  return name.starts_with("latin") || name == "l1" || name.ends_with("8859-1");
}

class Converter {
 public:
  Converter(Agraph_t* graph, const GraphText& input)
      : graph_(graph),
        input_(input),
        latin1_(is_latin1(graph) && !is_utf8(input.text)),
        arcs_(input) {}

  NamedGraph convert() {
    NameAttribute names(input_);
    for (Agnode_t* node = agfstnode(graph_); node != nullptr; node = agnxtnode(graph_, node)) {
      const Vertex v = vertex(node);
      names.set(arcs_.names()[v], decoded(attribute(node, names.key())));
    }
    for (Agnode_t* node = agfstnode(graph_); node != nullptr; node = agnxtnode(graph_, node)) {
      const Vertex tail = vertex(node);
      for (Agedge_t* edge = agfstout(graph_, node); edge != nullptr; edge = agnxtout(graph_, edge))
        add_edge(edge, tail, vertex(aghead(edge)));
    }
    NamedGraph named = arcs_.finish("dot");
    if (turned_ > 0) {
      named.notes.push_back(
          fmt::format("{} with dir=back or dir=both: arcs go the way the arrows are drawn",
                      count_of(turned_, "edge")));
    }
    if (headless_ > 0 && input_.options.undirected.empty()) {
      named.notes.push_back(fmt::format(
          "{} with dir=none: each is one arc, as it is written. --undirected listed confirms it, "
          "and --undirected both makes two",
          count_of(headless_, "edge")));
    }
    names.apply(named);
    return named;
  }

 private:
  std::string decoded(std::string_view text) const {
    if (!latin1_) return std::string(text);
    std::string converted;
    for (const unsigned char byte : text) converted += to_utf8(byte);
    return converted;
  }

  Vertex vertex(Agnode_t* node) {
    const std::string_view name = agnameof(node);
    return arcs_.vertex(decoded(name), [&] { return input_.line_at(input_.text.find(name)); });
  }

  void add_edge(Agedge_t* edge, Vertex tail, Vertex head) {
    const std::string_view dir = attribute(edge, "dir");
    bool mirror = dir == "both";
    if (dir == "back" || dir == "both") {
      ++turned_;
    } else if (agisdirected(graph_) == 0 && dir != "forward") {
      mirror = input_.mirrors_edges(1, "it is a 'graph', not a 'digraph'");
    } else if (dir == "none") {
      ++headless_;
      mirror = input_.options.undirected == "both";
    }
    if (dir == "back") std::swap(tail, head);
    arcs_.list().add(tail, head, mirror, !attribute(edge, "weight").empty());
  }

  Agraph_t* graph_;
  const GraphText& input_;
  bool latin1_;
  NamedArcList arcs_;
  std::size_t turned_ = 0;
  std::size_t headless_ = 0;
};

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
#ifdef FVSLAB_HAS_AGREADLINE  // Newer versions count each file's lines from 1 by themselves.
  agreadline(1);
#endif
  Agiodisc_t reading = AgIoDisc;
  reading.afread = read_some;
  Agdisc_t discipline = AgDefaultDisc;
  discipline.io = &reading;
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
  NamedGraph named = Converter(graph.get(), input).convert();
  if (!complaint.empty()) named.notes.push_back("Graphviz says: " + complaint);
  return named;
}

}  // namespace fvslab

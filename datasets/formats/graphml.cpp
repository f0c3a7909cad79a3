// GraphML. pugixml expands no entity that a file defines, and loads nothing from outside it.

#include <pugixml.hpp>

#include "datasets/formats/name_attribute.hpp"
#include "datasets/formats/readers.hpp"
#include "datasets/formats/size_limits.hpp"

namespace fvslab {
namespace {

/// An element's name without its namespace prefix.
std::string_view local_name(const pugi::xml_node& element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

class GraphmlReader {
 public:
  explicit GraphmlReader(const GraphText& input) : input_(input), arcs_(input), names_(input) {}

  NamedGraph read() {
    if (const std::size_t entity = input_.text.find("<!ENTITY"); entity != std::string_view::npos) {
      input_.fail(input_.line_at(entity), "the file defines an XML entity; these are not expanded");
    }
    const pugi::xml_parse_result parsed =
        document_.load_buffer(input_.text.data(), input_.text.size());
    if (!parsed)
      input_.fail(input_.line_at(parsed.offset),
                  fmt::format("not valid XML, or cut off: {}", parsed.description()));
    const pugi::xml_node root = document_.document_element();
    if (local_name(root) != "graphml")
      fail(root, fmt::format("this XML is {}, not GraphML", quote(root.name())));
    std::size_t graphs = 0;
    for (const pugi::xml_node& child : root) {
      if (local_name(child) == "key") read_key(child);
      if (local_name(child) != "graph") continue;
      if (++graphs > 1) fail(child, "a second graph starts here; a file may hold only one");
      read_graph(child, 1);
    }
    if (graphs == 0) fail(root, "there is no <graph>");

    // An edge may come before its nodes.
    const Vertex declared = arcs_.names().size();
    for (const pugi::xml_node& edge : edges_) read_edge(edge);
    const Vertex undeclared = arcs_.names().size() - declared;
    NamedGraph graph = arcs_.finish("graphml");
    if (undeclared > 0)
      graph.notes.push_back(fmt::format("{} of its vertices occur only in edges", undeclared));
    names_.apply(graph);
    return graph;
  }

 private:
  std::size_t line_of(const pugi::xml_node& element) const {
    return input_.line_at(element.offset_debug());
  }
  [[noreturn]] void fail(const pugi::xml_node& element, std::string_view cause) const {
    input_.fail(line_of(element), cause);
  }

  Vertex vertex(const pugi::xml_node& element, const char* attribute) {
    if (!element.attribute(attribute))
      fail(element, fmt::format("<{}> lacks its {}", element.name(), attribute));
    return arcs_.vertex(element.attribute(attribute).value(), [&] { return line_of(element); });
  }

  void read_key(const pugi::xml_node& key) {
    const std::string_view owner = key.attribute("for").as_string("all");
    if (key.attribute("attr.name").value() == names_.key() && (owner == "node" || owner == "all"))
      name_key_ = key.attribute("id").value();
  }

  void read_node(const pugi::xml_node& node) {
    const std::string_view id = node.attribute("id").value();
    if (const Vertex next = arcs_.names().size(); vertex(node, "id") != next)
      fail(node, fmt::format("the node {} is declared twice", quote(id)));
    for (const pugi::xml_node& data : node) {
      if (local_name(data) == "data" && !name_key_.empty() &&
          data.attribute("key").value() == name_key_)
        names_.set(id, data.text().get());
    }
  }

  /// A graph within a node is flattened into the whole.
  // NOLINTNEXTLINE(misc-no-recursion): kMaxNesting bounds it.
  void read_graph(const pugi::xml_node& graph, int depth) {
    if (depth > kMaxNesting)
      fail(graph, fmt::format("graphs are nested more than {} deep", kMaxNesting));
    for (const pugi::xml_node& element : graph) {
      const std::string_view name = local_name(element);
      if (name == "hyperedge" || name == "locator")
        fail(element, fmt::format("<{}> cannot be read", name));
      if (name == "edge") edges_.push_back(element);
      if (name == "node") read_node(element);
      for (const pugi::xml_node& child : element) {
        if (local_name(child) == "graph") read_graph(child, depth + 1);
      }
    }
  }

  void read_edge(const pugi::xml_node& edge) {
    const pugi::xml_attribute own = edge.attribute("directed");
    const bool directed =
        own ? own.as_bool()
            : lowercase(edge.parent().attribute("edgedefault").value()) == "directed";
    const bool mirror =
        !directed &&
        input_.mirrors_edges(input_.options.undirected.empty() ? line_of(edge) : 0,
                             own ? "this edge says so" : "its edgedefault is not \"directed\"");
    const Vertex tail = vertex(edge, "source");
    arcs_.list().add(tail, vertex(edge, "target"), mirror, !edge.first_child().empty());
  }

  const GraphText& input_;
  pugi::xml_document document_;
  std::vector<pugi::xml_node> edges_;
  NamedArcList arcs_;
  NameAttribute names_;
  std::string_view name_key_;  ///< The id of that attribute's <key>.
};

}  // namespace

NamedGraph read_graphml(const GraphText& input) { return GraphmlReader(input).read(); }

}  // namespace fvslab

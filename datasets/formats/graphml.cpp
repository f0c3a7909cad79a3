// GraphML. pugixml expands no entity that a file defines, and loads nothing from outside it.

#include <pugixml.hpp>

#include <algorithm>
#include <map>

#include "datasets/formats/drawn_graph.hpp"
#include "datasets/formats/readers.hpp"
#include "datasets/formats/size_limits.hpp"

namespace fvslab {
namespace {

/// An element's name without its namespace prefix.
std::string_view local_name(const pugi::xml_node& element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

/// Comments and CDATA may cut it into pieces.
std::string text_of(const pugi::xml_node& element) {
  std::string text;
  for (const pugi::xml_node& piece : element) text += piece.value();
  return text;
}

/// yEd keeps what it draws deep within <data>.
pugi::xml_node drawn_part(const pugi::xml_node& data, std::string_view name) {
  return data.find_node([&](const pugi::xml_node& part) { return local_name(part) == name; });
}

/// The attributes that nodes, or edges, may have. NetworkX gives a name two keys if some of its
/// values are whole and some are not.
class GraphmlKeys {
 public:
  void add(std::string_view id, std::string_view name, const std::string& preset) {
    names_[id] = name;
    if (!preset.empty()) defaults_[name] = preset;
  }

  /// Passes the name and value of each attribute of an element, be it its own or a default.
  template <typename Visit>
  void for_each_value(const pugi::xml_node& element, Visit visit) {
    own_.clear();
    for (const pugi::xml_node& data : element) {
      const auto key = names_.find(data.attribute("key").value());
      if (local_name(data) != "data" || key == names_.end()) continue;
      const std::string value = text_of(data);
      if (!value.empty()) visit(own_.emplace_back(key->second), value);
    }
    for (const auto& [name, value] : defaults_) {
      if (std::ranges::count(own_, name) == 0) visit(name, value);
    }
  }

 private:
  std::map<std::string_view, std::string_view> names_;  ///< By id.
  std::map<std::string_view, std::string> defaults_;    ///< By name.
  std::vector<std::string_view> own_;
};

class GraphmlReader {
 public:
  explicit GraphmlReader(const GraphText& input) : input_(input), drawn_(input) {}

  NamedGraph read() {
    const pugi::xml_parse_result parsed = document_.load_buffer(
        input_.text.data(), input_.text.size(), pugi::parse_default | pugi::parse_doctype);
    if (!parsed)
      input_.fail(input_.line_at(parsed.offset), "not valid XML, or cut off: {}",
                  parsed.description());
    for (const pugi::xml_node& top : document_) {
      if (std::string_view(top.value()).find("<!ENTITY") != std::string_view::npos)
        input_.fail(line_of(top), "the file defines an XML entity; these are not expanded");
      if (top.type() == pugi::node_element && local_name(top) != "graphml")
        input_.fail(line_of(top), "this XML is {}, not GraphML", quote(top.name()));
      read_within(top, 0);
    }
    if (!has_graph_) input_.fail(line_of(document_.document_element()), "there is no <graph>");

    // An edge may come before its nodes, and a node before its keys.
    for (const pugi::xml_node& node : nodes_) read_node(node);
    for (const pugi::xml_node& edge : edges_) read_edge(edge);
    if (const std::size_t undeclared = drawn_.names.size() - nodes_.size(); undeclared > 0)
      drawn_.notes.add("{} of its vertices occur only in edges", undeclared);
    return drawn_.finish("graphml");
  }

 private:
  /// Counts on from the last answer, so the lines of all nodes or edges take one pass.
  std::size_t line_of(const pugi::xml_node& element) {
    const std::size_t offset = std::min<std::size_t>(element.offset_debug(), input_.text.size());
    if (offset < counted_bytes_) counted_bytes_ = counted_lines_ = 0;
    counted_lines_ +=
        std::ranges::count(input_.text.substr(0, offset).substr(counted_bytes_), '\n');
    counted_bytes_ = offset;
    return counted_lines_ + 1;
  }

  /// The line, where it may be needed for a fault in a cost.
  std::size_t cost_line_of(const pugi::xml_node& element) {
    return input_.options.cost_attribute.empty() ? 0 : line_of(element);
  }

  /// A graph within a node is flattened into the whole.
  // NOLINTNEXTLINE(misc-no-recursion): kMaxNesting bounds it.
  void read_within(const pugi::xml_node& parent, std::size_t depth) {
    for (const pugi::xml_node& element : parent) {
      const std::string_view name = local_name(element);
      if (name == "hyperedge" || name == "locator")
        input_.fail(line_of(element), "<{}> cannot be read", name);
      if (name == "graph" && depth == 0 && std::exchange(has_graph_, true))
        input_.fail(line_of(element), "a second graph starts here; a file may hold only one");
      if (name == "node") nodes_.push_back(element);
      if (name == "edge") edges_.push_back(element);
      if (name == "key") read_key(element);
      if (name == "key" || name == "data" || name == "desc") continue;
      // Each graph but the first is two elements deeper.
      if (depth / 2 >= kMaxNesting) input_.check_nesting(line_of(element), depth / 2 + 1);
      read_within(element, depth + 1);
    }
  }

  void read_key(const pugi::xml_node& key) {
    const std::string_view id = key.attribute("id").value();
    const std::string_view name = key.attribute("attr.name").as_string(id.data());
    const std::string_view owner = key.attribute("for").as_string("all");
    const std::string preset = text_of(drawn_part(key, "default"));
    if (owner == "node" || owner == "all") node_keys_.add(id, name, preset);
    if (owner == "edge" || owner == "all") edge_keys_.add(id, name, preset);
  }

  Vertex vertex(const pugi::xml_node& element, const char* attribute) {
    if (!element.attribute(attribute))
      input_.fail(line_of(element), "<{}> lacks its {}", element.name(), attribute);
    return drawn_.vertex(element.attribute(attribute).value(), [&] { return line_of(element); });
  }

  void read_node(const pugi::xml_node& node) {
    const Vertex v = drawn_.names.size();
    if (vertex(node, "id") != v)
      input_.fail(line_of(node), "the node {} is declared twice",
                  quote(node.attribute("id").value()));
    drawn_.weights.begin_vertex(v, cost_line_of(node));
    node_keys_.for_each_value(node, [&](std::string_view name, const std::string& value) {
      drawn_.set_attribute(v, name, value);
      drawn_.weights.set(name, value);
    });
    for (const pugi::xml_node& data : node) {
      if (local_name(data) == "data")
        drawn_.set_attribute(v, "label", trim(text_of(drawn_part(data, "NodeLabel"))));
    }
  }

  void read_edge(const pugi::xml_node& edge) {
    const pugi::xml_attribute own = edge.attribute("directed");
    const bool is_directed =
        own ? own.as_bool()
            : lowercase(edge.parent().attribute("edgedefault").value()) == "directed";
    if (!is_directed && input_.options.undirected.empty())
      input_.mirrors_edges(line_of(edge),
                           own ? "this edge says so" : "its edgedefault is not \"directed\"");
    Arrowheads heads = {false, is_directed};
    if (const pugi::xml_node arrows = drawn_part(edge, "Arrows"); arrows && is_directed)
      heads =
          yed_arrowheads(arrows.attribute("source").value(), arrows.attribute("target").value());
    const Vertex source = vertex(edge, "source");
    drawn_.add_drawn({source, vertex(edge, "target")}, cost_line_of(edge), heads,
                     !edge.first_child().empty());
    edge_keys_.for_each_value(edge, [&](std::string_view name, const std::string& value) {
      drawn_.weights.set(name, value);
    });
  }

  const GraphText& input_;
  DrawnGraph drawn_;
  pugi::xml_document document_;
  bool has_graph_ = false;
  GraphmlKeys node_keys_;
  GraphmlKeys edge_keys_;
  std::size_t counted_bytes_ = 0;
  std::size_t counted_lines_ = 0;
  std::vector<pugi::xml_node> nodes_;
  std::vector<pugi::xml_node> edges_;
};

}  // namespace

NamedGraph read_graphml(const GraphText& input) { return GraphmlReader(input).read(); }

}  // namespace fvslab

#include "datasets/formats/drawn_graph.hpp"

#include <algorithm>

namespace fvslab {
namespace {

/// Whether the ids are like 7, n7 or node7, which a program made up.
bool are_counters(const VertexNames& ids) {
  for (Vertex v = 0; v < ids.size(); ++v) {
    if (ids[v].find_first_of("0123456789") == std::string_view::npos) return false;
  }
  return true;
}

}  // namespace

Arrowheads yed_arrowheads(std::string_view source, std::string_view target) {
  // In UML and in diagrams of databases, these mark where an edge starts.
  const bool is_ornament = source.ends_with("diamond") || source.starts_with("crows_foot");
  return {!source.empty() && source != "none" && !is_ornament, !target.empty() && target != "none"};
}

bool DrawnGraph::wants(std::string_view key) const {
  const std::string& chosen = input.options.name_attribute;
  return chosen.empty() ? lowercase(key) == "name" || lowercase(key) == "label" : key == chosen;
}

void DrawnGraph::set_attribute(Vertex v, std::string_view key, std::string_view value) {
  if (wants(key) && !value.empty()) attributes_[std::string(key)][std::string(names[v])] = value;
}

void DrawnGraph::add_drawn(Arc edge, std::size_t line, Arrowheads heads, bool has_data) {
  headless_ += heads == kNoHeads ? 1 : 0;
  turned_ += heads.at_source ? 1 : 0;
  add_edge(edge, line, heads, has_data);
}

/// Returns why the values cannot name the vertices, if they cannot.
std::string DrawnGraph::take_names(const NamedGraph& graph, const Values& values,
                                   VertexNames& taken) const {
  for (Vertex v = 0; v < graph.graph.vertex_count(); ++v) {
    const auto value = values.find(graph.name_of(v));
    std::string fault = value == values.end() ? "it is missing" : fault_of(value->second);
    if (fault.empty() && taken.add(value->second) != v) fault = "it is that of another node too";
    if (!fault.empty()) return fmt::format("at node {}, {}", quote(graph.name_of(v)), fault);
  }
  return "";
}

void DrawnGraph::offer_names(NamedGraph& graph) const {
  for (const auto& [key, values] : attributes_) {
    const bool is_label = lowercase(key) == "label";
    const auto other = std::ranges::find_if(values, [](auto& v) { return v.first != v.second; });
    if (other == values.end() || (is_label && !are_counters(*graph.names))) continue;
    if (VertexNames taken; take_names(graph, values, taken).empty()) {
      return graph.notes.add(
          "vertices have names such as {}; --name-attribute {} gives those of that attribute, such "
          "as {} (\"name_attribute\" in a config)",
          quote(other->first), key, quote(other->second));
    }
    if (is_label)
      return graph.notes.add("vertices are named by their ids, as some lack a label of their own");
  }
}

NamedGraph DrawnGraph::finish(std::string format) {
  if (turned_ > 0) {
    notes.add("{} with an arrowhead at the source: arcs go the way the arrows are drawn",
              count_of(turned_, "edge"));
  }
  if (headless_ > 0 && input.options.undirected.empty()) {
    notes.add(
        "{} with no arrowhead: each is one arc, as it is written. --undirected listed confirms it, "
        "and --undirected both makes two",
        count_of(headless_, "edge"));
  }
  NamedGraph graph = NamedArcList::finish(std::move(format));
  const std::string& key = input.options.name_attribute;
  if (key.empty()) {
    offer_names(graph);
    return graph;
  }
  VertexNames taken;
  if (const std::string fault = take_names(graph, attributes_[key], taken); !fault.empty())
    throw InputError("{}: {} cannot name the vertices: {}", input.source, quote(key), fault);
  graph.names = std::make_shared<const VertexNames>(std::move(taken));
  return graph;
}

}  // namespace fvslab

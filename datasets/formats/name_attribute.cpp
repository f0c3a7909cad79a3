#include "datasets/formats/name_attribute.hpp"

#include "datasets/formats/size_limits.hpp"
#include "support/encoding.hpp"

namespace fvslab {

void NameAttribute::set(std::string_view vertex, std::string_view value) {
  if (!value.empty()) values_.emplace_back(vertex, value);
}

void NameAttribute::apply(NamedGraph& graph) const {
  if (values_.empty() && !is_chosen()) return;
  std::vector<std::string_view> values(graph.graph.vertex_count());
  for (const auto& [vertex, value] : values_) values[graph.vertex_named(vertex).value()] = value;
  VertexNames names;
  bool differs = false;
  for (Vertex v = 0; v < values.size(); ++v) {
    const char* fault = nullptr;
    if (values[v].empty()) {
      fault = "is missing";
    } else if (values[v].size() > kMaxNameBytes || !is_utf8(values[v])) {
      fault = "is too long, or is not UTF-8";
    } else if (names.add(values[v]) != v) {
      fault = "is that of another node too";
    }
    if (fault != nullptr && !is_chosen()) return;
    if (fault != nullptr) {
      throw InputError("{}: node {}: its attribute {} {}, so it cannot name the vertex",
                       input_.source, quote(graph.name_of(v)), quote(key()), fault);
    }
    differs = differs || values[v] != graph.name_of(v);
  }
  if (is_chosen()) {
    graph.names = std::make_shared<const VertexNames>(std::move(names));
  } else if (differs) {
    graph.notes.push_back(fmt::format(
        "vertices have names such as {}; --name-attribute name gives those of the file's 'name' "
        "attribute, such as {} (\"name_attribute\" in a config)",
        quote(graph.name_of(0)), quote(names[0])));
  }
}

}  // namespace fvslab

// GML: nested lists of "key value", where a value is a word, a string or a list in brackets.

#include <algorithm>
#include <map>

#include "datasets/formats/name_attribute.hpp"
#include "datasets/formats/readers.hpp"
#include "datasets/formats/size_limits.hpp"
#include "support/encoding.hpp"

namespace fvslab {
namespace {

/// Spells out &amp;, &#233; and their like. Other entities stay as they are.
std::string without_entities(std::string_view text) {
  static const std::map<std::string_view, char32_t> kNamed = {
      {"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}};
  std::string out;
  while (!text.empty()) {
    const std::size_t end =
        text.starts_with('&') ? text.substr(0, 10).find(';') : std::string_view::npos;
    const std::string_view name = end == std::string_view::npos ? "" : text.substr(1, end - 1);
    char32_t code =
        name.starts_with('#') ? parse_number<std::uint32_t>(name.substr(1)).value_or(0) : 0;
    if (kNamed.contains(name)) code = kNamed.at(name);
    out += code == 0 ? std::string(1, text.front()) : to_utf8(code);
    text.remove_prefix(code == 0 ? 1 : end + 1);
  }
  return out;
}

class GmlReader {
 public:
  explicit GmlReader(const GraphText& input)
      : input_(input), names_(input), name_key_(lowercase(names_.key())), rest_(input.text) {}

  NamedGraph read() {
    while (const auto key = next_token()) {
      if (*key == "]") {
        close_list();
        continue;
      }
      const auto value = next_token();
      if (*key == "[" || key->starts_with('"') || !value || *value == "]")
        fail(fmt::format("expected a key and its value at {}", quote(*key)));
      *value == "[" ? open_list(lowercase(*key)) : take_value(lowercase(*key), *value);
    }
    if (!open_.empty())
      fail(fmt::format("the list {} is never closed; is the file cut off?", quote(open_.back())));
    if (graph_line_ == 0) fail("there is no 'graph [ ... ]'");
    return build();
  }

 private:
  /// A node (its id and label) or an edge (its source and target).
  struct Item {
    std::optional<std::string_view> first;
    std::optional<std::string_view> second;
    std::string_view name;
    bool has_data = false;
    std::size_t line = 0;
  };

  [[noreturn]] void fail(std::string_view cause) const { input_.fail(line_, cause); }

  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    line_ += std::ranges::count(taken, '\n');
    rest_.remove_prefix(taken.size());
    return taken;
  }

  std::optional<std::string_view> next_token() {
    while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '#'))
      take(rest_.front() == '#' ? rest_.find('\n') : 1);
    if (rest_.empty()) return std::nullopt;
    if (rest_.front() != '"')
      return take(std::max<std::size_t>(rest_.find_first_of(" \t\r\n[]\""), 1));
    const std::size_t end = rest_.find('"', 1);
    if (end == std::string_view::npos) fail("a string is never closed; is the file cut off?");
    return take(end + 1);
  }

  bool is_in(std::string_view item) const {
    return open_.size() == 2 && open_[0] == "graph" && open_[1] == item;
  }

  void open_list(std::string key) {
    if (open_.size() == kMaxNesting)
      fail(fmt::format("lists are nested more than {} deep", kMaxNesting));
    if (open_.empty() && key == "graph" && std::exchange(graph_line_, line_) != 0)
      fail("a second graph starts here; a file may hold only one");
    open_.push_back(std::move(key));
    if (is_in("node")) nodes_.push_back({.line = line_});
    if (is_in("edge")) edges_.push_back({.line = line_});
  }

  void close_list() {
    if (open_.empty()) fail("this ] closes no list");
    if (is_in("edge") && (!edges_.back().first || !edges_.back().second))
      fail("this edge lacks its source or its target");
    open_.pop_back();
  }

  void take_value(const std::string& key, std::string_view value) {
    if (value.starts_with('"')) value = value.substr(1, value.size() - 2);
    if (open_.size() == 1 && open_[0] == "graph" && key == "directed") directed_ = value != "0";
    if (!is_in("node") && !is_in("edge")) return;
    Item& item = is_in("node") ? nodes_.back() : edges_.back();
    if (key == name_key_) item.name = value;
    const bool is_first = key == (is_in("node") ? "id" : "source");
    if (!is_first && key != (is_in("node") ? "label" : "target")) {
      item.has_data = true;
    } else if (std::exchange(is_first ? item.first : item.second, value) && key != "label") {
      fail(fmt::format("{} is given twice", key));
    }
  }

  /// Labels name the vertices if each node has its own; otherwise ids do.
  bool labels_are_names() const {
    VertexNames labels;
    for (const Item& node : nodes_) {
      if (node.second && !node.second->empty()) labels.add(without_entities(*node.second));
    }
    return labels.size() == nodes_.size();
  }

  NamedGraph build() {
    const bool mirror = !directed_ && input_.mirrors_edges(graph_line_, "it lacks 'directed 1'");
    const bool use_labels = labels_are_names();
    NamedArcList arcs(input_);
    VertexNames ids;
    for (const Item& node : nodes_) {
      if (!node.first) input_.fail(node.line, "this node lacks its id");
      if (ids.add(*node.first) < arcs.names().size())
        input_.fail(node.line, fmt::format("the id {} is taken", quote(*node.first)));
      const std::string name =
          use_labels ? without_entities(*node.second) : std::string(*node.first);
      arcs.vertex(name, [&] { return node.line; });
      names_.set(name, without_entities(node.name));
    }
    for (const Item& edge : edges_) {
      const auto end = [&](std::string_view id) {
        if (!ids.find(id)) input_.fail(edge.line, fmt::format("no node has the id {}", quote(id)));
        return *ids.find(id);
      };
      const Vertex tail = end(*edge.first);
      arcs.list().add(tail, end(*edge.second), mirror, edge.has_data);
    }
    NamedGraph graph = arcs.finish("gml");
    names_.apply(graph);
    if (!names_.is_chosen() && std::ranges::any_of(nodes_, [](const Item& node) {
          return node.second && node.second != node.first;
        })) {
      graph.notes.emplace_back(
          use_labels ? "vertices are named by their labels, not their ids"
                     : "vertices are named by their ids, as some lack a label of their own");
    }
    return graph;
  }

  const GraphText& input_;
  NameAttribute names_;
  std::string name_key_;
  std::string_view rest_;
  std::size_t line_ = 1;
  std::size_t graph_line_ = 0;
  bool directed_ = false;
  std::vector<std::string> open_;
  std::vector<Item> nodes_;
  std::vector<Item> edges_;
};

}  // namespace

NamedGraph read_gml(const GraphText& input) { return GmlReader(input).read(); }

}  // namespace fvslab

// GML: nested lists of "key value", where a value is a word, a string or a list in brackets.

#include <algorithm>
#include <map>

#include "datasets/formats/drawn_graph.hpp"
#include "datasets/formats/readers.hpp"
#include "support/encoding.hpp"

namespace fvslab {
namespace {

/// The character that &NAME; stands for, or 0. GML has HTML's names for those of ISO 8859-1.
char32_t entity_code(std::string_view name) {
  static const std::map<std::string_view, char32_t> kMarks = {
      {"amp", '&'}, {"quot", '"'}, {"lt", '<'}, {"gt", '>'}, {"apos", '\''}};
  static const std::vector<std::string_view> kFrom160 = split(
      "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
      "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest "
      "Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute "
      "Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml "
      "Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc "
      "euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash "
      "ugrave uacute ucirc uuml yacute thorn yuml",
      ' ');
  if (kMarks.contains(name)) return kMarks.at(name);
  if (const auto found = std::ranges::find(kFrom160, name); found != kFrom160.end())
    return static_cast<char32_t>(160 + found - kFrom160.begin());
  if (!name.starts_with('#')) return 0;
  const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
  std::uint32_t code = 0;
  std::from_chars(name.data() + (is_hex ? 2 : 1), name.data() + name.size(), code,
                  is_hex ? 16 : 10);
  return code <= 0x10ffff ? code : 0;
}

std::string without_entities(std::string_view text) {
  std::string out;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, 10).find(';') : std::string_view::npos;
    const char32_t code = end == std::string_view::npos ? 0 : entity_code(text.substr(1, end - 1));
    out += code == 0 ? std::string(1, text[0]) : to_utf8(code);
    text.remove_prefix(code == 0 ? 1 : end + 1);
  }
  return out;
}

/// A list, without the lists in it.
struct GmlList {
  std::string_view key;
  std::size_t line = 0;
  std::vector<std::pair<std::string_view, std::string_view>> fields;
  Arrowheads heads;

  /// Keys have case, so "Label" is the user's own attribute, unless the file has "Node" for "node".
  std::optional<std::string_view> find(std::string_view wanted, bool is_required = false) const {
    std::optional<std::string_view> exact;
    std::optional<std::string_view> in_other_case;
    for (const auto& [name, value] : fields) {
      if (name == wanted) exact = value;
      if (!exact && lowercase(name) == wanted) in_other_case = value;
    }
    return !exact && (is_required || key != lowercase(key)) ? in_other_case : exact;
  }
};

/// As yEd writes them, or else Graphlet and OGDF.
Arrowheads arrowheads_in(const GmlList& graphics) {
  const auto source = graphics.find("sourceArrow");
  const auto target = graphics.find("targetArrow");
  if (source || target) return yed_arrowheads(source.value_or("none"), target.value_or("none"));
  const std::string_view arrow = graphics.find("arrow").value_or("last");
  return {arrow == "first" || arrow == "both", arrow != "first" && arrow != "none"};
}

class GmlReader {
 public:
  explicit GmlReader(const GraphText& input) : input_(input), drawn_(input), rest_(input.text) {}

  NamedGraph read() {
    for (std::string_view key; !(key = next_token()).empty();) {
      key == "]" ? close_list() : read_value(key);
    }
    if (open_.size() > 1)
      input_.fail(line_, "the list {} is never closed; is the file cut off?",
                  quote(open_.back().key));
    if (!graph_) input_.fail(line_, "there is no 'graph [ ... ]'");
    add_nodes();
    add_edges();
    return drawn_.finish("gml");
  }

 private:
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    line_ += std::ranges::count(taken, '\n');
    rest_.remove_prefix(taken.size());
    return taken;
  }

  /// Empty at the end of the text.
  std::string_view next_token() {
    while (!rest_.empty() && (is_blank(rest_.front()) || rest_.front() == '#'))
      take(rest_.front() == '#' ? rest_.find('\n') : 1);
    if (!rest_.starts_with('"'))
      return take(std::max<std::size_t>(rest_.find_first_of(" \t\r\n[]\""), 1));
    const std::size_t end = rest_.find('"', 1);
    if (end == std::string_view::npos)
      input_.fail(line_, "a string is never closed; is the file cut off?");
    return take(end + 1);
  }

  void read_value(std::string_view key) {
    const std::string_view value = next_token();
    if (key == "[" || key.starts_with('"') || value.empty() || value == "]")
      input_.fail(line_, "expected a key and its value at {}", quote(key));
    if (value == "[") {
      input_.check_nesting(line_, open_.size());
      open_.push_back({key, line_});
    } else {
      open_.back().fields.emplace_back(key,
                                       value[0] == '"' ? value.substr(1, value.size() - 2) : value);
    }
  }

  void close_list() {
    if (open_.size() == 1) input_.fail(line_, "this ] closes no list");
    GmlList list = std::move(open_.back());
    open_.pop_back();
    const std::string kind = lowercase(list.key);
    if (kind == "graphics") open_.back().heads = arrowheads_in(list);
    if (kind == "graph" && open_.size() == 1 && std::exchange(graph_, list))
      input_.fail(list.line, "a second graph starts here; a file may hold only one");
    if (kind != "node" && kind != "edge") return;
    const bool has_its_key = list.find(kind == "node" ? "id" : "source", true).has_value();
    if (open_.size() == 2 && lowercase(open_[1].key) == "graph") {
      if (has_its_key || list.key == kind)
        (kind == "node" ? nodes_ : edges_).push_back(std::move(list));
    } else if (has_its_key && drawn_.notes.empty()) {
      drawn_.notes.add("the {} on line {} is ignored, like all that are not directly in the graph",
                       kind, list.line);
    }
  }

  std::string_view required(const GmlList& item, std::string_view key) const {
    const auto value = item.find(key, true);
    if (!value) input_.fail(item.line, "this {} lacks its {}", item.key, key);
    if (std::ranges::count(item.fields, key, [](const auto& field) { return field.first; }) > 1)
      input_.fail(item.line, "{} is given twice", key);
    return *value;
  }

  /// Labels name the vertices if each node has its own; otherwise ids do.
  void add_nodes() {
    VertexNames labels;
    for (const GmlList& node : nodes_) {
      if (const auto label = node.find("label"); label && !label->empty())
        labels.add(without_entities(*label));
    }
    bool are_renamed = false;
    for (const GmlList& node : nodes_) {
      const Vertex v = drawn_.names.size();
      const std::string_view id = required(node, "id");
      if (ids_.add(id) != v) input_.fail(node.line, "the id {} is taken", quote(id));
      drawn_.vertex(labels.size() == nodes_.size() ? labels[v] : id, [&] { return node.line; });
      are_renamed = are_renamed || drawn_.names[v] != id;
      drawn_.weights.begin_vertex(v, node.line);
      for (const auto& [key, value] : node.fields) {
        drawn_.weights.set(key, value);
        if (drawn_.wants(key)) drawn_.set_attribute(v, key, without_entities(value));
      }
    }
    if (are_renamed && input_.options.name_attribute.empty())
      drawn_.notes.add("vertices are named by their labels, not their ids");
  }

  void add_edges() {
    const bool is_directed = graph_->find("directed").value_or("0") != "0";
    if (!is_directed) input_.mirrors_edges(graph_->line, "it lacks 'directed 1'");
    for (const GmlList& edge : edges_) {
      const auto end = [&](std::string_view key) {
        const auto v = ids_.find(required(edge, key));
        if (!v) input_.fail(edge.line, "no node has the id {}", quote(required(edge, key)));
        return *v;
      };
      const Vertex source = end("source");
      const bool has_heads =
          is_directed && edge.find("directed") != "0";  // Gephi's graphs may be mixed.
      drawn_.add_drawn({source, end("target")}, edge.line, has_heads ? edge.heads : kNoHeads,
                       edge.fields.size() > 2);
      for (const auto& [key, value] : edge.fields) {
        if (key != "source" && key != "target") drawn_.weights.set(key, value);
      }
    }
  }

  const GraphText& input_;
  DrawnGraph drawn_;
  std::string_view rest_;
  std::size_t line_ = 1;
  std::vector<GmlList> open_ = {{}};  ///< The first is the file itself.
  std::optional<GmlList> graph_;
  std::vector<GmlList> nodes_;
  std::vector<GmlList> edges_;
  VertexNames ids_;
};

}  // namespace

NamedGraph read_gml(const GraphText& input) { return GmlReader(input).read(); }

}  // namespace fvslab

#include "datasets/formats/graph_text.hpp"

#include <algorithm>

#include "datasets/formats/size_limits.hpp"
#include "support/encoding.hpp"

namespace fvslab {

std::size_t GraphText::line_at(std::size_t offset) const {
  return 1 + std::ranges::count(text.substr(0, offset), '\n');
}

bool GraphText::mirrors_edges(std::size_t line, std::string_view evidence) const {
  if (!options.undirected.empty()) return options.undirected == "both";
  throw UndirectedError(
      "{}:{}: the graph is undirected: {}. --undirected both makes two arcs of each edge, and "
      "--undirected listed one, as it is written (\"undirected\" in a config)",
      source, line, evidence);
}

void GraphText::check_size(std::size_t line, std::uint64_t vertices, std::uint64_t arcs) const {
  if (vertices <= kMaxVertices && arcs <= kMaxArcs) return;
  fail(line, "the header says {} vertices and {} arcs; the limits are {} and {}", vertices, arcs,
       kMaxVertices, kMaxArcs);
}

void GraphText::check_length(std::size_t line, std::size_t bytes) const {
  if (bytes > kMaxLineBytes)
    fail(line, "the line is longer than the limit, {} MiB", kMaxLineBytes >> 20);
}

void GraphText::check_nesting(std::size_t line, std::size_t depth) const {
  if (depth > kMaxNesting) fail(line, "its parts are nested more than {} deep", kMaxNesting);
}

void GraphText::check_count(std::size_t line, std::uint64_t said, std::uint64_t listed,
                            std::string_view noun) const {
  if (said == listed) return;
  fail(line, "the header says {}, but the file lists {}{}", count_of(said, noun), listed,
       listed < said ? "; is it cut off?" : "");
}

std::optional<std::string_view> ContentLines::next() {
  while (const auto line = Lines::next()) {
    input_.check_length(number(), line->size());
    const std::string_view content = trim(*line);
    if (!content.starts_with('%') && !content.starts_with('#')) return content;
  }
  return std::nullopt;
}

std::optional<std::string_view> ContentLines::next_filled() {
  std::optional<std::string_view> line = next();
  while (line && line->empty()) line = next();
  return line;
}

Vertex ContentLines::vertex(std::string_view word, Vertex first, std::uint64_t count) const {
  const auto number = parse_number<Vertex>(word);
  if (number && *number >= first && *number - first < count) return *number - first;
  if (word.empty()) fail("a vertex is missing; is the file cut off?");
  fail("{} is not a vertex; the header numbers {} of them from {}", quote(word), count, first);
}

std::vector<std::uint64_t> numbers_in(std::string_view line, std::size_t most) {
  std::vector<std::uint64_t> numbers;
  for (std::string_view word; !(word = take_word(line)).empty();) {
    const auto number = parse_number<std::uint64_t>(word);
    if (!number || numbers.size() == most) return {};
    numbers.push_back(*number);
  }
  return numbers;
}

void ArcList::add(Arc arc, std::size_t line, bool mirror, bool has_data) {
  const bool is_two_way = mirror && arc.tail != arc.head;
  arcs.push_back(arc);
  if (is_two_way) arcs.push_back({arc.head, arc.tail});
  weights.begin(Remove::kArcs, {arc, is_two_way, line});
  ++listed;
  weighted += has_data ? 1 : 0;
}

void ArcList::add_with(Arc arc, std::size_t line, bool mirror, std::string_view values) {
  add(arc, line, mirror, !values.empty());
  weights.set_unnamed(values);
}

NamedGraph ArcList::finish(std::uint64_t vertex_count, std::string format) {
  const Digraph graph(static_cast<Vertex>(vertex_count), arcs);
  NamedGraph named{graph, std::move(format), arcs.size() - graph.arc_count(), weighted};
  named.notes = notes;
  named.weights = std::move(weights);
  named.first_arcs.assign(arcs.data(), arcs.data() + std::min(arcs.size(), NamedGraph::kFirstArcs));
  return named;
}

void NamedArcList::add_edge(Arc edge, std::size_t line, Arrowheads heads, bool has_data) {
  if (heads.at_source && !heads.at_target) std::swap(edge.tail, edge.head);
  const bool is_two_way = heads.at_source && heads.at_target;
  add(edge, line, heads == kNoHeads ? input.options.undirected == "both" : is_two_way, has_data);
}

std::string NamedArcList::fault_of(std::string_view name) const {
  if (names.size() > kMaxVertices)
    return fmt::format("there are more than {} vertices, the limit", kMaxVertices);
  if (name.size() > kMaxNameBytes)
    return fmt::format("a name is longer than the limit, {} bytes", kMaxNameBytes);
  return is_utf8(name) ? "" : "a name is not UTF-8; save the file as UTF-8";
}

void NamedArcList::renumber(const std::vector<Vertex>& place, VertexNames new_names) {
  for (Arc& arc : arcs) arc = {place[arc.tail], place[arc.head]};
  weights.renumber(place);
  names = std::move(new_names);
}

NamedGraph NamedArcList::finish(std::string format) {
  if (arcs.size() > kMaxArcs)
    throw InputError("{}: it has more than {} arcs, the limit", input.source, kMaxArcs);
  std::vector<std::pair<std::uint64_t, Vertex>> by_number;
  for (Vertex v = 0; v < names.size(); ++v) {
    const auto number = parse_number<std::uint64_t>(names[v]);
    if (!number) break;
    by_number.emplace_back(*number, v);
  }
  if (by_number.size() == names.size()) {
    std::ranges::sort(by_number);
    VertexNames sorted;
    std::vector<Vertex> place(names.size());
    for (const auto& entry : by_number) place[entry.second] = sorted.add(names[entry.second]);
    renumber(place, std::move(sorted));
  }
  NamedGraph graph = ArcList::finish(names.size(), std::move(format));
  graph.names = std::make_shared<const VertexNames>(std::exchange(names, {}));
  return graph;
}

}  // namespace fvslab

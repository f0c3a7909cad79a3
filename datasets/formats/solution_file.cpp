#include "datasets/formats/solution_file.hpp"

#include <nlohmann/json.hpp>

#include "datasets/formats/graph_text.hpp"
#include "graph/verifier.hpp"
#include "support/error.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace fvslab {

namespace {

/// A name that a line could not hold as it is becomes a JSON string.
std::string line_for(const std::string& name, std::string_view breaks = "\r\n") {
  const bool is_plain = !name.empty() && trim(name) == name && name.find_first_of("%#\"") != 0 &&
                        name.find_first_of(breaks) == std::string::npos &&
                        !name.starts_with("\xef\xbb\xbf");
  return is_plain ? name : to_text(name);
}

std::optional<Vertex> vertex_on(std::string_view line, const NamedGraph& graph) {
  if (line.starts_with('"')) {
    const Json quoted = Json::parse(line, nullptr, false);
    if (quoted.is_string()) return graph.vertex_named(quoted.get<std::string>());
  }
  return graph.vertex_named(line);
}

std::string arc_line(Arc arc, const NamedGraph& graph) {
  return line_for(graph.name_of(arc.tail), "\r\n\t") + '\t' +
         line_for(graph.name_of(arc.head), "\r\n\t");
}

/// A typed line may have blanks in place of the tab, if neither name has one.
std::optional<Arc> ends_on(std::string_view line, const NamedGraph& graph) {
  const bool has_tab = line.find('\t') != std::string_view::npos;
  const std::size_t cut = line.find(has_tab ? '\t' : ' ');
  if (cut == std::string_view::npos || (!has_tab && trim(line.substr(cut)).find(' ') < line.size()))
    return std::nullopt;
  const auto tail = vertex_on(trim(line.substr(0, cut)), graph);
  const auto head = vertex_on(trim(line.substr(cut)), graph);
  return tail && head ? std::optional(Arc{*tail, *head}) : std::nullopt;
}

std::optional<Vertex> item_on(std::string_view line, const NamedGraph& graph) {
  if (graph.objective.remove == Remove::kVertices) return vertex_on(line, graph);
  const auto ends = ends_on(line, graph);
  return ends ? graph.arc_place(*ends) : std::nullopt;
}

std::string why_no_item(std::string_view line, const NamedGraph& graph) {
  const auto ends = ends_on(line, graph);
  if (graph.objective.remove == Remove::kVertices) {
    return fmt::format("{} is not a vertex; expected one of the graph's {} on each line{}",
                       quote(line), graph.graph.vertex_count(),
                       ends && graph.arc_place(*ends) ? ". A set of arcs needs --remove arcs" : "");
  }
  if (const auto names = split(line, '\t'); !ends && names.size() == 2) {
    const std::string_view name = trim(names[vertex_on(trim(names[0]), graph) ? 1 : 0]);
    return fmt::format("the graph has no vertex {}{}", quote(name),
                       other_spelling_hint(name, graph));
  }
  if (!ends) return quote(line) + " is not two vertices; expected a tail, a tab and a head";
  return fmt::format("the graph has no arc {} -> {}", quote(graph.name_of(ends->tail)),
                     quote(graph.name_of(ends->head)));
}

}  // namespace

std::string solution_text(std::span<const Vertex> solution, const NamedGraph& graph) {
  std::string text;
  const bool are_arcs = graph.objective.remove == Remove::kArcs;
  for (const Vertex item : solution) {
    text += are_arcs ? arc_line(graph.arc_at(item), graph) : line_for(graph.name_of(item));
    text += '\n';
  }
  return text;
}

std::vector<Vertex> parse_solution(std::string_view text, std::string_view source,
                                   const NamedGraph& graph) {
  std::vector<Vertex> solution;
  std::vector<std::size_t> line_of(graph.objective.item_count(graph.graph));
  Lines lines(text);
  while (const auto line = lines.next()) {
    const std::string_view name = trim(*line);
    if (name.empty()) continue;
    const auto item = item_on(name, graph);
    if (!item && (name.starts_with('%') || name.starts_with('#'))) continue;
    if (!item) throw InputError("{}:{}: {}", source, lines.number(), why_no_item(name, graph));
    if (line_of[*item] != 0) {
      const bool is_arc = graph.objective.remove == Remove::kArcs;
      throw InputError("{}:{}: {} is repeated from line {}", source, lines.number(),
                       is_arc ? graph.item_text(*item) : "vertex " + std::string(name),
                       line_of[*item]);
    }
    line_of[*item] = lines.number();
    solution.push_back(*item);
  }
  return solution;
}

SolutionCheck check_solution(std::span<const Vertex> solution, const NamedGraph& graph) {
  const Objective& objective = graph.objective;
  try {
    const std::vector<Vertex> cycle = find_remaining_cycle(graph.graph, objective.remove, solution);
    if (!cycle.empty()) return {"a cycle is left: " + cycle_text(cycle, graph)};
  } catch (const std::invalid_argument& error) {
    return {error.what()};
  }
  for (const Vertex item : solution) {
    if (objective.cost(item) == kMustStay) return {graph.item_text(item) + " must stay"};
  }
  return {"", objective.cost_of(solution)};
}

std::string cycle_text(std::span<const Vertex> cycle, const NamedGraph& graph) {
  constexpr std::size_t kMostShown = 1000;
  std::vector<std::string> names;
  for (const Vertex v : cycle.first(std::min(cycle.size(), kMostShown))) {
    names.push_back(graph.name_of(v));
  }
  if (cycle.size() > kMostShown) {
    names.push_back(fmt::format("({} more)", cycle.size() - kMostShown));
  }
  names.push_back(graph.name_of(cycle.front()));
  return join(names, " -> ");
}

}  // namespace fvslab

#include "datasets/formats/solution_file.hpp"

#include <nlohmann/json.hpp>

#include "support/error.hpp"
#include "support/json.hpp"
#include "support/text.hpp"

namespace fvslab {

namespace {

/// A name that a line could not hold as it is becomes a JSON string.
std::string line_for(const std::string& name) {
  const bool is_plain = !name.empty() && trim(name) == name && name.find_first_of("%#\"") != 0 &&
                        name.find_first_of("\r\n") == std::string::npos &&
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

}  // namespace

std::string solution_text(std::span<const Vertex> solution, const NamedGraph& graph) {
  std::string text;
  for (const Vertex v : solution) text.append(line_for(graph.name_of(v))).push_back('\n');
  return text;
}

std::vector<Vertex> parse_solution(std::string_view text, std::string_view source,
                                   const NamedGraph& graph) {
  std::vector<Vertex> solution;
  std::vector<std::size_t> line_of(graph.graph.vertex_count());
  Lines lines(text);
  while (const auto line = lines.next()) {
    const std::string_view name = trim(*line);
    if (name.empty()) continue;
    const auto vertex = vertex_on(name, graph);
    if (!vertex && (name.starts_with('%') || name.starts_with('#'))) continue;
    if (!vertex) {
      throw InputError("{}:{}: {} is not a vertex; expected one of the graph's {} on each line",
                       source, lines.number(), quote(name), graph.graph.vertex_count());
    }
    if (line_of[*vertex] != 0) {
      throw InputError("{}:{}: vertex {} is repeated from line {}", source, lines.number(), name,
                       line_of[*vertex]);
    }
    line_of[*vertex] = lines.number();
    solution.push_back(*vertex);
  }
  return solution;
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

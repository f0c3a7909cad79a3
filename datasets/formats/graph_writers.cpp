#include "datasets/formats/graph_writers.hpp"

#include <algorithm>
#include <map>

#include "datasets/cost_text.hpp"
#include "datasets/formats/pace.hpp"
#include "datasets/formats/tables/column_sample.hpp"
#include "support/csv.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

using Names = std::vector<std::string>;

std::string replaced(std::string_view text, const std::map<char, std::string_view>& spellings) {
  std::string out;
  for (const char c : text) spellings.contains(c) ? out += spellings.at(c) : out += c;
  return out;
}

std::string edge_list_name(const std::string& name) {
  const bool may_mislead =
      means_missing(name) || name.starts_with("--") || name.starts_with("\xef");
  if (!may_mislead && name.find_first_of(" \t,;|\"'#%{") == std::string::npos) return name;
  return '"' + replaced(name, {{'"', "\"\""}}) + '"';
}

std::string xml_name(const std::string& name) {
  return replaced(name,
                  {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\t', "&#9;"}});
}

std::string dot_name(const std::string& name) {
  // DOT has no escape for a backslash, so one before a quote cannot be written.
  if (name.ends_with('\\') || name.find("\\\"") != std::string::npos)
    throw InputError("DOT cannot hold the name {}", quote(name));
  return '"' + replaced(name, {{'"', "\\\""}}) + '"';
}

template <typename Spell>
Names spelled_names(const NamedGraph& graph, Spell spell) {
  Names names;
  for (Vertex v = 0; v < graph.graph.vertex_count(); ++v) {
    const std::string name = graph.name_of(v);
    if (name.empty() ||
        std::ranges::any_of(name, [](unsigned char c) { return c < 0x20 && c != '\t'; })) {
      throw InputError(
          "the name {} is empty or holds a control character; the PACE format numbers vertices "
          "instead",
          quote(name));
    }
    names.push_back(spell(name));
  }
  return names;
}

void add_arcs(const Digraph& graph, const Names& names, std::string_view line, std::string& text) {
  for (const Arc arc : graph.arcs())
    text += fmt::format(fmt::runtime(line), names[arc.tail], names[arc.head]);
}

std::string graphml_text(const NamedGraph& graph) {
  const Names names = spelled_names(graph, xml_name);
  std::string text =
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<graphml "
      "xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n<graph edgedefault=\"directed\">\n";
  for (const std::string& name : names) text += fmt::format("<node id=\"{}\"/>\n", name);
  add_arcs(graph.graph, names, "<edge source=\"{}\" target=\"{}\"/>\n", text);
  return text + "</graph>\n</graphml>\n";
}

std::string dot_text(const NamedGraph& graph, std::span<const Vertex> marked) {
  const Names names = spelled_names(graph, dot_name);
  std::vector<bool> is_marked(names.size());
  for (const Vertex v : marked) is_marked[v] = true;
  std::string text = "digraph {\n";
  for (Vertex v = 0; v < names.size(); ++v) {
    text += fmt::format("  {}{};\n", names[v],
                        is_marked[v] ? " [shape=box, style=filled, fillcolor=orange]" : "");
  }
  add_arcs(graph.graph, names, "  {} -> {};\n", text);
  return text + "}\n";
}

}  // namespace

std::string pace_text(const Digraph& graph) {
  std::string text = fmt::format("{} {} 0\n", graph.vertex_count(), graph.arc_count());
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const Vertex head : graph.successors(tail)) {
      if (text.back() != '\n') text += ' ';
      text += std::to_string(head + 1);
    }
    text += '\n';
  }
  return text;
}

std::string pace_costs_text(const Digraph& graph, const Objective& objective) {
  const bool are_arcs = objective.remove == Remove::kArcs;
  const std::vector<Arc> arcs = are_arcs ? graph.arcs() : std::vector<Arc>();
  std::string text;
  for (std::size_t item = 0; item < objective.costs.size(); ++item) {
    text += are_arcs ? fmt::format("{} {}", arcs[item].tail + 1, arcs[item].head + 1)
                     : std::to_string(item + 1);
    text += ' ' + cost_text(objective.costs[item], 0) + '\n';
  }
  return text;
}

std::string format_for(const Path& path) {
  static const std::map<std::string, std::string> kByExtension = {
      {"", "pace"},        {".gr", "pace"}, {".txt", "edges"},       {".tsv", "edges"},
      {".edges", "edges"}, {".csv", "csv"}, {".graphml", "graphml"}, {".dot", "dot"},
      {".gv", "dot"}};
  const auto found = kByExtension.find(lowercase(path.extension().string()));
  if (found != kByExtension.end()) return found->second;
  throw InputError(
      "{}: no format is written under this extension; use .gr, .txt, .csv, .graphml or .dot, or "
      "--to",
      path.string());
}

std::string graph_text(const NamedGraph& graph, std::string_view format,
                       std::span<const Vertex> marked) {
  if (format == "pace") return pace_text(graph.graph);
  if (format == "graphml") return graphml_text(graph);
  if (format == "dot") return dot_text(graph, marked);
  const bool is_csv = format == "csv";
  std::string text = is_csv
                         ? "source,target\n"
                         : fmt::format("# Directed graph\n# Edges: {}\n", graph.graph.arc_count());
  const auto spell = [&](const std::string& name) {
    const bool is_formula =
        is_csv && name.find_first_of("=+-@") == 0 && !parse_number<double>(name);
    return is_formula ? csv_field(name) : edge_list_name(name);
  };
  add_arcs(graph.graph, spelled_names(graph, spell), is_csv ? "{},{}\n" : "{}\t{}\n", text);
  return text;
}

}  // namespace fvslab

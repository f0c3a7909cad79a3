// Names that are spelled in more than one way.

#include <algorithm>
#include <unordered_map>

#include "datasets/formats/graph_text.hpp"
#include "support/encoding.hpp"

namespace fvslab {
namespace {

/// Past this, a double cannot tell whole numbers apart.
constexpr double kLargestExact = 0x1p53;

/// As a program prints an integer.
bool is_plain(std::string_view name) {
  if (name == "0") return true;
  if (name.starts_with('-')) name.remove_prefix(1);
  return !name.empty() && name[0] != '0' &&
         std::ranges::all_of(name, [](char c) { return c >= '0' && c <= '9'; });
}

/// As a program prints a floating-point number. "1.000" may as well be a thousand.
bool is_floating(std::string_view name) {
  if (name.ends_with(".000")) return false;
  const std::size_t mark = name.find_first_of(".eE");
  return name.ends_with(",0") || (mark != std::string_view::npos && is_plain(name.substr(0, mark)));
}

std::optional<double> value_of(std::string_view name) {
  if (name.starts_with('+')) name.remove_prefix(1);
  if (name.ends_with(",0")) name.remove_suffix(2);
  if (name.find(',') == std::string_view::npos) return parse_number<double>(name);
  std::string digits(name);
  std::erase(digits, ',');  // Between thousands.
  return parse_number<double>(digits);
}

/// The same for all spellings of a name.
std::string usual_spelling(std::string_view name) {
  const std::string text = folded(name);
  const auto value = value_of(text);
  return value && std::abs(*value) < kLargestExact ? fmt::format("{:.16g}", *value) : text;
}

}  // namespace

void join_number_spellings(NamedArcList& arcs) {
  const VertexNames& names = arcs.names;
  std::unordered_map<double, Vertex> kept_spelling;
  for (Vertex v = 0; v < names.size(); ++v) {
    if (is_plain(names[v])) continue;
    const auto value = value_of(names[v]);
    if (!value || *value != std::floor(*value)) return;
    if (is_floating(names[v])) kept_spelling.emplace(*value, v);
  }
  if (kept_spelling.empty()) return;
  for (Vertex v = 0; v < names.size(); ++v) {
    if (is_plain(names[v])) kept_spelling[value_of(names[v]).value_or(HUGE_VAL)] = v;
  }
  const auto twin_of = [&](Vertex v) {
    return is_floating(names[v]) ? kept_spelling.at(*value_of(names[v])) : v;
  };
  VertexNames kept;
  std::string example;
  for (Vertex v = 0; v < names.size(); ++v) {
    if (twin_of(v) == v) {
      kept.add(names[v]);
      continue;
    }
    example = fmt::format("{} and {}", quote(names[twin_of(v)]), quote(names[v]));
    if (std::abs(*value_of(names[v])) >= kLargestExact) {
      arcs.input.fail(arcs.input.line_at(arcs.input.text.find(names[v])),
                      "{} may be one, with its last digits lost; write the ids as integers",
                      example);
    }
  }
  if (example.empty()) return;
  arcs.notes.add("{} are read as one vertex, as is any number spelled in two ways", example);
  std::vector<Vertex> place;
  for (Vertex v = 0; v < names.size(); ++v) place.push_back(kept.add(names[twin_of(v)]));
  arcs.renumber(place, std::move(kept));
}

std::string other_spelling_hint(std::string_view name, const NamedGraph& graph) {
  const std::string usual = usual_spelling(name);
  for (Vertex v = 0; graph.names && v < graph.names->size(); ++v) {
    if (usual_spelling((*graph.names)[v]) != usual) continue;
    return fmt::format("; it has {}, which differs only in case, Unicode form or number format",
                       quote(graph.name_of(v)));
  }
  return "";
}

void note_names_that_look_alike(NamedGraph& graph) {
  VertexNames spellings;
  std::vector<Vertex> first_with;
  for (Vertex v = 0; graph.names && v < graph.names->size(); ++v) {
    const std::string_view name = (*graph.names)[v];
    if (is_plain(name)) continue;
    const std::string usual = usual_spelling(name);
    if (usual == name) continue;
    const Vertex spelling = spellings.add(usual);
    first_with.resize(spellings.size(), v);
    const Vertex other = graph.names->find(usual).value_or(first_with[spelling]);
    if (other == v) continue;
    return graph.notes.add(
        "{} and {} differ only in case, Unicode form or number format, but are read as two "
        "vertices; spell them alike if they are one",
        quote(name), quote(graph.name_of(other)));
  }
}

}  // namespace fvslab

#include "datasets/formats/tables/number_spellings.hpp"

#include <algorithm>

namespace fvslab {
namespace {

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

struct Spelling {
  double value;
  bool is_odd;  ///< So that the plain spelling comes first.
  Vertex vertex;

  friend auto operator<=>(const Spelling&, const Spelling&) = default;
};

/// In order of value; none if all are plain.
std::vector<Spelling> spellings_in(const VertexNames& names) {
  Vertex first_odd = 0;
  while (first_odd < names.size() && is_plain(names[first_odd])) ++first_odd;
  std::vector<Spelling> spellings;
  for (Vertex v = 0; v < names.size() && first_odd < names.size(); ++v) {
    if (const auto value = value_of(names[v]))
      spellings.push_back({*value, !is_plain(names[v]), v});
  }
  std::sort(spellings.begin(), spellings.end());
  return spellings;
}

}  // namespace

std::vector<std::string> settle_number_spellings(const GraphText& input, NamedArcList& arcs) {
  const VertexNames& names = arcs.names();
  const std::vector<Spelling> spellings = spellings_in(names);
  const bool all_are_whole = spellings.size() == names.size() &&
                             std::ranges::all_of(spellings, [](const Spelling& spelling) {
                               return spelling.value == std::floor(spelling.value);
                             });
  std::vector<std::pair<Vertex, Vertex>> twins;
  std::string joined;
  std::string apart;
  for (std::size_t first = 0, i = 1; i < spellings.size(); ++i) {
    if (spellings[i].value != spellings[first].value) first = i;
    if (i == first || !spellings[i].is_odd) continue;
    const std::string_view name = names[spellings[first].vertex];
    const std::string_view other = names[spellings[i].vertex];
    const bool is_twin =
        all_are_whole && is_floating(other) && (is_plain(name) || is_floating(name));
    if (is_twin && std::abs(spellings[i].value) >= 0x1p53) {
      input.fail(
          input.line_at(input.text.find(other)),
          fmt::format("{} may be {}, but has lost its last digits; write the ids as integers",
                      quote(other), quote(name)));
    }
    if (is_twin) twins.emplace_back(spellings[i].vertex, spellings[first].vertex);
    if (std::string& example = is_twin ? joined : apart; example.empty())
      example = fmt::format("{} and {}", quote(name), quote(other));
  }
  std::vector<std::string> notes;
  if (!joined.empty()) {
    notes.push_back(
        fmt::format("{} are read as one vertex, as is any number spelled in two ways", joined));
    arcs.merge(twins);
  }
  if (!apart.empty()) {
    notes.push_back(fmt::format(
        "{} are the same number, but are read as two vertices; spell them alike if they are one",
        apart));
  }
  return notes;
}

}  // namespace fvslab

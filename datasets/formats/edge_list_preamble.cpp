#include "datasets/formats/edge_list_preamble.hpp"

#include <algorithm>
#include <array>

namespace fvslab {
namespace {

using Fields = std::vector<std::string>;

std::optional<std::uint64_t> number_after(std::string_view comment, std::string_view key) {
  const std::size_t place = comment.find(key);
  if (place == std::string_view::npos) return std::nullopt;
  comment.remove_prefix(place + key.size());
  return parse_number<std::uint64_t>(take_word(comment));
}

/// The first column whose name, less case and punctuation, is a word with perhaps "node" or "id"
/// added.
std::optional<std::size_t> column_named(const Fields& fields, std::string_view words) {
  for (std::size_t column = 0; column < fields.size(); ++column) {
    std::string name = lowercase(fields[column]);
    std::erase_if(
        name, [](char c) { return std::string_view(" _-.:").find(c) != std::string_view::npos; });
    for (const std::string_view ending : {"id", "name", "node", "vertex", "gene"}) {
      if (name.size() > ending.size() && name.ends_with(ending))
        name.resize(name.size() - ending.size());
    }
    if (std::ranges::count(split(words, ' '), name) > 0) return column;
  }
  return std::nullopt;
}

bool is_number(const std::string& field) { return parse_number<double>(field).has_value(); }

/// Whether `upper` is words where all the rows from `body` on have numbers, or has too few fields.
bool stands_above(const Fields& upper, std::span<const Fields> body) {
  if (body.empty()) return false;
  const auto numeric_below = [&](std::size_t column) {
    return std::ranges::all_of(
        body, [&](const Fields& row) { return column < row.size() && is_number(row[column]); });
  };
  if (upper.empty() || is_number(upper[0])) return false;
  if (upper.size() == 1) return numeric_below(0) && numeric_below(1);
  if (numeric_below(0) && numeric_below(1))
    return !is_number(upper[1]) || upper.size() != body[0].size();
  for (std::size_t column = 2; column < upper.size(); ++column) {
    if (numeric_below(column) && std::ranges::none_of(upper, is_number) &&
        lowercase(upper[column]) != "na" && lowercase(upper[column]) != "nan")
      return true;
  }
  return false;
}

}  // namespace

EdgeListComments::EdgeListComments(const GraphText& input) {
  Lines lines(input.text);
  std::size_t konect_line = 0;
  while (const auto line = lines.next()) {
    const std::string_view content = trim(*line);
    if (content.empty()) continue;
    if (!content.starts_with('#') && !content.starts_with('%')) break;
    const std::string comment = lowercase(trim(content.substr(1, 500)));
    const std::string_view first = split(comment, ' ').front();
    if (first == "sym" || first == "asym" || first == "bip") konect_line = lines.number();
    if (first == "sym" || first.starts_with("undirected")) undirected_line = lines.number();
    if (first == "bip") bipartite_line = lines.number();
    const std::vector<std::uint64_t> counts = numbers_in(comment, 3);
    if (konect_line > 0 && lines.number() == konect_line + 1 && !counts.empty()) {
      arcs = counts.front();
      count_line = lines.number();
    } else if (number_after(comment, "edges:") && (first == "nodes:" || first == "edges:")) {
      arcs = number_after(comment, "edges:");
      vertices = number_after(comment, "nodes:");
      count_line = lines.number();
    }
    declare_edge_list = declare_edge_list || konect_line > 0 || comment.starts_with("fromnodeid") ||
                        (arcs && content.starts_with('#'));
  }
}

EdgeListHeader::EdgeListHeader(const GraphText& input, FieldSplitter& splitter) {
  if (input.options.format == "edges") return;
  constexpr std::size_t kSampled = 50;
  constexpr std::size_t kMostLines = 4;
  std::vector<Fields> rows;
  std::vector<std::size_t> numbers;
  ContentLines lines(input);
  for (auto line = lines.next_filled(); line && rows.size() < kSampled;
       line = lines.next_filled()) {
    const std::vector<std::string_view>& fields = splitter.split(*line);
    if (fields.empty()) continue;
    rows.emplace_back(fields.begin(), fields.end());
    numbers.push_back(lines.number());
  }
  for (std::size_t row = 0; row < std::min(rows.size(), kMostLines); ++row) {
    const auto from = column_named(
        rows[row],
        "source from src tail start origin sender regulator tf parent node1 vertex1 id1");
    const auto to = column_named(
        rows[row],
        "target to dst dest destination head end receiver recipient child node2 vertex2 id2");
    if (!from || !to) continue;
    names_the_ends = true;
    tail = *from;
    head = *to;
    type = column_named(rows[row], "type");
    last_line = numbers[row];
    return;
  }
  if (input.options.format == "edges-header" && !rows.empty()) last_line = numbers.front();
  for (std::size_t count = 1; last_line == 0 && count <= std::min(rows.size(), kMostLines);
       ++count) {
    const auto is_above = [&](const Fields& row) {
      return stands_above(row, std::span(rows).subspan(count));
    };
    if (std::ranges::all_of(std::span(rows).first(count), is_above)) last_line = numbers[count - 1];
  }
}

}  // namespace fvslab

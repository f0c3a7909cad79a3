#include "datasets/formats/tables/table.hpp"

namespace fvslab {
namespace {

std::optional<std::uint64_t> number_after(std::string_view comment, std::string_view key) {
  const std::size_t place = comment.find(key);
  if (place == std::string_view::npos) return std::nullopt;
  comment.remove_prefix(place + key.size());
  return parse_number<std::uint64_t>(take_word(comment));
}

}  // namespace

EdgeListComments::EdgeListComments(const GraphText& file) : input(file) {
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

}  // namespace fvslab

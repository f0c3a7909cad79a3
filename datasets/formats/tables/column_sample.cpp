#include "datasets/formats/tables/column_sample.hpp"

#include <algorithm>
#include <array>

#include "graph/components.hpp"

namespace fvslab {
namespace {

using Keys = std::vector<std::uint64_t>;

Keys values_of_either(const ColumnSample& first, const ColumnSample& second) {
  Keys either;
  std::ranges::set_union(first.values, second.values, std::back_inserter(either));
  return either;
}

}  // namespace

void ColumnSample::add(Cell cell, std::size_t row) {
  if (cell.text.empty() || (!cell.is_quoted && means_missing(cell.text))) {
    keys.push_back(0);
    return;
  }
  ++filled_;
  quoted_ += cell.is_quoted ? 1 : 0;
  const auto number = parse_number<double>(cell.text);
  // Past this, a double cannot tell ids apart.
  const bool is_exact = number && std::abs(*number) < 0x1p53;
  keys.push_back(
      1 + (is_exact ? std::hash<double>()(*number) : std::hash<std::string_view>()(cell.text)));
  if (!number) {
    arrows_ += arrow_in(cell.text) ? 1 : 0;
    dates_ += is_date_or_time(cell.text) ? 1 : 0;
    return;
  }
  ++numbers_;
  fractions_ += *number == std::floor(*number) ? 0 : 1;
  rises_ += *number > last_number_ ? 1 : 0;
  from_0_ += *number == static_cast<double>(row) ? 1 : 0;
  from_1_ += *number == static_cast<double>(row + 1) ? 1 : 0;
  last_number_ = *number;
  greatest_ = std::max(greatest_, *number);
}

void ColumnSample::finish() {
  values = keys;
  std::ranges::sort(values);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  std::erase(values, 0);
}

ColumnSample::Kind ColumnSample::kind() const {
  if (filled_ == 0) return kEmpty;
  if (2 * arrows_ > filled_) return kArrows;
  if (2 * dates_ > filled_) return kDates;
  if (numbers_ < filled_) return kText;
  return fractions_ > 0 ? kFractions : kWholeNumbers;
}

Fit fit_of(const ColumnSample& tails, const ColumnSample& heads) {
  const Keys vertices = values_of_either(tails, heads);
  const auto place = [&](std::uint64_t key) {
    return static_cast<Vertex>(std::ranges::lower_bound(vertices, key) - vertices.begin());
  };
  std::vector<Arc> arcs;
  for (std::size_t row = 0; row < std::min(tails.keys.size(), heads.keys.size()); ++row) {
    const std::uint64_t tail = tails.keys[row];
    const std::uint64_t head = heads.keys[row];
    if (tail != 0 && head != 0 && tail != head) arcs.push_back({place(tail), place(head)});
  }
  if (arcs.empty()) return {};
  const Digraph graph(static_cast<Vertex>(vertices.size()), arcs);
  double both = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    both += graph.successors(v).empty() || graph.predecessors(v).empty() ? 0 : 1;
    for (const Vertex head : graph.successors(v)) arcs.push_back({head, v});
  }
  const bool is_connected = strong_components(Digraph(graph.vertex_count(), arcs)).count == 1;
  return {both / graph.vertex_count(), graph.arc_count(), is_connected};
}

double common_share(const ColumnSample& first, const ColumnSample& second) {
  const std::size_t either = values_of_either(first, second).size();
  const std::size_t both = first.values.size() + second.values.size() - either;
  return both == 0 ? 0 : static_cast<double>(both) / static_cast<double>(either);
}

std::optional<Arrowheads> arrow_in(std::string_view cell) {
  if (cell == "→" || cell == "⇒" || cell == "⟶") cell = "->";
  if (cell == "←" || cell == "⇐" || cell == "⟵") cell = "<-";
  if (cell == "↔" || cell == "⇔" || cell == "⟷") cell = "<->";
  const Arrowheads heads = {cell.starts_with('<'), cell.ends_with('>') || cell.ends_with("-|")};
  const auto shaft = cell.substr(heads.at_source, cell.size() - heads.at_source - heads.at_target);
  if (shaft.find_first_not_of("-=") != std::string_view::npos) return std::nullopt;
  return heads != kNoHeads || shaft.starts_with("--") ? std::optional(heads) : std::nullopt;
}

bool is_date_or_time(std::string_view cell) {
  if (cell.empty() || cell[0] < '0' || cell[0] > '9') return false;
  // Each run of digits becomes 'n', or 'Y' if it has four.
  std::string shape;
  while (!cell.empty() && cell[0] != ' ' && cell[0] != 'T' && shape.size() < 8) {
    const std::size_t digits = std::min(cell.find_first_not_of("0123456789"), cell.size());
    shape += digits == 0 ? cell[0] : "?nn?Y?"[std::min<std::size_t>(digits, 5)];
    cell.remove_prefix(std::max<std::size_t>(digits, 1));
  }
  static constexpr std::array<std::string_view, 7> kShapes = {"Y-n-n", "Y/n/n", "n.n.Y", "n/n/Y",
                                                              "n-n-Y", "n/n/n", "n:n:n"};
  return std::ranges::count(kShapes, shape) > 0;
}

bool means_missing(std::string_view cell) {
  static constexpr std::array<std::string_view, 9> kWords = {"NA",   "NaN",  "nan",  "<NA>", "None",
                                                             "NULL", "null", "#N/A", "\\N"};
  const bool is_short_word = !cell.empty() && cell.size() <= 4 && (cell[0] < '0' || cell[0] > '9');
  return is_short_word && std::ranges::count(kWords, cell) > 0;
}

}  // namespace fvslab

#include <fmt/format.h>

#include <algorithm>

#include "analysis/render/document.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kGap = 2;

std::string wrapped(std::string_view paragraph) {
  return join(wrapped_lines(paragraph, 100), "\n") + '\n';
}

class Layout {
 public:
  explicit Layout(const Grid& grid) : grid_(grid), groups_(groups_of(grid)) {
    for (const Column& column : grid.columns) widths_.push_back(width_of(column.name));
    for (const auto* rows : {&grid.rows, &grid.footer}) {
      for (const Row& row : *rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
          widths_[i] = std::max(widths_[i], width_of(row[i]));
        }
      }
    }
    for (const ColumnGroup& group : groups_) {
      widths_[group.first] += std::max(width_of(group.name), span(group)) - span(group);
    }
  }

  std::string text() const {
    std::string headings;
    for (const ColumnGroup& group : groups_) {
      headings += fmt::format("{:<{}}", group.name, span(group) + kGap);
    }
    std::string out = groups_.empty() ? "" : finish(headings);
    Row names;
    for (const Column& column : grid_.columns) names.push_back(column.name);
    const std::string rule = std::string(span({"", 0, widths_.size()}), '-') + '\n';
    out += line(names) + rule;
    for (const Row& row : grid_.rows) out += line(row);
    if (!grid_.footer.empty()) out += rule;
    for (const Row& row : grid_.footer) out += line(row);
    return out;
  }

 private:
  std::size_t span(const ColumnGroup& group) const {
    std::size_t total = 0;
    for (std::size_t i = 0; i < group.count; ++i) total += widths_[group.first + i] + kGap;
    return total - kGap;
  }

  std::string line(const Row& row) const {
    std::string out;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths_[i] - width_of(row[i]), ' ');
      out += grid_.columns[i].is_text ? row[i] + padding : padding + row[i];
      out.append(kGap, ' ');
    }
    return finish(out);
  }

  static std::string finish(const std::string& line) {
    return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }

  const Grid& grid_;
  std::vector<ColumnGroup> groups_;
  std::vector<std::size_t> widths_;
};

}  // namespace

std::string to_plain_text(const Document& document) {
  std::string text = document.title + '\n';
  for (const std::string& paragraph : document.above()) text += wrapped(paragraph);
  for (const Grid& grid : document.grids) {
    text += '\n';
    if (!grid.caption.empty()) text += wrapped(grid.caption);
    text += Layout(grid).text();
  }
  if (!document.notes.empty()) text += '\n';
  for (const std::string& paragraph : document.notes) text += wrapped(paragraph);
  return text;
}

}  // namespace fvslab

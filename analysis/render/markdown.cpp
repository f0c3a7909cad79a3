#include <fmt/format.h>

#include "analysis/render/document.hpp"

namespace fvslab {
namespace {

std::string markdown_line(const Row& row, const Grid& grid, std::size_t index = SIZE_MAX) {
  std::string out = "|";
  for (std::size_t i = 0; i < row.size(); ++i)
    out += fmt::format(" {0}{1}{0} |", grid.bold.contains({index, i}) ? "**" : "",
                       markdown_text(row[i]));
  return out + '\n';
}

/// Markdown has one header row, so the first column of each group carries the group's name.
std::string table(const Grid& grid) {
  Row names;
  std::string rule = "|";
  for (const Column& column : grid.columns) {
    names.push_back(column.name);
    rule += column.is_text ? "---|" : "--:|";
  }
  for (const ColumnGroup& group : groups_of(grid)) {
    if (group.name.empty()) continue;
    names[group.first] = fmt::format("{}: {}", group.name, names[group.first]);
  }
  std::string out = markdown_line(names, grid) + rule + '\n';
  for (std::size_t i = 0; i < grid.rows.size(); ++i) out += markdown_line(grid.rows[i], grid, i);
  for (const Row& row : grid.footer) out += markdown_line(row, grid);
  return out;
}

}  // namespace

std::string markdown_text(std::string_view text) {
  std::string out;
  for (const char c : text) {
    if (c == '<') {
      out += "&lt;";
    } else {
      if (std::string_view("\\`*_[]>|~&$#").find(c) != std::string_view::npos) out += '\\';
      out += c == '\n' || c == '\r' ? ' ' : c;
    }
  }
  return out;
}

std::string to_markdown(const Document& document) {
  std::string text = fmt::format("# {}\n", markdown_text(document.title));
  const auto add = [&](const std::vector<std::string>& paragraphs) {
    for (const std::string& paragraph : paragraphs)
      text += fmt::format("\n{}\n", markdown_text(paragraph));
  };
  add(document.above());
  for (const Grid& grid : document.grids) {
    if (!grid.caption.empty()) text += fmt::format("\n## {}\n", markdown_text(grid.caption));
    text += fmt::format("\n{}", table(grid));
  }
  add(document.notes);
  return text;
}

}  // namespace fvslab

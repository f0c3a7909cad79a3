#include "analysis/render/document.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace fvslab {

std::vector<std::string> Document::above() const {
  std::vector<std::string> all = lead;
  if (!caveats.method.empty()) all.push_back(caveats.method);
  all.insert(all.end(), caveats.doubts.begin(), caveats.doubts.end());
  all.insert(all.end(), caveats.own_doubts.begin(), caveats.own_doubts.end());
  return all;
}

std::vector<ColumnGroup> groups_of(const Grid& grid) {
  std::vector<ColumnGroup> groups;
  for (std::size_t index = 0; index < grid.columns.size(); ++index) {
    const std::string& name = grid.columns[index].group;
    if (groups.empty() || groups.back().name != name) groups.push_back({name, index, 0});
    ++groups.back().count;
  }
  if (groups.size() == 1 && groups.front().name.empty()) groups.clear();
  return groups;
}

namespace {

Path bare_file(const Path& stem, std::string_view ending) {
  return stem.parent_path() / "bare" / fmt::format("{}{}.tex", stem.filename().string(), ending);
}

Path bare_grid_file(const Path& stem, std::size_t grid) {
  return bare_file(stem, grid == 0 ? "" : fmt::format(".{}", grid + 1));
}

void remove_bare_grids(const Path& stem, std::size_t first) {
  while (remove(bare_grid_file(stem, first))) ++first;
}

}  // namespace

void remove_document(const Path& stem) {
  for (const char* extension : {".md", ".tex"}) remove(Path(stem) += extension);
  remove(bare_file(stem, ".notes"));
  remove_bare_grids(stem, 0);
}

void write_document(const Document& document, const Path& stem, const std::string& label_prefix) {
  const std::string name = stem.filename();
  create_folder(stem.parent_path() / "bare");
  write_file(stem.string() + ".md", to_markdown(document));
  write_file(stem.string() + ".tex", to_latex(document, label_prefix + name));
  for (std::size_t i = 0; i < document.grids.size(); ++i)
    write_file(bare_grid_file(stem, i), to_bare_latex(document, document.grids[i]));
  remove_bare_grids(stem, document.grids.size());
  write_file(bare_file(stem, ".notes"),
             latex_text(join(document.above(), " ") + ' ' + join(document.notes, " ")) + '\n');
}

}  // namespace fvslab

#include "analysis/render/document.hpp"

namespace fvslab {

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

void write_document(const Document& document, const Path& stem) {
  create_folder(stem.parent_path());
  write_file(stem.string() + ".md", to_markdown(document));
  write_file(stem.string() + ".tex", to_latex(document));
}

}  // namespace fvslab

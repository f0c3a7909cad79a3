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

void write_document(const Document& document, const Path& stem, const std::string& label_prefix) {
  const std::string name = stem.filename();
  const Path bare = stem.parent_path() / "bare";
  create_folder(bare);
  write_file(stem.string() + ".md", to_markdown(document));
  write_file(stem.string() + ".tex", to_latex(document, label_prefix + name));
  for (std::size_t i = 0; i < document.grids.size(); ++i) {
    write_file(bare / (i == 0 ? name + ".tex" : fmt::format("{}.{}.tex", name, i + 1)),
               to_bare_latex(document, document.grids[i]));
  }
  write_file(bare / (name + ".notes.tex"),
             latex_text(join(document.above(), " ") + ' ' + join(document.notes, " ")) + '\n');
}

}  // namespace fvslab

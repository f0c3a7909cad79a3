#include <fmt/format.h>

#include <bit>
#include <map>
#include <span>

#include "analysis/render/document.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// Takes one character that is not ASCII off the front. pdflatex stops at one that its default font
/// lacks, so only the common accented letters stay as they are.
std::string take_wide_character(std::string_view& text) {
  constexpr std::string_view kSafe =
      "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĂăĆćČčĚěĞğŁłŃńŇňŐőŒœŘřŚśŞşŠšŢţŰűŹź"
      "ŻżŽžȘșȚț–—";
  const auto lead = static_cast<unsigned char>(text.front());
  std::uint32_t code = lead & 0xffU >> std::countl_one(lead);
  std::size_t length = 1;
  for (; length < text.size() && (text[length] & 0xc0) == 0x80; ++length)
    code = code << 6 | (text[length] & 0x3f);
  const std::string character(text.substr(0, length));
  text.remove_prefix(length);
  const bool is_whole = length > 1 && static_cast<int>(length) == std::countl_one(lead);
  return is_whole && kSafe.find(character) != std::string_view::npos
             ? character
             : fmt::format("{{[}}U+{:04X}]", code);
}

std::string latex_text(std::string_view text) {
  // [ and * are braced because they would be read as options of a \\ before them.
  static const std::map<char, std::string_view> kSpelled = {
      {'\\', "\\textbackslash{}"},
      {'~', "\\textasciitilde{}"},
      {'^', "\\textasciicircum{}"},
      {'<', "\\textless{}"},
      {'>', "\\textgreater{}"},
      {'|', "\\textbar{}"},
      {'[', "{[}"},
      {'*', "{*}"},
      {'\n', " "},
  };
  std::string out;
  while (!text.empty()) {
    const char c = text.front();
    if ((c & 0x80) != 0) {
      out += take_wide_character(text);
      continue;
    }
    text.remove_prefix(1);
    if (const auto spelled = kSpelled.find(c); spelled != kSpelled.end()) {
      out += spelled->second;
      continue;
    }
    if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) out += '\\';
    if (c == '-' && out.ends_with('-')) out += "{}";  // Two hyphens would become a dash.
    out += c;
  }
  return out;
}

std::string latex_line(const Row& row) {
  Row cells;
  for (const std::string& cell : row) cells.push_back(latex_text(cell));
  return join(cells, " & ") + " \\\\\n";
}

std::string group_headings(const Grid& grid) {
  Row cells;
  std::string rules;
  for (const ColumnGroup& group : groups_of(grid)) {
    cells.push_back(
        fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", group.count, latex_text(group.name)));
    if (group.name.empty()) continue;
    rules += fmt::format("\\cmidrule(lr){{{}-{}}}", group.first + 1, group.first + group.count);
  }
  return cells.empty() ? "" : fmt::format("{} \\\\\n{}\n", join(cells, " & "), rules);
}

std::string tabular(const Grid& grid, std::span<const Row> rows, bool with_footer) {
  std::string alignment;
  Row names;
  for (const Column& column : grid.columns) {
    alignment += column.is_text ? 'l' : 'r';
    names.push_back(column.name);
  }
  std::string out = fmt::format("\\begin{{tabular}}{{{}}}\n\\toprule\n{}{}\\midrule\n", alignment,
                                group_headings(grid), latex_line(names));
  for (const Row& row : rows) out += latex_line(row);
  if (with_footer && !grid.footer.empty()) {
    out += "\\midrule\n";
    for (const Row& row : grid.footer) out += latex_line(row);
  }
  return out + "\\bottomrule\n\\end{tabular}";
}

}  // namespace

std::string to_latex(const Document& document) {
  constexpr std::size_t kRowsPerPage = 50;
  std::string text = "% Needs \\usepackage{booktabs} and \\usepackage{adjustbox}.\n";
  // A float may be copied out alone, so each repeats the lead, which says if the protocol was cut.
  for (const Grid& grid : document.grids) {
    for (std::span<const Row> rest = grid.rows; !rest.empty();) {
      const auto page = rest.first(std::min(rest.size(), kRowsPerPage));
      rest = rest.subspan(page.size());
      text += fmt::format(
          "\\begin{{table}}[p]\n\\centering\n\\caption{{{}}}\n"
          "\\adjustbox{{max width=\\linewidth, max totalheight=0.75\\textheight}}{{%\n{}}}\n"
          "\\par\\smallskip{{\\footnotesize\\raggedright {}\\par}}\n\\end{{table}}\n\\clearpage\n",
          latex_text(grid.caption.empty() ? document.title
                                          : fmt::format("{}: {}", document.title, grid.caption)),
          tabular(grid, page, rest.empty()), latex_text(join(document.lead, " ")));
    }
  }
  for (const std::string& note : document.notes) text += fmt::format("\n{}\n", latex_text(note));
  return text;
}

}  // namespace fvslab

#include <fmt/format.h>

#include <bit>
#include <map>

#include "analysis/render/document.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

const std::map<std::string_view, std::string_view> kMathSymbols = {
    {"α", "alpha"},  {"β", "beta"},   {"γ", "gamma"},      {"δ", "delta"},   {"ε", "varepsilon"},
    {"ζ", "zeta"},   {"η", "eta"},    {"θ", "theta"},      {"ι", "iota"},    {"κ", "kappa"},
    {"λ", "lambda"}, {"μ", "mu"},     {"ν", "nu"},         {"ξ", "xi"},      {"π", "pi"},
    {"ρ", "rho"},    {"σ", "sigma"},  {"τ", "tau"},        {"υ", "upsilon"}, {"φ", "varphi"},
    {"χ", "chi"},    {"ψ", "psi"},    {"ω", "omega"},      {"Γ", "Gamma"},   {"Δ", "Delta"},
    {"Θ", "Theta"},  {"Λ", "Lambda"}, {"Ξ", "Xi"},         {"Π", "Pi"},      {"Σ", "Sigma"},
    {"Φ", "Phi"},    {"Ψ", "Psi"},    {"Ω", "Omega"},      {"×", "times"},   {"±", "pm"},
    {"≤", "leq"},    {"≥", "geq"},    {"→", "rightarrow"}, {"∞", "infty"}};

/// Takes one character that is not ASCII off the front. pdflatex stops at one that its default font
/// lacks, so only the common accented letters stay as they are.
std::string take_wide_character(std::string_view& text) {
  constexpr std::string_view kSafe =
      "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĂăĆćČčĚěĞğŁłŃńŇňŐőŒœŘřŚśŞşŠšŢţŰűŹź"
      "ŻżŽžȘșȚț–—†";
  const auto lead = static_cast<unsigned char>(text.front());
  std::uint32_t code = lead & 0xffU >> std::countl_one(lead);
  std::size_t length = 1;
  for (; length < text.size() && (text[length] & 0xc0) == 0x80; ++length)
    code = code << 6 | (text[length] & 0x3f);
  const std::string character(text.substr(0, length));
  text.remove_prefix(length);
  const bool is_whole = length > 1 && static_cast<int>(length) == std::countl_one(lead);
  if (is_whole && kSafe.find(character) != std::string_view::npos) return character;
  const auto symbol = kMathSymbols.find(character);
  return symbol != kMathSymbols.end() ? fmt::format("\\ensuremath{{\\{}}}", symbol->second)
                                      : fmt::format("{{[}}U+{:04X}]", code);
}

constexpr std::size_t kWidestCell = 40;

/// A sentence is broken into lines, or else the whole table would shrink.
std::string latex_cell(const std::string& text, bool is_bold) {
  if (is_bold) return fmt::format("\\textbf{{{}}}", latex_text(text));
  if (wrapped_lines(text, kWidestCell).size() < 2) return latex_text(text);
  return fmt::format("\\parbox[t]{{{}em}}{{\\raggedright {}\\strut}}", kWidestCell * 2 / 5,
                     latex_text(text));
}

std::string latex_line(const Row& row, const Grid& grid, std::size_t index = SIZE_MAX) {
  Row cells;
  for (const std::string& cell : row)
    cells.push_back(latex_cell(cell, grid.bold.contains({index, cells.size()})));
  return join(cells, " & ") + " \\\\\n";
}

/// About how many characters wide some columns are, with the gaps between them.
std::size_t span_of(const Grid& grid, std::size_t first, std::size_t count) {
  std::size_t total = 0;
  for (std::size_t column = first; column < first + count; ++column) {
    std::size_t widest = width_of(grid.columns[column].name);
    for (const auto* rows : {&grid.rows, &grid.footer}) {
      for (const Row& row : *rows) widest = std::max(widest, width_of(row.at(column)));
    }
    total += std::min(widest, kWidestCell) + 1;
  }
  return total;
}

/// A long heading is broken into lines, so that it does not push its columns apart.
std::string group_headings(const Grid& grid) {
  Row cells;
  std::string rules;
  for (const ColumnGroup& group : groups_of(grid)) {
    Row lines = wrapped_lines(group.name, span_of(grid, group.first, group.count));
    for (std::string& line : lines) line = latex_text(line);
    const std::string heading = join(lines, "\\\\");
    cells.push_back(fmt::format("\\multicolumn{{{}}}{{c}}{{{}}}", group.count,
                                lines.size() > 1 ? "\\shortstack{" + heading + '}' : heading));
    if (group.name.empty()) continue;
    rules += fmt::format("\\cmidrule(lr){{{}-{}}}", group.first + 1, group.first + group.count);
  }
  return cells.empty() ? "" : fmt::format("{} \\\\\n{}\n", join(cells, " & "), rules);
}

/// The rows from `first` to before `end`. `last_row` is LaTeX for below the bottom rule.
std::string tabular(const Grid& grid, std::size_t first, std::size_t end,
                    std::string_view last_row = "") {
  std::string alignment;
  Row names;
  for (const Column& column : grid.columns) {
    alignment += column.is_text ? 'l' : 'r';
    names.push_back(column.name);
  }
  std::string out = fmt::format("\\begin{{tabular}}{{{}}}\n\\toprule\n{}{}\\midrule\n", alignment,
                                group_headings(grid), latex_line(names, grid));
  for (std::size_t row = first; row < end; ++row) out += latex_line(grid.rows[row], grid, row);
  if (end == grid.rows.size() && !grid.footer.empty()) {
    out += "\\midrule\n";
    for (const Row& row : grid.footer) out += latex_line(row, grid);
  }
  return fmt::format("{}\\bottomrule\n{}\\end{{tabular}}", out, last_row);
}

constexpr std::string_view kFloat = R"(\begin{{{kind}}}
\centering
\caption{{{caption}}}\label{{tab:{label}}}
\smallskip\footnotesize\setlength{{\tabcolsep}}{{3pt}}\renewcommand{{\arraystretch}}{{0.92}}
\adjustbox{{max width=\linewidth, max totalheight={height:.2f}\textheight}}{{%
{tabular}}}
\par\smallskip{{\scriptsize\raggedright {notes}\par}}
\end{{{kind}}}
)";

}  // namespace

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
  };
  std::string out;
  while (!text.empty()) {
    const char c = text.front();
    if ((c & 0x80) != 0) {
      out += take_wide_character(text);
      continue;
    }
    text.remove_prefix(1);
    if (c < ' ' || c == 0x7f) {
      out += ' ';
      continue;
    }
    if (const auto spelled = kSpelled.find(c); spelled != kSpelled.end()) {
      out += spelled->second;
      continue;
    }
    if (c == '"') {
      out += out.empty() || out.ends_with(' ') ? "``" : "''";
      continue;
    }
    if (std::string_view("#$%&_{}").find(c) != std::string_view::npos) out += '\\';
    if (c == '-' && out.ends_with('-')) out += "{}";  // Two hyphens would become a dash.
    out += c;
  }
  return out;
}

std::string to_latex(const Document& document, std::string_view name) {
  constexpr std::size_t kRowsPerPage = 50;
  constexpr std::size_t kCharactersInAColumn = 58;
  constexpr std::size_t kFloatsToSpare = 8;
  // A float may be copied out alone, so each has all the notes.
  const std::string notes = join(document.above(), " ") + ' ' + join(document.notes, " ");
  std::string text;
  std::size_t floats = 0;
  for (const Grid& grid : document.grids) {
    const bool is_wide = span_of(grid, 0, grid.columns.size()) > kCharactersInAColumn;
    const double notes_height = static_cast<double>(notes.size()) / (is_wide ? 6500 : 4500);
    const std::string caption =
        grid.caption.empty() ? document.title : fmt::format("{}: {}", document.title, grid.caption);
    for (std::size_t first = 0; first < grid.rows.size(); first += kRowsPerPage) {
      ++floats;
      text += fmt::format(
          kFloat, fmt::arg("kind", is_wide ? "table*" : "table"),
          fmt::arg("caption", latex_text(first == 0 ? caption : caption + " (continued)")),
          fmt::arg("label", floats == 1 ? std::string(name) : fmt::format("{}-{}", name, floats)),
          fmt::arg("height", std::max(0.9 - notes_height, 0.4)),
          fmt::arg("tabular",
                   tabular(grid, first, std::min(first + kRowsPerPage, grid.rows.size()))),
          fmt::arg("notes", latex_text(notes)));
    }
  }
  // LaTeX can keep only so many floats waiting for a page.
  return fmt::format("% Needs \\usepackage{{booktabs}} and \\usepackage{{adjustbox}}.\n{}{}",
                     floats > kFloatsToSpare ? fmt::format("\\extrafloats{{{}}}\n", floats) : "",
                     text);
}

std::string to_bare_latex(const Document& document, const Grid& grid) {
  const std::string stamp = document.caveats.stamp();
  const std::string last_row =
      fmt::format("\\multicolumn{{{}}}{{p{{{}em}}}}{{\\scriptsize {}}} \\\\\n", grid.columns.size(),
                  span_of(grid, 0, grid.columns.size()) * 2 / 5, latex_text(stamp));
  return fmt::format("% Needs \\usepackage{{booktabs}}.\n{}%\n",
                     tabular(grid, 0, grid.rows.size(), stamp.empty() ? "" : last_row));
}

}  // namespace fvslab

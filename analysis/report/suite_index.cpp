#include "analysis/report/suite_index.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/render/document.hpp"
#include "analysis/report/suite_overview.hpp"
#include "support/bundle.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kHowToRead =
    "We ran each paper's algorithms again, and held our mean solution size on each graph against "
    "the paper's. Yes: most means are shown to agree, and at most one in twenty to differ, be it "
    "better (smaller) or worse. \"As printed\" follows the paper's text. Any other reading of it "
    "is our choice, so its yes shows what could have produced the table, not what the authors ran.";

constexpr std::string_view kRules =
    "A mean agrees, or is reproduced, if ours is shown to lie within the table's margin of it, "
    "which is narrower where the paper claims a smaller lead. Means that the first table does not "
    "count are inconclusive or were not run, and \"apart\" is the average distance of those that "
    "were run. Under a time limit, \"better\" may only mean a faster machine. Runs are cut if they "
    "are fewer or shorter than the paper's, or on fewer graphs; the paper's protocol may then give "
    "another finding. Where several folders ran a column, the first table answers from the one "
    "nearest to that protocol, and names any that decides otherwise.";

/// Its tables are sentences to be read whole, where the report's are long and wide lists of
/// figures. The first is set tightly, to fit on a laptop's first screen.
constexpr std::string_view kOwnStyle =
    "p { max-width: none; } .scroll { max-height: none; } "
    ".scroll:first-of-type table { font-size: 0.78rem; } "
    ".scroll:first-of-type td:last-child { width: 36%; } "
    ".scroll tr > td.long:nth-child(n) { min-width: 14rem; position: static; }";

constexpr std::array<std::pair<FindingKind, std::string_view>, 4> kSections = {
    {{FindingKind::kReproduces, "what reproduces"},
     {FindingKind::kDoesNot, "what does not reproduce"},
     {FindingKind::kUndecided, "what the runs do not decide"},
     {FindingKind::kNotRun, "what was not run"}}};

std::string link_to_report(std::string_view folder) {
  std::string address;
  for (const unsigned char c : folder) {
    address += c < 0x80 && (std::isalnum(c) != 0 || c == '-') ? std::string(1, static_cast<char>(c))
                                                              : fmt::format("%{:02X}", c);
  }
  return fmt::format(R"(<a href="{}/report.html">{}</a>)", address, xml_text(folder));
}

/// A first cell that names one of the `reports` links to it.
std::string index_table(const Grid& grid, const std::set<std::string>& reports) {
  std::string html = grid.caption.empty() ? "" : "<h2>" + xml_text(grid.caption) + "</h2>";
  html += R"(<div class="scroll"><table><thead><tr>)";
  for (const Column& column : grid.columns)
    html += (column.is_text ? R"(<th class="text">)" : "<th>") + xml_text(column.name);
  html += "<tbody>";
  for (std::size_t r = 0; r < grid.rows.size(); ++r) {
    html += "\n<tr>";
    for (std::size_t c = 0; c < grid.columns.size(); ++c) {
      const std::string& cell = grid.rows[r][c];
      const bool is_link = c == 0 && reports.contains(cell);
      const char* start = is_link ? R"(<td class="text">)" : R"(<td class="text long">)";
      const std::string text = is_link ? link_to_report(cell) : xml_text(cell);
      html += grid.columns[c].is_text ? start : "<td>";
      html += grid.bold.contains({r, c}) ? "<strong>" + text + "</strong>" : text;
    }
  }
  return html + "</table></div>\n";
}

/// A row names its folder and its runs only where the row above has others.
std::vector<Row> rows_of(const IndexEntry& entry, FindingKind kind) {
  std::vector<Row> rows;
  std::string above;
  for (const PaperFinding& finding : entry.findings) {
    if (finding.kind != kind) continue;
    std::string runs = finding.subject.empty() ? entry.protocol : join(finding.terms.parts(), "; ");
    if (kind == FindingKind::kNotRun) runs = "not run";
    rows.push_back({rows.empty() ? entry.folder : "", finding.text, runs == above ? "" : runs});
    above = runs;
  }
  return rows;
}

std::vector<Grid> overviews_of(std::span<const IndexEntry> entries) {
  std::vector<PlacedFinding> findings;
  for (const IndexEntry& entry : entries) {
    for (const PaperFinding& finding : entry.findings)
      findings.push_back({entry.paper, entry.folder, finding});
  }
  std::vector<Grid> grids = {overview_of_tables(findings), overview_of_claims(findings)};
  std::erase_if(grids, [](const Grid& grid) { return grid.rows.empty(); });
  return grids;
}

std::vector<Grid> sections_of(std::span<const IndexEntry> entries) {
  std::vector<Grid> grids;
  std::set<std::string> papers;
  for (const IndexEntry& first : entries) {
    if (!papers.insert(first.paper).second) continue;
    for (const auto& [kind, heading] : kSections) {
      Grid grid{fmt::format("{}: {}", first.paper.empty() ? "Experiments" : first.paper, heading),
                {{"", "experiment", true}, {"", "finding", true}, {"", "protocol", true}}};
      for (const IndexEntry& entry : entries) {
        if (entry.paper == first.paper)
          std::ranges::move(rows_of(entry, kind), std::back_inserter(grid.rows));
      }
      if (!grid.rows.empty()) grids.push_back(std::move(grid));
    }
  }
  return grids;
}

/// The grids are too wide for a terminal.
std::string as_paragraphs(const std::string& title, const std::vector<Grid>& sections) {
  Document shown{title};
  std::string text = to_plain_text(shown);
  for (const Grid& grid : sections) {
    shown = {grid.caption};
    for (std::string folder; const Row& row : grid.rows) {
      if (!row[0].empty()) folder = row[0];
      if (!row[2].empty()) shown.lead.push_back(fmt::format("{} ({}).", folder, row[2]));
      shown.lead.back() += ' ' + row[1];
    }
    text += '\n' + to_plain_text(shown);
  }
  return text;
}

}  // namespace

IndexEntry IndexEntry::of(std::string paper, std::string folder, const Evidence& evidence) {
  std::vector<PaperFinding> findings = findings_of(evidence, paper);
  const std::string doubts = evidence.caveats().kinds;
  return {std::move(paper), std::move(folder), std::move(findings),
          evidence.protocol() + (doubts.empty() ? "" : "; doubts: " + doubts)};
}

IndexEntry IndexEntry::not_run(std::string paper, std::string folder, std::string_view reason) {
  return {std::move(paper),
          std::move(folder),
          {{FindingKind::kNotRun, fmt::format("Not run: {}.", reason)}}};
}

void drop_false_gaps(std::span<IndexEntry> folders) {
  std::set<std::string> covered;
  for (const IndexEntry& entry : folders) {
    for (const PaperFinding& finding : entry.findings) {
      if (finding.kind != FindingKind::kNotRun) covered.insert(finding.subject);
    }
  }
  for (IndexEntry& entry : folders) {
    std::erase_if(entry.findings, [&](const PaperFinding& finding) {
      return finding.kind == FindingKind::kNotRun && !covered.insert(finding.subject).second;
    });
  }
}

std::string write_index(const std::string& title, const std::string& description,
                        std::span<const IndexEntry> entries, const Path& home) {
  const std::vector<Grid> sections = sections_of(entries);
  Document page{title, {std::string(kHowToRead)}, overviews_of(entries), {std::string(kRules)}};
  page.grids.insert(page.grids.end(), sections.begin(), sections.end());
  if (!description.empty()) page.lead.insert(page.lead.begin(), description);
  write_file(home / "index.md", to_markdown(page));
  std::string html = fmt::format(
      R"(<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{0}</title><style>{1}{2}</style><h1>{0}</h1>
)",
      xml_text(title), find_bundled("analysis/report/assets/style.css").value(), kOwnStyle);
  for (const std::string& paragraph : page.lead) html += "<p>" + xml_text(paragraph) + "</p>\n";
  std::set<std::string> reports;
  for (const IndexEntry& entry : entries) {
    if (!entry.protocol.empty()) reports.insert(entry.folder);
  }
  for (const Grid& grid : page.grids) html += index_table(grid, reports);
  html += "<p>" + xml_text(kRules) + "</p>\n";
  write_file(home / "index.html", html);
  return as_paragraphs(title, sections);
}

}  // namespace fvslab

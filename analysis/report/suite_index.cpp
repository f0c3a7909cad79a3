#include "analysis/report/suite_index.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/render/document.hpp"
#include "support/bundle.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kHowToRead =
    "A reading is one way to understand a paper where its text leaves room. A column of a table "
    "matches a reading if most of its means are reproduced, and at most one in twenty is better or "
    "worse. Under a time limit, \"better\" may only mean a faster machine. A protocol is cut if it "
    "has fewer runs, graphs or solvers, or less time; each row says which. A finding is then about "
    "the cut runs, and the paper's protocol may give another. The "
    "counts below take a column once for each result folder that has it.";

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

std::string index_table(const Grid& grid, const std::set<std::string>& reports) {
  std::string html = fmt::format(
      R"(<h2>{}</h2><div class="scroll"><table><thead><tr><th class="text">experiment<th class="text">finding<th class="text">protocol<tbody>)",
      xml_text(grid.caption));
  for (const Row& row : grid.rows) {
    html += fmt::format(
        "\n<tr><td class=\"text\">{}<td class=\"text long\">{}<td class=\"text long\">{}",
        reports.contains(row[0]) ? link_to_report(row[0]) : xml_text(row[0]), xml_text(row[1]),
        xml_text(row[2]));
  }
  return html + "</table></div>\n";
}

/// Only an entry's first row names its folder and protocol.
std::vector<Row> rows_of(const IndexEntry& entry, FindingKind kind) {
  std::vector<Row> rows;
  for (const PaperFinding& finding : entry.findings) {
    if (finding.kind == kind) rows.push_back({"", finding.text, ""});
  }
  if (!rows.empty())
    rows[0] = {entry.folder, rows[0][1], entry.protocol.empty() ? "not run" : entry.protocol};
  return rows;
}

/// Such as: 2 columns under "one", 1 claim.
std::string counted(std::span<const PaperFinding> findings, FindingKind kind) {
  std::map<std::string, std::size_t> columns;
  std::size_t claims = 0;
  for (const PaperFinding& finding : findings) {
    if (finding.kind != kind || finding.subject.empty()) continue;
    ++(finding.readings.empty() ? claims : columns[finding.readings]);
  }
  std::vector<std::string> parts;
  parts.reserve(columns.size() + 1);
  for (const auto& [readings, count] : columns)
    parts.push_back(fmt::format("{} under {}", count_of(count, "column"), readings));
  if (claims > 0) parts.push_back(count_of(claims, "claim"));
  return parts.empty() ? "nothing" : join(parts);
}

/// Cut runs are counted apart, as the full protocol may reverse their findings.
void add_counts(std::span<const IndexEntry> entries, const std::string& paper,
                const std::string& name, Document& page) {
  std::map<bool, std::vector<PaperFinding>> by_cut;
  for (const IndexEntry& entry : entries) {
    if (entry.paper == paper && !entry.protocol.empty())
      std::ranges::copy(entry.findings, std::back_inserter(by_cut[entry.is_cut]));
  }
  if (by_cut.empty()) page.lead.push_back(name + ": not run.");
  for (const auto& [is_cut, findings] : by_cut) {
    page.lead.push_back(fmt::format(
        "{}, with {} protocol. Reproduced: {}. Not reproduced: {}. Undecided: {}.", name,
        is_cut ? "a cut" : "the full", counted(findings, FindingKind::kReproduces),
        counted(findings, FindingKind::kDoesNot), counted(findings, FindingKind::kUndecided)));
  }
}

/// Adds the counts for each paper, and its sections.
void add_papers(std::span<const IndexEntry> entries, Document& page) {
  std::set<std::string> papers;
  for (const IndexEntry& first : entries) {
    if (!papers.insert(first.paper).second) continue;
    const std::string name = first.paper.empty() ? "Experiments" : first.paper;
    add_counts(entries, first.paper, name, page);
    for (const auto& [kind, heading] : kSections) {
      Grid grid{fmt::format("{}: {}", name, heading),
                {{"", "experiment", true}, {"", "finding", true}, {"", "protocol", true}}};
      for (const IndexEntry& entry : entries) {
        if (entry.paper == first.paper)
          std::ranges::move(rows_of(entry, kind), std::back_inserter(grid.rows));
      }
      if (!grid.rows.empty()) page.grids.push_back(std::move(grid));
    }
  }
}

/// The grids are too wide for a terminal.
std::string as_paragraphs(const Document& page) {
  Document shown{page.title};
  std::string text = to_plain_text(shown);
  for (const Grid& grid : page.grids) {
    shown = {grid.caption};
    for (const Row& row : grid.rows) {
      if (!row[0].empty()) shown.lead.push_back(fmt::format("{} ({}).", row[0], row[2]));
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
          evidence.protocol() + (doubts.empty() ? "" : "; doubts: " + doubts),
          evidence.doubts().has(DoubtKind::kCut)};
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
  Document page{title, {std::string(kHowToRead)}};
  add_papers(entries, page);
  if (!description.empty()) page.lead.insert(page.lead.begin(), description);
  write_file(home / "index.md", to_markdown(page));
  std::string html =
      fmt::format(R"(<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{0}</title><style>{1}</style><h1>{0}</h1>
)",
                  xml_text(title), find_bundled("analysis/report/assets/style.css").value());
  for (const std::string& paragraph : page.lead) html += "<p>" + xml_text(paragraph) + "</p>\n";
  std::set<std::string> reports;
  for (const IndexEntry& entry : entries) {
    if (!entry.protocol.empty()) reports.insert(entry.folder);
  }
  for (const Grid& grid : page.grids) html += index_table(grid, reports);
  write_file(home / "index.html", html);
  return as_paragraphs(page);
}

}  // namespace fvslab

#include "analysis/report/suite_index.hpp"

#include <fmt/format.h>

#include "analysis/papers/reproduction.hpp"
#include "analysis/render/document.hpp"
#include "support/bundle.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

std::string link_to_report(std::string_view folder) {
  std::string address;
  for (const unsigned char c : folder) {
    address += c < 0x80 && (std::isalnum(c) != 0 || c == '-') ? std::string(1, static_cast<char>(c))
                                                              : fmt::format("%{:02X}", c);
  }
  return fmt::format(R"(<a href="{}/report.html">{}</a>)", address, xml_text(folder));
}

}  // namespace

IndexEntry IndexEntry::of(std::string folder, const std::vector<TableSpec>& tables,
                          const Evidence& evidence) {
  std::vector<std::string> findings;
  for (const TableSpec& table : tables) {
    findings.push_back(table.published.title + ": " +
                       conclusion(table.published, reproduce(table, evidence)));
  }
  if (findings.empty())
    findings.emplace_back("It has no published means to judge; see its report.");
  if (evidence.failed > 0) findings.push_back(count_of(evidence.failed, "run") + " failed.");
  return {std::move(folder), join(findings, " "), evidence.protocol};
}

std::string write_index(const std::string& title, std::span<const IndexEntry> entries,
                        const Path& home) {
  Grid grid{.columns = {{"", "experiment", true}, {"", "finding", true}, {"", "protocol", true}}};
  Document shown{title};
  std::string rows;
  for (const IndexEntry& entry : entries) {
    const bool is_run = !entry.protocol.empty();
    Row row = {entry.folder, entry.finding, is_run ? entry.protocol : "not run"};
    rows += fmt::format(
        "<tr><td class=\"text\">{}<td class=\"text long\">{}<td class=\"text long\">{}\n",
        is_run ? link_to_report(entry.folder) : xml_text(entry.folder), xml_text(row[1]),
        xml_text(row[2]));
    shown.lead.push_back(fmt::format("{} ({}). {}", row[0], row[2], row[1]));
    grid.rows.push_back(std::move(row));
  }
  write_file(home / "index.md", to_markdown({.title = title, .grids = {grid}}));
  write_file(
      home / "index.html",
      fmt::format(R"(<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{0}</title><style>{1}</style><h1>{0}</h1>
<div class="scroll"><table><thead><tr><th class="text">experiment<th class="text">finding<th class="text">protocol<tbody>
{2}</table></div>
)",
                  xml_text(title), find_bundled("analysis/report/assets/style.css").value(), rows));
  return to_plain_text(shown);
}

}  // namespace fvslab

#include "analysis/report/suite_index.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "analysis/papers/claims.hpp"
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

std::string index_table(const Grid& grid) {
  std::string html = fmt::format(
      R"(<h2>{}</h2><div class="scroll"><table><thead><tr><th class="text">experiment<th class="text">finding<th class="text">protocol<tbody>)",
      xml_text(grid.caption));
  for (const Row& row : grid.rows) {
    const bool has_report = !row[0].empty() && row[2] != "not run";
    html += fmt::format(
        "\n<tr><td class=\"text\">{}<td class=\"text long\">{}<td class=\"text long\">{}",
        has_report ? link_to_report(row[0]) : xml_text(row[0]), xml_text(row[1]), xml_text(row[2]));
  }
  return html + "</table></div>\n";
}

}  // namespace

IndexEntry IndexEntry::of(std::string paper, std::string folder, const Experiment& experiment,
                          const Evidence& evidence) {
  std::vector<std::string> findings;
  for (const TableSpec& table : experiment.tables) {
    findings.push_back(table.published.title + ": " +
                       conclusion(table.published, reproduce(table, evidence)));
  }
  for (const Json& row : claims_view(experiment.claims, evidence).rows) {
    const auto text = [&](const char* key) { return row[key].get<std::string>(); };
    findings.push_back(
        fmt::format("Claim {}: {} ({})", text("verdict"), text("claim"), text("place")));
  }
  if (findings.empty()) findings.emplace_back("It has no table or claim to judge; see its report.");
  if (evidence.failed > 0) findings.push_back(count_of(evidence.failed, "run") + " failed.");
  return {std::move(paper), std::move(folder), findings, evidence.protocol};
}

std::string write_index(const std::string& title, std::span<const IndexEntry> entries,
                        const Path& home) {
  Document page{title};
  Document shown{title};
  for (const IndexEntry& entry : entries) {
    auto grid = std::ranges::find(page.grids, entry.paper, &Grid::caption);
    if (grid == page.grids.end()) {
      grid = page.grids.insert(
          grid,
          {entry.paper, {{"", "experiment", true}, {"", "finding", true}, {"", "protocol", true}}});
    }
    const std::string protocol = entry.protocol.empty() ? "not run" : entry.protocol;
    for (bool is_first = true; const std::string& finding : entry.findings) {
      grid->rows.push_back(std::exchange(is_first, false) ? Row{entry.folder, finding, protocol}
                                                          : Row{"", finding, ""});
    }
    shown.lead.push_back(
        fmt::format("{} ({}). {}", entry.folder, protocol, join(entry.findings, " ")));
  }
  write_file(home / "index.md", to_markdown(page));
  std::string html =
      fmt::format(R"(<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<title>{0}</title><style>{1}</style><h1>{0}</h1>
)",
                  xml_text(title), find_bundled("analysis/report/assets/style.css").value());
  for (const Grid& grid : page.grids) html += index_table(grid);
  write_file(home / "index.html", html);
  return to_plain_text(shown);
}

}  // namespace fvslab

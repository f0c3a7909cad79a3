#include "analysis/report/page.hpp"

#include <fmt/format.h>

#include "analysis/ranking/summary.hpp"
#include "records/json_fields.hpp"
#include "support/bundle.hpp"
#include "support/text.hpp"

namespace fvslab {

FVSLAB_JSON_FIELDS(Column, group, name, is_text)
FVSLAB_JSON_FIELDS(Grid, caption, columns, rows, footer)
FVSLAB_JSON_FIELDS(Document, title, lead, grids, notes)

namespace {

std::string_view asset(const std::string& name) {
  return find_bundled("analysis/report/assets/" + name).value();
}

/// Vega is one CommonJS module, or on Debian many. Each becomes a function for modules.js to call.
std::string vega_modules() {
  std::string text;
  for (const BundledFile& file : bundled_files()) {
    if (!file.path.starts_with("external/vega")) continue;
    const std::string name = Path(file.path).stem().stem();
    text += fmt::format("defineModule(\"{}\", function (exports, module, require) {{\n{}\n}});\n",
                        name, file.content);
  }
  return text;
}

/// With no "<" in it, the data cannot end its element.
std::string inert_json(const Json& data) {
  std::string text;
  for (const char c : to_text(data)) c == '<' ? text += "\\u003c" : text += c;
  return text;
}

}  // namespace

Page::Page(const Results& results)
    : data_({{"title", results.experiment().name},
             {"description", results.experiment().description},
             {"protocol", protocol_notes(results)},
             {"answers", Json::array()},
             {"sections", Json::array()}}) {}

void Page::add_answer(const std::string& heading, const std::string& sentence,
                      const std::vector<Grid>& grids) {
  data_["answers"].push_back(Document{heading, {sentence}, grids});
}

void Page::add_section(Document document, const std::vector<Json>& charts) {
  std::erase_if(document.lead, [this](const std::string& note) {
    return note == data_["description"] ||
           std::count(data_["protocol"].begin(), data_["protocol"].end(), note) > 0;
  });
  Json section = document;
  section["charts"] = Json::array();
  for (const Json& chart : charts) {
    if (!chart["panels"].empty()) section["charts"].push_back(chart);
  }
  if (!document.grids.empty() || !section["charts"].empty())
    data_["sections"].push_back(std::move(section));
}

std::string Page::html() const {
  const std::map<std::string_view, std::string> parts = {
      {"style", std::string(asset("style.css"))},
      {"data", inert_json(data_)},
      {"scripts",
       fmt::format("{}{}{}{}{}{}", asset("modules.js"), vega_modules(), asset("elements.js"),
                   asset("tables.js"), asset("charts.js"), asset("page.js"))}};
  std::string page;
  for (bool is_name = false; const std::string_view piece : split(asset("page.html"), '@')) {
    page += std::exchange(is_name, !is_name) ? parts.at(piece) : piece;
  }
  return page;
}

}  // namespace fvslab

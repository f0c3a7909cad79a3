#include "analysis/report/page.hpp"

#include <fmt/format.h>

#include "records/json_fields.hpp"
#include "support/bundle.hpp"
#include "support/text.hpp"

namespace fvslab {

FVSLAB_JSON_FIELDS(Column, group, name, is_text)
FVSLAB_JSON_FIELDS(Grid, caption, columns, rows, footer, bold)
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

Json charts_json(const std::vector<Chart>& charts) {
  Json json = Json::array();
  for (const Chart& chart : charts) json.push_back(chart_json(chart));
  return json;
}

/// With no "<" in it, the data cannot end its element.
std::string inert_json(const Json& data) {
  std::string text;
  for (const char c : to_text(data)) c == '<' ? text += "\\u003c" : text += c;
  return text;
}

}  // namespace

Page::Page(const Study& results)
    : data_({{"title", results.experiment().name},
             {"description", results.experiment().description},
             {"method", results.evidence.caveats().method},
             {"doubts", results.evidence.caveats().doubts},
             {"stamp", results.evidence.caveats().stamp()},
             {"answers", Json::array()},
             {"sections", Json::array()},
             {"instances", Json::array()},
             {"pens", pens_json()}}) {}

void Page::add_answer(const std::string& heading, const std::string& sentence,
                      const Caveats& caveats, const std::vector<Grid>& grids) {
  data_["answers"].push_back(Document{heading, {sentence}, grids, caveats.own_doubts});
}

void Page::add_section(const Document& document, const std::vector<Chart>& charts, Place place) {
  if (document.grids.empty() && charts.empty()) return;
  Json section = document;
  for (const std::string& doubt : document.caveats.own_doubts) section["lead"].push_back(doubt);
  section["charts"] = charts_json(charts);
  section["place"] = std::array{"top", "body", "folded"}.at(place);
  data_["sections"].push_back(std::move(section));
}

void Page::add_instance(const std::string& name, const std::vector<Chart>& charts) {
  data_["instances"].push_back({{"name", name}, {"charts", charts_json(charts)}});
}

void Page::set_instance_rows(const Grid& grid) { data_["instance_rows"] = grid; }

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

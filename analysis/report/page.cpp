#include "analysis/report/page.hpp"

#include <fmt/format.h>

#include "records/json_fields.hpp"
#include "support/bundle.hpp"
#include "support/text.hpp"

namespace fvslab {

FVSLAB_JSON_FIELDS(Column, group, name, is_text)
FVSLAB_JSON_FIELDS(Grid, caption, columns, rows, footer, bold, row_names)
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

Page::Page(const Study& results, Path folder)
    : folder_(std::move(folder)),
      data_({{"title", results.experiment().name},
             {"description", results.experiment().description},
             {"method", results.evidence.caveats().method},
             {"doubts", results.evidence.caveats().doubts},
             {"cut", results.evidence.caveats().cut},
             {"answers", Json::array()},
             {"sections", Json::array()},
             {"instances", Json::array()},
             {"pens", pens_json()}}) {}

/// The page carries a copy of each file, so that it can be sent alone. To a large one it only
/// links.
Json Page::files_json(const Path& stem) const {
  constexpr std::uintmax_t kLargestCopy = 200'000;
  Json files = Json::array();
  for (const auto& [format, extension] : {std::pair("LaTeX", ".tex"), {"CSV", ".csv"}}) {
    const Path file = Path(stem) += extension;
    if (stem.empty() || !exists(file)) continue;
    const Path path =
        absolute(file).lexically_normal().lexically_relative(absolute(folder_).lexically_normal());
    files.push_back({{"format", format}, {"path", path.string()}});
    if (file_size(file) <= kLargestCopy) files.back()["text"] = read_bytes(file);
  }
  return files;
}

void Page::add_part(Json part, Place place) {
  part["place"] = std::array{"answer", "top", "body", "folded"}.at(place);
  data_[place == kAnswer ? "answers" : "sections"].push_back(std::move(part));
}

void Page::add(const Document& document, Place place, const Path& stem,
               const std::vector<Chart>& charts) {
  if (place != kAnswer && document.grids.empty() && charts.empty()) return;
  Json part = document;
  for (const std::string& doubt : document.caveats.own_doubts)
    part[place == kAnswer ? "notes" : "lead"].push_back(doubt);
  part["charts"] = charts_json(charts);
  part["files"] = files_json(stem);
  add_part(std::move(part), place);
}

void Page::add_menu(const std::string& title, const std::vector<Document>& choices, Place place) {
  if (choices.empty()) return;
  Json part = Document{title};
  part["choices"] = choices;
  add_part(std::move(part), place);
}

void Page::add_instance(const std::string& name, const std::vector<Chart>& charts) {
  data_["instances"].push_back({{"name", name}, {"charts", charts_json(charts)}});
}

void Page::set_instance_table(const Document& document) {
  data_["instance_rows"] = document.grids.front();
  data_["instance_notes"] = document.notes;
  data_["instance_files"] = files_json(folder_ / "tables/summary");
  for (const Json& file : files_json(folder_ / "summary")) data_["instance_files"].push_back(file);
}

std::string Page::html() const {
  const std::map<std::string_view, std::string> parts = {
      {"style", std::string(asset("style.css"))},
      {"data", inert_json(data_)},
      {"scripts", fmt::format("{}{}{}{}{}{}{}{}", asset("modules.js"), vega_modules(),
                              asset("elements.js"), asset("exports.js"), asset("table_layout.js"),
                              asset("tables.js"), asset("charts.js"), asset("page.js"))}};
  std::string page;
  for (bool is_name = false; const std::string_view piece : split(asset("page.html"), '@')) {
    page += std::exchange(is_name, !is_name) ? parts.at(piece) : piece;
  }
  return page;
}

}  // namespace fvslab

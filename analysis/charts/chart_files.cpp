#include "analysis/charts/chart_files.hpp"

#include <nlohmann/json.hpp>

#include <set>

#include "support/error.hpp"
#include "support/log.hpp"
#include "support/subprocess.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kIndexName = "charts.json";

/// With a number after each name that an earlier chart has.
std::vector<Chart> named_apart(std::vector<Chart> charts) {
  std::set<std::string> taken;
  for (Chart& chart : charts) {
    const std::string name = chart.name;
    for (int copy = 2; !taken.insert(chart.name).second; ++copy)
      chart.name = fmt::format("{}-{}", name, copy);
  }
  return charts;
}

std::string index_text(const std::vector<Chart>& charts) {
  Json index = Json::array();
  for (const Chart& chart : charts) index.push_back(chart_json(chart));
  return to_text(index) + '\n';
}

/// Only what the index lists is ours to remove.
void remove_listed_charts(const Path& folder) {
  if (!exists(folder / kIndexName)) return;
  for (const Json& chart : Json::parse(read_text(folder / kIndexName), nullptr, false)) {
    if (!chart.contains("name") || !chart["name"].is_string()) continue;
    const std::string name = Path(chart["name"].get<std::string>()).filename();
    for (const char* extension : {".svg", ".pdf", ".tex", ".gp"})
      remove(folder / (name + extension));
  }
  remove(folder / kIndexName);
}

}  // namespace

void write_charts(const std::vector<Chart>& charts, const Path& folder) {
  try {
    output_of({"gnuplot", "--version"});
  } catch (const InputError& error) {
    throw InputError("--charts: {}. Install it; Debian's package is gnuplot-nox", error.what());
  }
  remove_listed_charts(folder);
  create_folder(folder);
  const std::vector<Chart> named = named_apart(charts);
  write_file(folder / kIndexName, index_text(named));
  for (const Chart& chart : named) {
    const std::string stem = absolute(folder / chart.name);
    const GnuplotScript script = to_gnuplot(chart);
    write_file(stem + ".tex", to_pgfplots(chart));
    write_file(stem + ".gp", script.text);
    for (const auto& [extension, terminal] :
         {std::pair(".svg", script.svg_terminal), {".pdf", script.pdf_terminal}}) {
      write_file(stem + extension,
                 output_of({"gnuplot", "--default-settings", "-e", terminal, stem + ".gp"}));
    }
  }
}

void remove_stale_charts(const std::vector<Chart>& charts, const Path& folder) {
  if (!exists(folder / kIndexName) ||
      read_text(folder / kIndexName) == index_text(named_apart(charts)))
    return;
  remove_listed_charts(folder);
  log_warning(
      "{}: the charts were out of date and are removed; `fvslab report --charts` draws them",
      folder.string());
}

}  // namespace fvslab

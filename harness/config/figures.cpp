#include "harness/config/figures.hpp"

#include <fmt/format.h>

#include "harness/config/config.hpp"
#include "harness/config/published.hpp"
#include "harness/config/schema.hpp"
#include "harness/config/tables.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::uint64_t kLargestSize = std::numeric_limits<Vertex>::max();

std::vector<SizeClass> read_classes(const JsonInput& list) {
  std::vector<SizeClass> classes;
  for (const JsonInput& input : list.items()) {
    input.allow_keys(keys_of("class"));
    SizeClass added{input.at("name").text(), 0, kLargestSize};
    if (const auto min = input.find("min")) added.min = min->whole_number(0, kLargestSize);
    if (const auto max = input.find("max")) added.max = max->whole_number(added.min, kLargestSize);
    for (const SizeClass& earlier : classes) {
      if (added.min <= earlier.max && earlier.min <= added.max) {
        input.fail(fmt::format("it overlaps the class {}", earlier.name));
      }
    }
    classes.push_back(added);
  }
  return classes;
}

void read_shares(const JsonInput& input, const Path& base, FigureSpec& figure) {
  for (const JsonInput& bound : input.at("windows").items()) {
    const double seconds = bound.number(0, kMaxCpuSeconds);
    if (!figure.windows.empty() && seconds <= figure.windows.back()) bound.fail("bounds must rise");
    figure.windows.push_back(seconds);
  }
  if (figure.windows.size() < 2) input.at("windows").fail("a window needs two bounds");
  figure.classes = read_classes(input.at("classes"));
  if (const auto published = input.find("published")) {
    const std::string reference = published->text();
    published->blaming([&] { read_published_shares(reference, base, figure); });
  }
}

void read_ratios(const JsonInput& list, const Experiment& experiment, FigureSpec& figure) {
  for (const JsonInput& pair : list.items()) {
    if (pair.items().size() != 2) pair.fail_expecting("two labels");
    std::vector<std::string>& labels = figure.ratios.emplace_back();
    for (const JsonInput& label : pair.items()) labels.push_back(label.one_of(experiment.labels()));
  }
}

FigureSpec read_figure(const JsonInput& input, const Experiment& experiment, const Path& base) {
  static const std::map<std::string, std::vector<std::string>> kOwnKeys = {
      {"convergence", {"y", "log_time"}},
      {"time_to_target", {}},
      {"distance", {"ratios"}},
      {"shares", {"windows", "classes", "published"}}};
  FigureSpec figure{
      .kind = input.at("kind").one_of({"convergence", "time_to_target", "distance", "shares"})};
  std::vector<std::string> keys = kOwnKeys.at(figure.kind);
  keys.insert(keys.end(), {"id", "kind", "title", "paper"});
  input.allow_keys(keys);

  figure.title = input.text_or("title", input.at("id").text());
  figure.y = input.find("y") ? input.at("y").one_of({"best", "current", "gap"}) : "best";
  figure.log_time = input.find("log_time") && input.at("log_time").flag();
  if (const auto ratios = input.find("ratios")) read_ratios(*ratios, experiment, figure);
  if (figure.kind == "shares") read_shares(input, base, figure);
  if (const auto paper = input.find("paper")) {
    paper->allow_keys(keys_of("paper"));
    if (const auto runs = paper->find("runs")) {
      figure.paper_runs = static_cast<std::uint32_t>(runs->whole_number(1, kMaxRuns));
    }
    if (const auto seconds = paper->find("cpu_seconds")) {
      figure.paper_seconds = seconds->number(kMinCpuSeconds, kMaxCpuSeconds);
    }
  }
  return figure;
}

}  // namespace

std::vector<FigureSpec> read_figures(const JsonInput& list, const Experiment& experiment,
                                     bool has_target, const Path& base) {
  std::set<std::string> ids = reserved_ids();
  for (const TableSpec& table : experiment.tables) ids.insert(lowercase(table.id));
  std::vector<FigureSpec> figures;
  for (const JsonInput& input : list.items()) {
    FigureSpec& figure = figures.emplace_back(read_figure(input, experiment, base));
    figure.id = read_id(input.at("id"), ids);
    if ((figure.kind == "shares" || figure.y == "current") && experiment.samples.count == 0) {
      input.fail("this figure shows the current size; add \"samples\" to the config");
    }
    if (figure.kind == "time_to_target" && !has_target)
      input.fail("add a \"target\" to the config");
  }
  return figures;
}

}  // namespace fvslab

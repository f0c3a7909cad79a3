// The forms of a Gate's findings.

#include <fmt/format.h>

#include "analysis/gate/gate.hpp"
#include "analysis/ranking/view.hpp"
#include "records/json_fields.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

Json change_json(const char* kind, const Change& change) {
  const bool any = change.pairs() > 0;
  return {{kind, change.name},
          {"better", change.better},
          {"equal", change.equal},
          {"worse", change.worse},
          {"change_percent", any ? figure(change.percent) : Json()},
          {"a12", any ? figure(change.a12) : Json()},
          {"p_worse", change.p_worse},
          {"p_better", change.p_better},
          {"p_gross", change.p_gross}};
}

std::string_view name_of(Measure measure) {
  constexpr std::array<std::string_view, 5> kNames = {"size", "CPU time", "memory peak",
                                                      "unsolved share", "time to solve"};
  return kNames.at(static_cast<std::size_t>(measure));
}

/// Tells apart the findings of one label.
std::string title_of(const LabelFinding& label) {
  const Measure measure = label.pairing.measure;
  return measure == Measure::kSize ? label.overall.name
                                   : fmt::format("{} ({})", label.overall.name, name_of(measure));
}

Json label_json(const LabelFinding& label) {
  Json json = change_json("label", label.overall);
  json["label"] = title_of(label);
  json["low"] = figure(label.interval.low);
  json["high"] = figure(label.interval.high);
  json["missing"] = label.pairing.missing;
  json["failed"] = label.pairing.failed;
  json["finding"] = to_string(label.finding);
  return json;
}

/// As "P100-200 (+900.0%)", the worst first.
std::string graphs_in_words(const LabelFinding& label, const std::vector<std::string>& names) {
  std::vector<Change> graphs = label.instances;
  std::erase_if(graphs, [&](const Change& c) { return std::ranges::count(names, c.name) == 0; });
  std::ranges::stable_sort(graphs, std::greater(), &Change::percent);
  std::vector<std::string> words(graphs.size());
  std::ranges::transform(graphs, words.begin(), [](const Change& graph) {
    return fmt::format("{} ({:+.1f}%)", graph.name, graph.percent);
  });
  return join(words);
}

std::vector<std::string> details_of(const Gate& gate, const LabelFinding& label) {
  const Change& change = label.overall;
  const std::string_view measure = name_of(label.pairing.measure);
  const std::string pairs = count_of(change.pairs(), "pair");
  if (label.finding == Finding::kWrong) {
    std::vector<std::string> faults;
    for (const Doubt& doubt : label.pairing.wrong) faults.push_back(doubt.extent.detail);
    return faults;
  }
  if (label.finding == Finding::kFailedRuns)
    return {count_of(label.pairing.failed, "run") + " gave no valid solution"};
  if (label.finding == Finding::kMissingRuns) {
    return {fmt::format("the new side lacks {} of the base, by instance and seed",
                        count_of(label.pairing.missing, "run"))};
  }
  if (label.finding == Finding::kIdentical)
    return {label.pairing.measure == Measure::kUnsolved
                ? fmt::format("in all {}, both sides solve the graph or neither does", pairs)
                : fmt::format("all {} have equal {}", pairs,
                              label.pairing.measure == Measure::kTimeToSolve
                                  ? "times"
                                  : std::string(measure) + 's')};

  std::vector<std::string> details;
  if (label.finding == Finding::kTooFewRuns)
    details.push_back(pairs + " cannot rule out a regression");
  if (change.pairs() > 0)
    details.push_back(fmt::format("{} changes by {:+.2f}%", measure, change.percent));
  if (std::isfinite(label.interval.high)) {
    details.back() += fmt::format(" (95% interval {:+.2f}% to {:+.2f}%)", label.interval.low,
                                  label.interval.high);
  }
  if (!label.regressed_on.empty())
    details.push_back("worse on " + graphs_in_words(label, label.regressed_on));
  if (!label.suspected_on.empty())
    details.push_back("perhaps worse on " + graphs_in_words(label, label.suspected_on) +
                      ", which too few runs leave open");
  if (!label.is_undecided()) return details;

  if (const Doubts obstacles = label.pairing.obstacles(); !obstacles.empty())
    details.push_back("it cannot pass with the doubt " + obstacles.names());
  if (const auto runs = gate.runs_to_decide(label)) {
    details.push_back(fmt::format("about {} runs on each graph would decide", *runs));
  } else if (label.may_be_decided()) {
    details.emplace_back("even hundreds of runs on each graph would not decide");
  }
  return details;
}

std::string sentence(const Gate& gate, const LabelFinding& label) {
  return fmt::format("{}: {}: {}.", title_of(label), to_string(label.finding),
                     join(details_of(gate, label), "; "));
}

bool is_undecided(const Gate& gate) {
  return std::ranges::any_of(gate.findings(), &LabelFinding::is_undecided);
}

}  // namespace

Document Gate::document() const {
  const char* unless_it_fails = is_undecided(*this) ? "The gate is undecided" : "The gate passes";
  Document document{passes() ? unless_it_fails : "The gate fails"};
  std::vector<Json> rows;
  for (const LabelFinding& label : findings_) {
    document.lead.push_back(sentence(*this, label));
    rows.push_back(label_json(label));
  }
  for (const std::string& warning : warnings_) document.lead.push_back("Warning: " + warning);
  document.grids = {grid_of(rows,
                            {"label", "better", "equal", "worse", "change_percent", "low", "high",
                             "a12", "p_worse", "p_better", "finding"},
                            3)};
  std::vector<std::string> rises;
  std::set<Measure> measures;
  for (const LabelFinding& label : findings_) measures.insert(label.pairing.measure);
  for (const Measure measure : measures)
    rises.push_back(
        fmt::format("{} of more than {}%", name_of(measure), options_.threshold_of(measure)));
  if (!limits_.empty()) document.notes = {fmt::format("Limits: {}.", join(limits_, ", and "))};
  document.notes.push_back(fmt::format(
      "A regression is a rise in {}, overall or on one graph, with p at most {} after correcting "
      "for all comparisons. Three runs can show a rise of {}% on a graph. The table's p-values "
      "are the overall ones; --format json has each graph's.",
      join(rises, ", or in "), options_.alpha, kGrossPercent));
  if (measures.contains(Measure::kUnsolved)) {
    document.notes.push_back(fmt::format(
        "The unsolved share changes in points of all runs. The time to solve changes by the "
        "geometric mean; an unsolved run counts as the limit, and none as less than {:g} s.",
        Contest::kShortestSolve / 1000));
  }
  document.notes.emplace_back(
      "Better, equal and worse count pairs of runs. Low and high bound the change's 95% interval. "
      "a12 is the chance that a new run gives more than a base run of its graph, ties counting "
      "half, so 0.5 is no effect.");
  return document;
}

std::string Gate::json() const {
  Json json = {{"passes", passes()},
               {"undecided", is_undecided(*this)},
               {"threshold_percent", options_.threshold_percent},
               {"alpha", options_.alpha},
               {"warnings", warnings_},
               {"limits", limits_},
               {"labels", Json::array()}};
  for (const LabelFinding& label : findings_) {
    Json& row = json["labels"].emplace_back(label_json(label));
    row["regressed_on"] = label.regressed_on;
    row["suspected_on"] = label.suspected_on;
    row["doubts"] = label.pairing.obstacles().sentences();
    row["doubt_kinds"] = label.pairing.contest.doubts().names();
    row["runs_to_decide"] = runs_to_decide(label);
    row["instances"] = Json::array();
    for (const Change& instance : label.instances)
      row["instances"].push_back(change_json("instance", instance));
  }
  return to_text(json, 1) + '\n';
}

std::string Gate::junit() const {
  std::string cases;
  std::size_t failures = 0;
  std::size_t skipped = 0;
  for (const LabelFinding& label : findings_) {
    const std::string message = xml_text(sentence(*this, label));
    std::string body = fmt::format("<system-out>{}</system-out>", message);
    if (fails(label)) {
      body = fmt::format("<failure message=\"{}\"/>", message);
      ++failures;
    } else if (label.is_undecided()) {
      body = fmt::format("<skipped message=\"{}\"/>", message);
      ++skipped;
    }
    cases += fmt::format("  <testcase classname=\"fvslab.compare\" name=\"{}\">{}</testcase>\n",
                         xml_text(title_of(label)), body);
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<testsuite name=\"fvslab compare\" tests=\"{}\" failures=\"{}\" errors=\"0\" "
      "skipped=\"{}\">\n"
      "{}  <system-err>{}</system-err>\n</testsuite>\n",
      findings_.size(), failures, skipped, cases, xml_text(join(warnings_, " ")));
}

}  // namespace fvslab

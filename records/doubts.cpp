#include "records/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "records/json_fields.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr int kFlatters = DoubtRule::kFlatters;
constexpr int kHarms = DoubtRule::kHarms;
constexpr int kOutdates = DoubtRule::kOutdates;
constexpr int kCancels = DoubtRule::kCancels;

/// In the order of the enumeration.
const std::array<DoubtRule, kDoubtKinds> kDoubtRules = {{
    {"cut"},
    {"not_run", kFlatters | kHarms},
    {"failed", kFlatters | kHarms, "With {label}, {count} failed; runs.csv says why."},
    {"unsolved",
     kFlatters | kHarms,
     "{label} ran out of time or memory with no solution in {runs}, so its sizes are of the others "
     "alone.",
     {Measure::kSize}},
    {"same_graph"},
    {"seeds_alike"},
    {"few_seeds"},
    {"no_seed",
     0,
     "{label} gets no {{seed}}, so its runs with one answer are copies of one draw.",
     {Measure::kSize}},
    {"same_runs"},
    {"unlike_limits", kFlatters},
    {"unlike_cpus"},
    {"overran", kFlatters | kCancels,
     "{label} overran its {limit} in {runs}, taking up to {seconds} s."},
    {"lingered", 0, "{label} used up to {seconds} s of CPU after the signal to stop."},
    {"unused_time", 0,
     "{label} left most of its {limit} unused in {runs}, stopping within {seconds} s."},
    {"lost_time", kHarms | kCancels,
     "{label} did not get its {limit} in {runs}: the wall clock or a suspension ended them first."},
    {"changed_files", kOutdates,
     "The runs of {label} are not of the program as it is now: {detail} changed since."},
    {"missing_files", 0,
     "The runs of {label} may not be of the program as it is now: {detail} cannot be found."},
    {"mixed_builds", kOutdates, "The runs of {label} come from different builds; see runs.csv."},
    {"other_build"},
    {"retried", kFlatters, "A retry replaced {count} in which the same build of {label} failed."},
    {"reported_time",
     0,
     "Before the verified answer, the sizes of {label} are the program's own word.",
     {Measure::kTimeToTarget}},
    {"answer_only",
     0,
     "With no {{progress}} from {label}, only the answer was observed, so "
     "its time to a size is only an upper bound.",
     {Measure::kTimeToTarget}},
    {"untimed_hit",
     kHarms,
     "In {runs}, {label} had the target at some unknown time before it was stopped.",
     {Measure::kTimeToTarget}},
    {"wrong_progress", 0,
     "The progress that {label} reported in {count} is left out: on {detail}."},
    {"reported_bound",
     0,
     "The bounds and optima of {label} are the solver's own word, with no certificate in {runs}.",
     {Measure::kUnsolved, Measure::kTimeToSolve}},
    {"bad_certificate", 0, "Error: {label} gave no good certificate in {count}: on {detail}."},
    {"wrong_bound", kFlatters, "Error: {label} is wrong: {detail}."},
}};

}  // namespace

const DoubtRule& rule_of(DoubtKind kind) { return kDoubtRules.at(static_cast<std::size_t>(kind)); }

void Extent::add(const Extent& more) {
  runs += more.runs;
  seconds = std::max(seconds, more.seconds);
  total_seconds += more.total_seconds;
  if (detail.empty()) detail = more.detail;
}

void to_json(Json& json, const Observed& observed) {
  json = Json::object();
  for (const auto& [kind, extent] : observed)
    json[std::string(rule_of(kind).name)] =
        Json::array_t{extent.runs, extent.seconds, extent.detail, extent.total_seconds};
}

void from_json(const Json& json, Observed& observed) {
  for (const auto& [name, parts] : json.get_ref<const Json::object_t&>()) {
    const auto* const found = std::ranges::find(kDoubtRules, name, &DoubtRule::name);
    if (found == kDoubtRules.end()) throw InputError("damaged: unknown doubt {}", quote(name));
    Extent& extent = observed[static_cast<DoubtKind>(found - kDoubtRules.begin())];
    extent = {.seconds = parts.at(1), .detail = parts.at(2), .total_seconds = parts.at(3)};
    read_field(parts.at(0), extent.runs);
  }
}

Doubt Doubt::of_label(DoubtKind kind, const Extent& extent, const std::string& label,
                      const std::string& limit, std::size_t runs) {
  return {kind,
          fmt::format(fmt::runtime(rule_of(kind).sentence), fmt::arg("label", label),
                      fmt::arg("limit", limit), fmt::arg("count", count_of(extent.runs, "run")),
                      fmt::arg("runs", fmt::format("{} of {}", extent.runs, count_of(runs, "run"))),
                      fmt::arg("seconds", fmt::format("{:.3g}", extent.seconds)),
                      fmt::arg("detail", extent.detail)),
          label, kNoSide, extent};
}

void Doubts::add(const Doubts& more) {
  for (const Doubt& doubt : more) add(doubt);
}

void Doubts::add(const Doubt& doubt) {
  if (said_.emplace(doubt.text, doubt.side).second) all_.push_back(doubt);
}

bool Doubts::has(DoubtKind kind) const { return std::ranges::count(*this, kind, &Doubt::kind) > 0; }

Doubts Doubts::where(const std::function<bool(const Doubt&)>& is_chosen) const {
  Doubts chosen;
  for (const Doubt& doubt : all_) {
    if (is_chosen(doubt)) chosen.add(doubt);
  }
  return chosen;
}

Doubts Doubts::only(std::initializer_list<DoubtKind> kinds) const {
  return where([&](const Doubt& doubt) { return std::ranges::count(kinds, doubt.kind) > 0; });
}

std::string Doubts::names(std::optional<DoubtKind> except) const {
  std::set<DoubtKind> kinds;
  for (const Doubt& doubt : *this) kinds.insert(doubt.kind);
  if (except) kinds.erase(*except);
  std::string all;
  for (const DoubtKind kind : kinds) all.append(all.empty() ? "" : " ").append(rule_of(kind).name);
  return all;
}

std::vector<std::string> Doubts::sentences() const {
  constexpr std::size_t kMostOfAKind = 4;
  std::map<DoubtKind, std::vector<std::string>> by_kind;
  for (std::set<std::string_view> said; const Doubt& doubt : all_) {
    if (said.insert(doubt.text).second) by_kind[doubt.kind].push_back(doubt.text);
  }
  std::vector<std::string> all;
  for (auto& [kind, texts] : by_kind) {
    if (texts.size() > kMostOfAKind) {
      texts = {fmt::format("{} There are {} more such cases ({}).", texts.front(), texts.size() - 1,
                           rule_of(kind).name)};
    }
    all.insert(all.end(), texts.begin(), texts.end());
  }
  return all;
}

}  // namespace fvslab

#include "analysis/evidence/evidence.hpp"

#include <fmt/format.h>

#include <numeric>

#include "support/text.hpp"

namespace fvslab {

Evidence::Evidence(const Baseline& runs, Experiment frame)
    : experiment_(std::move(frame)),
      is_summary_(runs.is_summary),
      lacks_limits_(runs.lacks_limits),
      protocol_(runs.protocol),
      cpu_models_(runs.cpu_models),
      all_instances_(runs.instances.size()),
      graphs_(first_copies(runs.instances)),
      cells_(runs.instances.size() * runs.entries.size()),
      totals_(runs.entries.size()),
      best_found_(runs.instances.size()),
      ranges_(runs.instances.begin(), runs.instances.end()) {
  experiment_.instances = runs.instances;
  experiment_.entries = runs.entries;
  std::iota(all_instances_.begin(), all_instances_.end(), std::size_t{0});
  std::map<std::string_view, std::size_t> entry_places;
  for (const std::size_t i : all_instances_) instance_places_[runs.instances[i].name] = i;
  for (std::size_t e = 0; e < runs.entries.size(); ++e) entry_places[runs.entries[e].label] = e;
  for (const BaselineCell& from : runs.cells) {
    const auto instance = find_instance(from.instance);
    if (instance && entry_places.contains(from.label))
      take(from, *instance, entry_places.at(from.label));
  }
  constexpr std::size_t kMostSkippedNames = 8;
  if (protocol_ != "full") add(DoubtKind::kCut, fmt::format("Protocol {}.", protocol_));
  for (const std::string& note : skip_notes(experiment_, kMostSkippedNames))
    add(DoubtKind::kNotRun, "Not run: " + note);
  for (const std::string& note : copy_notes(experiment_.instances))
    add(DoubtKind::kSameGraph, note);
  if (cpu_models_.size() > 1)
    add(DoubtKind::kUnlikeCpus, "The runs come from unlike CPUs: times do not compare.");
  const auto is_unlike = [&](const Entry& own) {
    return gives_more(own.limits, runs.entries[0].limits) ||
           gives_more(runs.entries[0].limits, own.limits);
  };
  if (std::ranges::any_of(runs.entries, is_unlike))
    add(DoubtKind::kUnlikeLimits, "The labels' limits differ.");
  const auto is_empty = [](const Cell& cell) { return cell.runs == 0; };
  if (!general_.has(DoubtKind::kCut) && !general_.has(DoubtKind::kNotRun) &&
      std::ranges::any_of(cells_, is_empty))
    add(DoubtKind::kNotRun, "Not every label has run on every instance.");
  share_solutions();
  weigh_bounds();
  for (std::size_t entry = 0; entry < runs.entries.size(); ++entry) doubts_.add(doubts(entry));
}

void Evidence::take(const BaselineCell& from, std::size_t instance, std::size_t entry) {
  Cell& cell = cells_[instance * experiment_.entries.size() + entry];
  cell.source_ = from;
  cell.source_.observe(experiment_.entries[entry]);
  for (const auto& [seed, size] : from.runs) {
    if (from.without_solution.contains(seed)) continue;
    cell.each_size.push_back(
        from.value_of(seed, Measure::kSize, experiment_.instances[instance].worst_size()));
    cell.failed += size ? 0 : 1;
  }
  cell.mean_cpu_seconds = from.mean_cpu_seconds();
  cell.sizes = Sample(cell.each_size);
  if (from.unlisted) {
    cell.sizes = from.unlisted->with(cell.sizes.mean, cell.failed);
    cell.each_size.clear();
    cell.source_.runs.clear();
  }
  cell.runs = cell.sizes.count + cell.without_solution();
  totals_[entry].runs += cell.runs;
  totals_[entry].failed += cell.failed;
  totals_[entry].without_solution += cell.without_solution();
  OptimumRange& range = ranges_[instance];
  if (from.certified_bound) range.add_bound(*from.certified_bound, from.label, true);
  if (cell.sizes.count == cell.failed) return;
  best_found_[instance] = std::min(best_found_[instance].value_or(HUGE_VAL), cell.sizes.min);
  range.add_solution(static_cast<std::uint64_t>(cell.sizes.min), from.label);
  if (cell.bound() && experiment_.entries[entry].proves())
    range.add_bound(*cell.bound(), from.label);
}

/// A solution refutes a bound under any name of its graph. Copies with another numbering are only
/// likely to be one graph, and a summary cannot tell the two kinds apart.
void Evidence::share_solutions() {
  if (is_summary_) return;
  std::map<std::string, std::size_t> smallest;
  const auto place_of = [&](std::size_t i) -> std::size_t& {
    return smallest.try_emplace(experiment_.instances[i].identity(), i).first->second;
  };
  for (const std::size_t i : all_instances_) {
    if (best_found_[i].value_or(HUGE_VAL) < best_found_[place_of(i)].value_or(HUGE_VAL))
      place_of(i) = i;
  }
  for (const std::size_t i : all_instances_) {
    if (const auto size = best_found_[place_of(i)])
      ranges_[i].add_solution(static_cast<std::uint64_t>(*size),
                              "a run on " + experiment_.instances[place_of(i)].name);
  }
}

/// A wrong bound is held against each label that gave one, or else against the catalogue.
void Evidence::weigh_bounds() {
  for (const std::size_t i : all_instances_) {
    const OptimumRange& range = ranges_[i];
    bool is_blamed = false;
    for (std::size_t entry = 0; entry < experiment_.entries.size(); ++entry) {
      Cell& cell = cells_[i * experiment_.entries.size() + entry];
      BaselineCell& runs = cell.source_;
      const std::string fault = range.fault_of(cell.bound(), experiment_.entries[entry].label);
      if (!fault.empty()) runs.observed[DoubtKind::kWrongBound] = {1, 0, fault};
      is_blamed = is_blamed || !fault.empty();
      totals_[entry].is_wrong = totals_[entry].is_wrong || cell.is_wrong();
      for (const auto& [seed, bound] : runs.bounds) {
        if (is_refuted(i, bound)) runs.solved.erase(seed);
      }
      for (const auto& [seed, seconds] : runs.solved) cell.seconds_to_solve.push_back(seconds);
    }
    if (!is_blamed && !range.fault().empty())
      add(DoubtKind::kWrongBound, fmt::format("Error: {}.", range.fault()));
  }
}

double Evidence::longest_solve(std::size_t entry) const {
  if (const auto limit = experiment_.entries[entry].limits.cpu_seconds) return *limit;
  double longest = 0;
  for (const std::size_t i : all_instances_) {
    for (const auto& [seed, cost] : cell(i, entry).source_.costs)
      longest = std::max(longest, cost.cpu_seconds);
    for (const double seconds : cell(i, entry).seconds_to_solve)
      longest = std::max(longest, seconds);
  }
  return longest;
}

std::vector<std::size_t> Evidence::all_entries() const {
  std::vector<std::size_t> entries(experiment_.entries.size());
  std::iota(entries.begin(), entries.end(), std::size_t{0});
  return entries;
}

void Evidence::add(DoubtKind kind, const std::string& text) {
  for (Doubts* list : {&general_, &doubts_}) list->add({kind, text});
}

std::optional<std::size_t> Evidence::find_instance(const std::string& name) const {
  return instance_places_.contains(name) ? std::optional(instance_places_.at(name)) : std::nullopt;
}

std::vector<std::string> Evidence::names_of(std::span<const std::size_t> instances) const {
  std::vector<std::string> names;
  for (const std::size_t i : instances) names.push_back(experiment_.instances[i].name);
  return names;
}

std::vector<std::size_t> Evidence::common_instances(std::span<const std::size_t> entries,
                                                    bool with_copies) const {
  std::set<std::size_t> counted;
  std::vector<std::size_t> instances;
  for (const std::size_t instance : all_instances_) {
    const auto has_run = [&](std::size_t entry) { return cell(instance, entry).runs > 0; };
    if (std::ranges::all_of(entries, has_run) &&
        (with_copies || counted.insert(graphs_[instance]).second))
      instances.push_back(instance);
  }
  return instances;
}

double Evidence::reference_size(std::size_t instance) const {
  const auto known = experiment_.instances[instance].best_known;
  return known ? static_cast<double>(*known) : best_found(instance).value_or(1);
}

std::vector<std::string> Evidence::bound_faults() const {
  std::vector<std::string> faults;
  for (const std::size_t i : all_instances_) {
    const std::size_t known = faults.size();
    for (std::size_t entry = 0; entry < experiment_.entries.size(); ++entry) {
      for (const auto& [kind, extent] : cell(i, entry).observed()) {
        if (kind == DoubtKind::kWrongBound) faults.push_back(extent.detail);
        if (kind == DoubtKind::kBadCertificate)
          faults.push_back(fmt::format("{} gave no good certificate on {}",
                                       experiment_.entries[entry].label, extent.detail));
      }
    }
    if (faults.size() == known && !ranges_[i].fault().empty()) faults.push_back(ranges_[i].fault());
  }
  return faults;
}

Doubts Evidence::doubts(std::size_t entry, std::span<const std::size_t> instances) const {
  Observed observed;
  std::size_t runs = 0;
  for (const std::size_t instance : instances) {
    runs += cell(instance, entry).runs;
    for (const auto& [kind, extent] : cell(instance, entry).observed()) observed[kind].add(extent);
  }
  const Entry& own = experiment_.entries[entry];
  Doubts found = general_;
  for (const auto& [kind, extent] : observed) {
    // Most programs that stop by themselves are early now and then.
    if (kind == DoubtKind::kUnusedTime && 4 * extent.runs < runs) continue;
    found.add(Doubt::of_label(kind, extent, own.label, describe({own.limits.cpu_seconds}), runs));
  }
  return found;
}

Caveats Evidence::caveats(const Doubts& more) const {
  std::size_t runs = is_summary_ ? 0 : experiment_.runs;
  for (const Cell& cell : cells_) runs = std::max(runs, cell.runs);
  const std::string terms =
      is_summary_
          ? ", as summary.csv has it"
          : fmt::format(" with {}, seed {}", join(describe_limits(experiment_.entries), ", and "),
                        experiment_.seed);
  Caveats caveats{fmt::format("Ours: {}{}{}{}.", count_of(runs, "run"), terms,
                              cpu_models_.empty() ? "" : ", on ", join(cpu_models_, " and "))};
  if (std::ranges::any_of(experiment_.instances, [](const Instance& i) { return !!i.target; }))
    caveats.method += " A run also stops at its instance's target size.";
  const std::string objectives = objective_note(experiment_.instances);
  if (!objectives.empty()) caveats.method += ' ' + objectives;
  if (doubts_.has(DoubtKind::kFailed)) caveats.method += ' ' + failure_note(experiment_.instances);
  // Times and bounds are not in most tables, and those that have them bring their doubts along.
  Doubts shown = doubts_.where(
      [](const Doubt& doubt) { return rule_of(doubt.kind).bears_on(Measure::kSize); });
  const Doubts own = more.where([&](const Doubt& doubt) {
    if (!rule_of(doubt.kind).sentence.empty()) return !shown.has(doubt.kind);
    return std::ranges::count(general_, doubt.text, &Doubt::text) == 0;
  });
  caveats.doubts = shown.sentences();
  caveats.own_doubts = own.sentences();
  caveats.cut = join(shown.only({DoubtKind::kCut}).sentences());
  shown.add(own);
  caveats.kinds = shown.names(DoubtKind::kCut);
  return caveats;
}

}  // namespace fvslab

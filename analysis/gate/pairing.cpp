#include "analysis/gate/pairing.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "analysis/gate/fairness.hpp"
#include "analysis/papers/verdict.hpp"
#include "records/watched_files.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

std::string one_of(const std::string& wanted, const std::vector<std::string>& names,
                   std::string_view option) {
  if (wanted.empty() && names.size() == 1) return names.front();
  if (wanted.empty()) throw InputError("{} is needed, to choose from: {}", option, join(names));
  if (std::ranges::count(names, wanted) == 0)
    throw InputError("{}: there is no {}; {}", option, quote(wanted), suggest(wanted, names));
  return wanted;
}

std::vector<std::string> labels_of(const Baseline& side) {
  std::vector<std::string> labels(side.entries.size());
  std::ranges::transform(side.entries, labels.begin(), &Entry::label);
  return labels;
}

const Entry* find_entry(const Baseline& side, const std::string& label) {
  const auto found = std::ranges::find(side.entries, label, &Entry::label);
  return found == side.entries.end() ? nullptr : &*found;
}

std::map<std::string_view, const BaselineCell*> cells_of(const Baseline& side,
                                                         const std::string& label) {
  std::map<std::string_view, const BaselineCell*> cells;
  for (const BaselineCell& cell : side.cells) {
    if (cell.label == label) cells[cell.instance] = &cell;
  }
  return cells;
}

std::size_t failures_in(const Baseline& side, const std::string& label) {
  std::size_t failed = 0;
  for (const auto& cell : cells_of(side, label)) {
    for (const auto& run : cell.second->runs) failed += run.second ? 0 : 1;
  }
  return failed;
}

std::set<std::string> copies_in(const Baseline& side) {
  const std::vector<std::size_t> first = first_copies(side.instances);
  std::set<std::string> copies;
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first[i] != i) copies.insert(side.instances[i].name);
  }
  return copies;
}

std::set<std::uint64_t> seeds_of(const Side& side) {
  std::set<std::uint64_t> seeds;
  for (const auto& cell : cells_of(side.all, side.entry.label)) {
    for (const auto& run : cell.second->runs) seeds.insert(run.first);
  }
  return seeds;
}

/// For each seed of the base, the new side's. Sides with no seed in common are paired in order.
std::map<std::uint64_t, std::uint64_t> partner_seeds(const Side& base, const Side& fresh) {
  const std::set<std::uint64_t> old = seeds_of(base);
  const std::set<std::uint64_t> now = seeds_of(fresh);
  const bool share =
      std::ranges::any_of(old, [&](std::uint64_t seed) { return now.contains(seed); });
  std::map<std::uint64_t, std::uint64_t> partners;
  auto next = now.begin();
  for (const std::uint64_t seed : old) partners[seed] = share || next == now.end() ? seed : *next++;
  return partners;
}

double value_of(const BaselineCell& cell, std::uint64_t seed, Measure measure) {
  if (measure == Measure::kSize) return static_cast<double>(cell.runs.at(seed).value());
  if (!cell.costs.contains(seed))
    throw InputError(
        "a baseline of version 1 has no times or memory; save it again from its folder");
  const RunCost& cost = cell.costs.at(seed);
  return measure == Measure::kTime ? 1000 * cost.cpu_seconds : cost.peak_memory_mb;
}

Pairing pair_values(const Side& base, const Side& fresh, const std::string& name, Measure measure) {
  Pairing pairing{
      .name = name, .failed = failures_in(fresh.all, fresh.entry.label), .measure = measure};
  const auto partners = partner_seeds(base, fresh);
  const auto fresh_cells = cells_of(fresh.all, fresh.entry.label);
  const std::set<std::string> copies = copies_in(base.all);
  std::vector<std::string> unpaired;
  for (const auto& [instance, old] : cells_of(base.all, base.entry.label)) {
    if (copies.contains(old->instance)) continue;
    const BaselineCell* now = fresh_cells.contains(instance) ? fresh_cells.at(instance) : nullptr;
    PairedValues values{old->instance};
    for (const auto& [seed, size] : old->runs) {
      const std::uint64_t partner = partners.at(seed);
      if (now == nullptr || !now->runs.contains(partner)) {
        ++pairing.missing;
      } else if (size && now->runs.at(partner)) {
        values.base.push_back(value_of(*old, seed, measure));
        values.fresh.push_back(value_of(*now, partner, measure));
      }
    }
    if (values.base.empty()) unpaired.push_back(old->instance);
    if (!values.base.empty()) pairing.instances.push_back(std::move(values));
  }
  if (!unpaired.empty()) pairing.doubts.push_back("the base has no valid run on " + join(unpaired));
  if (fresh.time_use().late > base.time_use().late)
    pairing.doubts.emplace_back("the new side overran its CPU limit");
  if (base.time_use().starved > fresh.time_use().starved)
    pairing.doubts.emplace_back("the base did not get its CPU time");
  // Where files are gone, the folder has more likely moved to another machine.
  if (std::ranges::any_of(changed_files(fresh.entry.files),
                          [](const std::string& file) { return !checksum_of(file).empty(); })) {
    pairing.doubts.emplace_back("the program has changed since the new side ran");
  }
  return pairing;
}

/// Sizes alone would call a solver that has become five times slower identical.
void note_speed(const Side& base, const Side& fresh, const std::string& name, Pairings& all) {
  if (base.time_use().runs == 0 || fresh.time_use().runs == 0) return;
  constexpr double kNoticeableMilliseconds = 100;
  double old = 0;
  double now = 0;
  for (const PairedValues& times : pair_values(base, fresh, name, Measure::kTime).instances) {
    old = std::accumulate(times.base.begin(), times.base.end(), old);
    now = std::accumulate(times.fresh.begin(), times.fresh.end(), now);
  }
  if (old == 0 || now < 2 * old + kNoticeableMilliseconds) return;
  all.warnings.push_back(fmt::format(
      "{}: the new side took {:.1f} times the CPU time; --time-threshold gates on that.", name,
      now / old));
}

void pair_label(const Baseline& old, const Baseline& now, const LabelChoice& labels,
                const std::vector<Measure>& measures, Pairings& all) {
  const std::string name = labels.base == labels.fresh
                               ? labels.base
                               : fmt::format("{} against {}", labels.fresh, labels.base);
  const Side base{old, *find_entry(old, labels.base)};
  if (find_entry(now, labels.fresh) == nullptr) {
    all.labels.push_back(pair_values(base, {now, {.label = labels.fresh}}, name, Measure::kSize));
    return;
  }
  const Side fresh{now, *find_entry(now, labels.fresh)};
  require_like_limits(base.entry.limits, fresh.entry.limits, name);
  std::ranges::move(budget_warnings(base, fresh, name), std::back_inserter(all.warnings));
  for (const Side& side : {base, fresh}) {
    const std::string limits = describe(side.entry.limits_in_force());
    if (std::ranges::count(all.limits, limits) == 0) all.limits.push_back(limits);
  }
  const auto partners = partner_seeds(base, fresh);
  if (!partners.empty() && partners.begin()->first != partners.begin()->second)
    all.warnings.push_back(name + ": the sides have other seeds, so runs are paired in order.");
  if (const std::size_t failed = failures_in(old, labels.base); failed > 0) {
    all.warnings.push_back(fmt::format("{}: {} of the base failed and cannot be paired.", name,
                                       count_of(failed, "run")));
  }
  if (are_the_same_runs(base, fresh)) {
    all.warnings.push_back(name +
                           ": both sides are the very same runs, so a change to a file that "
                           "is not watched would not show. Run into a new folder.");
  }
  if (std::ranges::count(measures, Measure::kTime) == 0) note_speed(base, fresh, name, all);
  for (const Measure measure : measures)
    all.labels.push_back(pair_values(base, fresh, name, measure));
}

void note_graphs(const Baseline& base, const Baseline& fresh, Pairings& all) {
  std::ranges::move(copy_notes(base.instances), std::back_inserter(all.warnings));
  std::vector<std::string> added;
  for (const Instance& instance : fresh.instances) {
    if (std::ranges::count(base.instances, instance.name, &Instance::name) == 0)
      added.push_back(instance.name);
  }
  if (!added.empty())
    all.warnings.push_back(fmt::format("Not in the base, and so not compared: {}.", join(added)));
}

void note_protocol(std::string_view side, const Baseline& results, Pairings& all) {
  if (results.protocol != "full")
    all.warnings.push_back(fmt::format("The {} side's protocol is {}.", side, results.protocol));
}

}  // namespace

Pairings pair_runs(const Baseline& base, const Baseline& fresh, const LabelChoice& choice,
                   const std::vector<Measure>& measures) {
  if (base.entries.empty()) throw InputError("the base has no runs to compare with");
  require_like_graphs(base, fresh);
  Pairings all;
  note_graphs(base, fresh, all);
  note_protocol("base", base, all);
  note_protocol("new", fresh, all);
  if (!choice.base.empty() || !choice.fresh.empty()) {
    const auto chosen = [](const std::string& own, const std::string& other, const Baseline& side,
                           std::string_view option) {
      return one_of(own.empty() && find_entry(side, other) != nullptr ? other : own,
                    labels_of(side), option);
    };
    pair_label(base, fresh,
               {chosen(choice.base, choice.fresh, base, "--base-label"),
                chosen(choice.fresh, choice.base, fresh, "--new-label")},
               measures, all);
    return all;
  }
  for (const Entry& entry : base.entries)
    pair_label(base, fresh, {entry.label, entry.label}, measures, all);
  for (const Entry& entry : fresh.entries) {
    if (find_entry(base, entry.label) != nullptr) continue;
    all.warnings.push_back(fmt::format(
        "{} is not in the base; --base-label and --new-label compare unlike labels.", entry.label));
    if (const std::size_t failed = failures_in(fresh, entry.label); failed > 0)
      all.labels.push_back({.name = entry.label, .failed = failed});
  }
  return all;
}

Pairings pair_with_paper(const PublishedTable& paper, const Baseline& fresh,
                         const LabelChoice& choice) {
  const std::string column = one_of(choice.base, paper.algorithms, "--base-label");
  const std::string label = one_of(choice.fresh, labels_of(fresh), "--new-label");
  Pairing pairing{.name = fmt::format("{} against the published {}", label, column),
                  .failed = failures_in(fresh, label)};
  const Side side{fresh, *find_entry(fresh, label)};
  require_like_limits({.cpu_seconds = paper.cpu_seconds}, side.entry.limits, pairing.name);
  if (side.time_use().late > 0) pairing.doubts.emplace_back("the new side overran its CPU limit");

  const auto cells = cells_of(fresh, label);
  const std::set<std::string> copies = copies_in(fresh);
  for (const PublishedRow& row : paper.rows) {
    const auto mean = row.algorithms.contains(column)
                          ? published_mean(paper, row.algorithms.at(column))
                          : std::nullopt;
    if (!mean || !cells.contains(row.instance) || copies.contains(row.instance)) continue;
    std::vector<double> sizes;
    for (const auto& run : cells.at(row.instance)->runs) {
      if (run.second) sizes.push_back(static_cast<double>(*run.second));
    }
    if (sizes.empty()) {
      ++pairing.missing;
    } else {
      const Sample ours(sizes);
      pairing.instances.push_back({row.instance,
                                   {mean->mean},
                                   {ours.mean},
                                   judge(ours, 0, *mean).verdict == Verdict::kWorse});
    }
  }
  Pairings all{{pairing},
               {fmt::format("Each pair is two means, on {} of the paper's {} instances.",
                            pairing.instances.size(), paper.rows.size())},
               {describe(side.entry.limits_in_force())}};
  std::ranges::move(side.time_use().notes(side.entry), std::back_inserter(all.warnings));
  if (paper.cpu_seconds) {
    all.warnings.push_back(
        fmt::format("Timed runs from unlike CPUs ({} and {}) may differ for that reason alone.",
                    paper.machine.empty() ? "not stated" : paper.machine, join(fresh.cpu_models)));
  }
  note_protocol("new", fresh, all);
  return all;
}

}  // namespace fvslab

#include "analysis/evidence/contest.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace fvslab {
namespace {

/// Whether a seed that is bad on one graph tends to be bad on all.
bool acts_alike(const std::vector<Contest::Graph>& graphs, const Contest::Figure& figure,
                double alpha) {
  const auto& fullest = *std::ranges::max_element(
      graphs, {}, [](const Contest::Graph& graph) { return graph.seeds.size(); });
  std::vector<std::vector<double>> blocks;
  for (const Contest::Graph& graph : graphs) {
    if (graph.is_copy || graph.seeds != fullest.seeds) continue;
    std::vector<double>& block = blocks.emplace_back();
    while (block.size() < graph.seeds.size()) block.push_back(figure(graph, block.size()));
  }
  return blocks.size() > 1 && fullest.seeds.size() > 1 && Friedman(blocks).p_value() < alpha;
}

}  // namespace

Contest::Contest(const std::vector<Side>& sides, const std::vector<std::string>& instances,
                 Measure measure, Purpose purpose)
    : measure_(measure), purpose_(purpose) {
  static const BaselineCell kNoRuns;
  const Seeds keys = seed_keys(sides);
  std::vector<std::vector<std::size_t>> places(sides.size());
  // From a side and a graph of its evidence, to that graph here.
  std::map<std::pair<std::size_t, std::size_t>, std::size_t> counted;
  std::vector<std::string> unpaired;
  for (const std::string& name : instances) {
    std::vector<const BaselineCell*> cells;
    std::uint64_t worst_size = 0;
    std::vector<std::pair<std::size_t, std::size_t>> identities;
    for (const Side& side : sides) {
      const auto instance = side.evidence.find_instance(name);
      cells.push_back(instance ? &side.cell(name).source_ : &kNoRuns);
      if (!instance) continue;
      identities.emplace_back(cells.size(), side.evidence.graph_of(*instance));
      places[cells.size() - 1].push_back(*instance);
      worst_size = side.evidence.experiment().instances[*instance].worst_size();
    }
    Graph graph = pair_up(cells, keys, worst_size);
    if (graph.seeds.empty()) {
      const bool is_unsolved =
          std::ranges::any_of(cells, [](auto* cell) { return !cell->without_solution.empty(); }) &&
          std::ranges::none_of(cells, [](auto* cell) { return cell->runs.empty(); });
      if (!is_unsolved && (sides.size() > 1 || !cells.front()->unlisted)) unpaired.push_back(name);
      continue;
    }
    const auto seen =
        std::ranges::find_if(identities, [&](auto id) { return counted.contains(id); });
    graph.is_copy = seen != identities.end();
    graph.first = graph.is_copy ? counted[*seen] : graphs_.size();
    for (const auto& id : identities) counted[id] = graph.first;
    std::tie(graph.name, graph.instance) = std::tie(name, places.front().back());
    graphs_.push_back(std::move(graph));
  }
  for (std::size_t s = 0; s < sides.size(); ++s)
    add(sides[s].evidence.doubts(sides[s].entry, places[s]), sides[s], s);
  if (!unpaired.empty()) {
    doubts_.add({DoubtKind::kNotRun,
                 fmt::format("A side has no valid run to compare on {}.", join(unpaired)), "", 0});
  }
  for (std::size_t s = 0; sides.size() == 2 && s < 2; ++s) compare_terms(sides[s], sides[1 - s], s);
  if (measure_ == Measure::kTimeToSolve) bound_solve_times(sides);
  weigh_seeds(sides);
}

/// For each side, what each of its seeds is paired by. Sides that share none are paired in order.
Contest::Seeds Contest::seed_keys(const std::vector<Side>& sides) {
  Seeds keys;
  for (const Side& side : sides) {
    auto& own = keys.emplace_back();
    for (const std::size_t instance : side.evidence.all_instances()) {
      for (const auto& [seed, size] : side.evidence.cell(instance, side.entry).source_.runs)
        own[seed] = seed;
    }
    const auto is_shared = [&](const auto& seed) { return keys.front().contains(seed.first); };
    if (&side.evidence == &sides.front().evidence || std::ranges::any_of(own, is_shared)) continue;
    is_paired_in_order_ = !own.empty();
    auto first = keys.front().begin();
    for (auto seed = own.begin(); seed != own.end() && first != keys.front().end(); ++seed)
      seed->second = first++->first;
  }
  return keys;
}

Contest::Graph Contest::pair_up(const std::vector<const BaselineCell*>& cells, const Seeds& keys,
                                std::uint64_t worst_size) {
  std::map<std::uint64_t, std::vector<std::uint64_t>> by_key;
  Graph graph{.values = std::vector<std::vector<double>>(cells.size())};
  graph.claimed = graph.values;
  for (std::size_t s = 0; s < cells.size(); ++s) {
    for (const auto& [seed, size] : cells[s]->runs) {
      if (auto& seeds = by_key[keys[s].at(seed)]; seeds.size() == s) seeds.push_back(seed);
    }
    // A time is measured anew in each run, even of one answer.
    const auto unseeded = cells[s]->observed.find(DoubtKind::kNoSeed);
    const bool has_copies = measure_ == Measure::kSize && unseeded != cells[s]->observed.end();
    graph.draws =
        std::max(graph.draws, cells[s]->runs.size() - (has_copies ? unseeded->second.runs : 0));
  }
  for (const auto& [key, seeds] : by_key) {
    bool counts = seeds.size() == cells.size();
    missing_ += counts || seeds.empty() ? 0 : 1;
    for (std::size_t s = 0; counts && s < cells.size(); ++s) {
      counts = cells[s]->has_failed(seeds[s])
                   ? purpose_ != kGate
                   : measure_ != Measure::kSize || cells[s]->runs.at(seeds[s]).has_value();
    }
    if (counts) graph.seeds.push_back(key);
    for (std::size_t s = 0; counts && s < cells.size(); ++s) {
      const auto& hits = cells[s]->hits;
      graph.values[s].push_back(cells[s]->value_of(seeds[s], measure_, worst_size));
      graph.claimed[s].push_back(hits.contains(seeds[s]) ? hits.at(seeds[s]).claimed : HUGE_VAL);
    }
  }
  graph.draws = std::min(std::max<std::size_t>(graph.draws, 1), graph.seeds.size());
  return graph;
}

void Contest::add(const Doubts& doubts, const Side& side, std::size_t index) {
  for (Doubt doubt : doubts) {
    if (!rule_of(doubt.kind).bears_on(measure_)) continue;
    if (doubt.kind == DoubtKind::kUnlikeLimits) continue;  // Only these sides' limits matter.
    doubt.text.insert(0, side.place);
    // The gate has left the first side's failures out.
    const bool is_left_out = purpose_ == kGate && doubt.kind == DoubtKind::kFailed;
    if (!doubt.label.empty() && !is_left_out) doubt.side = index;
    doubts_.add(doubt);
  }
}

void Contest::compare_terms(const Side& own, const Side& other, std::size_t index) {
  const Entry& entry = own.declared();
  const Entry& rival = other.declared();
  const auto doubt = [&](DoubtKind kind, const std::string& text, std::size_t side = kNoSide) {
    doubts_.add({kind, text, side == kNoSide ? "" : entry.label, side});
  };
  const std::string limits = fmt::format("{}{} has {}, against {} for {}: the limits differ.",
                                         own.place, entry.label, describe(entry.limits_in_force()),
                                         describe(rival.limits_in_force()), rival.label);
  if (gives_more(entry.limits, rival.limits)) doubt(DoubtKind::kUnlikeLimits, limits, index);
  for (const Graph& graph : graphs_) {
    const Evidence::Cell& cell = own.cell(graph.name);
    const std::string fault =
        other.evidence.ranges_[other.evidence.find_instance(graph.name).value()].fault_of(
            cell.source_.highest_bound(), entry.label);
    if (!fault.empty() && !cell.observed().contains(DoubtKind::kWrongBound))
      add({Doubt::of_label(DoubtKind::kWrongBound, {1, 0, fault}, entry.label, "", 1)}, own, index);
  }
  const auto lacks_start = [&](const Side& side) {
    return std::ranges::any_of(
        graphs_, [&](const Graph& g) { return side.cell(g.name).source_.lacks_start; });
  };
  if (measure_ == Measure::kTimeToSolve && lacks_start(own) && !lacks_start(other)) {
    doubt(DoubtKind::kUnlikeLimits,
          fmt::format("{}The times of {} leave out starting and reading, and those of {} do not.",
                      own.place, entry.label, rival.label),
          index);
  }
  if (index == 0) return;  // The rest is the same from either side.

  // Only a command has a grace time, and a wall-clock limit by default.
  const bool are_alike = entry.command.empty() == rival.command.empty();
  const Limits ours = are_alike ? entry.limits_in_force() : entry.limits;
  const Limits theirs = are_alike ? rival.limits_in_force() : rival.limits;
  if (!gives_more(ours, theirs) && !gives_more(theirs, ours) &&
      (ours.memory_mb != theirs.memory_mb || ours.wall_seconds != theirs.wall_seconds ||
       (are_alike && ours.grace_seconds != theirs.grace_seconds))) {
    doubt(DoubtKind::kUnlikeLimits, limits);
  }
  if (ours.work && theirs.work && !ours.stands_for_seconds && entry.solver != rival.solver)
    doubt(DoubtKind::kUnlikeLimits, "A step of work is not the same for different solvers.");
  if (ours.cpu_seconds && own.evidence.cpu_models_ != other.evidence.cpu_models_)
    note_cpus(join(other.evidence.cpu_models_), own);
  // No two real runs take the same microseconds throughout.
  const auto took_as_long = [&](const Graph& graph) {
    const double seconds = own.cell(graph.name).mean_cpu_seconds;
    return seconds > 0 && seconds == other.cell(graph.name).mean_cpu_seconds;
  };
  if (purpose_ == kGate && !entry.command.empty() && !graphs_.empty() &&
      std::ranges::all_of(graphs_, took_as_long)) {
    doubt(DoubtKind::kSameRuns,
          fmt::format("Both sides of {} are the very same runs, so a change to a file that is not "
                      "watched would not show. Run into a new folder.",
                      entry.label));
  }
}

void Contest::bound_solve_times(const std::vector<Side>& sides) {
  double limit = kShortestSolve;
  for (const Side& side : sides)
    limit = std::max(limit, 1000 * side.evidence.longest_solve(side.entry));
  for (Graph& graph : graphs_) {
    graph.claimed = graph.values;
    for (std::vector<double>& times : graph.values) {
      for (double& time : times) time = std::clamp(time, kShortestSolve, limit);
    }
  }
}

void Contest::note_cpus(const std::string& theirs, const Side& ours) {
  doubts_.add(
      {DoubtKind::kUnlikeCpus,
       fmt::format("Timed runs from unlike CPUs ({} and {}) may differ for that reason alone.",
                   theirs.empty() ? "not stated" : theirs, join(ours.evidence.cpu_models_))});
}

void Contest::hold_against(const PublishedTable& paper, const Side& ours,
                           const std::map<std::string, double>& means) {
  for (Graph& graph : graphs_) {
    if (!means.empty()) graph.values.emplace_back(graph.seeds.size(), means.at(graph.name));
  }
  const Entry& entry = ours.declared();
  if (paper.cpu_seconds && entry.limits.cpu_seconds) note_cpus(paper.machine, ours);
  if (!gives_more(entry.limits, {.cpu_seconds = paper.cpu_seconds})) return;
  doubts_.add({DoubtKind::kUnlikeLimits,
               fmt::format("{} has {}, against {} in the paper: the limits differ.", entry.label,
                           describe(entry.limits), describe({.cpu_seconds = paper.cpu_seconds})),
               entry.label, 0});
}

void Contest::weigh_seeds(const std::vector<Side>& sides) {
  if (std::ranges::count(graphs_, false, &Graph::is_copy) < 2) return;
  std::vector<Figure> figures;
  std::set<std::uint64_t> seeds;
  for (const Graph& graph : graphs_) seeds.insert(graph.seeds.begin(), graph.seeds.end());
  for (std::size_t s = 0; s < sides.size(); ++s) {
    figures.emplace_back([s](const Graph& graph, std::size_t i) { return graph.values[s][i]; });
    // A built-in solver draws no setting from its seed, only single moves. Another program may.
    if (sides[s].declared().gets_seed() && !sides[s].declared().is_built_in())
      seeds_ = Trials::kUnknown;
  }
  if (sides.size() == 2 && measure_ != Measure::kTimeToTarget)
    figures.emplace_back(
        [](const Graph& g, std::size_t i) { return g.values[1][i] - g.values[0][i]; });
  const double alpha = 0.01 / static_cast<double>(figures.size());
  if (std::ranges::any_of(figures,
                          [&](const Figure& f) { return acts_alike(graphs_, f, alpha); })) {
    seeds_ = Trials::kAlike;
    doubts_.add({DoubtKind::kSeedsAlike, "A seed acts alike on all graphs, so each counts once."});
  } else if (seeds_ == Trials::kUnknown && seeds.size() < Trials::kFewestSeeds) {
    doubts_.add({DoubtKind::kFewSeeds,
                 fmt::format("A seed may be lucky on all graphs at once. It takes {} runs on "
                             "each graph to rule that out.",
                             Trials::kFewestSeeds)});
  }
}

bool Contest::repeats_itself() const {
  return std::ranges::any_of(graphs_, [](const Graph& g) { return g.draws < g.seeds.size(); });
}

Trials Contest::trials(const Figure& figure, Unit unit, bool is_alarm) const {
  // A solver may depend on the numbering, so every copy of a graph has its share in that graph.
  std::map<std::size_t, std::map<std::uint64_t, std::vector<double>>> figures;
  for (const Graph& graph : graphs_) {
    for (std::size_t i = 0; i < graph.seeds.size(); ++i)
      figures[graph.first][graph.seeds[i]].push_back(figure(graph, i));
  }
  std::vector<double> units;
  std::map<std::uint64_t, std::vector<double>> by_seed;
  for (const auto& [first, runs] : figures) {
    const std::size_t draws = is_alarm ? runs.size() : graphs_[first].draws;
    std::vector<std::vector<double>> groups(unit == kByGraph ? 1 : draws);
    for (std::size_t i = 0; const auto& [seed, copies] : runs)
      by_seed[seed].push_back(groups[i++ % groups.size()].emplace_back(mean_of(copies)));
    for (const std::vector<double>& group : groups) units.push_back(mean_of(group));
  }
  Trials trials{units, {}, is_alarm && seeds_ == Trials::kUnknown ? Trials::kIndependent : seeds_};
  for (const auto& seed : by_seed) trials.by_seed.push_back(mean_of(seed.second));
  return trials;
}

Doubts Contest::obstacles(std::size_t leader, std::size_t rival) const {
  Doubts found;
  for (const Doubt& doubt : doubts_) {
    const int effects = rule_of(doubt.kind).effects;
    const int flattering = DoubtRule::kFlatters | (purpose_ == kGate ? DoubtRule::kOutdates : 0);
    const int stopping =
        (doubt.side == leader ? flattering : 0) | (doubt.side == rival ? DoubtRule::kHarms : 0);
    if (doubt.side == kNoSide || (effects & stopping) == 0) continue;
    const auto cancels = [&](const Doubt& other) {
      return other.kind == doubt.kind && other.side == (doubt.side == leader ? rival : leader) &&
             other.extent.runs >= doubt.extent.runs &&
             1.1 * other.extent.total_seconds >= doubt.extent.total_seconds;
    };
    if ((effects & DoubtRule::kCancels) == 0 || std::ranges::none_of(doubts_, cancels))
      found.add(doubt);
  }
  return found;
}

Contest Contest::repeated(std::size_t times) const {
  Contest more = *this;
  for (Graph& graph : more.graphs_) {
    const std::size_t runs = graph.seeds.size();
    for (std::size_t i = 0; i < (times - 1) * runs; ++i) {
      graph.seeds.push_back(graph.seeds[i] + (std::uint64_t{1} << 32));  // Seeds have 31 bits.
      for (std::vector<double>& values : graph.values) values.push_back(values[i]);
    }
    if (graph.draws == runs) graph.draws *= times;
  }
  return more;
}

}  // namespace fvslab

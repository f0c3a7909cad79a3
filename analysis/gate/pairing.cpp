#include "analysis/gate/pairing.hpp"

#include <algorithm>

#include "analysis/papers/verdict.hpp"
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

void require_like_graphs(const Evidence& base, const Evidence& fresh) {
  for (const Instance& old : base.experiment().instances) {
    const auto place = fresh.find_instance(old.name);
    if (!place) continue;
    const Instance& now = fresh.experiment().instances[*place];
    if (!old.is_same_graph(now))
      throw InputError("{} {} on both sides", quote(old.name),
                       old.sha256 == now.sha256 && old.vertices == now.vertices
                           ? "has not the same costs, or `remove`,"
                           : "is not the same graph");
    if (old.target != now.target)
      throw InputError("{} has another target on each side", quote(old.name));
  }
}

void require_like_limits(const Limits& base, const Limits& fresh, const std::string& name) {
  if (base.cpu_seconds != fresh.cpu_seconds || base.work != fresh.work ||
      base.work_by_instance != fresh.work_by_instance) {
    throw InputError(
        "{}: the limits differ: the base has {}, and the new side has {}{}", name, describe(base),
        describe(fresh),
        base.work.has_value() == fresh.work.has_value()
            ? ""
            : ". An outside program counts no steps; run both sides under cpu_seconds alone");
  }
}

/// Sizes alone would call a solver that has become five times slower identical.
void note_speed(const Pairing& sizes, const Side& base, const Side& fresh, Pairings& all) {
  constexpr double kNoticeableSeconds = 0.1;
  double old = 0;
  double now = 0;
  for (const Contest::Graph& graph : sizes.contest.graphs()) {
    const auto runs = static_cast<double>(graph.seeds.size());
    old += runs * base.cell(graph.name).mean_cpu_seconds;
    now += runs * fresh.cell(graph.name).mean_cpu_seconds;
  }
  if (old == 0 || now < 2 * old + kNoticeableSeconds) return;
  all.warnings.push_back(fmt::format(
      "{}: the new side took {:.1f} times the CPU time; --time-threshold gates on that.",
      sizes.name, now / old));
}

/// Exact entries are gated on what they solve and how soon, and on sizes only where all runs have
/// one.
std::vector<Measure> measures_for(const Side& base, const Side& fresh,
                                  std::vector<Measure> measures) {
  if (!base.declared().exact || !fresh.declared().exact) return measures;
  if (!base.evidence.has_all_sizes(base.entry) || !fresh.evidence.has_all_sizes(fresh.entry))
    std::erase(measures, Measure::kSize);
  measures.push_back(Measure::kUnsolved);
  // A work limit is there to keep the machine's speed out of the result.
  if (!base.declared().limits.work) {
    std::erase(measures, Measure::kCpuTime);
    measures.push_back(Measure::kTimeToSolve);
  }
  return measures;
}

Doubts wrong_bounds(const Side& side) {
  return side.evidence.doubts(side.entry).where([](const Doubt& doubt) {
    return doubt.kind == DoubtKind::kWrongBound && !doubt.label.empty();
  });
}

void pair_label(const Side& base, const Side& fresh, const std::vector<Measure>& asked,
                Pairings& all) {
  const std::vector<Measure> measures = measures_for(base, fresh, asked);
  const std::string& old = base.declared().label;
  const std::string& now = fresh.declared().label;
  const std::string name = old == now ? old : fmt::format("{} against {}", now, old);
  require_like_limits(base.declared().limits, fresh.declared().limits, name);
  for (const Measure measure : measures) {
    const Contest contest({base, fresh}, base.evidence.names_of(base.evidence.all_instances()),
                          measure, Contest::kGate);
    Pairing& pairing = all.labels.emplace_back(Pairing{
        name, contest, contest.missing(), fresh.evidence.failures_of(fresh.entry), measure});
    pairing.wrong = wrong_bounds(fresh);
    // The base may hold the solution that shows it.
    if (pairing.wrong.empty()) pairing.wrong = pairing.obstacles().only({DoubtKind::kWrongBound});
  }
  const Pairing& sizes = all.labels[all.labels.size() - measures.size()];
  if (std::ranges::count(measures, Measure::kCpuTime) == 0 &&
      measures.back() != Measure::kTimeToSolve)
    note_speed(sizes, base, fresh, all);
  if (sizes.contest.is_paired_in_order())
    all.warnings.push_back(name + ": the sides have other seeds, so runs are paired in order.");
}

Side new_side(const Evidence& fresh, const std::string& label) {
  return {fresh, fresh.experiment().find_entry(label).value(), "On the new side: "};
}

}  // namespace

Pairings pair_runs(const Evidence& base, const Evidence& fresh, const LabelChoice& choice,
                   const std::vector<Measure>& measures) {
  const Experiment& old = base.experiment();
  const Experiment& now = fresh.experiment();
  if (old.entries.empty()) throw InputError("the base has no runs to compare with");
  require_like_graphs(base, fresh);
  Pairings all;
  std::vector<Entry> compared;
  const auto pair = [&](std::size_t entry, const std::string& label) {
    const Side side = new_side(fresh, label);
    pair_label({base, entry, "In the base: "}, side, measures, all);
    compared.insert(compared.end(), {old.entries[entry], side.declared()});
  };
  if (!choice.base.empty() || !choice.fresh.empty()) {
    const auto chosen = [](const std::string& own, const std::string& other, const Experiment& side,
                           std::string_view option) {
      return one_of(own.empty() && side.find_entry(other) ? other : own, side.labels(), option);
    };
    const std::string label = chosen(choice.base, choice.fresh, old, "--base-label");
    pair(old.find_entry(label).value(), chosen(choice.fresh, choice.base, now, "--new-label"));
  } else {
    for (std::size_t entry = 0; entry < old.entries.size(); ++entry) {
      const std::string& label = old.entries[entry].label;
      if (now.find_entry(label))
        pair(entry, label);
      else
        all.labels.push_back({.name = label, .missing = base.runs_of(entry)});
    }
    for (std::size_t entry = 0; entry < now.entries.size(); ++entry) {
      const std::string& label = now.entries[entry].label;
      if (old.find_entry(label)) continue;
      all.warnings.push_back(fmt::format(
          "{} is not in the base; --base-label and --new-label compare unlike labels.", label));
      const Pairing alone{
          .name = label, .failed = fresh.failures_of(entry), .wrong = wrong_bounds({fresh, entry})};
      if (alone.failed > 0 || !alone.wrong.empty()) all.labels.push_back(alone);
    }
  }
  std::vector<std::string> added = fresh.names_of(fresh.all_instances());
  std::erase_if(added,
                [&](const std::string& name) { return base.find_instance(name).has_value(); });
  if (!added.empty())
    all.warnings.push_back(fmt::format("Not in the base, and so not compared: {}.", join(added)));
  all.limits = describe_limits(compared);
  return all;
}

Pairings pair_with_paper(const PublishedTable& paper, const Evidence& fresh,
                         const LabelChoice& choice) {
  const std::string column = one_of(choice.base, paper.algorithms, "--base-label");
  const std::string label = one_of(choice.fresh, fresh.experiment().labels(), "--new-label");
  const Side side = new_side(fresh, label);
  Pairing pairing{.name = fmt::format("{} against the published {}", label, column),
                  .failed = fresh.failures_of(side.entry),
                  .is_with_paper = true,
                  .wrong = wrong_bounds(side)};
  require_like_limits({.cpu_seconds = paper.cpu_seconds}, side.declared().limits, pairing.name);
  std::map<std::string, double> means;
  std::vector<std::string> names;
  for (const PublishedRow& row : paper.rows) {
    const auto mean = row.algorithms.contains(column)
                          ? published_mean(paper, row.algorithms.at(column))
                          : std::nullopt;
    if (!mean || !fresh.find_instance(row.instance)) continue;
    if (fresh.experiment().instances[*fresh.find_instance(row.instance)].decimals > 0)
      throw InputError("{} has costs with decimals, which a published table cannot be held against",
                       quote(row.instance));
    means[names.emplace_back(row.instance)] = mean->mean;
    const Sample& sizes = side.cell(row.instance).sizes;
    pairing.missing += sizes.count == 0 ? 1 : 0;
    if (judge(sizes, *mean).verdict == Verdict::kWorse)
      pairing.worse_than_paper.insert(row.instance);
  }
  pairing.contest = Contest({side}, names, Measure::kSize, Contest::kGate);
  pairing.contest.hold_against(paper, side, means);
  return {{pairing},
          {fmt::format("Each pair is two means, on {} of the paper's {} instances.",
                       pairing.contest.graphs().size(), paper.rows.size())},
          describe_limits({&side.declared(), 1})};
}

}  // namespace fvslab

// The reductions' certificates, and attempts to make the checker accept a bound above the optimum.

#include <iterator>
#include <map>
#include <numeric>

#include "datasets/formats/pace.hpp"
#include "graph/arc_sets.hpp"
#include "library/fvslab.hpp"
#include "solvers/certificates/cost_table.hpp"
#include "solvers/reductions/reducer.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/boldest_claim.hpp"
#include "tests/reference/brute_force.hpp"
#include "tests/reference/cheapest_set.hpp"
#include "tests/reference/graph_families.hpp"
#include "tests/solvers/proof_trials.hpp"

namespace fvslab {
namespace {

using reference::boldest_claim;
using reference::lines_in;
using reference::verdict_on;
using Lines = std::vector<std::string>;

std::vector<int> counting_to(std::size_t last) {
  std::vector<int> numbers(last);
  std::iota(numbers.begin(), numbers.end(), 1);
  return numbers;
}

/// Tries all choices of the `free` vertices, and ends each with `leaf`. With "cover", that shows
/// the optimum of whatever graph the checker has, so any gain that it allowed wrongly comes to
/// light.
std::string every_choice(const std::vector<int>& free, const std::string& leaf) {
  std::string steps = leaf;
  for (const int v : free) steps = fmt::format("branch {0}\n{1}next\n{1}", v, steps);
  return steps;
}

struct Reduced {
  std::string certificate;
  std::size_t offset = 0;
  Digraph kernel;
};

/// The certificate goes on to erase each arc of the kernel, which the checker must therefore have.
Reduced certified_reduction(const Digraph& graph, const RuleSet& rules,
                            std::uint64_t work = Budget::kUnlimited,
                            std::span<const Cost> costs = {}) {
  Budget budget(work);
  std::ostringstream out;
  certificates::Writer writer(out);
  Reducer reducer(graph, {rules}, budget, &writer, costs);
  const bool is_whole = !budget.exhausted();
  reducer.apply_all();
  Budget unlimited;
  const Subgraph kernel = is_whole ? reducer.graph().compacted(unlimited).value() : Subgraph();
  writer.rename(kernel.original);
  for (const Arc arc : kernel.graph.arcs()) writer.erase(arc.tail, arc.head);
  for (Vertex v = 0; v < kernel.graph.vertex_count(); ++v) writer.bypass(v);
  writer.finish();
  return {out.str(), reducer.offset(), kernel.graph};
}

Digraph graph_for_rules(Random& random, int trial) {
  return trial % 2 == 0 ? small_graph(random, 10) : reference::sparse_mixed_graph(random);
}

TEST(CertifiedRules, EachButMcShowsWhatItTakes) {
  for (const std::string& name : RuleSet::valid_names()) {
    Random random(1);
    int changed = 0;
    for (int trial = 0; trial < 600; ++trial) {
      const Digraph graph = graph_for_rules(random, trial);
      const Reduced reduced = certified_reduction(graph, RuleSet::named(name));
      changed += reduced.kernel == graph ? 0 : 1;
      ASSERT_EQ(verdict_on(pace_text(graph), reduced.certificate),
                fmt::format("lower_bound {}", reduced.offset))
          << name << '\n'
          << pace_text(graph) << reduced.certificate;
      ASSERT_EQ(reduced.offset + reference::optimum(reduced.kernel), reference::optimum(graph));
    }
    EXPECT_EQ(changed > 10, name != "none" && name != "mc") << name << ' ' << changed;
  }
}

TEST(CertifiedRules, HoldWhereverTheBudgetEnds) {
  Random random(2);
  for (int trial = 0; trial < 2000; ++trial) {
    const Digraph graph = graph_for_rules(random, trial);
    const Reduced reduced =
        certified_reduction(graph, RuleSet::named("all"), 1 + random.below(400U));
    ASSERT_EQ(verdict_on(pace_text(graph), reduced.certificate),
              fmt::format("lower_bound {}", reduced.offset));
  }
}

reference::CheckerInput checker_input(const Digraph& graph, const Objective& objective) {
  return {pace_text(graph), cost_table(graph, objective), objective.remove == Remove::kArcs};
}

TEST(CertifiedRules, HoldWithCostsAndOnArcSets) {
  const std::vector<std::string> names = RuleSet::valid_names();
  Random random(5);
  for (int trial = 0; trial < trial_count(6000); ++trial) {
    const Digraph graph = graph_for_rules(random, trial);
    Objective objective{.costs = reference::solvable_costs(graph, random)};
    GraphWithCosts instance{graph, objective.costs};
    if (trial % 3 == 0) {
      objective = {Remove::kArcs, std::vector<Cost>(random.coin() ? graph.arc_count() : 0)};
      for (Cost& cost : objective.costs) cost = random.below(9U);
      instance = subdivided(graph, objective.costs);
    }
    const std::string name = random.coin() ? "all" : names[random.below(names.size())];
    const std::uint64_t work = trial % 5 == 0 ? 1 + random.below(400U) : Budget::kUnlimited;
    const Reduced reduced =
        certified_reduction(instance.graph, RuleSet::named(name), work, instance.costs);
    ASSERT_EQ(verdict_on(checker_input(graph, objective), reduced.certificate),
              fmt::format("lower_bound {}", reduced.offset))
        << name << ' ' << trial << '\n'
        << reduced.certificate;
  }
}

TEST(CertifiedRules, StayWithinTheCheckersAllowanceAtHubs) {
  for (const reference::GraphFamily& family : reference::graph_families()) {
    const Digraph graph = member_of(family, 2000, reference::Numbering::kShuffled);
    const Reduced reduced = certified_reduction(graph, RuleSet::named("all"));
    EXPECT_EQ(verdict_on(pace_text(graph), reduced.certificate),
              fmt::format("lower_bound {}", reduced.offset))
        << family.name;
  }
}

/// Writes steps at random, and keeps those that the checker accepts.
class Forger {
 public:
  Forger(const Digraph& graph, const Objective& objective, Random& random)
      : graph_(checker_input(graph, objective)),
        random_(random),
        free_(counting_to(graph.vertex_count())) {}

  void try_graph_step() {
    const std::string word =
        one_of({"erase", "pack", "take", "take", "bypass", "fold", "fold", "merge", "merge"});
    const std::vector<int> named = some(word == "merge" ? 2 : 1 + random_.below(4U));
    std::string step = fmt::format("{} {}", word, fmt::join(named, " "));
    if (word == "bypass" && named.size() > 1) step += " 0" + lists(random_.below(4U));
    if (!accepts(step)) return;
    for (const int v : named) {
      if (!is_allowed(fmt::format("part {}", v))) std::erase(free_, v);
    }
  }

  void begin_part() {
    text_ += fmt::format("part {}\n", fmt::join(free_, " "));
    free_ = counting_to(free_.size());
    variables_ = size_ = static_cast<unsigned>(free_.size());
  }

  void try_row_step() {
    const std::string word = one_of({"cycle", "clique", "sum", "define", "clause", "clause"});
    std::string step = fmt::format("{} {}", word, rows_ + 1);
    if (word == "sum") {
      step += fmt::format(" {}{} 0", 1 + random_.below(3U), multiples());
      if (random_.coin()) step += fmt::format(" {} {}", literal(2), 1 + random_.below(variables_));
    } else if (word == "define") {
      step = fmt::format("define {} {} {} {}{}", variables_ + 1, rows_ + 1, rows_ + 2,
                         1 + random_.below(3U), literals());
    } else if (word == "clause") {
      step += literals() + " 0";
      for (int i = 0; i < 6; ++i) step += fmt::format(" {}", any_row());
    } else {
      step += lists(1);
    }
    if (!accepts(step)) return;
    rows_ += word == "define" ? 2 : 1;
    variables_ += word == "define" ? 1 : 0;
  }

  void try_case_step() {
    const std::string word = one_of({"branch", "fix", "keep", "cover", "cover", "bound"});
    if (word == "bound") {
      accepts(fmt::format("bound {}{}", 1 + random_.below(3U), multiples()));
    } else if (word == "cover") {
      accepts("cover" + lists(random_.below(3U)) + " 0" + lists(random_.below(2U), 4));
    } else if (const int v = literal(size_); accepts(fmt::format("{} {}", word, v))) {
      std::erase(free_, std::abs(v));
      if (word == "branch") open_.push_back(free_);
    }
  }

  /// Ends every case exactly, and holds each row against every solution.
  std::optional<std::size_t> bound() const {
    std::string leaf = "cover\n";
    for (unsigned row = 1; row <= rows_; ++row) leaf += fmt::format("bound 1 99 {}\n", row);
    std::string text = text_ + every_choice(free_, leaf);
    for (std::size_t i = open_.size(); i-- > 0;) text += "next\n" + every_choice(open_[i], leaf);
    return boldest_claim(graph_, lines_in(text + "done 0\nend 0\n"));
  }

  bool has_vertices() const { return !free_.empty(); }
  const std::string& text() const { return text_; }

 private:
  bool is_allowed(const std::string& step) const {
    return verdict_on(graph_, text_ + step + '\n').ends_with("cut off");
  }

  bool accepts(const std::string& step) {
    if (!is_allowed(step)) return false;
    text_ += step + '\n';
    return true;
  }

  std::string one_of(const Lines& words) { return words[random_.below(words.size())]; }
  unsigned any_row() { return 1 + random_.below(std::max(rows_, 1U)); }
  int literal(unsigned most) {
    return static_cast<int>(1 + random_.below(most)) * (random_.coin() ? 1 : -1);
  }

  /// Mostly distinct.
  std::vector<int> some(std::size_t count) {
    std::vector<int> vertices = free_;
    random_.shuffle(vertices);
    vertices.resize(count, 1);
    if (random_.below(8U) == 0) vertices.back() = vertices.front();
    return vertices;
  }

  std::string lists(unsigned count, unsigned longest = 3) {
    std::string text;
    while (count-- > 0)
      text += fmt::format(" {} 0", fmt::join(some(1 + random_.below(longest)), " "));
    return longest == 3 ? text : text.substr(0, text.rfind(" 0"));
  }

  std::string literals() {
    std::string text;
    for (unsigned left = 1 + random_.below(3U); left > 0; --left)
      text += fmt::format(" {}", literal(variables_));
    return text;
  }

  std::string multiples() {
    std::string text;
    for (unsigned left = random_.below(4U); left > 0; --left) {
      text += fmt::format(" {}", 1 + random_.below(2U));
      text += fmt::format(" {}", any_row());
    }
    return text;
  }

  reference::CheckerInput graph_;
  Random& random_;
  std::string text_ = "fvslab-certificate 1\n";
  std::vector<int> free_;
  std::vector<std::vector<int>> open_;  ///< What is free on the other side of each open case.
  unsigned size_ = 0;
  unsigned variables_ = 0;
  unsigned rows_ = 0;
};

TEST(FoolingTheChecker, NoAcceptedStepsLeadAboveTheOptimum) {
  Random random(3);
  std::map<std::string, int> accepted;
  for (int trial = 0; trial < trial_count(4000); ++trial) {
    const Digraph graph = small_graph(random, 6);
    Objective objective;
    if (trial % 2 == 0) objective.costs = reference::solvable_costs(graph, random);
    Forger forger(graph, objective, random);
    for (int i = 0; i < 6 && trial % 3 == 0 && forger.has_vertices(); ++i) forger.try_graph_step();
    forger.begin_part();
    for (int i = 0; i < 10 && trial % 3 == 1; ++i) forger.try_row_step();
    for (int i = 0; i < 6 && trial % 3 != 0; ++i) forger.try_case_step();
    const std::optional<std::size_t> bound = forger.bound();
    ASSERT_TRUE(bound) << pace_text(graph) << forger.text();
    ASSERT_LE(*bound, reference::cheapest_set(graph, objective.costs))
        << cost_table(graph, objective) << pace_text(graph) << forger.text();
    for (const std::string& line : lines_in(forger.text()))
      ++accepted[line.substr(0, line.find(' '))];
  }
  EXPECT_EQ(accepted.size(), 18);
  for (const auto& [word, count] : accepted) EXPECT_GT(count, 20) << word;
}

/// Two in three are too dense for the reductions, so that the proof methods have work.
Digraph graph_to_certify(Random& random, int trial) {
  if (trial % 3 == 0) return graph_for_rules(random, trial);
  const Vertex n = 8 + random.below(4U);
  std::vector<Arc> arcs;
  for (Vertex left = n * (3 + random.below(3U)); left > 0; --left) {
    const Vertex tail = random.below(n);
    arcs.push_back({tail, (tail + 1 + random.below(n - 1)) % n});
    if (trial % 3 == 1 && random.coin()) arcs.push_back({arcs.back().head, tail});
  }
  return {n, arcs};
}

Lines certificate_of_exact(const Digraph& graph, Random& random) {
  std::ostringstream text;
  const char* method = std::array{"all", "lp", "sat"}[random.below(3U)];
  Options options{.solver = "exact", .params = {{"method", method}, {"search_share", 0.0}}};
  options.time_limit.reset();
  options.certificate = &text;
  solve(graph, options);
  return lines_in(text.str());
}

/// One number is changed, dropped or repeated.
std::string with_other_number(const std::string& step, Random& random) {
  std::istringstream in(step);
  Lines words(std::istream_iterator<std::string>(in), {});
  if (words.size() == 1) words.emplace_back("1");
  const auto word = words.begin() + 1 + static_cast<int>(random.below(words.size() - 1));
  const long number = std::stol(*word);
  const std::array<long, 5> others = {number + 1, number - 1, -number, 2 * number,
                                      random.below(12U)};
  const std::size_t choice = random.below(others.size() + 2);
  if (choice < others.size()) *word = std::to_string(others[choice]);
  if (choice == others.size()) *word += ' ' + *word;
  if (choice > others.size()) word->clear();
  return fmt::format("{}", fmt::join(words, " "));
}

Lines with_other_step(Lines lines, Random& random) {
  const auto any = [&] {
    return lines.begin() + 1 + static_cast<int>(random.below(lines.size() - 1));
  };
  const auto step = any();
  switch (random.below(5U)) {
    case 0:
      lines.erase(step);
      break;
    case 1:
      lines.insert(random.coin() ? step : any(), std::string(*step));
      break;
    case 2:
      std::iter_swap(step, any());
      break;
    default:
      *step = with_other_number(*step, random);
  }
  return lines;
}

/// An arc is dropped, turned round, moved or added.
Digraph with_other_arc(const Digraph& graph, Random& random) {
  std::vector<Arc> arcs = graph.arcs();
  random.shuffle(arcs);
  const unsigned choice = arcs.empty() ? 0 : random.below(5U);
  const Vertex v = random.below(graph.vertex_count());
  if (choice == 0) arcs.push_back({v, random.below(graph.vertex_count())});
  if (choice == 1) std::swap(arcs.back().tail, arcs.back().head);
  if (choice == 2) arcs.back().head = v;
  if (choice > 2) arcs.pop_back();
  return {graph.vertex_count(), arcs};
}

TEST(FoolingTheChecker, NoChangedStepOrGraphLeadsAboveTheOptimum) {
  Random random(4);
  int accepted = 0;
  int now_false = 0;
  for (int trial = 0; trial < trial_count(2000); ++trial) {
    const Digraph graph = graph_to_certify(random, trial);
    const std::string text = pace_text(graph);
    const std::size_t optimum = reference::optimum(graph);
    const Lines honest = certificate_of_exact(graph, random);
    ASSERT_EQ(boldest_claim(text, honest), optimum) << trial;
    for (int i = 0; i < 6; ++i) {
      const Lines forged = with_other_step(honest, random);
      const std::optional<std::size_t> bound = boldest_claim(text, forged);
      ASSERT_LE(bound.value_or(0), optimum) << text << fmt::format("{}", fmt::join(forged, "\n"));
      accepted += bound && forged != honest ? 1 : 0;
    }
    for (int i = 0; i < 3; ++i) {
      const Digraph other = with_other_arc(graph, random);
      const std::size_t other_optimum = reference::optimum(other);
      ASSERT_LE(boldest_claim(pace_text(other), honest).value_or(0), other_optimum) << trial;
      now_false += other_optimum < optimum ? 1 : 0;
    }
  }
  EXPECT_GT(accepted, 1000);
  EXPECT_GT(now_false, 200);
}

}  // namespace
}  // namespace fvslab

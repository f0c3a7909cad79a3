// The reductions' certificates, and attempts to make the checker accept a bound above the optimum.

#include <map>
#include <numeric>

#include "datasets/formats/pace.hpp"
#include "solvers/reductions/reducer.hpp"
#include "tests/helpers/testing.hpp"
#include "tests/reference/boldest_claim.hpp"
#include "tests/reference/brute_force.hpp"
#include "tests/reference/graph_families.hpp"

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
                            std::uint64_t work = Budget::kUnlimited) {
  Budget budget(work);
  std::ostringstream out;
  certificates::Writer writer(out);
  Reducer reducer(graph, {rules}, budget, &writer);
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
  Forger(const Digraph& graph, Random& random)
      : graph_(pace_text(graph)), random_(random), free_(counting_to(graph.vertex_count())) {}

  void try_graph_step() {
    const std::vector<int> named = some(1 + random_.below(4U));
    const std::string word = one_of({"erase", "pack", "take", "take", "bypass", "fold", "fold"});
    std::string step = fmt::format("{} {}", word, fmt::join(named, " "));
    if (word == "bypass" && named.size() > 1) step += " 0" + lists(random_.below(4U));
    if (!accepts(step)) return;
    const std::size_t removed =
        word == "pack" ? named.size() : (word == "fold" ? 2 : (word == "erase" ? 0 : 1));
    for (std::size_t i = 0; i < removed; ++i) std::erase(free_, named[i]);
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
  bool accepts(const std::string& step) {
    if (!verdict_on(graph_, text_ + step + '\n').ends_with("cut off")) return false;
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

  std::string graph_;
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
  for (int trial = 0; trial < 3000; ++trial) {
    const Digraph graph = small_graph(random, 6);
    Forger forger(graph, random);
    for (int i = 0; i < 6 && trial % 3 == 0 && forger.has_vertices(); ++i) forger.try_graph_step();
    forger.begin_part();
    for (int i = 0; i < 10 && trial % 3 == 1; ++i) forger.try_row_step();
    for (int i = 0; i < 6 && trial % 3 != 0; ++i) forger.try_case_step();
    const std::optional<std::size_t> bound = forger.bound();
    ASSERT_TRUE(bound) << pace_text(graph) << forger.text();
    ASSERT_LE(*bound, reference::optimum(graph)) << pace_text(graph) << forger.text();
    for (const std::string& line : lines_in(forger.text()))
      ++accepted[line.substr(0, line.find(' '))];
  }
  EXPECT_EQ(accepted.size(), 17);
  for (const auto& [word, count] : accepted) EXPECT_GT(count, 20) << word;
}

}  // namespace
}  // namespace fvslab

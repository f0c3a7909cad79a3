// The error rates in docs/statistics.md, by seeded simulation. FVSLAB_TRIALS=2000 gives the
// figures there; the default is a quick version.

#include <cmath>
#include <iostream>
#include <numbers>

#include "analysis/papers/claims.hpp"
#include "analysis/papers/verdict.hpp"
#include "analysis/ranking/contrasts.hpp"
#include "datasets/catalogue/catalogue.hpp"
#include "tests/analysis/made_up_runs.hpp"
#include "tests/helpers/testing.hpp"

#ifndef __SANITIZE_ADDRESS__  // The sanitizers find nothing more in a simulation.
namespace fvslab {
namespace {

constexpr int kQuickTrials = 100;
constexpr std::uint64_t kRealWork = 300'000;

int trial_count() {
  const char* asked = std::getenv("FVSLAB_TRIALS");
  return asked == nullptr ? kQuickTrials : std::stoi(asked);
}

/// The worst of several rates, each from a number of trials.
class WorstRate {
 public:
  void measure(const std::string& setting, int trials, const std::function<bool()>& errs) {
    int errors = 0;
    for (int trial = 0; trial < trials; ++trial) errors += errs() ? 1 : 0;
    const double rate = static_cast<double>(errors) / trials;
    if (rate >= rate_) std::tie(rate_, setting_, trials_) = std::tie(rate, setting, trials);
  }

  /// A short simulation may pass the bound by three of its standard errors; a long one may not.
  void expect_at_most(double bound) const {
    std::cout << fmt::format("worst rate {:.2f}% of {} trials: {}\n", 100 * rate_, trials_,
                             setting_);
    EXPECT_LE(rate_, bound + (trials_ >= 2000 ? 0 : 3 * std::sqrt(bound / trials_))) << setting_;
  }

 private:
  double rate_ = 0;
  std::string setting_;
  int trials_ = 0;
};

/// Each draws values of mean 0 and deviation 1.
struct Shape {
  const char* name;
  double (*draw)(Random&);
  double widest = HUGE_VAL;  ///< The largest deviation that a verdict is tried with.
};

double rare(Random& random, double chance) {
  return ((random.uniform() <= chance ? 1 : 0) - chance) / std::sqrt(chance * (1 - chance));
}

const std::array<Shape, 5> kShapes = {{
    {"normal",
     [](Random& r) {
       const double radius = std::sqrt(-2 * std::log(r.uniform()));
       return radius * std::cos(2 * std::numbers::pi * r.uniform());
     }},
    {"skewed", [](Random& r) { return -std::log(r.uniform()) - 1; }},
    // The odd run is up to 3.3 margins off. Twenty runs can miss one in ten that is farther.
    {"mostly tied", [](Random& r) { return rare(r, 0.1); }, 10},
    {"erratic on one seed in five", [](Random& r) { return rare(r, 0.2); }},
    {"erratic on half the seeds", [](Random& r) { return rare(r, 0.5); }},
}};

std::vector<double> draws(const Shape& shape, Random& random, std::size_t count, double mean,
                          double deviation) {
  std::vector<double> sizes(count);
  for (double& size : sizes) size = mean + deviation * shape.draw(random);
  return sizes;
}

/// The paper has 20 runs and a deviation, 20 runs alone, or one run.
void measure_verdicts(const Shape& shape, std::size_t runs, double deviation, WorstRate& worst) {
  constexpr double kMean = 1000;
  constexpr double kMargin = 10;
  Random random(runs);
  for (const double gap : {kMargin, -kMargin, 2 * kMargin, deviation / 2 + kMargin}) {
    for (const int kind : {0, 1, 2}) {
      const std::size_t paper_runs = kind == 2 ? 1 : 20;
      worst.measure(fmt::format("{}, {} runs, deviation {}, gap {}, paper of kind {}", shape.name,
                                runs, deviation, gap, kind),
                    2 * trial_count(), [&] {
                      const Sample theirs(draws(shape, random, paper_runs, kMean, deviation));
                      const PublishedMean paper{
                          theirs.mean,
                          kind == 0 ? std::optional(theirs.population_deviation()) : std::nullopt,
                          paper_runs, kMargin};
                      return judge(Sample(draws(shape, random, runs, kMean + gap, deviation)),
                                   paper)
                                 .verdict == Verdict::kReproduced;
                    });
    }
  }
}

TEST(ErrorRates, ReproducedWhenTheGapIsAtTheMarginOrBeyond) {
  WorstRate worst;
  for (const Shape& shape : kShapes) {
    for (const std::size_t runs : {1, 3, 14, 20, 30}) {
      for (const double deviation : {1, 5, 10, 25, 100}) {
        if (deviation <= shape.widest) measure_verdicts(shape, runs, deviation, worst);
      }
    }
  }
  worst.expect_at_most(0.05);
}

TEST(ErrorRates, TheGateFailsAnUnchangedSolver) {
  WorstRate worst;
  for (const Shape& shape : kShapes) {
    for (const std::size_t runs : {1, 2, 3, 5, 10, 30}) {
      for (const double deviation : {1, 30}) {
        Random random(runs);
        const auto sizes = [&] {
          std::vector<double> values = draws(shape, random, runs, 200, deviation);
          for (double& value : values) value = std::round(value);
          return values;
        };
        worst.measure(fmt::format("{}, {} runs, deviation {}", shape.name, runs, deviation),
                      trial_count(), [&] {
                        MadeUpRuns made_up;
                        for (int graph = 0; graph < 10; ++graph) {
                          const std::vector<double> base = sizes();
                          made_up.add_pair(base, sizes());
                        }
                        return !made_up.gate().passes();
                      });
      }
    }
  }
  worst.expect_at_most(0.05);
}

/// Two outside programs of one distribution. `alike` is the share of the variance that a seed has
/// on all graphs at once.
MadeUpRuns equal_solvers(const Shape& shape, std::size_t graphs, std::size_t runs, double alike,
                         Random& random) {
  constexpr double kDeviation = 10;
  MadeUpRuns made_up(MadeUpRuns::kOutside);
  for (const char* label : {"base", "new"}) {
    const std::vector<double> luck = draws(shape, random, runs, 0, kDeviation * std::sqrt(alike));
    for (std::size_t graph = 0; graph < graphs; ++graph) {
      std::vector<double> sizes =
          draws(shape, random, runs, 200, kDeviation * std::sqrt(1 - alike));
      for (std::size_t run = 0; run < runs; ++run) sizes[run] = std::round(sizes[run] + luck[run]);
      made_up.add("g" + std::to_string(graph), label, sizes);
    }
  }
  return made_up;
}

/// The rate at which equal solvers get a yes, in the worst setting.
void expect_few_false_yeses(const std::function<bool(const MadeUpRuns&)>& says_yes) {
  WorstRate worst;
  const bool is_quick = trial_count() <= kQuickTrials;
  for (const Shape& shape : kShapes) {
    for (const std::size_t runs : {1, 2, 3, 5, 10, 30}) {
      for (const auto& [graphs, alike] : {std::pair(10, 0.0), {10, 0.3}, {10, 1.0}, {3, 1.0}}) {
        if (is_quick && (runs == 5 || runs == 30)) continue;
        Random random(runs);
        worst.measure(
            fmt::format("{}, {} runs on {} graphs, {} alike", shape.name, runs, graphs, alike),
            is_quick ? trial_count() / 2 : trial_count(), [&, count = graphs, share = alike] {
              return says_yes(equal_solvers(shape, count, runs, share, random));
            });
      }
    }
  }
  worst.expect_at_most(0.05);
}

bool claim_holds(const char* measure, const MadeUpRuns& runs) {
  const Evidence evidence = runs.evidence();
  const ClaimSpec claim{.measure = measure,
                        .label = "new",
                        .than = {"base"},
                        .instances = evidence.names_of(evidence.all_instances())};
  return judge_claim(claim, evidence).kind == FindingKind::kReproduces;
}

/// Either label may be the one that is named.
bool one_beats_the_other(Contrasts::Basis basis, const MadeUpRuns& runs) {
  return Contrasts(runs.evidence(), std::vector<std::size_t>{0, 1}, 0, true, basis)[1].outcome !=
         Contrast::kLevel;
}

TEST(ErrorRates, ASizeClaimHoldsBetweenEqualSolvers) {
  expect_few_false_yeses(std::bind_front(claim_holds, "size"));
}

TEST(ErrorRates, ATimeClaimHoldsBetweenEqualSolvers) {
  expect_few_false_yeses(std::bind_front(claim_holds, "time"));
}

TEST(ErrorRates, AScoreBeatsThatOfAnEqualSolver) {
  expect_few_false_yeses(std::bind_front(one_beats_the_other, Contrasts::kMeans));
}

TEST(ErrorRates, ASweptSettingBeatsAnEqualOne) {
  expect_few_false_yeses(std::bind_front(one_beats_the_other, Contrasts::kRuns));
}

// The test of a tuning has seeds and graphs of its own, so the race's choice does not bias it.
TEST(ErrorRates, ATunedSettingBeatsEqualDefaults) {
  expect_few_false_yeses([](const MadeUpRuns& runs) {
    return runs.gate().findings()[0].finding == Finding::kImprovement;
  });
}

/// Real runs of one solver on the ten Pardalos graphs of 500 vertices.
class RealRuns {
 public:
  explicit RealRuns(std::string_view solver) {
    const std::uint64_t seeds = trial_count() > kQuickTrials ? 40 : 10;
    for (const GraphSource& source : find_graphs("pardalos/P500-*", "")) {
      const Digraph graph = load_graph(source).graph;
      sizes_.emplace_back();
      for (std::uint64_t seed = 1; seed <= seeds; ++seed) {
        sizes_.back().push_back(static_cast<double>(
            solve(solver, graph, {}, {.work = kRealWork}, seed).solution.size()));
      }
    }
  }

  /// Draws both sides from them, and scales the new sizes of each graph, with random rounding.
  bool shows_regression(std::size_t runs, const std::vector<double>& factors) {
    MadeUpRuns made_up;
    for (std::size_t graph = 0; const std::vector<double>& sizes : sizes_) {
      const double factor = factors.at(graph++);
      std::vector<double> base;
      std::vector<double> fresh;
      while (base.size() < runs) {
        base.push_back(sizes[random_.below(sizes.size())]);
        const double scaled = factor * sizes[random_.below(sizes.size())];
        fresh.push_back(std::ceil(scaled - random_.uniform()));
      }
      made_up.add_pair(base, fresh);
    }
    return made_up.gate().findings().front().finding == Finding::kRegression;
  }

 private:
  std::vector<std::vector<double>> sizes_;
  Random random_{1};
};

TEST(ErrorRates, TheGateMissesARegressionOfOurSolvers) {
  WorstRate overall;
  WorstRate on_one_graph;
  for (const char* solver : {"sa-fvsp", "trsa", "russo-sa", "flagship"}) {
    RealRuns real(solver);
    overall.measure(solver, trial_count(),
                    [&] { return !real.shows_regression(10, std::vector(10, 1.01)); });
    on_one_graph.measure(solver, trial_count(), [&, trial = 0]() mutable {
      std::vector factors(10, 1.0);
      factors[trial++ % 10] = 1.2;
      return !real.shows_regression(3, factors);
    });
  }
  overall.expect_at_most(0.05);
  on_one_graph.expect_at_most(0.01);
}

}  // namespace
}  // namespace fvslab
#endif

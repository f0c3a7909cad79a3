#include <nlohmann/json.hpp>

#include <csignal>

#include "analysis/statistics/rank_tests.hpp"
#include "harness/config/config.hpp"
#include "harness/tuning/race.hpp"
#include "records/journal.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

std::vector<std::string> labels_of(const std::string& entry) {
  const TempFolder folder;
  return read_config(
             folder.write(
                 "c.json",
                 R"({"instances": ["torus/3"], "solvers": [{"solver": "sa-fvsp", "label": "x", )" +
                     entry + "}]}"))
      .experiment.labels();
}

TEST(Sweep, RangesAreLinearOrLogarithmic) {
  EXPECT_THAT(labels_of(R"("sweep": {"t0": {"from": 0.1, "to": 0.3, "steps": 3}})"),
              ElementsAre("x t0=0.1", "x t0=0.2", "x t0=0.3"));
  EXPECT_THAT(
      labels_of(R"("sweep": {"max_fail": {"from": 1, "to": 100, "steps": 3, "scale": "log"}})"),
      ElementsAre("x max_fail=1", "x max_fail=10", "x max_fail=100"));
  EXPECT_THAT(
      error_of([] { labels_of(R"("sweep": {"alpha": {"from": 0.5, "to": 2, "steps": 2}})"); }),
      HasSubstr("sweep.alpha.to: alpha must be"));
  EXPECT_THAT(error_of([] { labels_of(R"("sweep": {"t0": {"from": 1, "to": 2}})"); }),
              HasSubstr("steps"));
}

TEST(Sweep, ARangeKeepsItsEndsAndItsZero) {
  EXPECT_THAT(labels_of(R"("sweep": {"alpha": {"from": 0.5, "to": 0.99994, "steps": 3}})"),
              ElementsAre("x alpha=0.5", "x alpha=0.74997", "x alpha=0.99994"));
  EXPECT_THAT(Lab()
                  .run(R"({"instances": ["torus/3"], "solvers": [{"command": ["echo", "{p}"],
                  "sweep": {"p": {"from": -0.1, "to": 0.2, "steps": 4}}}]})",
                       {"--dry-run"})
                  .out,
              HasSubstr("p=0:"));
}

TEST(Sweep, SaysWhenACommandGetsOnlyWholeNumbers) {
  EXPECT_THAT(Lab()
                  .run(R"({"instances": ["torus/3"], "solvers": [{"command": ["echo", "{p}"],
                  "sweep": {"p": {"from": 0, "to": 1}}, "sweep_samples": 2}]})",
                       {"--dry-run"})
                  .err,
              HasSubstr("only whole numbers are run"));
}

TEST(Sweep, MoreSamplesKeepTheEarlierOnes) {
  const std::string space =
      R"("sweep": {"t0": {"from": 1, "to": 2}, "acceptance": ["always", "metropolis"]}, "sweep_samples": )";
  std::vector<std::string> many = labels_of(space + "9");
  ASSERT_EQ(many.size(), 9);
  many.resize(4);
  EXPECT_EQ(labels_of(space + "4"), many);
}

TEST(Sweep, RanksSettingsAndShowsEachEffect) {
  const Lab lab;
  lab.write("take.sh", "seq $(($1 + $2))");
  lab.write("loop.gr", "40 1 0\n1" + std::string(40, '\n'));
  lab.run(
      R"({"instances": ["loop.gr"], "runs": 2, "solvers": [{"label": "x", "command": ["sh", "take.sh", "{a}", "{b}"], "sweep": {"a": [13, 3], "b": [1, 3]}}]})");
  // The sizes are 14, 16, 4 and 6, whose mean is 10.
  EXPECT_THAT(csv_column(lab.out() / "tables/sweeps.csv", "label"),
              ElementsAre("x a=3 b=1", "x a=3 b=3", "x a=13 b=1", "x a=13 b=3"));
  EXPECT_THAT(csv_column(lab.out() / "tables/sweeps.csv", "percent"),
              ElementsAre("-60", "-40", "40", "60"));
  // Two copies of one draw give no interval.
  EXPECT_THAT(csv_column(lab.out() / "tables/sweeps.csv", "high"), testing::Each(""));
  EXPECT_THAT(csv_column(lab.out() / "tables/sweep-effects.csv", "percent"),
              ElementsAre("-50", "50", "-10", "10"));
}

/// A noisy bowl whose lowest point is at x = 0.85 with the choice "b".
class Bowl : public Track {
 public:
  std::vector<double> sizes(const std::vector<Settings>& settings, std::size_t block) override {
    std::vector<double> values;
    for (const Settings& setting : settings) {
      const double height = 20 * std::abs(std::get<double>(setting.at("x")) - 0.85) +
                            (setting.at("c") == Setting("b") ? 0 : 3);
      values.push_back(
          seen_.emplace(std::pair(setting, block), height + noise_.uniform()).first->second);
    }
    return values;
  }
  double spent() const override { return static_cast<double>(seen_.size()); }
  double cost_of_a_run() const override { return 1; }

 private:
  std::map<std::pair<Settings, std::size_t>, double> seen_;
  Random noise_{9};
};

TEST(IteratedRace, FindsTheFloorOfANoisyBowlWithinItsBudget) {
  for (std::uint64_t seed = 1; seed <= 10; ++seed) {
    Bowl bowl;
    const std::vector<Dimension> space = {
        {.name = "x", .to = 1}, {.name = "c", .values = {"a", "b", "c"}, .ordered = false}};
    const Settings winner = IteratedRace(space, bowl, friedman_survivors, 600, seed).run();
    EXPECT_NEAR(std::get<double>(winner.at("x")), 0.85, 0.03) << seed;
    EXPECT_EQ(winner.at("c"), Setting("b")) << seed;
    EXPECT_LE(bowl.spent(), 600);
  }
}

constexpr std::string_view kTuning =
    R"({"instances": ["gnm/60-300-1", "gnm/60-400-2"], "runs": 4, "limits": {"work": 20000},
  "solvers": [{"solver": "sa-fvsp", "sweep": {"t0": {"from": 0.1, "to": 100, "scale": "log"}}}],
  "tune": {"runs": 200, "test_instances": ["gnm/60-300-3", "gnm/60-400-4"]}})";

Words tune_command(const Lab& lab, std::string_view config = kTuning) {
  return fvslab_command({"tune", lab.write("tune.json", config), "--out", lab.out()});
}

std::size_t race_length(const Lab& lab) {
  std::size_t length = 0;
  read_journal(lab.out() / "race", [&](RunRecord&&, const Provenance&) { ++length; });
  return length;
}

TEST(Tune, ResumesToTheSameWinnerAndPrintsAnEntryThatRuns) {
  const Lab whole;
  const Finished tuned = Process(tune_command(whole)).wait();
  ASSERT_EQ(tuned.status, 0) << tuned.err;
  const std::string entry = read_text(whole.out() / "winner.json");
  EXPECT_THAT(tuned.out, AllOf(HasSubstr("tuned against defaults"), HasSubstr(entry)));
  EXPECT_LT(Json::parse(entry)["params"]["t0"], 1);
  EXPECT_EQ(Lab().run(R"({"instances": ["torus/3"], "solvers": [)" + entry + "]}").status, 0);

  const Lab resumed;
  Process first(tune_command(resumed));
  ASSERT_TRUE(eventually([&] { return race_length(resumed) > 20; }));
  first.stop_with(SIGKILL);
  EXPECT_EQ(Process(tune_command(resumed)).wait().status, 0);
  EXPECT_EQ(read_text(resumed.out() / "winner.json"), entry);
  EXPECT_EQ(race_length(resumed), race_length(whole));
  EXPECT_LE(race_length(whole), 200);
}

/// Trains on graphs of 20 vertices, and tests on one of 21. The script gets n and p.
Finished tune_script(const Lab& lab, const std::string& script, bool exact = false) {
  lab.write("s.sh", "read n rest; p=$1; " + script);
  lab.write("train.gr", "20 1 0\n1" + std::string(20, '\n'));
  lab.write("test.gr", "21 1 0\n1" + std::string(21, '\n'));
  return Process(tune_command(lab, fmt::format(R"({{"instances": ["train.gr"], "runs": 6,
      "solvers": [{{"command": ["sh", "s.sh", "{{p}}"], "exact": {}, "sweep": {{"p": [1, 2, 3]}}}}],
      "tune": {{"runs": 100, "test_instances": ["test.gr"]}}}})",
                                               exact)))
      .wait();
}

TEST(Tune, NamesNoWinnerThatFailedOrLost) {
  const std::map<std::string, std::string> reasons = {
      {"[ $n = 21 ] || { echo 'bad input' >&2; exit 3; }; seq $p", "bad input"},
      {"[ $n$p = 211 ] && exit 3; seq $p", "failed runs of the test"},
      {"[ $n$p = 211 ] && p=9; seq $p", "lost to the centre"}};
  for (const auto& [script, reason] : reasons) {
    const Lab lab;
    const Finished tuned = tune_script(lab, script);
    EXPECT_EQ(tuned.status, 1);
    EXPECT_THAT(tuned.out, AllOf(HasSubstr("There is no winner"), HasSubstr(reason)));
    EXPECT_FALSE(exists(lab.out() / "winner.json"));
  }
}

TEST(Tune, AnExactEntryWinsBySolvingAndNeverByAWrongClaim) {
  // 1 is unsolved, 2 claims a wrong optimum at once, and only 3 finds the right one.
  const Lab lab;
  const Finished tuned = tune_script(
      lab, "case $n$p in 201|212) exit 124;; 202) echo 1; echo 2;; *) seq 1;; esac", true);
  EXPECT_EQ(tuned.status, 0) << tuned.out;
  EXPECT_EQ(Json::parse(read_text(lab.out() / "winner.json"))["params"]["p"], 3);
}

TEST(Tune, RefusesToTestOnWhatItTrainedOn) {
  std::string config(kTuning);
  config.replace(config.find("60-300-3"), 8, "60-300-1");
  const Lab lab;
  EXPECT_THAT(Process(tune_command(lab, config)).wait().err, HasSubstr("is the training instance"));
}

}  // namespace
}  // namespace fvslab

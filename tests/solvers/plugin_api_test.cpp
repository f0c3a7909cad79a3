#include "solvers/registry.hpp"
#include "support/text.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

TEST(Budget, StopsAtExactlyItsWorkLimit) {
  for (const std::uint64_t limit : {1, 7, 256, 1000}) {
    Budget budget(limit);
    while (budget.spend()) {
      ASSERT_NEAR(budget.fraction_used(),
                  static_cast<double>(budget.work()) / static_cast<double>(limit),
                  1.0 / Budget::kTicks);
    }
    EXPECT_EQ(budget.work(), limit);
    EXPECT_FALSE(budget.spend());
  }
}

TEST(Incumbent, KeepsItsHighestBoundInTheSizeThatBuiltPluginsExpect) {
  struct AsInApi1 {
    std::vector<std::uint8_t> state;
    std::vector<Vertex> changed;
    std::size_t size, best_size;
    Incumbent::Listener listener;
    Incumbent* whole;
    std::span<const Vertex> in_whole;
    std::vector<Incumbent*> parts;
    std::size_t index_in_whole;
  };
  static_assert(kPluginApiVersion > 1 || sizeof(Incumbent) == sizeof(AsInApi1));
  Incumbent whole(9);
  whole.prove_at_least(3);
  whole.prove_at_least(2);
  const std::vector<Vertex> vertices = {0, 1, 2, 3, 4};
  Incumbent(whole, vertices).prove_at_least(4);
  EXPECT_EQ(whole.lower_bound(), 3);
  whole.prove_at_least(std::size_t{1} << 32);
  EXPECT_GT(whole.lower_bound(), 9);
}

// A new default argument keeps the source of a plugin working, but not a built one.
TEST(PluginApi, TheProgramHasEverySymbolThatBuiltPluginsMayName) {
  const std::string program = read_bytes(FVSLAB_PROGRAM);
  const std::string listed = read_text(source_folder() / "tests/fixtures/plugin-api-1-symbols.txt");
  const auto symbols = split(trim(listed), '\n');
  ASSERT_GT(symbols.size(), 20);
  for (const std::string_view symbol : symbols)
    EXPECT_NE(program.find(std::string(symbol) + '\0'), std::string::npos) << symbol;
}

/// A clock that jumps about, as a real one does on a busy machine.
class JumpyMeter : public Budget::Meter {
  Reading read(std::uint64_t /*work*/) override {
    used_ += random_.below(50U) == 0 ? 0.02 : 0.0003;
    return {used_, false, 1 + random_.below(40U)};
  }
  Random random_{1};
  double used_ = 0;
};

TEST(Budget, AReplayShowsASolverWhatTheTimedRunShowed) {
  const auto views = [](Budget& budget) {
    Random random(2);
    std::vector<double> seen;
    while (budget.spend(random.below(9U))) seen.push_back(budget.fraction_used());
    return seen;
  };
  JumpyMeter meter;
  Budget timed(Budget::kUnlimited, &meter);
  const std::vector<double> seen = views(timed);
  Budget replay = Budget::replaying(timed.ticks());
  EXPECT_GT(seen.size(), 1000);
  EXPECT_EQ(views(replay), seen);
}

TEST(Incumbent, KeepsTheBestWhileTheCurrentSetWanders) {
  std::vector<std::size_t> reported;
  Incumbent incumbent(4, [&](std::size_t size) { reported.push_back(size); });
  EXPECT_TRUE(incumbent.offer(std::vector<Vertex>{3, 1}));
  incumbent.add(0);
  incumbent.remove(1);
  EXPECT_FALSE(incumbent.commit());
  EXPECT_THAT(incumbent.best(), ElementsAre(1, 3));
  incumbent.remove(3);
  EXPECT_TRUE(incumbent.commit());
  EXPECT_THAT(incumbent.best(), ElementsAre(0));
  EXPECT_THAT(reported, ElementsAre(2, 1));
}

TEST(Incumbent, APartPassesOnlyItsImprovementsToTheWhole) {
  Incumbent whole(5);
  const std::vector<Vertex> in_whole = {4, 2};
  Incumbent part(whole, in_whole);
  part.offer(std::vector<Vertex>{1});
  part.add(0);
  EXPECT_THAT(whole.best(), ElementsAre(0, 1, 2, 3));
  EXPECT_EQ(whole.working_size(), 5);
}

TEST(Parameters, AreCheckedAgainstTheirDeclarations) {
  Parameters parameters(find_solver("sa-fvsp").parameters);
  parameters.set_from_text("t0", "1");
  EXPECT_EQ(parameters.value("t0"), ParameterValue(1.0));
  const auto refusal = [&](const char* name, const char* text) {
    return error_of([&] { parameters.set_from_text(name, text); });
  };
  EXPECT_THAT(refusal("t0", "0"), HasSubstr("t0 must be a number above 0"));
  EXPECT_THAT(refusal("max_fail", "1.5"), HasSubstr("must be a whole number"));
  EXPECT_THAT(refusal("acceptance", "alway"), HasSubstr("did you mean 'always'?"));
  EXPECT_THAT(refusal("maxfail", "1"), HasSubstr("did you mean 'max_fail'?"));
}

}  // namespace
}  // namespace fvslab

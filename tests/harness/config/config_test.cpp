#include "harness/config/config.hpp"

#include "tests/helpers/testing.hpp"

namespace fvslab {
namespace {

Config config_of(std::string_view text) {
  const TempFolder folder;
  return read_config(folder.write("c.json", text));
}

TEST(Config, SpreadsSweepsAndFillsInDefaultsAndLimits) {
  const Config config = config_of(R"({
    "instances": ["pardalos/P50-?00", "pardalos/P50-100"],
    "solvers": [{"solver": "sa-fvsp", "sweep": {"t0": [0.5, 0.7], "alpha": [0.9, 1]}},
                {"solver": "sa-fvsp", "label": "short", "limits": {"work": 5}}],
    "limits": {"cpu_seconds": 2}})");
  EXPECT_EQ(config.sources.size(), 8);
  const std::vector<Entry>& entries = config.experiment.entries;
  ASSERT_EQ(entries.size(), 5);
  EXPECT_EQ(entries[1].label, "sa-fvsp t0=0.5 alpha=1");
  EXPECT_EQ(entries[1].params.at("max_fail"), Setting(10));
  EXPECT_EQ(entries[4].limits, (Limits{.cpu_seconds = 2, .work = 5}));
}

TEST(Config, NamesThePlaceOfAFaultAndTheNearestValidName) {
  struct Fault {
    std::string entry;
    std::string rest;
    std::string message;
  };
  const std::string plain = R"({"solver": "sa-fvsp"})";
  const std::vector<Fault> faults = {
      {R"({"solver": "sa-fsvp"})", "",
       "c.json:2: solvers[0].solver: unknown solver 'sa-fsvp'; did you mean 'sa-fvsp'?"},
      {R"({"solver": "sa-fvsp", "param": {}})", "", "did you mean 'params'?"},
      {R"({"solver": "sa-fvsp", "params": {"alfa": 1}})", "", "did you mean 'alpha'?"},
      {R"({"solver": "sa-fvsp", "params": {"alpha": 2}})", "", "params.alpha: alpha must be"},
      {R"({"solver": "sa-fvsp", "params": {"t0": "1"}})", "", "not the text '1'"},
      {R"({"solver": "sa-fvsp", "sweep": {"t0": [1, 0]}})", "", "sweep.t0[1]"},
      {R"({"solver": "sa-fvsp", "params": {"max_fail": 0}})", "", "does not stop by itself"},
      {plain + ',' + plain, "", "solvers[1]: the label 'sa-fvsp' is used twice"},
      {plain, R"(, "run": 3)", "c.json:3: run: unknown key 'run'; did you mean 'runs'?"},
      {plain, R"(, "runs": 0)", "runs: expected a whole number from 1"},
      {plain, R"(, "seed": -1)", "seed: expected a whole number"},
      {plain, R"(, "limits": {"cpu_seconds": "1"})", "limits.cpu_seconds: expected a number"},
      {plain, R"(, "tables": [{"id": "../x"}])", "tables[0].id: expected an id"},
      {plain, R"(, "tables": [{"id": "t", "published": "tang2017-table5"}])", "did you mean"},
      {plain, ",", "c.json:3: not valid JSON"},
  };
  for (const Fault& fault : faults) {
    const std::string text = "{\"instances\": [\"pardalos/P50-100\"],\n\"solvers\": [" +
                             fault.entry + "]\n" + fault.rest + "}";
    EXPECT_THAT(error_of([&] { config_of(text); }), HasSubstr(fault.message));
  }
}

TEST(Config, APatternThatMatchesNothingIsAnError) {
  EXPECT_THAT(error_of([] {
                config_of(R"({"instances": ["pardalos/P7*"], "solvers": [{"solver": "sa-fvsp"}]})");
              }),
              HasSubstr("instances[0]: 'pardalos/P7*' matches no catalogue instance and no file"));
}

}  // namespace
}  // namespace fvslab

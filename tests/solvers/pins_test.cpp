// Every solver must still take the steps that results/baselines/ has saved. After a change that is
// meant to alter them, run scripts/save-baselines.

#include <ClpConfig.h>
#include <cadical.hpp>
#include <nlohmann/json.hpp>

#include "datasets/catalogue/catalogue.hpp"
#include "solvers/registry.hpp"
#include "support/json.hpp"
#include "support/text.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

/// Other builds of the provers than Debian 12's take other steps.
bool has_the_pinned_provers() {
#ifdef __x86_64__
  return std::string_view(CLP_VERSION) == "1.17.6" &&
         std::string_view(CaDiCaL::Solver::version()) == "sc2021";
#else
  return false;
#endif
}

/// `proving` matches the labels whose runs reach Clp or CaDiCaL.
void expect_pinned(const Path& config, const Words& proving) {
  const Lab lab;
  ASSERT_EQ(run_fvslab({"run", source_folder() / config, "--out", lab.out()}).status, 0);
  const Path pins =
      source_folder() / "results/baselines" / config.filename().replace_extension("csv");
  const Words labels = csv_column(pins, "label");
  const Words instances = csv_column(pins, "instance");
  ASSERT_EQ(lab.runs("label"), labels);
  ASSERT_EQ(lab.runs("instance"), instances);
  for (const char* column : {"size", "lower_bound", "stop", "work", "solution_hash"}) {
    const Words pinned = csv_column(pins, column);
    const Words found = lab.runs(column);
    for (std::size_t row = 0; row < labels.size(); ++row) {
      const auto has_label = [&](const std::string& pattern) {
        return matches(pattern, labels[row]);
      };
      if (!has_the_pinned_provers() && std::ranges::any_of(proving, has_label)) continue;
      ASSERT_EQ(found[row], pinned[row])
          << column << " of " << labels[row] << ", " << instances[row];
    }
  }
  if (!has_the_pinned_provers()) GTEST_SKIP() << "runs that use Clp or CaDiCaL were not compared";
}

TEST(Pins, ShortRunsGiveTheirSavedSolutionsAndBounds) {
  expect_pinned("configs/baselines.json", {"exact"});
}

TEST(Pins, LongRunsGiveTheirSavedSolutionsAndBounds) {
  expect_pinned("results/baselines/long-runs.json", {"exact*", "flagship"});
}

// The values that switch a parameter's part off, or else set it far from its default.
std::vector<ParameterValue> switches_of(const FlagParameter& p) { return {!p.fallback}; }
std::vector<ParameterValue> switches_of(const IntegerParameter& p) {
  return {p.fallback == p.min ? p.min + 2 : p.min};
}
std::vector<ParameterValue> switches_of(const RealParameter& p) {
  if (p.excludes_min) return {p.fallback / 2};
  return {p.fallback == p.min ? p.max : p.min};
}
std::vector<ParameterValue> switches_of(const ChoiceParameter& p) {
  std::vector<ParameterValue> others;
  for (const std::string_view choice : p.choices) {
    if (choice != p.fallback) others.emplace_back(std::string(choice));
  }
  return others;
}

TEST(Pins, NoParameterOfAnySolverCanChangeUnseen) {
  const Json config = Json::parse(read_text(source_folder() / "configs/baselines.json"));
  const Path pins = source_folder() / "results/baselines/baselines.csv";
  const std::uint64_t seed = std::stoull(csv_column(pins, "seed").front());
  std::vector<Digraph> graphs;
  for (const Json& name : config.at("instances"))
    graphs.push_back(load_graph(name.get<std::string>()).graph);

  for (const Json& entry : config.at("solvers")) {
    const Solver& solver = find_solver(entry.at("solver").get<std::string>());
    const Limits limits{
        .work = entry.value("limits", config.at("limits")).at("work").get<std::uint64_t>()};
    const auto pin = [&](const Digraph& graph, const Settings& params) {
      const RunOutcome run = solve(solver.id, graph, params, limits, seed);
      return std::tuple(run.solution, run.lower_bound, run.work);
    };
    std::vector<decltype(pin({}, {}))> usual;
    for (const Digraph& graph : graphs) usual.push_back(pin(graph, {}));
    for (const Parameter& parameter : solver.parameters) {
      const std::string name(name_of(parameter));
      for (const ParameterValue& value :
           std::visit([](const auto& p) { return switches_of(p); }, parameter)) {
        std::size_t same = 0;
        while (same < graphs.size() && pin(graphs[same], {{name, value}}) == usual[same]) ++same;
        EXPECT_LT(same, graphs.size()) << solver.id << ' ' << name << '=' << to_string(value);
      }
    }
  }
}

}  // namespace
}  // namespace fvslab

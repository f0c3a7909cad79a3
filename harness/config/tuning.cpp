#include "harness/config/tuning.hpp"

#include <nlohmann/json.hpp>

#include "harness/config/config_file.hpp"
#include "harness/config/entries.hpp"
#include "harness/config/schema.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

/// The entry at both ends of each dimension must be one that can run. Returns those tried.
std::vector<Settings> check_space(const JsonInput& input, const Path& base,
                                  const EntryTemplate& read) {
  std::vector<Settings> tried;
  Entry centre = read.entry;
  for (const Dimension& dimension : read.dimensions)
    centre.params[dimension.name] = dimension.at(0.5);
  for (const Dimension& dimension : read.dimensions) {
    for (const Setting& value : dimension.values.empty()
                                    ? std::vector{dimension.at(0), dimension.at(1)}
                                    : dimension.values) {
      Entry entry = centre;
      entry.params[dimension.name] = value;
      check_runnable(input, base, entry);
      tried.push_back(entry.params);
    }
  }
  return tried;
}

}  // namespace

TuningConfig read_tuning_config(const Path& path) {
  const JsonInput root = read_config_json(path);
  TuningConfig config{.training = read_common_keys(root, path), .text = to_text(root.value())};
  for (const char* key : {"tables", "claims", "figures", "target", "samples"}) {
    if (const auto unused = root.find(key)) unused->fail("tuning has no use for this");
  }
  const JsonInput tune = root.at("tune");
  tune.allow_keys(keys_of("tune"));
  config.test_sources = read_sources(root, tune.at("test_instances"), path.parent_path());
  config.budget_is_runs = tune.find("runs").has_value();
  if (config.budget_is_runs == tune.find("cpu_seconds").has_value())
    tune.fail(R"(give a budget: either "cpu_seconds" or "runs")");
  config.budget = config.budget_is_runs
                      ? static_cast<double>(tune.at("runs").whole_number(1, kMaxPlannedRuns))
                      : tune.at("cpu_seconds").number(kMinCpuSeconds, kMaxCpuSeconds);

  const std::vector<JsonInput> entries = root.at("solvers").items();
  if (entries.size() != 1) root.at("solvers").fail("tuning takes one entry");
  const JsonInput& input = entries.front();
  EntryTemplate read = read_template(root, input, path.parent_path());
  if (read.dimensions.empty()) input.fail("give the entry a \"sweep\": the space to search");
  if (const auto unused = input.find("leave_out")) unused->fail("tuning has no use for this");
  if (read.entry.certify) input.at("certificate").fail("tuning keeps no certificates");
  if (read.time_limits.size() > 1) input.fail("tuning takes one time limit");
  if (const auto samples = input.find("sweep_samples"))
    log_warning("{}: tuning samples the whole sweep by itself, and ignores this", samples->place());
  const std::vector<Settings> corners = check_space(input, path.parent_path(), read);
  for (const Dimension& dimension : read.dimensions)
    read.entry.params.emplace(dimension.name, dimension.at(0.5));
  check_runnable(input, path.parent_path(), read.entry);
  note_build(input, path, corners, read.entry);
  config.training.experiment.entries = {read.entry};
  for (const auto* sources : {&config.training.sources, &config.test_sources})
    require_work_for(*sources, {read.entry}, root);
  config.space = read.dimensions;

  Json entry = input.value();
  entry.erase("sweep");
  entry.erase("sweep_samples");
  config.entry_text = to_text(entry);
  return config;
}

}  // namespace fvslab

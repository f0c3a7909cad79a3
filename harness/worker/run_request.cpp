#include "harness/worker/run_request.hpp"

#include <nlohmann/json.hpp>

#include <fstream>

#include "records/experiment_json.hpp"
#include "support/error.hpp"

namespace fvslab {

RunRequest RunRequest::of(const Experiment& experiment, const RunId& id) {
  const Instance& instance = experiment.instances[id.instance];
  return {id.entry, run_seed(experiment.seed, id.run), instance.target,
          experiment.entries[id.entry].limits.work_on(instance.name)};
}

void RunRequest::replay(const Recording& recording) {
  recorded_work = recording.work;
  tick_count = std::min(recording.ticks.size(), ticks.size());
  std::copy_n(recording.ticks.begin(), tick_count, ticks.begin());
}

void RunRequest::override_params(const Settings& settings) {
  const std::string text = settings_text(settings);
  if (text.size() >= params.size())
    throw InputError("the parameters take over {} bytes to write", params.size());
  std::ranges::copy(text, params.begin());
  entry = 0;
}

Entry RunRequest::entry_in(const Experiment& experiment) const {
  Entry chosen = experiment.entries[entry];
  if (params[0] == '\0') return chosen;
  const Json overrides = Json::parse(params.data());
  for (const auto& item : overrides.items())
    chosen.params[item.key()] = setting_from_json(item.value()).value();
  return chosen;
}

SolverCall RunRequest::call(const Experiment& experiment, const Objective& objective) const {
  SolverCall solver_call = SolverCall::of(entry_in(experiment), seed);
  if (experiment.entries[entry].certify) {
    // A solver that certifies searches differently, so even a replay must have it write.
    static std::ofstream nowhere("/dev/null");
    solver_call.certificate = &nowhere;
  }
  solver_call.objective = objective;
  solver_call.target = target;
  if (work) solver_call.limits.work = work;
  solver_call.samples = experiment.samples;
  if (recorded_work) {
    solver_call.replay = Recording{{ticks.begin(), ticks.begin() + tick_count}, *recorded_work};
    solver_call.limits = {};  // A slower machine or build must not be cut short.
  }
  return solver_call;
}

}  // namespace fvslab

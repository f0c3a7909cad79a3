#include "harness/tuning/run_tuning.hpp"

#include <nlohmann/json.hpp>

#include "harness/config/tuning.hpp"
#include "harness/host/interrupt.hpp"
#include "harness/host/machine.hpp"
#include "harness/plan/missing_instances.hpp"
#include "harness/plan/objectives.hpp"
#include "harness/plan/resume.hpp"
#include "harness/tuning/recorded_track.hpp"
#include "records/experiment_json.hpp"
#include "support/sha256.hpp"
#include "support/subprocess.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

void require_separate(const Experiment& training, const Experiment& test) {
  for (const Instance& instance : test.instances) {
    for (const Instance& seen : training.instances) {
      if (instance.is_copy_of(seen)) {
        throw InputError("tune: the test instance {} is the training instance {}",
                         quote(instance.name), quote(seen.name));
      }
    }
  }
}

/// A race repeats itself only if nothing has changed, so the folder keeps a hash of it all.
void claim(const Path& folder, const TuningConfig& config, const Experiment& test) {
  const std::string identity = race_identity(config);
  const Path file = folder / "race/identity";
  if (exists(file)) {
    if (read_text(file) == identity) return;
    throw InputError("{}: holds a tuning with another config, graph or build. Choose another --out",
                     folder.string());
  }
  require_part_of(test, folder);
  write_experiment(test, folder);
  create_folder(file.parent_path());
  write_experiment(config.training.experiment, file.parent_path());
  write_file(file, identity);
}

/// False if it was interrupted.
bool run_test(Experiment& test, GraphStore& graphs, const Workers& workers, const Path& folder) {
  const std::vector<std::size_t> pending = pending_runs(test, folder, {});
  write_experiment(test, folder);
  JournalWriter journal(folder, current_provenance(static_cast<unsigned>(workers.size())));
  run_pipeline(
      test, pending, graphs, workers,
      {[&](std::size_t /*position*/, RunRequest& request) {
         request.override_params(test.entries[request.entry].params);
       },
       [&](std::size_t /*position*/, const RunRecord& record) { journal.append(record); }});
  return interrupt_signal() == 0;
}

std::string entry_to_paste(const TuningConfig& config, const Settings& winner) {
  Json entry = Json::parse(config.entry_text);
  for (const auto& [name, value] : winner) entry["params"][name] = setting_to_json(value);
  return to_text(entry);
}

}  // namespace

std::string race_identity(const TuningConfig& config) {
  const Experiment& training = config.training.experiment;
  std::string text = config.text + training.entries.front().solver_build;
  for (const Instance& instance : training.instances)
    text += instance.sha256 + instance.costs_sha256;
  return short_hash(text);
}

Tuned run_tuning(const Path& config_file, const Path& folder, unsigned jobs,
                 const RaceJudge& judge) {
  TuningConfig config = read_tuning_config(config_file);
  Config testing{config.training.experiment, config.test_sources};
  settle_missing(config.training, config.training.skip_missing);
  settle_missing(testing, config.training.skip_missing);
  Experiment& training = config.training.experiment;
  Experiment& test = testing.experiment;
  test.command = shell_words({"fvslab", "tune", config_file});
  test.entries.front().label = test.entries.front().command.empty() ? "defaults" : "centre";

  const Workers workers = start_workers(training, jobs);
  GraphStore training_graphs(config.training.sources);
  GraphStore test_graphs(testing.sources);
  training.instances = training_graphs.instances();
  test.instances = test_graphs.instances();
  require_objectives_fit(training);
  require_objectives_fit(test);
  require_separate(training, test);
  Tuned tuned{.lock = FolderLock(folder), .rival_label = test.entries.front().label};
  claim(folder, config, test);

  catch_interrupts();
  RecordedTrack track(training, training_graphs, workers, folder / "race", config.budget_is_runs);
  Settings winner;
  try {
    winner = IteratedRace(config.space, track, judge, config.budget, training.seed).run();
  } catch (const Interrupted&) {
    return tuned;
  }
  tuned.cost = fmt::format("{} ({} failed) and {:.1f} s of CPU", count_of(track.runs(), "run"),
                           track.failed_runs(), track.cpu_seconds());
  tuned.entry = entry_to_paste(config, winner);
  tuned.failures = track.failures_of(winner);
  tuned.finished = !tuned.failures.empty();
  if (tuned.finished) return tuned;

  Entry entry = test.entries.front();
  entry.label = kTunedLabel;
  for (const auto& [name, value] : winner) entry.params[name] = value;
  test.entries.push_back(entry);
  tuned.finished = run_test(test, test_graphs, workers, folder);
  return tuned;
}

}  // namespace fvslab

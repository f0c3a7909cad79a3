#pragma once

#include <set>

#include "harness/run/pipeline.hpp"
#include "harness/tuning/race.hpp"
#include "records/journal.hpp"

namespace fvslab {

/// Thrown out of a race by SIGINT or SIGTERM.
struct Interrupted {};

/// Runs settings of an experiment's one entry on its instances, and journals each run. A run that
/// the journal already holds is not repeated.
class RecordedTrack : public Track {
 public:
  RecordedTrack(Experiment experiment, GraphStore& graphs, const Workers& workers,
                const Path& folder, bool count_runs);

  std::vector<double> sizes(const std::vector<Settings>& settings, std::size_t block) override;
  double spent() const override;
  double cost_of_a_run() const override;

  std::size_t runs() const { return charged_.size(); }
  std::size_t failed_runs() const { return failed_; }
  double cpu_seconds() const { return cpu_seconds_; }
  /// How a setting failed in the race, as "2 runs (the first on a: why)"; empty if it never did.
  std::string failures_of(const Settings& setting) const;

 private:
  struct Result {
    std::optional<std::uint64_t> size;
    double cpu_seconds = 0;
    std::string fault;  ///< Empty unless it failed.
    std::uint64_t bound = 0;
    std::uint64_t work = 0;

    static Result of(const RunRecord& record);
  };

  /// What the race's runs have said of one instance.
  struct Said {
    std::uint64_t least_size = UINT64_MAX;
    std::multimap<std::uint64_t, std::string> bounds;  ///< With the setting that gave each.
  };

  void run_missing(const std::vector<RunId>& ids);
  void charge(const RunId& id, const Result& result);
  double score(const RunId& id, const Result& result) const;

  Experiment experiment_;  ///< Its entries are those of the latest call.
  Entry model_;
  GraphStore& graphs_;
  const Workers& workers_;
  bool count_runs_;
  /// After the runs of the test, which must not reward a setting for luck with the same seeds.
  std::uint32_t first_run_;
  std::vector<std::size_t> instance_order_;
  std::map<std::string, Result> results_;  ///< By key.
  std::set<std::string> charged_;
  double cpu_seconds_ = 0;
  std::size_t failed_ = 0;
  std::map<std::string, std::vector<std::string>> faults_;  ///< By setting.
  std::map<std::size_t, Said> said_;
  std::set<std::string> wrong_;  ///< The settings that gave a bound above a solution.
  JournalWriter journal_;
};

}  // namespace fvslab

#pragma once

#include <memory>
#include <span>
#include <vector>

#include "records/experiment.hpp"
#include "records/journal.hpp"

namespace fvslab {

/// A result folder in memory. Solutions and ticks are left in the journal.
class Results {
 public:
  explicit Results(const Path& folder);

  /// Several folders as one experiment, without their tables and figures.
  explicit Results(std::span<const Path> folders);

  const Experiment& experiment() const { return experiment_; }
  const std::vector<Provenance>& provenance() const { return provenance_; }

  /// In plan order; null for a run that is not finished.
  const std::vector<std::unique_ptr<RunRecord>>& runs() const { return runs_; }

  /// Each instance with each entry, in plan order.
  std::vector<RunId> cells() const;

  /// The finished runs of one entry on one instance.
  std::vector<const RunRecord*> runs_of(std::size_t instance, std::size_t entry) const;
  /// Those that have a size, or that failed and so count as all vertices.
  std::vector<const RunRecord*> sized_runs_of(std::size_t instance, std::size_t entry) const;

  /// Throws InputError for a label that the experiment lacks.
  void choose_reference(const std::string& label);

  std::size_t finished_count() const { return finished_; }
  std::size_t failed_count() const { return failed_; }

  /// "full", or "cut: " and each way in which the runs fall short. Every output carries it.
  const std::string& protocol() const { return protocol_; }
  bool is_cut() const { return protocol_ != "full"; }

 private:
  void add(std::size_t position, RunRecord&& record, const Provenance& provenance);
  void count(std::size_t planned);

  Experiment experiment_;
  std::vector<Provenance> provenance_;
  std::vector<std::unique_ptr<RunRecord>> runs_;
  std::size_t finished_ = 0;
  std::size_t failed_ = 0;
  std::string protocol_;
};

}  // namespace fvslab

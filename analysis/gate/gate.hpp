#pragma once

#include "analysis/gate/change.hpp"

namespace fvslab {

inline constexpr double kSolveTimePercent = 25;

struct GateOptions {
  double threshold_percent = 0.25;  ///< A smaller rise in size is no regression, however certain.
  double alpha = 0.05;              ///< The chance of any false alarm.
  bool allow_too_few = false;
  bool strict = false;  ///< An undecided label fails.
  /// A time to solve is always gated, at kSolveTimePercent unless this says otherwise.
  std::optional<double> time_threshold_percent;
  std::optional<double> memory_threshold_percent;

  std::vector<Measure> measures() const;
  double threshold_of(Measure measure) const;
};

/// A rise of this many percent on one graph is gross: three runs can show it.
inline constexpr double kGrossPercent = 5;

enum class Finding {
  kWrong,  ///< A solution contradicts a bound or an optimum of the new side.
  kFailedRuns,
  kMissingRuns,
  kRegression,
  kTooFewRuns,    ///< Only a gross change could have been shown.
  kInconclusive,  ///< No regression is shown, but one past the threshold is not ruled out.
  kImprovement,
  kIdentical,
  kNoRegression,
};

std::string_view to_string(Finding finding);

/// Its p-values are corrected for all comparisons.
struct LabelFinding : Changes {
  Pairing pairing;
  Finding finding = Finding::kNoRegression;
  std::vector<std::string> regressed_on;
  std::vector<std::string> suspected_on;  ///< Graphs that look worse, on too little evidence.

  bool is_undecided() const {
    return finding == Finding::kTooFewRuns || finding == Finding::kInconclusive;
  }
  /// Whether more runs could help. A paper has no more to pair them with.
  bool may_be_decided() const {
    return is_undecided() && !instances.empty() && !pairing.is_with_paper &&
           pairing.obstacles().empty();
  }
};

/// Three families of tests share alpha, with Holm's correction within each: all of a label's pairs,
/// by their ranks or their mean; the ranks on each graph; and a gross change on each graph.
class Gate {
 public:
  Gate(const Pairings& pairings, const GateOptions& options);

  const std::vector<LabelFinding>& findings() const { return findings_; }
  bool fails(const LabelFinding& label) const;
  bool passes() const;

  /// How many runs on each graph would decide an undecided label, if they were like these. Nothing
  /// if hundreds would not.
  std::optional<std::size_t> runs_to_decide(const LabelFinding& label) const;

  Document document() const;
  std::string json() const;
  std::string junit() const;

 private:
  Finding decide(LabelFinding& label) const;

  GateOptions options_;
  std::vector<std::string> warnings_;
  std::vector<std::string> limits_;
  std::vector<LabelFinding> findings_;
  std::size_t graph_count_ = 0;  ///< Over all labels.
};

}  // namespace fvslab

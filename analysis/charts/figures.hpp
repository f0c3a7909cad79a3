#pragma once

#include "analysis/evidence/study.hpp"
#include "analysis/ranking/view.hpp"

namespace fvslab {

/// What a reader must know of outside programs' sizes over time.
inline std::vector<std::string> curve_notes(const Study& results) {
  return results.evidence.doubts()
      .only({DoubtKind::kReportedTime, DoubtKind::kAnswerOnly})
      .sentences();
}

/// A run's best size at a moment. A failed run has all vertices throughout.
std::uint64_t best_at(const RunRecord& run, double seconds, std::uint64_t vertices);

/// From when all runs have a known size. A registered solver starts with all vertices; of an
/// outside program nothing is known until it speaks.
double first_observed(const std::vector<const RunRecord*>& runs, const Entry& entry);

/// The size over time: for each instance, label and moment, its spread over the runs.
View convergence_view(const FigureSpec& spec, const Study& results);

/// The rows of one instance and label in that view. With no samples, there are `moments` of them.
std::vector<Json> convergence_rows(const FigureSpec& spec, const Study& results,
                                   std::size_t instance, std::size_t entry, std::uint32_t moments);

/// The share of samples in each class of size, for each window of time.
View shares_view(const FigureSpec& spec, const Study& results);

/// The times of those runs that reached the target.
std::vector<double> times_to_target(const std::vector<const RunRecord*>& runs,
                                    std::uint64_t target);

/// How long runs took to reach the target. A failed run is a miss.
View time_to_target_view(const FigureSpec& spec, const Study& results);

/// For each label, how many percent its runs lie above the best of any run.
View distance_view(const FigureSpec& spec, const Study& results);

View figure_view(const FigureSpec& spec, const Study& results);

}  // namespace fvslab

#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

/// The smallest valid solution of an instance in any run.
std::optional<double> best_found(const Results& results, std::size_t instance);

/// What an instance's sizes are held against: the best known, or else the best found. Where every
/// run failed it is 1, so that failing scores no more than any answer would have.
double reference_size(const Results& results, std::size_t instance);

/// One instance for each graph on which each of these entries has a finished run.
std::vector<std::size_t> common_instances(const Results& results,
                                          std::span<const std::size_t> entries);

/// The user's own solver: the config's reference, or else the first outside program that is not
/// swept. No result decides it, so a test against it needs no correction for the choice.
std::optional<std::size_t> own_entry(const Experiment& experiment);

/// All entries, by falling score if there are scores, but with own_entry() in front. The others are
/// held against the first.
std::vector<std::size_t> ranked_entries(const Experiment& experiment, const View& scores);

/// One row for each label, best first: its PACE score, its mean gap, and whether it can be told
/// from the winner. The document's first note says who won.
View score_view(const Results& results);

}  // namespace fvslab

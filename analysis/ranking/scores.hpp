#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

/// Sizes of only the graphs that a label solved would flatter it.
bool has_sizes_to_rank(const Evidence& evidence, std::size_t entry);

bool has_only_failures(const Evidence& evidence, const std::vector<std::size_t>& entries);

/// As "mine is in place 3 of 6, with a PACE score of 97.100.", for a label that has a score.
std::string place_in_words(const View& scores, const std::string& label);

/// The user's own solver: the config's reference, or else the first outside program that is not
/// swept. No result decides it, so a test against it needs no correction for the choice.
std::optional<std::size_t> own_entry(const Experiment& experiment);

/// All entries, by falling score if there are scores, but with own_entry() in front. The others are
/// held against the first.
std::vector<std::size_t> ranked_entries(const Experiment& experiment, const View& scores);

/// One row for each label, best first: its PACE score, its mean gap, and whether it can be told
/// from the winner.
View score_view(const Evidence& evidence);

}  // namespace fvslab

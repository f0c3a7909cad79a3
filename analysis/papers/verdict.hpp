#pragma once

#include <array>
#include <optional>
#include <string>

#include "analysis/statistics/student.hpp"
#include "records/table_spec.hpp"

namespace fvslab {

enum class Verdict { kReproduced, kBetter, kWorse, kNotRun, kInconclusive };

/// In the order in which tables count them.
inline constexpr std::array kVerdicts = {Verdict::kReproduced, Verdict::kInconclusive,
                                         Verdict::kBetter, Verdict::kWorse, Verdict::kNotRun};

std::string_view to_string(Verdict verdict);

/// The fewest runs that meet, 19 times in 20, a solver that goes astray on one seed in five.
inline constexpr std::size_t kFewestRunsToReproduce = 14;

struct PublishedMean {
  double mean = 0;
  std::optional<double> deviation;  ///< Divided by n, as the papers do.
  std::size_t runs = 1;
  double margin = 0;
  double rounding = 0;  ///< Half of its last printed digit.
};

/// Nothing where the table has no mean. One size for several runs may be their best, and is none.
std::optional<PublishedMean> published_mean(const PublishedTable& table, const Figures& figures);

struct Judgement {
  Verdict verdict = Verdict::kNotRun;
  std::optional<Interval> gap;  ///< Our mean less the paper's, if the runs bound it.
};

/// Whether doubts keep our mean from being shown lower than the paper's, or higher.
struct Leeway {
  bool may_be_flattered = false;
  bool may_be_harmed = false;
};

/// One rule for all papers: an equivalence test. Smaller is better.
Judgement judge(const Sample& sizes, const PublishedMean& paper, Leeway leeway = {});

/// How many runs would decide an inconclusive mean, if they were like these. Nothing if no number
/// would, as when the paper's own mean is too uncertain.
std::optional<std::size_t> runs_to_decide(const Sample& sizes, const PublishedMean& paper,
                                          Leeway leeway = {});

/// The rule in words, for the foot of a table.
std::string verdict_rule(const PublishedTable& table);

}  // namespace fvslab

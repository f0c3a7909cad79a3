#pragma once

#include "records/baseline.hpp"

namespace fvslab {

/// What is compared. Times are in milliseconds and memory in MB, so that a unit is little in each.
enum class Measure { kSize, kTime, kMemory };

/// The values of two sides on one graph, seed by seed.
struct PairedValues {
  std::string instance;
  std::vector<double> base;
  std::vector<double> fresh;
  bool is_worse_than_paper =
      false;  ///< By the verdict, which sees the runs behind a pair of means.
};

/// One label of the base against one of the new side.
struct Pairing {
  std::string name;
  std::vector<PairedValues> instances;
  std::size_t missing = 0;  ///< Runs of the base that the new side lacks.
  std::size_t failed = 0;   ///< Runs of the new side that have no valid solution.
  Measure measure = Measure::kSize;
  std::vector<std::string> doubts;  ///< Reasons, other than noise, why it cannot pass.
};

struct Pairings {
  std::vector<Pairing> labels;
  std::vector<std::string> warnings;
  std::vector<std::string> limits;  ///< Those in force, in words.
};

/// Which labels to compare. With both empty, each of the base's meets its namesake.
struct LabelChoice {
  std::string base;
  std::string fresh;
};

/// Pairs runs by graph and seed. Throws InputError for unlike graphs or limits.
Pairings pair_runs(const Baseline& base, const Baseline& fresh, const LabelChoice& choice,
                   const std::vector<Measure>& measures = {Measure::kSize});

/// Pairs a published column's means with a label's, on the instances that both have.
Pairings pair_with_paper(const PublishedTable& paper, const Baseline& fresh,
                         const LabelChoice& choice);

}  // namespace fvslab

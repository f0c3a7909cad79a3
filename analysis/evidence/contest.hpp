#pragma once

#include <functional>

#include "analysis/evidence/evidence.hpp"
#include "analysis/statistics/trials.hpp"

namespace fvslab {

struct Side {
  const Evidence& evidence;
  std::size_t entry = 0;
  std::string place;  ///< Goes before the texts of its doubts, as "In the base: ".

  const Entry& declared() const { return evidence.experiment().entries[entry]; }
  const Evidence::Cell& cell(const std::string& instance) const {
    return evidence.cell(evidence.find_instance(instance).value(), entry);
  }
};

/// Some labels' runs on some graphs, seed by seed, with what counts once already settled. Every
/// conclusion draws its trials from one, and asks it whether a lead may be believed.
class Contest {
 public:
  /// The gate asks about the programs as they are now, and leaves out seeds with a failure.
  enum Purpose : std::uint8_t { kFinding, kGate };

  enum Unit : std::uint8_t { kByRun, kByGraph };

  /// In milliseconds. Below it, a time says more of the machine than of the solver.
  static constexpr double kShortestSolve = 10;

  struct Graph {
    std::string name;
    std::size_t instance = 0;  ///< In the first side's evidence.
    std::vector<std::uint64_t> seeds;
    /// By side, then seed. A time to the target is that of the verified answer. A time to solve
    /// lies between kShortestSolve and the limit, which is what an unsolved run counts as.
    std::vector<std::vector<double>> values;
    /// Times to the target by the programs' own word, or times to solve as they were.
    std::vector<std::vector<double>> claimed;
    std::size_t draws = 0;  ///< How many of the seeds are no copies.
    std::size_t first = 0;  ///< The place of the first that is the same graph.
    bool is_copy = false;
  };

  using Figure = std::function<double(const Graph&, std::size_t seed)>;

  Contest() = default;
  Contest(const std::vector<Side>& sides, const std::vector<std::string>& instances,
          Measure measure, Purpose purpose = kFinding);

  /// Holds a contest of one side against a paper. Its `means`, by graph, become a second side.
  void hold_against(const PublishedTable& paper, const Side& ours,
                    const std::map<std::string, double>& means = {});

  Measure measure() const { return measure_; }
  /// Those on which all sides share a seed.
  const std::vector<Graph>& graphs() const { return graphs_; }
  /// Runs of the first side that another lacks.
  std::size_t missing() const { return missing_; }
  bool is_paired_in_order() const { return is_paired_in_order_; }
  /// Whether some runs of every side are copies.
  bool repeats_itself() const;

  /// An alarm errs on the side of ringing: it counts copies, and seeds not seen to act alike.
  Trials trials(const Figure& figure, Unit unit = kByRun, bool is_alarm = false) const;

  const Doubts& doubts() const { return doubts_; }
  /// Those that keep one side from being shown to lead another. Either may be kNoSide.
  Doubts obstacles(std::size_t leader, std::size_t rival) const;

  /// As if there were `times` as many seeds, with the same results.
  Contest repeated(std::size_t times) const;

 private:
  using Seeds = std::vector<std::map<std::uint64_t, std::uint64_t>>;

  Seeds seed_keys(const std::vector<Side>& sides);
  Graph pair_up(const std::vector<const BaselineCell*>& cells, const Seeds& keys,
                std::uint64_t worst_size);
  void add(const Doubts& doubts, const Side& side, std::size_t index);
  void compare_terms(const Side& own, const Side& other, std::size_t index);
  void bound_solve_times(const std::vector<Side>& sides);
  void note_cpus(const std::string& theirs, const Side& ours);
  void weigh_seeds(const std::vector<Side>& sides);

  Measure measure_ = Measure::kSize;
  Purpose purpose_ = kFinding;
  std::vector<Graph> graphs_;
  std::size_t missing_ = 0;
  bool is_paired_in_order_ = false;
  Trials::Seeds seeds_ = Trials::kIndependent;
  Doubts doubts_;
};

}  // namespace fvslab

#pragma once

#include "harness/config/sweep.hpp"
#include "support/random.hpp"

namespace fvslab {

/// What a race needs from the world. A block is one instance with one seed, counted from 0.
class Track {
 public:
  virtual ~Track() = default;

  /// The size that each setting gives on a block, or another score of which less is better. A
  /// setting is charged for a block only once.
  virtual std::vector<double> sizes(const std::vector<Settings>& settings, std::size_t block) = 0;

  virtual double spent() const = 0;
  /// What one more run is expected to cost, in the unit of spent().
  virtual double cost_of_a_run() const = 0;
};

/// Which settings, by index and best first, are not shown to be worse than the best at the level
/// `alpha`. It gets `sizes[block][setting]`. The statistics live outside the harness.
using RaceJudge = std::function<std::vector<std::size_t>(
    const std::vector<std::vector<double>>& sizes, double alpha)>;

/// Elitist iterated racing, after irace (López-Ibáñez et al., 2016). Each iteration samples
/// settings near the best so far and races them, block by block, dropping those that fall behind.
/// It is a function of the track's answers, so it repeats itself exactly from recorded runs.
class IteratedRace {
 public:
  IteratedRace(std::vector<Dimension> space, Track& track, RaceJudge judge, double budget,
               std::uint64_t seed);

  /// The winner. Throws InputError if the budget does not pay for one race.
  Settings run();

 private:
  struct Candidate {
    std::vector<double> shares;  ///< Its place in each dimension.
    Settings settings;
    bool is_elite = false;
  };

  Candidate sample(double spread, double loyalty);
  std::vector<Candidate> field(std::size_t size, double spread, double loyalty);
  void race(std::vector<Candidate> runners, double spend_up_to);

  std::vector<Dimension> space_;
  Track& track_;
  RaceJudge judge_;
  double budget_;
  Random random_;
  std::size_t elite_count_;
  std::vector<Candidate> elites_;  ///< Best first.
  std::size_t blocks_seen_ = 0;    ///< By the elites.
};

}  // namespace fvslab

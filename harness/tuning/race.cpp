#include "harness/tuning/race.hpp"

#include <algorithm>
#include <bit>

#include "support/log.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kBlocksBeforeFirstTest = 5;
constexpr double kAlpha = 0.05;
constexpr double kKeepAll = 0;

/// Close to normal, and the same on every machine.
double bell(Random& random) {
  double sum = -6;
  for (int i = 0; i < 12; ++i) sum += random.uniform();
  return sum;
}

template <typename Item>
std::vector<Item> picked(const std::vector<Item>& items, const std::vector<std::size_t>& indices) {
  std::vector<Item> chosen(indices.size());
  for (std::size_t i = 0; i < indices.size(); ++i) chosen[i] = items[indices[i]];
  return chosen;
}

}  // namespace

IteratedRace::IteratedRace(std::vector<Dimension> space, Track& track, RaceJudge judge,
                           double budget, std::uint64_t seed)
    : space_(std::move(space)),
      track_(track),
      judge_(std::move(judge)),
      budget_(budget),
      random_(seed),
      elite_count_(1 + std::bit_width(space_.size())) {}

Settings IteratedRace::run() {
  // The first run shows what one costs.
  track_.sizes({sample(0, 0).settings}, 0);
  const std::size_t iterations = elite_count_;
  double spread = 0.5;
  for (std::size_t done = 0;; ++done) {
    const double share = (budget_ - track_.spent()) /
                         static_cast<double>(iterations - std::min(done, iterations - 1));
    const auto blocks = static_cast<double>(
        std::max(kBlocksBeforeFirstTest + std::min<std::size_t>(done + 1, 5), blocks_seen_ + 1));
    const auto affordable =
        static_cast<std::size_t>(std::clamp(share / track_.cost_of_a_run() / blocks, 0.0, 1000.0));
    if (done == 0 && affordable < 2) {
      throw InputError(
          "tune: the budget is too small for a race; give it at least {:.3g}",
          track_.spent() + 2.1 * blocks * static_cast<double>(iterations) * track_.cost_of_a_run());
    }
    std::vector<Candidate> runners =
        field(affordable, spread, static_cast<double>(done) / static_cast<double>(iterations + 1));
    if (runners.size() == elites_.size()) return elites_.front().settings;
    const std::size_t entered = runners.size();
    const double spent_before = track_.spent();
    const Settings old_leader = elites_.empty() ? Settings() : elites_.front().settings;
    race(std::move(runners), spent_before + share);
    if (elites_.empty())
      throw InputError("tune: the budget ended before any settings were compared; give it more");
    // What the planned races leave of the budget can pay for hundreds of tiny ones.
    if (done < iterations || elites_.front().settings != old_leader) {
      log_info("race {}: {} settings, {} blocks, {:.0f}% of the budget; leading:{}", done + 1,
               entered, blocks_seen_, 100 * track_.spent() / budget_,
               label_suffix(space_, elites_.front().settings));
    }
    if (track_.spent() == spent_before) return elites_.front().settings;
    spread = std::max(0.6 * spread, 0.02);
  }
}

/// Uniform at first; later near an elite, with the better ones more often chosen. An unordered
/// dimension keeps the parent's value with probability `loyalty`.
IteratedRace::Candidate IteratedRace::sample(double spread, double loyalty) {
  const Candidate* parent =
      elites_.empty()
          ? nullptr
          : &elites_[std::min(random_.below(elites_.size()), random_.below(elites_.size()))];
  Candidate candidate;
  for (std::size_t d = 0; d < space_.size(); ++d) {
    double share = random_.uniform();
    if (parent != nullptr && space_[d].ordered) {
      do share = parent->shares[d] + spread * bell(random_);
      while (share < 0 || share > 1);
    } else if (parent != nullptr && random_.uniform() <= std::min(loyalty, 0.8)) {
      share = parent->shares[d];
    }
    candidate.shares.push_back(share);
    candidate.settings[space_[d].name] = space_[d].at(share);
  }
  return candidate;
}

/// The elites and up to `size` settings that differ from them and from each other.
std::vector<IteratedRace::Candidate> IteratedRace::field(std::size_t size, double spread,
                                                         double loyalty) {
  std::vector<Candidate> runners = elites_;
  for (std::size_t draws = 0; runners.size() < elites_.size() + size && draws < 20 * size;
       ++draws) {
    Candidate candidate = sample(spread, loyalty);
    if (std::ranges::count(runners, candidate.settings, &Candidate::settings) == 0)
      runners.push_back(std::move(candidate));
  }
  return runners;
}

void IteratedRace::race(std::vector<Candidate> runners, double spend_up_to) {
  std::vector<std::vector<double>> sizes;
  const auto keep = [&](const std::vector<std::size_t>& indices) {
    runners = picked(runners, indices);
    for (std::vector<double>& block : sizes) block = picked(block, indices);
  };
  while (sizes.size() <= std::max(blocks_seen_, kBlocksBeforeFirstTest) ||
         runners.size() > elite_count_) {
    const bool elites_are_ahead = sizes.size() < blocks_seen_;
    const auto unpaid = std::ranges::count_if(
        runners, [&](const Candidate& c) { return !(c.is_elite && elites_are_ahead); });
    if (track_.spent() + static_cast<double>(unpaid) * track_.cost_of_a_run() > spend_up_to) break;
    std::vector<Settings> settings(runners.size());
    std::ranges::transform(runners, settings.begin(), &Candidate::settings);
    sizes.push_back(track_.sizes(settings, sizes.size()));
    if (sizes.size() < kBlocksBeforeFirstTest) continue;

    // An elite stays until the newcomers have run on all the blocks that it won on.
    std::vector<std::size_t> alive = judge_(sizes, kAlpha);
    for (std::size_t i = 0; sizes.size() < blocks_seen_ && i < runners.size(); ++i) {
      if (runners[i].is_elite && std::ranges::count(alive, i) == 0) alive.push_back(i);
    }
    keep(alive);
  }
  if (sizes.empty() || sizes.size() < blocks_seen_) return;  // No fair comparison was paid for.
  keep(judge_(sizes, kKeepAll));
  runners.resize(std::min(runners.size(), elite_count_));
  for (Candidate& runner : runners) runner.is_elite = true;
  elites_ = std::move(runners);
  blocks_seen_ = sizes.size();
}

}  // namespace fvslab

#include "solvers/reductions/max_clique.hpp"

#include <algorithm>
#include <bit>

namespace fvslab {
namespace {

constexpr std::size_t kWordBits = 64;

void flip(std::vector<std::uint64_t>& bits, std::size_t v) {
  bits[v / kWordBits] ^= std::uint64_t{1} << v % kWordBits;
}

}  // namespace

CliqueSearch::CliqueSearch(std::size_t vertex_count)
    : neighbours_(vertex_count, Bits(vertex_count / kWordBits + 1)) {}

void CliqueSearch::join(std::size_t u, std::size_t v) {
  flip(neighbours_[u], v);
  flip(neighbours_[v], u);
}

/// Lists the candidates whose colour is high enough to matter. Returns how many it coloured.
std::size_t CliqueSearch::colour(Level& level, std::size_t useless_colours) {
  level.branches.clear();
  uncoloured_ = level.candidates;
  std::size_t total = 0;
  for (const std::uint64_t word : uncoloured_) total += std::popcount(word);
  for (std::size_t colour = 1, coloured = 0; coloured < total; ++colour) {
    colourable_ = uncoloured_;
    for (std::size_t word = 0; word < colourable_.size(); ++word) {
      for (; colourable_[word] != 0; ++coloured) {
        const std::size_t v = word * kWordBits + std::countr_zero(colourable_[word]);
        flip(colourable_, v);
        flip(uncoloured_, v);
        for (std::size_t w = word; w < colourable_.size(); ++w)
          colourable_[w] &= ~neighbours_[v][w];
        if (colour > useless_colours) level.branches.push_back({v, colour});
      }
    }
  }
  return total;
}

std::optional<std::vector<std::size_t>> CliqueSearch::maximum(
    const std::function<bool(std::size_t)>& go_on) {
  const std::size_t n = neighbours_.size();
  std::vector<Level> levels(n + 1, {Bits(n / kWordBits + 1), {}});
  for (std::size_t v = 0; v < n; ++v) flip(levels[0].candidates, v);
  colour(levels[0], 0);

  std::vector<std::size_t> best;
  std::vector<std::size_t> clique;
  for (;;) {
    Level& level = levels[clique.size()];
    if (level.branches.empty() || clique.size() + level.branches.back().colour <= best.size()) {
      if (clique.empty()) return best;
      clique.pop_back();
      continue;
    }
    const std::size_t v = level.branches.back().vertex;
    level.branches.pop_back();
    flip(level.candidates, v);
    clique.push_back(v);
    if (clique.size() > best.size()) best = clique;
    Level& next = levels[clique.size()];
    std::ranges::transform(level.candidates, neighbours_[v], next.candidates.begin(),
                           std::bit_and());
    if (!go_on(1 + colour(next, best.size() - clique.size()))) return std::nullopt;
  }
}

}  // namespace fvslab

#include "solvers/proofs/zero_half.hpp"

#include <cmath>
#include <map>

#include "solvers/proofs/effort.hpp"

namespace fvslab::proofs {
namespace {

constexpr double kIntegral = 1e-6;
/// A sum with this much slack gives a cut that is violated by half of what is left to 1.
constexpr double kMostSlack = 0.9;
constexpr std::size_t kMostSummands = 200;

using Indices = std::vector<std::uint32_t>;

/// A sum of rows, modulo 2, where each value above a half is measured down from 1.
struct RowSum {
  Indices rows;
  Indices odd_vertices;  ///< Only those with a fractional value.
  bool is_odd = false;
  double slack = 0;
  bool is_retired = false;
};

struct ByInequality {
  bool operator()(const Cut& a, const Cut& b) const { return a.inequality < b.inequality; }
};

/// Gaussian elimination modulo 2, in search of odd sums with little slack. It only chooses rows:
/// cut_of() gives a valid inequality for any choice.
class Elimination {
 public:
  Elimination(std::span<const Inequality> rows, std::span<const double> values, Budget& budget)
      : rows_(rows),
        values_(values),
        budget_(budget),
        sums_with_(values.size()),
        factors_(values.size()) {
    for (std::uint32_t row = 0; row < rows.size(); ++row) {
      if (!budget.spend(1 + std::min<std::size_t>(rows[row].terms.size(), 1000))) break;
      slacks_.push_back(std::max(0.0, rows[row].slack(values)));
      if (slacks_.back() < kMostSlack) start_sum(row);
    }
  }

  double distance_to_bound(Vertex v) const { return std::min(values_[v], 1 - values_[v]); }

  void eliminate(Vertex v) {
    Indices holders = std::move(sums_with_[v]);
    std::ranges::sort(holders);
    holders.erase(std::unique(holders.begin(), holders.end()), holders.end());
    charge(budget_, 4 * holders.size());
    std::erase_if(holders, [&](std::uint32_t i) {
      return sums_[i].is_retired || !std::ranges::binary_search(sums_[i].odd_vertices, v);
    });
    if (holders.empty()) return;
    const std::uint32_t pivot = std::ranges::min(holders, {}, [&](std::uint32_t i) {
      const RowSum& sum = sums_[i];
      return std::pair(
          sum.slack + 1e-3 * static_cast<double>(sum.rows.size() + sum.odd_vertices.size()), i);
    });
    // Adding the vertex's bound is then the cheaper way to make its factor even.
    if (sums_[pivot].slack >= distance_to_bound(v)) return;
    sums_[pivot].is_retired = true;
    for (const std::uint32_t i : holders) {
      if (i != pivot && !budget_.exhausted()) add(sums_[pivot], i);
    }
  }

  std::vector<Cut> deepest_first() {
    std::vector<std::pair<double, Cut>> ranked;
    for (const auto& [cut, depth] : cuts_) ranked.emplace_back(depth, cut);
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    std::vector<Cut> cuts;
    cuts.reserve(ranked.size());
    for (auto& entry : ranked) cuts.push_back(std::move(entry.second));
    return cuts;
  }

 private:
  void start_sum(std::uint32_t row) {
    RowSum sum{.rows = {row}, .is_odd = rows_[row].least % 2 != 0, .slack = slacks_[row]};
    for (const auto [v, factor] : rows_[row].terms) {
      if (factor % 2 == 0) continue;
      if (values_[v] > 0.5) sum.is_odd = !sum.is_odd;
      if (distance_to_bound(v) < kIntegral) continue;
      sum.odd_vertices.push_back(v);
      sums_with_[v].push_back(static_cast<std::uint32_t>(sums_.size()));
    }
    std::ranges::sort(sum.odd_vertices);
    sums_.push_back(std::move(sum));
    try_cut(sums_.back());
  }

  void toggle(Indices& items, const Indices& others) {
    scratch_.clear();
    std::ranges::set_symmetric_difference(items, others, std::back_inserter(scratch_));
    items = scratch_;
    charge(budget_, 8 + items.size() + others.size());
  }

  void add(const RowSum& pivot, std::uint32_t index) {
    RowSum& sum = sums_[index];
    toggle(sum.rows, pivot.rows);
    sum.slack = 0;
    for (const std::uint32_t row : sum.rows) sum.slack += slacks_[row];
    sum.is_retired = sum.slack >= kMostSlack || sum.rows.size() > kMostSummands;
    if (sum.is_retired) return;
    toggle(sum.odd_vertices, pivot.odd_vertices);
    sum.is_odd = sum.is_odd != pivot.is_odd;
    for (const Vertex v : pivot.odd_vertices) sums_with_[v].push_back(index);
    try_cut(sum);
  }

  void try_cut(RowSum& sum) {
    if (!sum.is_odd) return;
    double slack = sum.slack;
    for (const Vertex v : sum.odd_vertices) {
      slack += distance_to_bound(v);
      if (slack >= kMostSlack) return;
    }
    sum.is_retired = sum.odd_vertices.empty();
    Cut cut = cut_of(sum.rows);
    double norm = 0;
    for (const auto [v, factor] : cut.inequality.terms) {
      if (factor > Inequality::kLargestFactor) return;
      norm += factor * factor;
    }
    const double violation = -cut.inequality.slack(values_);
    if (violation > kIntegral) cuts_.emplace(std::move(cut), violation * violation / norm);
  }

  Cut cut_of(const Indices& summands) {
    Cut result;
    Inequality& cut = result.inequality;
    scratch_.clear();
    for (const std::uint32_t row : summands) {
      result.summands.push_back(rows_[row].row);
      cut.least += rows_[row].least;
      charge(budget_, 2 * rows_[row].terms.size());
      for (const auto [v, factor] : rows_[row].terms) {
        if (factors_[v] == 0) scratch_.push_back(v);
        factors_[v] += factor;
      }
    }
    std::ranges::sort(scratch_);
    for (const Vertex v : scratch_) {
      std::int32_t factor = std::exchange(factors_[v], 0);
      if (factor % 2 != 0 && values_[v] > 0.5) {  // Adds -x >= -1.
        --factor;
        --cut.least;
        result.lowered.push_back(v);
      } else if (factor % 2 != 0) {  // Adds x >= 0.
        ++factor;
      }
      if (factor > 0) cut.terms.push_back({v, factor / 2});
    }
    cut.least = cut.least > 0 ? (cut.least + 1) / 2 : 0;
    return result;
  }

  std::span<const Inequality> rows_;
  std::span<const double> values_;
  Budget& budget_;
  std::vector<double> slacks_;
  std::vector<RowSum> sums_;
  std::vector<Indices> sums_with_;  ///< For each vertex, at least the sums in which it is odd.
  std::vector<std::int32_t> factors_;
  Indices scratch_;
  std::map<Cut, double, ByInequality> cuts_;
};

}  // namespace

std::vector<Cut> zero_half_cuts(std::span<const Inequality> rows, std::span<const double> values,
                                Random& random, Budget& budget) {
  Elimination elimination(rows, values, budget);
  std::vector<Vertex> order;
  for (Vertex v = 0; v < values.size(); ++v) {
    if (elimination.distance_to_bound(v) >= kIntegral) order.push_back(v);
  }
  random.shuffle(order);
  std::ranges::stable_sort(order, std::greater(), [&](Vertex v) {
    return std::lround(16 * elimination.distance_to_bound(v));
  });
  for (const Vertex v : order) {
    if (!budget.spend(16)) return {};
    elimination.eliminate(v);
  }
  return elimination.deepest_first();
}

}  // namespace fvslab::proofs

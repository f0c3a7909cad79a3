#include "solvers/proofs/core_steps.hpp"

#include <utility>

namespace fvslab::proofs {

/// For a clique of k vertices with the sum S: (k - 1)(S >= k - 1) + (S >= k penalty), over k.
Row CoreSteps::add_clique(const VertexSet& clique, int penalty) {
  define(penalty, clique.size(), literals_of(clique));
  const auto size = static_cast<std::int64_t>(clique.size());
  const Row row = steps_.clique(clique);
  add_core(steps_.sum(
      std::array{Multiple{size - 1, row}, Multiple{1, definitions_[penalty].if_true}}, size));
  steps_.forget(row);
  return definitions_[penalty].if_false;
}

CoreSteps::Account CoreSteps::add_core(Row row) {
  accounts_.push_back({1, row});
  return accounts_.size() - 1;
}

void CoreSteps::define(int variable, std::size_t count, std::span<const int> inputs) {
  definitions_.push_back(steps_.define(variable, count, inputs));
}

/// In the sum of the variables' meanings, the inputs that they share cancel.
Row CoreSteps::count_up(std::span<const int> clause, std::span<const int> counters) {
  std::vector<Multiple> meanings = {{1, definitions_[clause.front()].if_false}};
  for (const int counter : counters) meanings.push_back({1, definitions_[counter].if_true});
  const Row sum = steps_.sum(meanings);
  const Row row = steps_.clause(clause, std::array{sum});
  steps_.forget(sum);
  return row;
}

/// With y for `at_least`: (k - 1)(S >= 1 + y2 + ... + y(k-1)) + (S >= k yk), over k.
void CoreSteps::add_penalty(Account account, std::span<const int> at_least) {
  const auto count = static_cast<std::int64_t>(at_least.size());
  Row& row = accounts_[account].row;
  row = steps_.sum(
      std::array{Multiple{count - 1, row}, Multiple{1, definitions_[at_least.back()].if_true}},
      count, at_least.subspan(1, at_least.size() - 2));
}

void CoreSteps::conclude(std::size_t bound) {
  if (bound <= std::exchange(concluded_, bound)) return;
  steps_.bound(accounts_);
  steps_.conclude(bound);
}

}  // namespace fvslab::proofs

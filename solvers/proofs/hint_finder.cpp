#include "solvers/proofs/hint_finder.hpp"

#include <algorithm>

namespace fvslab::proofs {
namespace {

/// The same in any order.
std::uint64_t hash_of_clause(std::span<const int> literals) {
  std::uint64_t sum = 0;
  for (const int literal : literals) {
    const std::uint64_t mixed = static_cast<std::uint64_t>(literal) * 0x9e3779b97f4a7c15;
    sum += mixed * (mixed >> 29);
  }
  return sum;
}

}  // namespace

void HintFinder::add(std::span<const int> literals, Row row) {
  make_room(literals);
  attach(literals, row, false);
}

void HintFinder::learn(std::span<const int> literals) {
  make_room(literals);
  if (std::ranges::any_of(literals, [&](int literal) { return value_of(literal) > 0; })) return;
  if (const std::optional<Row> row = derive(literals)) attach(literals, *row, true);
}

void HintFinder::remove(std::span<const int> literals) {
  const auto [first, last] = clauses_.equal_range(hash_of_clause(literals));
  const auto found = std::find_if(first, last, [&](const auto& entry) {
    return std::ranges::is_permutation(entry.second.literals, literals);
  });
  if (found == last) return;
  const Clause& clause = found->second;
  for (const int literal : std::span(clause.literals).first(2)) {
    std::erase_if(watches_[index_of(literal)],
                  [&](Watch watch) { return watch.clause == &clause; });
  }
  if (clause.is_lemma) steps_.forget(clause.row);
  clauses_.erase(found);
}

std::optional<Row> HintFinder::derive(std::span<const int> literals) {
  make_room(literals);
  for (const int literal : literals) {
    if (value_of(literal) > 0)
      return steps_.clause(literals, std::array{variable_of(literal).unit});
  }
  for (const int literal : literals) {
    if (value_of(literal) == 0) assign(-literal, nullptr);
  }
  const Clause* conflict = propagate();
  if (conflict != nullptr) find_hints(*conflict);
  for (const int literal : trail_) values_[index_of(literal)] = values_[index_of(-literal)] = 0;
  trail_.clear();
  if (conflict == nullptr) return std::nullopt;
  return steps_.clause(literals, hints_);
}

void HintFinder::make_room(std::span<const int> literals) {
  for (const int literal : literals) {
    const std::size_t count = std::abs(literal) + 1;
    if (count <= variables_.size()) continue;
    variables_.resize(count);
    values_.resize(2 * count);
    watches_.resize(2 * count);
  }
}

void HintFinder::attach(std::span<const int> literals, Row row, bool is_lemma) {
  Clause clause{{literals.begin(), literals.end()}, row, is_lemma};
  std::ranges::stable_sort(clause.literals, std::greater(),
                           [&](int literal) { return value_of(literal); });
  if (value_of(clause.literals[0]) > 0) return;
  if (literals.size() == 1 || value_of(clause.literals[1]) < 0) return fix_for_good(clause);
  Clause& stored = clauses_.emplace(hash_of_clause(literals), std::move(clause))->second;
  watches_[index_of(stored.literals[0])].push_back({&stored, stored.literals[1]});
  watches_[index_of(stored.literals[1])].push_back({&stored, stored.literals[0]});
}

/// Each literal that follows gets a row of its own, which outlives the clause that gave it.
void HintFinder::fix_for_good(const Clause& unit) {
  assign(unit.literals[0], &unit);
  propagate();
  for (const int literal : trail_) {
    const Clause& reason = *variable_of(literal).reason;
    hints_.clear();
    for (const int other : reason.literals) {
      if (other != literal) hints_.push_back(variable_of(other).unit);
    }
    hints_.push_back(reason.row);
    variable_of(literal).unit = steps_.clause(std::array{literal}, hints_);
  }
  trail_.clear();
}

void HintFinder::assign(int literal, const Clause* reason) {
  values_[index_of(literal)] = 1;
  values_[index_of(-literal)] = -1;
  variable_of(literal).reason = reason;
  trail_.push_back(literal);
}

/// Returns a clause whose literals are all false, if it meets one.
const HintFinder::Clause* HintFinder::propagate() {
  for (std::size_t next = 0; next < trail_.size(); ++next) {  // NOLINT(*-loop-convert): it grows
    const int falsified = -trail_[next];
    std::vector<Watch>& watches = watches_[index_of(falsified)];
    for (std::size_t i = 0; i < watches.size();) {
      Watch& watch = watches[i++];
      if (value_of(watch.blocker) > 0) continue;
      std::vector<int>& literals = watch.clause->literals;
      if (literals[0] == falsified) std::swap(literals[0], literals[1]);
      watch.blocker = literals[0];
      if (value_of(literals[0]) > 0) continue;
      const auto open = std::find_if(literals.begin() + 2, literals.end(),
                                     [&](int literal) { return value_of(literal) >= 0; });
      if (open != literals.end()) {
        std::swap(literals[1], *open);
        watches_[index_of(literals[1])].push_back(watch);
        watches[--i] = watches.back();
        watches.pop_back();
      } else if (value_of(literals[0]) < 0) {
        return watch.clause;
      } else {
        assign(literals[0], watch.clause);
      }
    }
  }
  return nullptr;
}

/// The rows that led to the conflict, in the order in which they took effect.
void HintFinder::find_hints(const Clause& conflict) {
  hints_.clear();
  const auto use = [&](const Clause& clause) {
    hints_.push_back(clause.row);
    for (const int literal : clause.literals) {
      if (!std::exchange(variable_of(literal).is_seen, true)) seen_.push_back(literal);
    }
  };
  use(conflict);
  for (std::size_t i = trail_.size(); i-- > 0;) {
    const Variable& variable = variable_of(trail_[i]);
    if (variable.is_seen && variable.reason != nullptr) use(*variable.reason);
  }
  for (const int literal : seen_) {
    Variable& variable = variable_of(literal);
    variable.is_seen = false;
    if (variable.unit != 0) hints_.push_back(variable.unit);
  }
  seen_.clear();
  std::ranges::reverse(hints_);
}

}  // namespace fvslab::proofs

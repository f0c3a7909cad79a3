#pragma once

#include <cstdlib>
#include <utility>

#include "checker/reader.hpp"

// A part's variables are 0 or 1, and count from 1. The first are its vertices, with 1 for those
// that a solution holds. The others are defined from earlier ones. The literal x says that variable
// x is 1, and -x that it is 0.

namespace fvslab::checker {

struct Term {
  Number variable;
  Number factor;
};

/// True of every solution of the part: the terms sum to at least `least`.
struct Row {
  std::vector<Term> terms;
  Number least = 0;
};

inline Wide rounded_up(Wide value, Number divisor) {
  return divisor == 1 ? value : value / divisor + (value % divisor > 0 ? 1 : 0);
}

/// An inequality that is being added up, at a cost in proportion to what is added.
class Sum {
 public:
  Wide least = 0;

  Wide factor(Number variable) const {
    return variable < std::ssize(entries_) ? entries_[variable].factor : 0;
  }
  /// At least those whose factor is not 0, each once.
  Numbers variables() const { return variables_; }

  void add_term(Number variable, Wide factor) {
    if (variable >= std::ssize(entries_)) entries_.resize(static_cast<std::size_t>(variable) + 1);
    if (!std::exchange(entries_[variable].is_listed, true)) variables_.push_back(variable);
    entries_[variable].factor += factor;
  }

  /// Adds to the left side a multiple of x, or of 1 - x.
  void add_literal(Number literal, Wide multiple) {
    add_term(std::abs(literal), literal > 0 ? multiple : -multiple);
    if (literal < 0) least -= multiple;
  }

  void clear() {
    for (const Number variable : variables_) entries_[variable] = {};
    variables_.clear();
    least = 0;
  }

 private:
  struct Entry {
    Wide factor = 0;
    bool is_listed = false;
  };

  std::vector<Entry> entries_;
  std::vector<Number> variables_;
};

/// The rows of a part, and the steps that derive one from others.
class Rows {
 public:
  Rows(Number vertex_count, Allowance& allowance)
      : allowance_(allowance), values_(static_cast<std::size_t>(vertex_count) + 1) {}

  /// The caller has shown that at least `least` of these variables are 1.
  void state(Number slot, Numbers variables, Number least) {
    for (const Number variable : variables) sum_.add_term(variable, 1);
    sum_.least = least;
    store(slot);
  }

  /// Reads a list of multipliers and rows.
  void add_multiples(Reader& line, Sum& sum) const {
    while (line.in_list()) {
      const Wide multiple = line.positive();
      const Row& row = row_in(line.number());
      for (const Term& term : row.terms) sum.add_term(term.variable, multiple * term.factor);
      sum.least += multiple * row.least;
    }
  }

  /// No variable is negative, so rounding a factor up loses nothing. The left side is then whole.
  void sum(Reader& line) {
    const Number slot = line.number();
    const Number divisor = line.positive();
    add_multiples(line, sum_);
    while (line.in_list()) {  // Each literal is at least 0.
      const Number multiple = line.number();
      const Number variable = literal(line.positive());
      sum_.add_literal(multiple > 0 ? variable : -variable, std::abs(multiple));
    }
    store(slot, divisor);
  }

  /// A new variable, which is 1 just if at least k of the literals are true.
  void define(Reader& line) {
    const Number variable = line.number();
    require(variable == std::ssize(values_), "the variable is not the next unused one");
    const Number slot_if_1 = line.number();
    const Number slot_if_0 = line.number();
    const Number k = line.positive();
    const Numbers literals = line.list();
    require(k <= std::ssize(literals), "there are fewer literals than are counted");
    for (const Number counted : literals) sum_.add_literal(literal(counted), 1);
    sum_.add_literal(-variable, k);
    sum_.least += k;
    store(slot_if_1);
    const Wide false_ones = std::ssize(literals) - k + 1;
    for (const Number counted : literals) sum_.add_literal(-counted, 1);
    sum_.add_literal(variable, false_ones);
    sum_.least += false_ones;
    store(slot_if_0);
    values_.push_back(0);
  }

  /// One of the literals is true, if making all false leads through the named rows to a broken one.
  void clause(Reader& line) {
    const Number slot = line.number();
    for (const Number member : line.list()) {
      require(values_[std::abs(literal(member))] == 0, "a variable is in the clause twice");
      make_true(-member);
      sum_.add_literal(member, 1);
    }
    bool is_broken = false;
    for (const Number hint : line.list()) is_broken = is_broken || !propagate(row_in(hint));
    require(is_broken, "the rows lead to no contradiction");
    for (const Number variable : known_) values_[variable] = 0;
    known_.clear();
    sum_.least += 1;
    store(slot);
  }

 private:
  Number literal(Number value) const {
    require(value != 0 && std::abs(value) < std::ssize(values_), "the part has no such variable");
    return value;
  }

  const Row& row_in(Number slot) const {
    require(slot > 0 && slot <= std::ssize(rows_), "the part has no such row");
    allowance_.spend(rows_[slot - 1].terms.size());
    return rows_[slot - 1];
  }

  /// Makes a row of sum_, which is then empty.
  void store(Number slot, Number divisor = 1) {
    require(slot > 0 && slot <= std::ssize(rows_) + 1, "a row's number leaves a gap");
    const auto divided = [&](Wide value) {
      const Wide result = rounded_up(value, divisor);
      require(result >= -kLargestNumber && result <= kLargestNumber,
              "a row has too large a number");
      return static_cast<Number>(result);
    };
    Row row{{}, divided(sum_.least)};
    row.terms.reserve(sum_.variables().size());
    for (const Number variable : sum_.variables()) {
      const Number factor = divided(sum_.factor(variable));
      if (factor != 0) row.terms.push_back({variable, factor});
    }
    sum_.clear();
    if (slot > std::ssize(rows_)) rows_.emplace_back();
    term_count_ = term_count_ - rows_[slot - 1].terms.size() + row.terms.size();
    require(term_count_ <= kMostTerms, "the rows have too many terms");
    rows_[slot - 1] = std::move(row);
  }

  void make_true(Number literal) {
    values_[std::abs(literal)] = literal > 0 ? 1 : -1;
    known_.push_back(std::abs(literal));
  }

  /// Sets each unknown variable that the row leaves no choice. False if it cannot hold at all.
  bool propagate(const Row& row) {
    std::int64_t slack = -row.least;  // Below 2^31 * kMostTerms.
    for (const auto [variable, factor] : row.terms) {
      if (factor > 0 ? values_[variable] >= 0 : values_[variable] > 0) slack += factor;
    }
    if (slack < 0) return false;
    for (const auto [variable, factor] : row.terms) {
      if (values_[variable] == 0 && std::abs(factor) > slack)
        make_true(factor > 0 ? variable : -variable);
    }
    return true;
  }

  Allowance& allowance_;
  std::vector<Row> rows_;
  std::size_t term_count_ = 0;
  Sum sum_;
  std::vector<std::int8_t> values_;  ///< Within clause(): 1 for true, -1 for false, 0 for unknown.
  std::vector<Number> known_;
};

}  // namespace fvslab::checker

#pragma once

#include "checker/graph_steps.hpp"
#include "checker/rows.hpp"
#include "checker/small_graph.hpp"

namespace fvslab::checker {

/// The proof of a lower bound for the subgraph on some vertices, by a tree of cases. A case is the
/// set of solutions that agree with some choices of vertices.
class Part {
 public:
  Part(const Graph& graph, Numbers members, Allowance& allowance)
      : graph_(graph),
        members_(members.begin(), members.end()),
        rows_(size(), allowance),
        choices_(members.size() + 1, kFree) {
    if (size() <= kMostSmallVertices) small_.emplace_back(graph, members_);
  }

  Numbers members() const { return members_; }

  void step(Reader& line) {
    const std::string_view word = line.word();
    if (word == "branch") return branch(line.number());
    if (word == "next") return next();
    if (word == "cover") return raise(small().cover(line));
    if (word == "keep") return keep(line);
    if (word == "clause") return rows_.clause(line);
    if (word == "cycle") return cycle(line);
    if (word == "clique") return clique(line);
    if (word == "sum") return rows_.sum(line);
    if (word == "define") return rows_.define(line);
    if (word == "bound") return bound(line);
    require(word == "fix", "a part has no such step");
    for (const Number literal : line.list()) {
      branch(-literal);
      next();
    }
  }

  /// Closes the open cases, and returns the bound for the whole part.
  Number finish() {
    while (cases_.size() > 1) next();
    return close();
  }

 private:
  enum Choice : std::uint8_t { kFree, kTaken, kKept };

  /// Its best solution costs at least the smaller of `closed` and `rest`.
  struct Case {
    Number literal = 0;              ///< The choice that opened it.
    std::size_t chosen_before = 0;   ///< The length of the trail until then.
    Number rest = 0;                 ///< A bound for what agrees with its choices so far.
    Number closed = kLargestNumber;  ///< A bound for the cases that were split off it.
  };

  Number size() const { return static_cast<Number>(members_.size()); }

  Number own(Number v) const {
    require(v > 0 && v <= size(), "the part has no such vertex");
    return v;
  }

  Vertex in_graph(Number v) const { return members_[own(v) - 1]; }

  Wide cost(Number variable) const {
    return variable <= size() ? graph_.cost(members_[variable - 1]) : 0;
  }

  SmallGraph& small() {
    require(!small_.empty(), "the part is too large for this step");
    return small_.back();
  }

  void cycle(Reader& line) {
    const Number slot = line.number();
    const Numbers cycle = line.list();
    require(!cycle.empty(), "the cycle is empty");
    for (Number tail = cycle.back(); const Number head : cycle) {
      require(graph_.has_arc(in_graph(tail), in_graph(head)), "an arc of the cycle is missing");
      tail = head;
    }
    rows_.state(slot, cycle, 1);
  }

  void clique(Reader& line) {
    const Number slot = line.number();
    const Numbers clique = line.list();
    Vertices vertices;
    for (const Number v : clique) vertices.push_back(in_graph(v));
    require(graph_.is_clique(vertices), "the vertices are not a clique");
    rows_.state(slot, clique, static_cast<Number>(clique.size()) - 1);
  }

  // The last sum says that the sum of factor * x is at least `least`. So unit_ times the total cost
  // is at least `least` plus the sum of (unit_ * cost - factor) * x, in which each x is given its
  // least share.

  Wide share(Number variable) const {
    const Wide reduced_cost = unit_ * cost(variable) - last_sum_.factor(variable);
    const Choice choice = variable <= size() ? choices_[variable] : kFree;
    return choice == kTaken || (choice == kFree && reduced_cost < 0) ? reduced_cost : 0;
  }

  void bound(Reader& line) {
    unit_ = line.positive();
    last_sum_.clear();
    total_ = unit_ * taken_;  // The shares of an empty sum.
    rows_.add_multiples(line, last_sum_);
    total_ += last_sum_.least;
    for (const Number variable : last_sum_.variables()) {
      const bool is_taken = variable <= size() && choices_[variable] == kTaken;
      total_ += share(variable) - (is_taken ? unit_ * cost(variable) : 0);
    }
    raise(rounded_up(total_, unit_));
  }

  void set(Number v, Choice choice) {
    total_ -= share(v);
    taken_ += (choice == kTaken ? cost(v) : 0) - (choices_[v] == kTaken ? cost(v) : 0);
    choices_[v] = choice;
    total_ += share(v);
  }

  void choose(Number literal) {
    const Number v = own(std::abs(literal));
    require(choices_[v] == kFree, "the vertex is chosen already");
    set(v, literal > 0 ? kTaken : kKept);
    trail_.push_back(v);
    if (!small_.empty()) small_.back().choose(literal);
  }

  void keep(Reader& line) {
    for (const Number v : line.list()) {
      require(small().can_keep(v),
              "neither the predecessors nor the successors can stand in for a vertex");
      choose(-v);
    }
  }

  void raise(Wide bound) {
    Number& rest = cases_.back().rest;
    rest = static_cast<Number>(std::clamp<Wide>(bound, rest, kLargestNumber));
  }

  /// Each case chooses a further vertex, so they nest no deeper than the part has vertices.
  void branch(Number literal) {
    cases_.push_back({literal, trail_.size(), cases_.back().rest});
    if (!small_.empty()) small_.push_back(small_.back());
    choose(literal);
  }

  Number close() {
    raise(rounded_up(total_, unit_));
    return std::min(cases_.back().closed, cases_.back().rest);
  }

  void next() {
    require(cases_.size() > 1, "no case is open");
    const Number bound = close();
    const Case inner = cases_.back();
    cases_.pop_back();
    if (!small_.empty()) small_.pop_back();
    for (; trail_.size() > inner.chosen_before; trail_.pop_back()) set(trail_.back(), kFree);
    cases_.back().closed = std::min(cases_.back().closed, bound);
    choose(-inner.literal);
  }

  const Graph& graph_;
  Vertices members_;
  Rows rows_;

  std::vector<Case> cases_ = {Case()};
  std::vector<SmallGraph> small_;  ///< One for each case, if the part is small.
  std::vector<Choice> choices_;
  std::vector<Number> trail_;  ///< The chosen vertices, in order.
  Wide taken_ = 0;             ///< The cost of those that are taken.

  Sum last_sum_;
  Number unit_ = 1;
  Wide total_ = 0;  ///< The last sum's `least`, and the shares of all variables.
};

}  // namespace fvslab::checker

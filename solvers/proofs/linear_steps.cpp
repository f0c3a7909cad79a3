#include "solvers/proofs/linear_steps.hpp"

#include <algorithm>
#include <stdexcept>

#include "graph/components.hpp"

namespace fvslab::proofs {

std::unique_ptr<LinearSteps> LinearSteps::of(const Problem& problem) {
  return problem.evidence != nullptr ? std::make_unique<LinearSteps>(problem) : nullptr;
}

Row LinearSteps::cycle(const VertexSet& vertices) {
  const auto successor_of = [&](Vertex v) {
    // The shorter list is the one to go through: a hub may be on very many cycles.
    std::span<const Vertex> shorter = problem_.graph.successors(v);
    std::span<const Vertex> longer = vertices;
    if (shorter.size() > longer.size()) std::swap(shorter, longer);
    for (const Vertex head : shorter) {
      if (std::ranges::binary_search(longer, head)) return head;
    }
    throw std::logic_error("a cycle of the proof is none of the graph");
  };
  // A walk comes to a cycle, which may be shorter than all of them.
  Vertex start = vertices.front();
  for (std::size_t left = vertices.size(); left > 0; --left) start = successor_of(start);
  VertexSet found = {start};
  for (Vertex v = successor_of(start); v != start; v = successor_of(v)) found.push_back(v);
  const Row row = free_row();
  step("cycle").number(row).vertices(found).end();
  if (found.size() == vertices.size()) return row;

  // The caller computes with all of them, so each other one is added as x >= 0.
  std::ranges::sort(found);
  Step line = step("sum").number(row).number(1).number(1).number(row).number(0);
  for (const Vertex v : vertices) {
    if (!std::ranges::binary_search(found, v)) line.number(1).vertex(v);
  }
  line.end();
  return row;
}

Row LinearSteps::clique(const VertexSet& vertices) {
  const Row row = free_row();
  step("clique").number(row).vertices(vertices).end();
  return row;
}

Row LinearSteps::sum(std::span<const Multiple> summands, std::int64_t divisor,
                     std::span<const int> lowered) {
  const Row row = free_row();
  Step line = step("sum").number(row).number(divisor);
  for (const Multiple& summand : summands) line.number(summand.factor).number(summand.row);
  line.number(0);
  for (const int variable : lowered) line.number(-1).number(variable);
  line.end();
  return row;
}

LinearSteps::Definition LinearSteps::define(int variable, std::size_t count,
                                            std::span<const int> inputs) {
  const Definition rows{free_row(), free_row()};
  Step line = step("define").number(variable).number(rows.if_true).number(rows.if_false);
  line.number(static_cast<std::int64_t>(count));
  for (const int input : inputs) line.number(input);
  line.end();
  return rows;
}

Row LinearSteps::clause(std::span<const int> literals, std::span<const Row> hints) {
  const Row row = free_row();
  Step line = step("clause").number(row);
  for (const int literal : literals) line.number(literal);
  line.number(0);
  for (const Row hint : hints) line.number(hint);
  line.end();
  return row;
}

void LinearSteps::bound(std::span<const Multiple> summands, std::int64_t divisor) {
  Step line = step("bound").number(divisor);
  for (const auto [factor, row] : summands) {
    // The format has no larger number, but a row may be named again.
    for (std::int64_t left = factor; left > 0; left -= INT32_MAX)
      line.number(std::min<std::int64_t>(left, INT32_MAX)).number(row);
  }
  line.end();
}

void LinearSteps::refute_kept(const std::vector<bool>& taken) {
  const Components components = *strong_components(
      problem_.graph.vertex_count(),
      [&](Vertex v) { return taken[v] ? std::span<const Vertex>() : problem_.graph.successors(v); },
      [](std::size_t) { return true; });
  const std::vector<Vertex> sizes = components.sizes();
  const auto largest = static_cast<Vertex>(std::ranges::max_element(sizes) - sizes.begin());
  VertexSet members;
  for (Vertex v = 0; v < taken.size(); ++v) {
    if (components.of_vertex[v] == largest) members.push_back(v);
  }
  const Row row = cycle(members);
  refute(row);
  forget(row);
}

Row LinearSteps::free_row() {
  if (forgotten_.empty()) return ++row_count_;
  const Row row = forgotten_.back();
  forgotten_.pop_back();
  return row;
}

}  // namespace fvslab::proofs

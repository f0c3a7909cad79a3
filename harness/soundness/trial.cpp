#include "harness/soundness/trial.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <new>

#include "graph/verifier.hpp"
#include "library/fvslab.hpp"
#include "library/kernel.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

using VertexBits = std::uint32_t;

constexpr std::size_t kLargerSetsLifted = 32;

/// Every feedback vertex set, the smallest first. It shares no code with any rule or solver.
std::vector<VertexBits> all_solutions(const Digraph& graph) {
  std::vector<VertexBits> heads(graph.vertex_count());
  for (const Arc& arc : graph.arcs()) heads[arc.tail] |= 1U << arc.head;
  const VertexBits all = (1U << graph.vertex_count()) - 1;
  std::vector<std::uint8_t> is_acyclic(all + 1);
  std::vector<VertexBits> solutions = {all};
  is_acyclic[0] = 1;
  for (VertexBits kept = 1; kept <= all; ++kept) {
    // A set has no cycle if it has a sink, and none without that.
    VertexBits rest = kept;
    while (rest != 0 && (heads[std::countr_zero(rest)] & kept) != 0) rest &= rest - 1;
    if (rest == 0 || is_acyclic[kept ^ (rest & -rest)] == 0) continue;
    is_acyclic[kept] = 1;
    solutions.push_back(all ^ kept);
  }
  std::ranges::stable_sort(solutions, {}, [](VertexBits set) { return std::popcount(set); });
  return solutions;
}

std::vector<Vertex> members_of(VertexBits set) {
  std::vector<Vertex> members;
  for (; set != 0; set &= set - 1) members.push_back(std::countr_zero(set));
  return members;
}

std::string listed(const std::vector<Vertex>& vertices, std::string_view separator = ", ") {
  std::vector<std::string> names;
  names.reserve(vertices.size());
  for (const Vertex v : vertices) names.push_back(v == kNoVertex ? "new" : std::to_string(v + 1));
  return join(names, separator);
}

/// Vertices of the kernel, under their names in the graph.
std::string listed_in(const Kernel& kernel, VertexBits set) {
  std::vector<Vertex> vertices = members_of(set);
  for (Vertex& v : vertices) v = kernel.original()[v];
  return listed(vertices);
}

std::string fault_of_lift(const Digraph& graph, const Kernel& kernel, VertexBits set) try {
  const std::vector<Vertex> lifted = kernel.lift(members_of(set));
  std::vector<Vertex> cycle = find_remaining_cycle(graph, lifted);
  if (!cycle.empty()) {
    cycle.push_back(cycle.front());
    return fmt::format("lifts to {{{}}}, which leaves the cycle {}", listed(lifted),
                       listed(cycle, " -> "));
  }
  if (std::ssize(lifted) <= std::popcount(set) + kernel.offset()) return "";
  return fmt::format("lifts to {{{}}}, but the offset is {}", listed(lifted), kernel.offset());
} catch (const RuleFault& fault) {
  return fmt::format("does not lift: {}", fault.what());
}

std::string fault_of_kernel(const Digraph& graph, const Kernel& kernel) {
  const VertexBits minimum = all_solutions(graph).front();
  std::vector<VertexBits> solutions = all_solutions(kernel.graph());
  const int optimum = std::popcount(solutions.front());
  if (optimum + kernel.offset() != std::popcount(minimum)) {
    return fmt::format(
        "the optimum is {}, as with {{{}}}, but the kernel on {{{}}} has the optimum {}, and the "
        "offset is {}",
        std::popcount(minimum), listed(members_of(minimum)), listed(kernel.original()), optimum,
        kernel.offset());
  }
  // The whole kernel is the answer of a run that ends at once, so it is always among them.
  const auto larger =
      std::ranges::find_if(solutions, [&](VertexBits set) { return std::popcount(set) > optimum; });
  if (static_cast<std::size_t>(solutions.end() - larger) > kLargerSetsLifted) {
    std::iter_swap(larger, solutions.end() - 1);
    Random(graph.arc_count()).shuffle(std::span(larger + 1, solutions.end()));
    solutions.erase(larger + kLargerSetsLifted, solutions.end());
  }
  for (const VertexBits set : solutions) {
    if (const std::string fault = fault_of_lift(graph, kernel, set); !fault.empty()) {
      return fmt::format("the kernel's {} solution {{{}}} {}",
                         std::popcount(set) == optimum ? "minimum" : "larger",
                         listed_in(kernel, set), fault);
    }
  }
  return "";
}

}  // namespace

RuleTrial try_rules(const std::vector<std::string>& rules, const Digraph& graph) try {
  Budget unlimited;
  const Kernel kernel(graph, rules, unlimited);
  if (!kernel.edited()) return {};
  if (kernel.graph().vertex_count() > kMostTrialVertices) return {.outgrew_trial = true};
  // Edits that cancel out show nothing of a rule, but their lifts must be right too.
  return {.fired = !(kernel.graph() == graph), .fault = fault_of_kernel(graph, kernel)};
} catch (const RuleFault& fault) {
  return {.fault = fault.what()};
} catch (const std::bad_alloc&) {
  return {.fault = "the rule ran out of memory"};
}

}  // namespace fvslab

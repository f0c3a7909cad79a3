// Arhire's three stages: Chapter 4 of the thesis.

#include <cmath>

#include "solvers/reductions/construction.hpp"
#include "solvers/reductions/kernel.hpp"
#include "solvers/shared/subgraph.hpp"

namespace fvslab::arhire2022 {
namespace {

constexpr std::array<std::string_view, 3> kCriteria = {"both", "product", "two_way_first"};

constexpr ChoiceParameter kCriterion{
    .name = "criterion",
    .fallback = "both",
    .choices = kCriteria,
    .help = "The score by which a vertex is chosen; both uses the two in turn"};
constexpr RealParameter kHeavyAfter{
    .name = "heavy_after",
    .fallback = 0.25,
    .max = 1,
    .help = "Heavy reductions run when this share of the arcs is lost: 1 - alpha"};
constexpr RealParameter kFreeShare{.name = "free_share",
                                   .fallback = 0.3,
                                   .max = 1,
                                   .excludes_min = true,
                                   .help = "The share of the solution that stage III builds anew"};
constexpr FlagParameter kAcceptEqual{
    .name = "accept_equal",
    .fallback = true,
    .help =
        "Stage III moves to an equally small solution, as the author's program does; false is "
        "the printed rule"};
constexpr IntegerParameter kMaxSearches{
    .name = "max_searches",
    .fallback = -1,
    .min = -1,
    .help = "Local searches in stage III; -1 goes on to the limit"};
constexpr IntegerParameter kRule5Neighbours{
    .name = "rule5_neighbours",
    .fallback = 16,
    .help = "Rule 5 looks only at vertices with at most this many neighbours; 0 means all"};

ReductionSettings reductions_of(const Parameters& parameters) {
  const auto bound = static_cast<std::size_t>(parameters[kRule5Neighbours]);
  return {.rules = RuleSet::arhire2022().switched_on(parameters),
          .dome_neighbours = bound == 0 ? SIZE_MAX : bound};
}

class ThreeStages {
 public:
  explicit ThreeStages(const Task& task)
      : task_(task),
        settings_{reductions_of(task.parameters), task.parameters[kHeavyAfter]},
        cutter_(task.graph) {
    const std::string& criterion = task.parameters[kCriterion];
    if (criterion != "product") criteria_.push_back(Criterion::kTwoWayFirst);
    if (criterion != "two_way_first") criteria_.push_back(Criterion::kProduct);
  }

  Ending run() {
    std::vector<Vertex> solution;
    for (const Criterion criterion : criteria_) {
      if (task_.budget.exhausted()) return Ending::kDone;
      solution = construct(task_.graph, settings_, criterion, task_.random, task_.budget);
      task_.incumbent.offer(solution);
      keep_redundant(task_.graph, solution, task_.budget);
      task_.incumbent.offer(solution);
    }
    solution = task_.incumbent.best();
    task_.incumbent.offer(solution);

    const std::int64_t searches = task_.parameters[kMaxSearches];
    for (std::int64_t search = 0; search != searches && task_.budget.spend(); ++search) {
      improve(solution, criteria_[search % criteria_.size()]);
    }
    return Ending::kDone;
  }

 private:
  /// Algorithm 3, one round: keep most of the solution, and solve the rest of the graph anew.
  void improve(std::vector<Vertex>& solution, Criterion criterion) {
    Incumbent& incumbent = task_.incumbent;
    task_.random.shuffle(solution);
    const auto freed = static_cast<std::size_t>(
        std::ceil(task_.parameters[kFreeShare] * static_cast<double>(solution.size())));
    const std::span<const Vertex> old = std::span(solution).last(freed);

    std::vector<bool> kept(task_.graph.vertex_count());
    for (const Vertex v : std::span(solution).first(solution.size() - freed)) kept[v] = true;
    std::vector<Vertex> rest;
    for (Vertex v = 0; v < task_.graph.vertex_count(); ++v) {
      if (!kept[v]) rest.push_back(v);
    }
    const auto part = cutter_.cut(std::move(rest), task_.budget);
    if (!part) return;
    std::vector<Vertex> fresh =
        construct(part->graph, settings_, criterion, task_.random, task_.budget);
    keep_redundant(part->graph, fresh, task_.budget);
    if (fresh.size() > freed || (fresh.size() == freed && !task_.parameters[kAcceptEqual])) return;

    for (const Vertex v : old) incumbent.remove(v);
    solution.resize(solution.size() - freed);
    for (const Vertex v : fresh) {
      solution.push_back(part->original[v]);
      incumbent.add(part->original[v]);
    }
    incumbent.commit();
  }

  Task task_;
  ConstructionSettings settings_;
  SubgraphCutter cutter_;
  std::vector<Criterion> criteria_;
};

Ending solve(const Task& task) {
  return solve_on_kernel(task, reductions_of(task.parameters),
                         [](const Task& kernel) { return ThreeStages(kernel).run(); });
}

std::vector<Parameter> parameters() {
  std::vector<Parameter> all = RuleSet::arhire2022().flags();
  all.insert(all.begin(),
             {kCriterion, kHeavyAfter, kFreeShare, kAcceptEqual, kMaxSearches, kRule5Neighbours});
  return all;
}

const Registration kRegistration({
    .id = "arhire",
    .summary = "Reductions and greedy choices, repeated on parts of the solution",
    .citation = "A. Arhire. Bachelor thesis, Alexandru Ioan Cuza University of Iasi, 2022. The "
                "solver is doi:10.5281/zenodo.6646187, by A. Arhire and P. Diac.",
    .step = "one vertex or arc visited",
    .parameters = parameters(),
    .stops_by_itself = [](const Parameters& p) { return p[kMaxSearches] >= 0; },
    .solve = solve,
});

}  // namespace
}  // namespace fvslab::arhire2022

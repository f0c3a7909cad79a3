// TRSA: Algorithm 1 of Zhang et al.

#include "solvers/reductions/kernel.hpp"
#include "solvers/zhang2024/threshold_search.hpp"

namespace fvslab::zhang2024 {
namespace {

constexpr std::array<std::string_view, 2> kCoolings = {"on_improvement", "every_round"};
constexpr std::array<std::string_view, 2> kReheatBases = {"current", "last_improvement"};
constexpr std::array<std::string_view, 2> kCycleSearches = {"breadth_first", "depth_first"};

// The numbers are those of the paper's Table 2.
constexpr RealParameter kT0{
    .name = "t0", .fallback = 0.6, .excludes_min = true, .help = "Initial temperature"};
constexpr RealParameter kAlpha{
    .name = "alpha", .fallback = 0.99, .max = 1, .excludes_min = true, .help = "Cooling factor"};
constexpr IntegerParameter kGamma{
    .name = "gamma", .fallback = 5, .max = 1000, .help = "A reheat undoes this many coolings"};
constexpr IntegerParameter kMaxOpen{.name = "max_open",
                                    .fallback = 5,
                                    .min = 1,
                                    .max = 32,
                                    .help = "The most vertices that a move takes: L"};
constexpr IntegerParameter kMaxIter{
    .name = "max_iter", .fallback = 20, .min = 1, .help = "Passes in a round"};
constexpr IntegerParameter kMaxUnimp{.name = "max_unimp",
                                     .fallback = 50,
                                     .min = 1,
                                     .help = "Rounds with no improvement before a reheat"};
constexpr RealParameter kTrA{
    .name = "tr_a", .fallback = 30, .help = "Initial slack of the threshold, in vertices"};
constexpr RealParameter kTrB{
    .name = "tr_b", .fallback = 0.004, .help = "Further slack, as a share of the best size"};
constexpr ChoiceParameter kCooling{
    .name = "cooling",
    .fallback = "every_round",
    .choices = kCoolings,
    .help = "When the temperature falls; on_improvement is the printed rule"};
constexpr ChoiceParameter kReheatFrom{
    .name = "reheat_from",
    .fallback = "last_improvement",
    .choices = kReheatBases,
    .help = "The temperature that a reheat starts from; current is the printed rule"};
constexpr FlagParameter kTwoWayElimination{
    .name = "two_way_elimination",
    .fallback = true,
    .help = "Take the two-way neighbours of a newly kept vertex at once; false is TRSA-B"};
constexpr FlagParameter kFirstFit{
    .name = "first_fit",
    .fallback = true,
    .help = "Limit the vertices taken during a move's search, not after it; false is TRSA-C"};
constexpr ChoiceParameter kCycleSearch{
    .name = "cycle_search",
    .fallback = "breadth_first",
    .choices = kCycleSearches,
    .help = "How a cycle is found; the paper's depth_first gives longer ones"};

/// Lines 13 to 23.
class Schedule {
 public:
  explicit Schedule(const Parameters& parameters)
      : parameters_(parameters), temperature_(parameters[kT0]), at_improvement_(temperature_) {}

  double temperature() const { return temperature_; }

  void end_round(bool improved) {
    if (improved) at_improvement_ = temperature_;
    if (improved || parameters_[kCooling] == "every_round") temperature_ *= parameters_[kAlpha];
    unimproved_ = improved ? 0 : unimproved_ + 1;
    if (unimproved_ < parameters_[kMaxUnimp]) return;
    if (parameters_[kReheatFrom] == "last_improvement") temperature_ = at_improvement_;
    for (std::int64_t i = 0; i < parameters_[kGamma]; ++i) temperature_ /= parameters_[kAlpha];
    unimproved_ = 0;
  }

 private:
  const Parameters& parameters_;
  double temperature_;
  double at_improvement_;
  std::int64_t unimproved_ = 0;
};

Ending anneal(const Task& task) {
  const Parameters& parameters = task.parameters;
  auto arcs = parameters[kTwoWayElimination]
                  ? split_arcs(task.graph, task.budget)
                  : SplitArcs{task.graph, {task.graph.vertex_count(), {}}};
  if (!arcs) return Ending::kDone;
  const SwapSettings settings{parameters[kFirstFit], parameters[kCycleSearch] == "depth_first"};
  ThresholdSearch search(task, SwapMoves(task, std::move(*arcs), settings), parameters[kMaxOpen]);

  // Equation 2, with tr * f = tr_a + tr_b * f.
  const auto threshold = [&task, max_open = static_cast<double>(parameters[kMaxOpen]),
                          tr_a = parameters[kTrA], tr_b = parameters[kTrB]] {
    const auto best = static_cast<double>(task.incumbent.best_size());
    return best + max_open + (tr_a + tr_b * best) * (1 - task.budget.fraction_used());
  };
  const std::int64_t max_iter = parameters[kMaxIter];

  search.construct();
  for (Schedule schedule(parameters); !task.budget.exhausted();) {
    const std::size_t best_before = task.incumbent.best_size();
    search.set_temperature(schedule.temperature());
    for (std::int64_t i = 0; i < max_iter && !task.budget.exhausted(); ++i)
      search.pass(threshold());
    schedule.end_round(task.incumbent.best_size() < best_before);
  }
  return Ending::kDone;
}

Ending solve(const Task& task) {
  const ReductionSettings reductions{RuleSet::zhang2024().switched_on(task.parameters),
                                     static_cast<std::size_t>(task.parameters[kMcVertices]),
                                     static_cast<std::uint64_t>(task.parameters[kMcNodes])};
  return solve_on_kernel(task, reductions, anneal);
}

std::vector<Parameter> parameters() {
  std::vector<Parameter> all = RuleSet::zhang2024().flags();
  all.insert(all.begin(),
             {kT0, kAlpha, kGamma, kMaxOpen, kMaxIter, kMaxUnimp, kTrA, kTrB, kCooling, kReheatFrom,
              kTwoWayElimination, kFirstFit, kCycleSearch, kMcVertices, kMcNodes});
  return all;
}

const Registration kRegistration({
    .id = "trsa",
    .summary = "Reductions, then threshold-based annealing with swap moves",
    .citation =
        "Q. Zhang, Y. Du, Z. Su, C.-M. Li, J. Xu, Z. Chen, Z. Lü. Threshold-based responsive "
        "simulated annealing for directed feedback vertex set problem. AAAI 2024.",
    .step = "one move tried, or one vertex or arc visited by a cycle search or a reduction",
    .parameters = parameters(),
    .solve = solve,
});

}  // namespace
}  // namespace fvslab::zhang2024

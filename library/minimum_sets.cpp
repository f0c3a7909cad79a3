// Lawler's method. The sets that do not hold all of a known one fall into classes: by the first of
// its items that they lack. Each class is a problem in which that item must stay.

#include <algorithm>
#include <deque>
#include <memory>

#include "graph/verifier.hpp"
#include "library/fvslab.hpp"
#include "library/problem.hpp"
#include "library/run_clock.hpp"
#include "solvers/registry.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

/// A minimum set, and the choices under which it was found.
struct KnownSet {
  std::vector<Vertex> items;  ///< Those that were chosen come first.
  std::size_t chosen = 0;
  std::vector<Vertex> staying;
};

/// The sets that hold the items of `known` before `lacked`, and not that one.
struct SetClass {
  std::shared_ptr<const KnownSet> known;
  std::size_t lacked;
  /// A class that takes more work waits for the others, so that a hard one cannot hide them.
  std::uint64_t turn;
};

class SetLister {
 public:
  SetLister(const Digraph& graph, const Options& options) : graph_(graph), options_(options) {}

  MinimumSets list(std::size_t most) {
    const Result first = solve(graph_, options_);
    found_ = {.sets = {first.solution},
              .size = first.size(),
              .lower_bound = first.lower_bound,
              .stop = first.stop,
              .work = first.budget.work};
    if (first.optimal()) list_others(most);
    found_.cpu_seconds = thread_cpu_seconds() - start_;
    return std::move(found_);
  }

 private:
  static constexpr std::uint64_t kLeastTurn = 1'000'000;

  void list_others(std::size_t most) {
    problem_ = as_vertex_problem(graph_, options_.objective, true);
    problem_.costs.resize(problem_.graph.vertex_count(), 1);
    first_turn_ = kLeastTurn + 4 * found_.work;
    found_.stop = StopReason::kOptimal;
    split({.items = found_.sets.front()});
    while (!open_.empty() && found_.sets.size() <= most) {
      if (const auto limit = limit_reached()) {
        found_.stop = *limit;
        return;
      }
      const SetClass next = std::move(open_.front());
      open_.pop_front();
      search(next);
    }
    if (found_.sets.size() > most) {
      found_.sets.pop_back();
      found_.others = MinimumSets::Others::kSome;
    } else if (found_.stop == StopReason::kOptimal) {
      found_.others = MinimumSets::Others::kNone;
    }
  }

  double seconds_left() const { return *options_.time_limit - (thread_cpu_seconds() - start_); }

  std::optional<StopReason> limit_reached() const {
    if (was_cancelled_ || (options_.cancel && options_.cancel())) return StopReason::kCancelled;
    if (options_.work_limit && found_.work >= *options_.work_limit) return StopReason::kWorkLimit;
    if (options_.time_limit && seconds_left() <= 0) return StopReason::kTimeLimit;
    return std::nullopt;
  }

  void split(KnownSet set) {
    const auto known = std::make_shared<const KnownSet>(std::move(set));
    for (std::size_t lacked = known->chosen; lacked < known->items.size(); ++lacked)
      open_.push_back({known, lacked, first_turn_});
  }

  /// A chosen item loses its arcs.
  Digraph rest_after(const std::vector<Vertex>& chosen) const {
    std::vector<bool> is_chosen(problem_.graph.vertex_count());
    for (const Vertex item : chosen) is_chosen[item] = true;
    std::vector<Arc> arcs = problem_.graph.arcs();
    std::erase_if(arcs, [&](const Arc& arc) { return is_chosen[arc.tail] || is_chosen[arc.head]; });
    return {problem_.graph.vertex_count(), arcs};
  }

  Options options_for(const KnownSet& choices, std::uint64_t turn) const {
    Options options{.solver = options_.solver,
                    .time_limit = std::nullopt,
                    .work_limit = turn,
                    .seed = options_.seed,
                    .params = options_.params,
                    .target = found_.size - options_.objective.cost_of(choices.items),
                    .cancel = options_.cancel,
                    .objective = {.costs = problem_.costs}};
    if (options_.time_limit) options.time_limit = std::max(seconds_left(), 1e-6);
    if (options_.work_limit)
      options.work_limit = std::min(turn, *options_.work_limit - found_.work);
    for (const Vertex item : choices.staying) options.objective.costs[item] = kMustStay;
    // So that no solver can list a chosen item again.
    for (const Vertex item : choices.items) options.objective.costs[item] = kMustStay;
    return options;
  }

  void search(const SetClass& sets) {
    KnownSet next{sets.known->items, sets.lacked, sets.known->staying};
    next.staying.push_back(next.items[sets.lacked]);
    next.items.resize(sets.lacked);
    const Digraph rest = rest_after(next.items);
    const Options options = options_for(next, sets.turn);
    if (!find_unbreakable_cycle(rest, options.objective).empty()) return;

    const Result result = solve(rest, options);
    found_.work += std::max<std::uint64_t>(result.budget.work, 1);
    was_cancelled_ = result.stop == StopReason::kCancelled;
    if (result.size() <= options.target) {
      next.items.insert(next.items.end(), result.solution.begin(), result.solution.end());
      add(next.items, result);
      split(std::move(next));
    } else if (result.lower_bound <= options.target) {
      if (result.stop == StopReason::kCompleted || result.stop == StopReason::kFrozen) {
        found_.stop = result.stop;  // More work would not help, and the class stays undecided.
      } else {
        open_.push_back({sets.known, sets.lacked, std::max(sets.turn, 4 * sets.turn)});
      }
    }
  }

  void add(std::vector<Vertex> set, const Result& source) {
    std::ranges::sort(set);
    const Objective& objective = options_.objective;
    std::string fault = fault_of_solution(graph_, objective, set);
    if (fault.empty() && objective.cost_of(set) < found_.size)
      fault = "it has found a solution below its own optimum";
    if (!fault.empty()) throw WrongAnswer(options_.solver + " is wrong: " + fault, source);
    const auto is_needless = [&](Vertex item) {
      if (objective.cost(item) > 0) return false;
      std::vector<Vertex> rest = set;
      std::erase(rest, item);
      return find_remaining_cycle(graph_, objective.remove, rest).empty();
    };
    if (std::ranges::none_of(set, is_needless)) found_.sets.push_back(std::move(set));
  }

  const Digraph& graph_;
  const Options& options_;
  double start_ = thread_cpu_seconds();
  GraphWithCosts problem_;
  std::uint64_t first_turn_ = 0;
  std::deque<SetClass> open_;
  MinimumSets found_;
  bool was_cancelled_ = false;
};

}  // namespace

MinimumSets minimum_sets(const Digraph& graph, std::size_t most, const Options& options) try {
  if (most == 0) throw InputError("the number of solutions must be above 0, not 0");
  if (!traits_of(options.solver).takes_costs)
    throw InputError("{} cannot list several solutions; flagship and exact can", options.solver);
  if (options.certificate != nullptr || !options.reductions.empty() || options.target)
    throw InputError("several solutions cannot go with a certificate, reductions or a target");
  return SetLister(graph, options).list(most);
} catch (const InputError& error) {
  throw std::invalid_argument(error.what());
}

}  // namespace fvslab

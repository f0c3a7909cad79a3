#pragma once

#include <algorithm>
#include <array>

#include "solvers/plugin.hpp"
#include "solvers/tang2017/configuration.hpp"

namespace fvslab::tang2017 {

inline constexpr std::array<std::string_view, 2> kAcceptanceRules = {"metropolis", "always"};

// The defaults are those of the paper's Table 1.
inline constexpr RealParameter kT0{
    .name = "t0", .fallback = 0.6, .excludes_min = true, .help = "Initial temperature"};
inline constexpr RealParameter kAlpha{.name = "alpha",
                                      .fallback = 0.99,
                                      .max = 1,
                                      .excludes_min = true,
                                      .help = "Factor on the temperature after each stage"};
inline constexpr RealParameter kMaxMvPerVertex{
    .name = "max_mv_per_vertex",
    .fallback = 5,
    .excludes_min = true,
    .help = "A stage makes this many accepted moves for each vertex: maxMv / n"};
inline constexpr IntegerParameter kMaxFail{
    .name = "max_fail",
    .fallback = 10,
    .help = "Stop after this many stages in a row with no improvement; 0 means never"};
inline constexpr ChoiceParameter kAcceptance{
    .name = "acceptance",
    .fallback = "metropolis",
    .choices = kAcceptanceRules,
    .help = "metropolis is the printed rule; always accepts every move and matches Table 4"};
inline constexpr IntegerParameter kFrozenAfter{
    .name = "frozen_after",
    .fallback = 1000,
    .min = 1,
    .help = "Not in the paper: stop when under one trial in this many is accepted for long"};
inline constexpr FlagParameter kAcyclicCheck{
    .name = "acyclic_check",
    .fallback = true,
    .help = "Not in the paper: answer at once if the only cycles are self-loops"};

std::vector<Parameter> annealing_parameters();
bool annealing_stops_by_itself(const Parameters& parameters);

/// Reports the self-loops as the solution and returns true, if the graph has no other cycle.
bool settle_acyclic(const Task& task);

/// Line 7 of Algorithm 1, with exp(-delta / T) tabulated for each temperature.
class AcceptanceRule {
 public:
  explicit AcceptanceRule(bool always) : always_(always) {}
  void set_temperature(double temperature);

  /// `draw` is uniform on (0, 1]. A move with c conflicts has delta = c - 1.
  bool accepts(Vertex conflicts, double draw) const {
    return always_ || (conflicts < chance_.size() ? chance_[conflicts] : chance(conflicts)) >= draw;
  }

 private:
  double chance(Vertex conflicts) const;

  bool always_;
  double temperature_ = 1;
  std::array<double, 32> chance_{};
};

/// A stage counts accepted moves only, so it never ends once nothing is accepted. This notices:
/// each accepted move earns `patience` rejections, and at most that many for each candidate vertex
/// can be saved up.
class FreezeDetector {
 public:
  explicit FreezeDetector(std::uint64_t patience) : patience_(patience), credit_(patience) {}

  void accepted(std::size_t candidates) {
    credit_ = std::min(credit_ + patience_, patience_ * candidates);
  }
  bool frozen_after_rejection() { return --credit_ == 0; }

 private:
  std::uint64_t patience_;
  std::uint64_t credit_;
};

/// Algorithms 1 and 2, which differ only in how `Candidates` draws a move.
template <typename Candidates>
class Annealing {
 public:
  Annealing(const Task& task, Candidates candidates)
      : task_(task),
        candidates_(std::move(candidates)),
        configuration_(task.graph),
        rule_(task.parameters[kAcceptance] == "always"),
        freeze_(task.parameters[kFrozenAfter]) {
    for (Vertex v = 0; v < task.graph.vertex_count(); ++v) {
      if (task.graph.has_loop(v)) {
        ++loops_;  // No order can hold it, so it is never a candidate.
      } else {
        candidates_.insert(v);
      }
    }
  }

  Ending run() {
    const Parameters& parameters = task_.parameters;
    if (candidate_count() == 0) return Ending::kOptimal;
    if (parameters[kAcyclicCheck] && settle_acyclic(task_)) return Ending::kOptimal;
    const auto max_mv = static_cast<std::uint64_t>(
        std::max(1.0, parameters[kMaxMvPerVertex] * task_.graph.vertex_count()));
    const std::int64_t max_fail = parameters[kMaxFail];
    const double alpha = parameters[kAlpha];

    double temperature = parameters[kT0];
    for (std::int64_t fails = 0; max_fail == 0 || fails < max_fail; temperature *= alpha) {
      rule_.set_temperature(temperature);
      bool failure = true;
      for (std::uint64_t moves = 0; moves < max_mv;) {
        if (!task_.budget.spend()) return Ending::kDone;
        if (try_move(candidates_.draw(task_.random))) {
          ++moves;
          if (task_.incumbent.commit()) failure = false;
          if (candidate_count() == 0) return Ending::kOptimal;
        } else if (freeze_.frozen_after_rejection()) {
          return Ending::kFrozen;
        }
      }
      fails = failure ? fails + 1 : 0;
    }
    return Ending::kDone;
  }

 private:
  std::size_t candidate_count() const { return task_.incumbent.size() - loops_; }

  bool try_move(Move move) {
    const double draw = task_.random.uniform();
    if (!rule_.accepts(configuration_.known_conflicts(move), draw)) return false;
    const Configuration::Effect effect = configuration_.evaluate(move);
    if (!rule_.accepts(effect.conflicts, draw)) return false;

    candidates_.erase(move.vertex);
    task_.incumbent.remove(move.vertex);
    configuration_.apply(move, effect, [this](Vertex removed) {
      candidates_.insert(removed);
      task_.incumbent.add(removed);
    });
    freeze_.accepted(candidate_count());
    return true;
  }

  Task task_;
  Candidates candidates_;
  Configuration configuration_;
  AcceptanceRule rule_;
  FreezeDetector freeze_;
  std::size_t loops_ = 0;
};

}  // namespace fvslab::tang2017

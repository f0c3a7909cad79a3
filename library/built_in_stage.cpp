#include "library/stage.hpp"
#include "solvers/reductions/reducer.hpp"
#include "solvers/registry.hpp"

namespace fvslab {

Stage apply_built_in_rules(const Digraph& graph, const std::vector<std::string>& rules,
                           Budget& budget, bool ignores_limit) {
  ReductionSettings settings{.mc_heeds_limit = !ignores_limit};
  for (const std::string& name : rules) {
    if (find_own_rule(name) == nullptr) settings.rules.set(RuleSet::named(name), true);
  }
  Reducer reducer(graph, settings, budget);
  reducer.apply_all();
  std::optional<Subgraph> rest;
  if (!budget.exhausted()) rest = reducer.graph().compacted(budget);

  Stage stage{.finished = rest.has_value(),
              .folds = !reducer.folds().pairs.empty(),
              .rest = std::move(rest).value_or(Subgraph())};
  stage.edited = !(stage.rest.graph == graph);
  std::vector<Vertex> left_out = reducer.kept();
  left_out.insert(left_out.end(), stage.rest.original.begin(), stage.rest.original.end());
  stage.offset = static_cast<std::int64_t>(graph.vertex_count() - left_out.size() -
                                           reducer.folds().pairs.size());
  stage.lift = [count = graph.vertex_count(), left_out = std::move(left_out),
                original = stage.rest.original,
                folds = reducer.folds()](const std::vector<Vertex>& solution) {
    Incumbent whole(count);
    for (const Vertex v : left_out) whole.remove(v);
    for (const Vertex v : solution) whole.add(original.at(v));
    const Lifting lifting(folds, count, whole);
    whole.commit();
    return whole.best();
  };
  for (const Rule rule : settings.rules.members()) {
    const RuleEffect& effect = reducer.effect_of(rule);
    stage.tallies[std::string(name_of(rule))] = {static_cast<std::int64_t>(effect.taken),
                                                 static_cast<std::int64_t>(effect.kept),
                                                 effect.arcs};
  }
  return stage;
}

}  // namespace fvslab

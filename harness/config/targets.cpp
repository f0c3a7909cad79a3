#include "harness/config/targets.hpp"

#include <algorithm>

#include "datasets/formats/size_limits.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

std::uint64_t best_known_target(const JsonInput& input, const GraphSource& source) {
  const auto best = best_known_size(source);
  if (!best) {
    input.fail(
        fmt::format("no best size is known for {}; give a size for each instance", source.name));
  }
  return *best;
}

Decimal given_target(const JsonInput& input, const GraphSource& source) {
  if (source.options.has_costs())
    return parse_decimal(fmt::format("{}", input.number(0, kMostTotalCost))).value();
  return {input.whole_number(
      0, source.options.removed() == Remove::kArcs ? kMostTotalCost : kMaxVertices)};
}

}  // namespace

Cost target_units(Decimal target, unsigned decimals) {
  for (; target.exponent + static_cast<int>(decimals) < 0; ++target.exponent) target.digits /= 10;
  return target.units(decimals);
}

Targets read_targets(const JsonInput& input, const std::vector<GraphSource>& sources,
                     TargetFaults* faults) {
  if (input.is_text()) input.one_of({"best_known"});
  if (input.is_object()) {
    std::vector<std::string> names(sources.size());
    std::ranges::transform(sources, names.begin(), &GraphSource::name);
    input.allow_keys(names);
  }
  Targets targets;
  for (const GraphSource& source : sources) {
    try {
      targets[source.name] =
          input.is_text() ? Decimal{best_known_target(input, source)}
                          : given_target(input.is_object() ? input.at(source.name) : input, source);
    } catch (const InputError& error) {
      if (faults == nullptr) throw;
      (*faults)[source.name] = error.what();
    }
  }
  return targets;
}

}  // namespace fvslab

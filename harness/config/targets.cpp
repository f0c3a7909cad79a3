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

}  // namespace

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
          input.is_text()
              ? best_known_target(input, source)
              : (input.is_object() ? input.at(source.name) : input).whole_number(0, kMaxVertices);
    } catch (const InputError& error) {
      if (faults == nullptr) throw;
      (*faults)[source.name] = error.what();
    }
  }
  return targets;
}

}  // namespace fvslab

#include "harness/config/targets.hpp"

#include <algorithm>

#include "datasets/formats/size_limits.hpp"

namespace fvslab {

Targets read_targets(const JsonInput& input, const std::vector<GraphSource>& sources) {
  if (input.is_text()) input.one_of({"best_known"});
  if (input.is_object()) {
    std::vector<std::string> names(sources.size());
    std::ranges::transform(sources, names.begin(), &GraphSource::name);
    input.allow_keys(names);
  }
  Targets targets;
  for (const GraphSource& source : sources) {
    if (!input.is_text()) {
      const JsonInput size = input.is_object() ? input.at(source.name) : input;
      targets[source.name] = size.whole_number(0, kMaxVertices);
    } else if (const auto best = best_known_size(source)) {
      targets[source.name] = *best;
    } else {
      input.fail(
          fmt::format("no best size is known for {}; give a size for each instance", source.name));
    }
  }
  return targets;
}

}  // namespace fvslab

#pragma once

#include <algorithm>
#include <cmath>

#include "analysis/evidence/evidence.hpp"
#include "analysis/gate/gate.hpp"

namespace fvslab {

/// Evidence of sizes that a test makes up. They serve as seconds to the target too.
class MadeUpRuns {
 public:
  enum Program : std::uint8_t { kBuiltIn, kOutside };
  explicit MadeUpRuns(Program program = kBuiltIn) : program_(program) {}

  /// A size of 0 is a failed run, and an infinite one a miss of the target.
  MadeUpRuns& add(const std::string& graph, const std::string& label,
                  const std::vector<double>& sizes) {
    if (std::ranges::count(runs_.instances, graph, &Instance::name) == 0)
      runs_.instances.push_back(
          {.name = graph, .vertices = 9999, .sha256 = graph, .best_known = 100});
    if (std::ranges::count(runs_.entries, label, &Entry::label) == 0) {
      runs_.entries.push_back(
          {.label = label, .params = {{"p", label}}, .sweep = "s", .swept = {"p"}});
      if (program_ == kOutside) runs_.entries.back().command = {"program", "{seed}"};
    }
    BaselineCell& cell = runs_.cells.emplace_back(BaselineCell{graph, label});
    for (std::uint64_t seed = 0; seed < sizes.size(); ++seed) {
      const double size = sizes[seed];
      cell.runs[seed] = size == 0
                            ? std::nullopt
                            : std::optional(static_cast<std::uint64_t>(std::min(size, 9999.0)));
      if (size > 0 && size < HUGE_VAL) cell.hits[seed] = {size, size};
    }
    return *this;
  }

  /// Adds graphs on which the labels "base" and "new" have these sizes.
  MadeUpRuns& add_pair(const std::vector<double>& base, const std::vector<double>& fresh,
                       std::size_t graphs = 1, const std::string& name = "") {
    while (graphs-- > 0) {
      const std::string graph = name.empty() ? "g" + std::to_string(runs_.instances.size()) : name;
      add(graph, "base", base).add(graph, "new", fresh);
    }
    return *this;
  }

  Evidence evidence() const { return Evidence(runs_); }

  Gate gate(const GateOptions& options = {}) const {
    const Evidence both = evidence();
    return {pair_runs(both, both, {"base", "new"}), options};
  }

 private:
  Program program_;
  Baseline runs_{.protocol = "full"};
};

}  // namespace fvslab

#pragma once

#include <string_view>

namespace fvslab {

/// Its labels mean something in HTML, LaTeX, a spreadsheet or a path.
inline constexpr std::string_view kAwkward =
    R"({"name": "</script><b>@", "instances": ["torus/6", "torus/5"], "runs": 2,
  "limits": {"cpu_seconds": 0.005}, "target": "best_known", "samples": {"count": 5},
  "solvers": [
    {"solver": "russo-greedy", "label": "<script>console.error(1)</script>"},
    {"solver": "russo-bb", "label": "=1+1"},
    {"solver": "trsa", "label": "a_b% \\input{x} #$&~^ [é] α"},
    {"solver": "sa-fvsp", "label": "../x", "sweep": {"t0": [0.2, 9], "alpha": [0.5, 1]}}],
  "tables": [{"id": "t", "published": "zhang2024-table3", "readings": [{"name": "_", "columns": {"TRSA": "=1+1"}}]}],
  "figures": [{"id": "c", "kind": "convergence", "y": "current"}, {"id": "d", "kind": "distance"},
              {"id": "e", "kind": "time_to_target"}]})";

}  // namespace fvslab

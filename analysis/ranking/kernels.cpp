#include "analysis/ranking/kernels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMostLabelsInAGrid = 3;

/// A mean of counts is mostly whole, and is then shown so.
Json count_figure(double mean) {
  return mean == std::round(mean) ? Json(std::llround(mean)) : figure(mean, 1);
}

class KernelTables {
 public:
  KernelTables(const Evidence& evidence, std::vector<std::size_t> entries)
      : evidence_(evidence), experiment_(evidence.experiment()), entries_(std::move(entries)) {
    std::set<std::size_t> graphs;
    for (const std::size_t i : evidence.all_instances()) {
      const auto has_kernel = [&](std::size_t e) {
        return evidence.cell(i, e).kernel().has_value();
      };
      const auto was_stopped = [&](std::size_t e) {
        return evidence.cell(i, e).kernel()->was_stopped;
      };
      if (!std::ranges::all_of(entries_, has_kernel) || !graphs.insert(evidence.graph_of(i)).second)
        continue;
      // What stopped rules leave tells of the limit, and one such graph can outweigh all others.
      (std::ranges::any_of(entries_, was_stopped) ? unfinished_ : counted_).push_back(i);
    }
  }

  View by_graph() const {
    View view{.document = titled(experiment_.name + ": kernels", evidence_)};
    for (const std::size_t i : evidence_.all_instances()) {
      for (const std::size_t entry : entries_) view.rows.push_back(row_of(i, entry));
    }
    std::vector<std::size_t> shown = entries_;
    std::erase_if(shown, [&](std::size_t e) { return !experiment_.entries[e].left_out.empty(); });
    if (shown.empty()) shown = entries_;
    for (std::size_t place = 0; place < shown.size(); ++place) {
      if (place % kMostLabelsInAGrid == 0) view.document.grids.push_back(graph_columns());
      add_columns(shown[place], view.document.grids.back());
    }
    view.document.notes = {
        "A kernel is what the rules leave of a graph: its vertices n and arcs m, and the CPU "
        "seconds that they took. Each is a mean over the runs that did not fail. † The limit "
        "stopped the "
        "rules."};
    if (shown.size() < entries_.size())
      view.document.notes.emplace_back("The CSV file also has the sets with a rule left out.");
    return view;
  }

  View totals() const {
    View view{.document = titled(experiment_.name + ": kernels in total", evidence_)};
    std::map<std::string, double> vertices;
    for (const std::size_t entry : entries_) {
      Json& row = view.rows.emplace_back(total_of(entry));
      vertices[row["label"]] = row["kernel_vertices"];
      const auto whole = vertices.find(experiment_.entries[entry].rule_set);
      if (whole != vertices.end())
        row["more_than_whole_set"] =
            count_figure(row["kernel_vertices"].get<double>() - whole->second);
    }
    std::vector<std::string> keys = {
        "label",        "kernel_vertices", "kernel_arcs",    "vertices_percent",
        "arcs_percent", "emptied",         "kernel_seconds", "stopped",
        "failed"};
    if (std::ranges::any_of(view.rows, [](const Json& row) { return row["left_out"] != ""; }))
      keys.insert(keys.begin() + 2, "more_than_whole_set");
    view.finding = finding(view.rows);
    if (!unfinished_.empty())
      view.finding += fmt::format(" The sums leave out {}, where the limit stopped some rules.",
                                  count_of(unfinished_.size(), "graph"));
    view.document.grids = {grid_of(view.rows, keys, 2)};
    view.document.notes = {
        view.finding,
        "Sums over the graphs on which every label's rules finished, each graph "
        "once. A percentage is of the graphs' own vertices or arcs. "
        "Emptied and stopped count the graphs of which nothing is left, and "
        "those on which the limit stopped the rules, which are in no label's sums."};
    return view;
  }

 private:
  Json row_of(std::size_t i, std::size_t entry) const {
    const Instance& instance = experiment_.instances[i];
    const Evidence::Cell& cell = evidence_.cell(i, entry);
    const auto& kernel = cell.kernel();
    return {{"instance", instance.name},
            {"label", experiment_.entries[entry].label},
            {"vertices", instance.vertices},
            {"arcs", instance.arcs},
            {"kernel_vertices", kernel ? count_figure(kernel->vertices) : Json()},
            {"kernel_arcs", kernel ? count_figure(kernel->arcs) : Json()},
            {"kernel_seconds", kernel ? figure(kernel->cpu_seconds, 6) : Json()},
            {"stopped", kernel && kernel->was_stopped},
            {"failed", cell.failed},
            {"wrong", cell.is_wrong()}};
  }

  Grid graph_columns() const {
    Grid grid{.columns = {{"", "instance", true}, {"", "n"}, {"", "m"}}};
    for (const Instance& instance : experiment_.instances)
      grid.rows.push_back(
          {instance.name, std::to_string(instance.vertices), std::to_string(instance.arcs)});
    return grid;
  }

  void add_columns(std::size_t entry, Grid& grid) const {
    for (const char* name : {"n", "m", "s"})
      grid.columns.push_back({experiment_.entries[entry].label, name});
    for (const std::size_t i : evidence_.all_instances()) {
      const Evidence::Cell& cell = evidence_.cell(i, entry);
      const auto& kernel = cell.kernel();
      Row own = {cell.failed > 0 ? "failed" : "-", "-", "-"};
      if (kernel) {
        own = {to_text(count_figure(kernel->vertices)) + (kernel->was_stopped ? "†" : ""),
               to_text(count_figure(kernel->arcs)), fmt::format("{:.3f}", kernel->cpu_seconds)};
      }
      if (cell.is_wrong()) own.front() += " wrong";
      grid.rows[i].insert(grid.rows[i].end(), own.begin(), own.end());
    }
  }

  Json total_of(std::size_t entry) const {
    MeanKernel sum;
    MeanKernel whole;
    std::size_t emptied = 0;
    const auto stopped = std::ranges::count_if(
        unfinished_, [&](std::size_t i) { return evidence_.cell(i, entry).kernel()->was_stopped; });
    for (const std::size_t i : counted_) {
      const MeanKernel kernel = evidence_.cell(i, entry).kernel().value();
      sum = {sum.vertices + kernel.vertices, sum.arcs + kernel.arcs,
             sum.cpu_seconds + kernel.cpu_seconds};
      whole.vertices += static_cast<double>(experiment_.instances[i].vertices);
      whole.arcs += static_cast<double>(experiment_.instances[i].arcs);
      emptied += kernel.vertices == 0 ? 1 : 0;
    }
    return {{"label", experiment_.entries[entry].label},
            {"left_out", experiment_.entries[entry].left_out},
            {"instances", counted_.size()},
            {"kernel_vertices", count_figure(sum.vertices)},
            {"kernel_arcs", count_figure(sum.arcs)},
            {"more_than_whole_set", nullptr},
            {"vertices_percent", figure(100 * sum.vertices / whole.vertices)},
            {"arcs_percent", figure(100 * sum.arcs / whole.arcs)},
            {"emptied", emptied},
            {"kernel_seconds", figure(sum.cpu_seconds, 6)},
            {"stopped", stopped},
            {"failed", evidence_.failures_of(entry)},
            {"wrong", evidence_.is_wrong(entry)}};
  }

  /// A rule that breaks solutions or bounds may leave very little.
  std::string finding(std::vector<Json> rows) const {
    if (counted_.empty()) return "There is no graph on which every label's rules finished.";
    const std::size_t all = rows.size();
    std::erase_if(rows, [](const Json& row) { return row["failed"] > 0 || row["wrong"] == true; });
    if (rows.empty()) return "No label leads: each failed a run or is wrong.";
    const Json& least = *std::ranges::min_element(rows, {}, [](const Json& row) {
      return std::tuple(row["kernel_vertices"].get<double>(), row["left_out"] != "",
                        row["kernel_arcs"].get<double>());
    });
    const auto ties = std::ranges::count(rows, least["kernel_vertices"],
                                         [](const Json& row) { return row["kernel_vertices"]; }) -
                      1;
    return fmt::format(
        "{} leaves {} vertices of {}{}.{}", least["label"].get<std::string>(),
        to_text(least["kernel_vertices"]), count_of(counted_.size(), "graph"),
        rows.size() == 1 ? ""
        : ties == 0      ? ", the fewest"
                         : fmt::format(", as few as {}", count_of(ties, "other label")),
        rows.size() == all ? "" : " Labels that failed a run or are wrong do not compete.");
  }

  const Evidence& evidence_;
  const Experiment& experiment_;
  std::vector<std::size_t> entries_;
  std::vector<std::size_t> counted_;
  std::vector<std::size_t> unfinished_;
};

}  // namespace

KernelViews kernel_views(const Evidence& evidence) {
  std::vector<std::size_t> entries = evidence.all_entries();
  // Releases before format 3 recorded no kernels.
  std::erase_if(entries, [&](std::size_t entry) {
    const auto has_kernel = [&](std::size_t i) {
      return evidence.cell(i, entry).kernel().has_value();
    };
    return std::ranges::none_of(evidence.all_instances(), has_kernel);
  });
  if (entries.empty()) return {};
  const KernelTables tables(evidence, entries);
  return {tables.by_graph(), tables.totals()};
}

}  // namespace fvslab

// A Comparison as a table for people and as rows for programs.

#include <fmt/format.h>

#include <map>
#include <tuple>

#include "analysis/ranking/comparison.hpp"
#include "analysis/ranking/scores.hpp"
#include "records/json_fields.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMostSidesInAGrid = 7;
constexpr std::size_t kMostLabelsShown = 3 * kMostSidesInAGrid;
constexpr std::size_t kMostSidesBesideGraphSizes = 4;
constexpr std::array<const char*, 2> kStatisticNames = {"best", "mean"};

/// The folder that all names start with, such as "pardalos/". It is printed once.
std::string shared_folder_of(const std::vector<Instance>& instances) {
  const std::string& first = instances.front().name;
  const std::string folder = first.substr(0, first.rfind('/') + 1);
  const auto is_inside = [&](const Instance& i) { return i.name.starts_with(folder); };
  return std::ranges::all_of(instances, is_inside) ? folder : "";
}

class ComparisonLayout {
 public:
  ComparisonLayout(const Evidence& evidence, const Comparison& table)
      : evidence_(evidence), experiment_(evidence.experiment()), table_(table) {
    for (std::size_t i = 0; i < experiment_.instances.size(); ++i)
      known_.push_back(known_size(evidence, i));
    for (const Comparison::Side& side : table_.sides) {
      if (shown_.size() < kMostLabelsShown || side.source != nullptr) shown_.push_back(&side);
    }
  }

  Document document() const {
    Doubts doubts = table_.doubts;
    doubts.add(evidence_.doubts().only({DoubtKind::kReportedBound}));
    Document document = titled(
        fmt::format("{} sizes by graph and solver", experiment_.show_dag ? "DAG" : "Feedback set"),
        evidence_, doubts);
    const std::size_t count = shown_.size();
    const std::size_t grids = (count + kMostSidesInAGrid - 1) / kMostSidesInAGrid;
    for (std::size_t part = 0; part < grids; ++part) {
      Grid& grid = document.grids.emplace_back(instance_columns());
      if (grids > 1) grid.caption = fmt::format("part {} of {}", part + 1, grids);
      add_sides(count * part / grids, count * (part + 1) / grids, grid);
    }
    document.notes = {legend()};
    if (count < table_.sides.size()) {
      document.notes.push_back(
          fmt::format("These are the first {} of {} labels by score; the CSV file has all. A row "
                      "with no bold is won by another.",
                      kMostLabelsShown, experiment_.entries.size()));
    }
    if (count > 1) document.notes.push_back(test_note());
    for (std::size_t i = 0; i < experiment_.published.size(); ++i)
      document.notes.push_back(source_note(i));
    return document;
  }

  Grid in_one_piece() const {
    Grid grid = instance_columns();
    if (table_.sides.size() > 1) {
      grid.columns.insert(grid.columns.begin() + 1, {"", "best mean", true});
      for (std::size_t i = 0; i < grid.rows.size(); ++i)
        grid.rows[i].insert(grid.rows[i].begin() + 1, leaders_of(i));
      for (Row& row : grid.footer) row.emplace_back();
    }
    add_sides(0, shown_.size(), grid);
    return grid;
  }

  std::vector<Json> rows() const {
    std::vector<Json> rows;
    for (std::size_t i = 0; i < known_.size(); ++i) {
      const Instance& instance = experiment_.instances[i];
      Json row = {{"instance", instance.name},
                  {"vertices", instance.vertices},
                  {"arcs", instance.arcs},
                  {"best_known", instance.size_json(known_[i].size)},
                  {"optimal", known_[i].is_optimal}};
      // Unlike [], this does not search the keys so far, of which a sweep makes thousands.
      auto& columns = row.get_ref<Json::object_t&>();
      for (const Comparison::Side& side : table_.sides) {
        const Comparison::Cell& cell = side.cells[i];
        for (std::size_t s = 0; s < kStatisticNames.size(); ++s)
          columns.emplace_back(side.name + ' ' + kStatisticNames.at(s),
                               cell.sizes.at(s)
                                   ? figure(*cell.sizes.at(s) / instance.units_in_one(),
                                            4 + static_cast<int>(instance.decimals))
                                   : Json());
        columns.emplace_back(side.name + " runs", cell.runs);
        if (side.source == nullptr) columns.emplace_back(side.name + " failed", cell.failed);
      }
      columns.emplace_back("certified", known_[i].is_certified);
      rows.push_back(std::move(row));
    }
    return rows;
  }

 private:
  Grid instance_columns() const {
    const std::string folder = shared_folder_of(experiment_.instances);
    const bool has_room = table_.sides.size() <= kMostSidesBesideGraphSizes;
    Grid grid{.columns = {{"", folder.empty() ? "instance" : folder, true}}};
    if (has_room) grid.columns.insert(grid.columns.end(), {{"", "n"}, {"", "m"}});
    if (has_known()) grid.columns.push_back({"", "known"});
    for (std::size_t i = 0; i < known_.size(); ++i) {
      const Instance& instance = experiment_.instances[i];
      Row& row = grid.rows.emplace_back(Row{instance.name.substr(folder.size())});
      if (has_room)
        row.insert(row.end(), {std::to_string(instance.vertices), std::to_string(instance.arcs)});
      if (has_known())
        row.push_back(size_text(i, known_[i].size, 0) + (known_[i].is_optimal ? "*" : "") +
                      (known_[i].is_certified ? "*" : ""));
    }
    grid.footer = {{"W/T/L"}, {"p"}};
    for (Row& row : grid.footer) row.resize(grid.columns.size());
    return grid;
  }

  /// Also those that have no column.
  std::string leaders_of(std::size_t instance) const {
    // Thousands of settings may tie, and leads() looks at them all, so like cells share its answer.
    std::map<std::tuple<const PublishedTable*, std::optional<double>, bool>, bool> leading;
    std::vector<std::string> names;
    for (const Comparison::Side& side : table_.sides) {
      const Comparison::Cell& cell = side.cells[instance];
      const auto [answer, is_new] = leading.try_emplace(
          {side.source, cell.sizes[Comparison::kMean], cell.failed == cell.runs});
      if (is_new) answer->second = table_.leads(side, instance, Comparison::kMean);
      if (answer->second) names.push_back(side.name);
    }
    if (names.size() > 2) return fmt::format("a tie of {}", names.size());
    return names.empty() ? "-" : join(names, " and ");
  }

  void add_sides(std::size_t first, std::size_t end, Grid& grid) const {
    for (std::size_t side = first; side < end; ++side) add_side(*shown_[side], grid);
    std::erase_if(grid.footer, [](const Row& row) {
      return std::all_of(row.begin() + 1, row.end(), std::mem_fn(&std::string::empty));
    });
  }

  void add_side(const Comparison::Side& side, Grid& grid) const {
    const std::uint32_t runs = side.source == nullptr ? experiment_.runs : side.source->runs;
    const bool has_best = std::ranges::any_of(side.cells, [](const Comparison::Cell& cell) {
      return cell.sizes[Comparison::kBest].has_value();
    });
    if (runs == 1) return add_figures(side, Comparison::kMean, "size", 0, grid);
    // Unlike means of up to 100 runs do not look the same.
    const std::uint32_t decimals =
        side.source != nullptr ? side.source->decimals : 1 + (runs > 10 ? 1 : 0);
    if (has_best) add_figures(side, Comparison::kBest, "best", 0, grid);
    add_figures(side, Comparison::kMean, "mean", decimals, grid);
  }

  void add_figures(const Comparison::Side& side, Comparison::Statistic statistic, const char* name,
                   std::uint32_t decimals, Grid& grid) const {
    for (std::size_t i = 0; i < grid.rows.size(); ++i) {
      const Comparison::Cell& cell = side.cells[i];
      const bool has_failure = statistic == Comparison::kBest
                                   ? cell.failed > 0 && cell.failed == cell.runs
                                   : cell.failed > 0;
      const bool is_unsolved = cell.runs == 0 && cell.without_solution > 0;
      grid.rows[i].push_back(
          (is_unsolved ? "unsolved" : size_text(i, cell.sizes.at(statistic), decimals)) +
          (has_failure ? "†" : "") + (cell.is_wrong ? " wrong" : ""));
      if (table_.sides.size() > 1 && table_.leads(side, i, statistic))
        grid.bold.emplace(i, grid.columns.size());
    }
    grid.columns.push_back({side.name, name});
    const auto& record = side.records.at(statistic);
    grid.footer[0].push_back(
        record ? fmt::format("{}/{}/{}", record->wins, record->ties, record->losses) : "");
    grid.footer[1].push_back(record && record->p_value ? p_text(*record->p_value) : "");
  }

  std::string size_text(std::size_t instance, std::optional<double> size,
                        std::uint32_t decimals) const {
    return size ? fmt::format("{:.{}f}", experiment_.shown_size(instance, *size),
                              decimals + experiment_.instances[instance].decimals)
                : "-";
  }

  bool has_known() const {
    return std::ranges::any_of(known_,
                               [](const KnownSize& known) { return known.size.has_value(); });
  }

  std::string legend() const {
    std::vector<std::string> parts = {experiment_.show_dag ? "Larger is better"
                                                           : "Smaller is better"};
    if (table_.sides.size() > 1) parts.front() += ", and the best of each row is bold";
    if (has_known()) parts.emplace_back("Known: the best size known before");
    if (std::ranges::any_of(known_, &KnownSize::is_optimal))
      parts.back() += ", or with * the proved optimum";
    if (std::ranges::any_of(known_, &KnownSize::is_certified))
      parts.back() += ", and with ** the certified one";
    if (evidence_.doubts().has(DoubtKind::kFailed)) parts.emplace_back("† includes a failed run");
    return join(parts, ". ") + '.';
  }

  std::string test_note() const {
    std::string note = fmt::format(
        "W/T/L: on how many of {} {} wins, ties and loses against the column; bests count only "
        "between equal numbers of runs.",
        count_of(table_.counted.size(), "graph"), table_.sides[table_.own].name);
    if (experiment_.entries.size() > 1) {
      note +=
          " p: Wilcoxon's two-sided signed-rank test of the graphs' relative gaps, with Holm's "
          "correction over the labels.";
    }
    if (experiment_.entries.size() > 2 && !own_entry(experiment_))
      note += " With no reference named, the best score was picked, and p allows for that.";
    return note;
  }

  std::string source_note(std::size_t index) const {
    const PublishedTable& paper = experiment_.published[index];
    return fmt::format("Published{}: from {}, not run here and not tested: {} with {}, on {}.{}",
                       experiment_.published.size() == 1 ? "" : fmt::format(" {}", index + 1),
                       paper.title, count_of(paper.runs, "run"),
                       describe({.cpu_seconds = paper.cpu_seconds}),
                       paper.machine.empty() ? "a machine that is not named" : paper.machine,
                       paper.note.empty() ? "" : ' ' + paper.note);
  }

  const Evidence& evidence_;
  const Experiment& experiment_;
  const Comparison& table_;
  std::vector<KnownSize> known_;
  std::vector<const Comparison::Side*> shown_;
};

std::vector<Json> test_rows(const Comparison& table) {
  std::vector<Json> rows;
  for (const Comparison::Side& side : table.sides) {
    for (std::size_t s = 0; s < kStatisticNames.size(); ++s) {
      const auto& record = side.records.at(s);
      if (!record) continue;
      rows.push_back({{"reference", table.sides[table.own].name},
                      {"against", side.name},
                      {"statistic", kStatisticNames.at(s)},
                      {"wins", record->wins},
                      {"ties", record->ties},
                      {"losses", record->losses},
                      {"p_value", record->p_value}});
      if (side.source == nullptr) rows.back()["doubts"] = record->doubts.names();
    }
  }
  return rows;
}

}  // namespace

ComparisonViews comparison_views(const Evidence& evidence, const View& scores) {
  std::vector<std::size_t> entries = ranked_entries(evidence.experiment(), scores);
  const std::size_t reference = entries.front();
  if (entries.size() <= kMostSidesInAGrid) std::ranges::sort(entries);
  const Comparison table(evidence, entries, reference);
  const ComparisonLayout layout(evidence, table);
  return {{layout.rows(), layout.document()}, layout.in_one_piece(), test_rows(table)};
}

}  // namespace fvslab

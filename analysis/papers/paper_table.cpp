#include "analysis/papers/paper_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/text.hpp"

namespace fvslab {
namespace {

std::string figure_text(const Figures& figures, const std::string& statistic) {
  if (!figures.contains(statistic)) return "-";
  const double value = figures.at(statistic);
  const bool is_count = statistic == "min" || statistic == "max" ||
                        (statistic == "size" && value == std::floor(value));
  if (is_count) return fmt::format("{:.0f}", value);
  return fmt::format("{:.{}f}", value, statistic == "dev" ? 3 : 2);
}

std::string mean_text(const Figures& figures) {
  return figure_text(figures, figures.contains("avg") ? "avg" : "size");
}

std::string verdict_text(const ComparedCell& cell) {
  if (!mean_in(cell.paper)) return "-";
  std::string text(to_string(cell.judgement.verdict));
  if (cell.failed > 0) return fmt::format("{} ({} failed)", text, cell.failed);
  if (!cell.obstacles.empty()) return fmt::format("{} ({})", text, cell.obstacles.names());
  return cell.runs_to_decide ? fmt::format("{} ({})", text, *cell.runs_to_decide) : text;
}

bool is_extreme(const std::string& statistic) { return statistic == "min" || statistic == "max"; }

/// As "min of 3", where that is not what the paper's column holds.
std::string heading_of(const std::string& statistic, const Reproduction& ours,
                       std::size_t algorithm, std::size_t paper_runs) {
  std::size_t fewest = paper_runs;
  for (const std::vector<ComparedCell>& row : ours.cells) {
    if (row[algorithm].runs > 0) fewest = std::min(fewest, row[algorithm].runs);
  }
  return is_extreme(statistic) && fewest < paper_runs ? fmt::format("{} of {}", statistic, fewest)
                                                      : statistic;
}

/// Adds a column to a grid that has the paper's rows.
template <typename TextOf>
void add_column(Grid& grid, Column column, const Reproduction& reproduction, std::size_t algorithm,
                TextOf text_of) {
  grid.columns.push_back(std::move(column));
  for (std::size_t row = 0; row < grid.rows.size(); ++row)
    grid.rows[row].push_back(text_of(reproduction.cells[row][algorithm]));
}

void keep_rows_with_runs(Grid& grid, const std::vector<Reproduction>& reproductions) {
  std::vector<Row> kept;
  std::vector<std::string> names;
  for (std::size_t row = 0; row < grid.rows.size(); ++row) {
    const auto ran_it = [&](const Reproduction& ours) {
      return std::ranges::any_of(ours.cells[row], &ComparedCell::runs);
    };
    if (!std::ranges::any_of(reproductions, ran_it)) continue;
    kept.push_back(grid.rows[row]);
    names.push_back(grid.row_names[row]);
  }
  if (kept.size() < grid.rows.size())
    grid.caption += fmt::format(" ({} not run)", count_of(grid.rows.size() - kept.size(), "row"));
  grid.rows = std::move(kept);
  grid.row_names = std::move(names);
}

std::string our_mean(const ComparedCell& cell) { return mean_text(cell.ours); }
std::string paper_mean(const ComparedCell& cell) { return mean_text(cell.paper); }

}  // namespace

PaperTable::PaperTable(const TableSpec& spec, const Evidence& evidence)
    : spec_(spec),
      paper_(spec.published),
      evidence_(evidence),
      reproductions_(reproduce(spec, evidence)) {}

Document PaperTable::frame() const {
  Doubts doubts;
  for (const Reproduction& ours : reproductions_) {
    for (const std::vector<ComparedCell>& row : ours.cells) {
      for (const ComparedCell& cell : row) doubts.add(cell.obstacles);
    }
  }
  Document document{.title = paper_.title,
                    .lead = {fmt::format("Paper: {} with {}{}{}.", count_of(paper_.runs, "run"),
                                         describe({.cpu_seconds = paper_.cpu_seconds}),
                                         paper_.machine.empty() ? "" : ", on ", paper_.machine)},
                    .caveats = evidence_.caveats(doubts)};
  document.notes = {verdict_rule(paper_),
                    "The number after \"inconclusive\" estimates the runs that would decide. Where "
                    "there is none, more runs would not: a doubt stands in the way, or the paper's "
                    "own mean is too uncertain.",
                    "Source: " + paper_.citation};
  if (!paper_.note.empty()) document.notes.push_back(paper_.note);
  return document;
}

Grid PaperTable::start_grid(std::string caption) const {
  Grid grid{.caption = std::move(caption)};
  for (std::size_t i = 0; i < paper_.heading.size(); ++i) {
    const bool is_text = !parse_number<double>(paper_.rows.front().heading[i]);
    grid.columns.push_back({"", paper_.heading[i], is_text});
  }
  for (const PublishedRow& row : paper_.rows) {
    grid.rows.push_back(row.heading);
    grid.row_names.push_back(row.instance);
  }
  return grid;
}

Grid PaperTable::reading_grid(const Reproduction& ours) const {
  Grid grid = start_grid("Reading: " + ours.reading);
  for (std::size_t a = 0; a < paper_.algorithms.size(); ++a) {
    const bool is_run = ours.runs_algorithm(a);
    const std::string group = paper_.algorithms[a] + (is_run ? "" : " (as published)");
    for (const std::string& statistic : paper_.statistics) {
      add_column(grid, {group, heading_of(statistic, ours, a, paper_.runs)}, ours, a,
                 [&](const ComparedCell& cell) {
                   return figure_text(is_run ? cell.ours : cell.paper, statistic);
                 });
    }
    if (!ours.has_verdicts(a)) continue;
    add_column(grid, {group, "paper"}, ours, a, paper_mean);
    add_column(grid, {group, "verdict", true}, ours, a, verdict_text);
  }
  grid.footer = footer(ours);
  return grid;
}

std::map<std::string, std::vector<Standing>> PaperTable::standings_of(
    const Reproduction& ours) const {
  std::map<std::string, std::vector<Standing>> all;
  const auto reference = std::ranges::find(paper_.algorithms, paper_.summary_against);
  if (reference == paper_.algorithms.end()) return all;
  for (const std::string& statistic : paper_.statistics) {
    std::vector<std::vector<double>> sizes;
    for (const std::vector<ComparedCell>& cells : ours.cells) {
      std::vector<double> row;
      for (const ComparedCell& cell : cells) {
        const Figures& figures = cell.label.empty() ? cell.paper : cell.ours;
        const bool is_unlike =
            !cell.label.empty() && is_extreme(statistic) && cell.runs < paper_.runs;
        if (figures.contains(statistic) && !is_unlike) row.push_back(figures.at(statistic));
      }
      if (row.size() == cells.size() && !cells.front().is_copy) sizes.push_back(row);
    }
    if (!sizes.empty()) all[statistic] = standings(sizes, reference - paper_.algorithms.begin());
  }
  return all;
}

std::vector<Row> PaperTable::footer(const Reproduction& ours) const {
  const auto all = standings_of(ours);
  if (all.empty()) return {};
  std::vector<Row> rows = {{"#B/#E/#W"}, {"p-value"}, {"#best"}, {"gap(%)"}};
  for (Row& row : rows) row.resize(paper_.heading.size());
  for (std::size_t a = 0; a < paper_.algorithms.size(); ++a) {
    const bool is_reference = paper_.algorithms[a] == paper_.summary_against;
    for (const std::string& statistic : paper_.statistics) {
      if (!all.contains(statistic)) {
        for (Row& row : rows) row.emplace_back();
        continue;
      }
      const Standing& s = all.at(statistic)[a];
      rows[0].push_back(is_reference ? "" : fmt::format("{}/{}/{}", s.better, s.equal, s.worse));
      rows[1].push_back(is_reference ? "" : fmt::format("{:.1E}", s.p_value));
      rows[2].push_back(std::to_string(s.best));
      rows[3].push_back(fmt::format("{:.2f}", s.gap_percent));
    }
    for (Row& row : rows) row.resize(row.size() + (ours.has_verdicts(a) ? 2 : 0));
  }
  return rows;
}

Grid PaperTable::tally_grid() const {
  Grid grid{.caption = "Verdicts", .columns = {{"", "reading", true}, {"", "algorithm", true}}};
  for (const Verdict v : kVerdicts) grid.columns.push_back({"", std::string(to_string(v))});
  if (const auto& margin = spec_.margin) {
    grid.columns.push_back(
        {"", fmt::format("within max({}, {}%)", margin->vertices, margin->percent)});
    grid.columns.push_back({"", "or better"});
  }
  for (const Reproduction& ours : reproductions_) {
    for (std::size_t a = 0; a < paper_.algorithms.size(); ++a) {
      if (!ours.has_verdicts(a)) continue;
      const Tally& tally = ours.tallies[a];
      Row& row = grid.rows.emplace_back(Row{ours.reading, paper_.algorithms[a]});
      for (const Verdict v : kVerdicts) row.push_back(std::to_string(tally.of(v)));
      if (!spec_.margin) continue;
      row.push_back(std::to_string(tally.within_margin));
      row.push_back(std::to_string(tally.within_margin_or_better));
    }
  }
  return grid;
}

Document PaperTable::full() const {
  Document document = frame();
  document.lead.insert(document.lead.begin(), finding());
  document.grids = {tally_grid()};
  for (const Reproduction& ours : reproductions_) document.grids.push_back(reading_grid(ours));
  return document;
}

Grid PaperTable::means_grid(const std::vector<Reproduction>& readings,
                            const std::string& verdict_heading) const {
  Grid grid = start_grid("Mean sizes");
  for (std::size_t a = 0; a < paper_.algorithms.size(); ++a) {
    const std::string& group = paper_.algorithms[a];
    for (const Reproduction& ours : readings) {
      if (!ours.runs_algorithm(a)) continue;
      if (ours.has_verdicts(a) && grid.columns.back().group != group)
        add_column(grid, {group, "paper"}, ours, a, paper_mean);
      add_column(grid, {group, ours.reading}, ours, a, our_mean);
      if (ours.has_verdicts(a))
        add_column(grid, {group, verdict_heading, true}, ours, a, verdict_text);
    }
  }
  keep_rows_with_runs(grid, readings);
  return grid;
}

Document PaperTable::means() const {
  std::vector<Reproduction> readings = reproductions_;
  std::erase_if(readings, [](const Reproduction& ours) {
    return std::ranges::none_of(ours.cells, [](const std::vector<ComparedCell>& row) {
      return std::ranges::any_of(row, &ComparedCell::runs);
    });
  });
  Document document = frame();
  if (readings.empty()) return document;
  // The page names each row, and needs the room.
  Grid& grid = document.grids.emplace_back(means_grid(readings, "verdict"));
  const auto headings = std::ssize(paper_.heading);
  grid.columns.erase(grid.columns.begin(), grid.columns.begin() + headings);
  for (Row& row : grid.rows) row.erase(row.begin(), row.begin() + headings);
  return document;
}

Document PaperTable::compact() const {
  Document document = frame();
  document.grids = {means_grid(reproductions_, ""), tally_grid()};
  document.notes.push_back(fmt::format("{} {}", finding(), document.caveats.stamp()));
  return document;
}

}  // namespace fvslab

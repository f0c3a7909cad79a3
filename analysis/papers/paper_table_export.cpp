// The forms of a PaperTable that programs read.

#include <fmt/format.h>

#include "analysis/papers/paper_table.hpp"
#include "records/export.hpp"
#include "records/json_fields.hpp"

namespace fvslab {
namespace {

Json figure_json(const Figures& figures, const std::string& statistic) {
  return figures.contains(statistic) ? Json(rounded(figures.at(statistic), 4)) : Json();
}

Json cell_json(const ComparedCell& cell, const PublishedTable& paper) {
  Json json = {{"label", cell.label.empty() ? Json() : Json(cell.label)},
               {"runs", cell.runs - cell.failed},
               {"failed", cell.failed}};
  for (const std::string& statistic : paper.statistics) {
    json["ours"][statistic] = figure_json(cell.ours, statistic);
    json["paper"][statistic] = figure_json(cell.paper, statistic);
  }
  const std::optional<double> mean = mean_in(cell.paper);
  const std::optional<Interval>& gap = cell.judgement.gap;
  json["tolerance"] = mean && cell.runs > 0 ? Json(rounded(paper.margin.at(*mean), 4)) : Json();
  json["verdict"] = mean ? Json(to_string(cell.judgement.verdict)) : Json();
  json["gap_low"] = gap ? Json(rounded(gap->low, 4)) : Json();
  json["gap_high"] = gap ? Json(rounded(gap->high, 4)) : Json();
  json["runs_to_decide"] = cell.runs_to_decide;
  json["doubts"] = cell.doubts.names();
  return json;
}

Json tally_json(const Tally& tally, bool with_margin) {
  Json json = {{"reproduced", tally.of(Verdict::kReproduced)},
               {"inconclusive", tally.of(Verdict::kInconclusive)},
               {"better", tally.of(Verdict::kBetter)},
               {"worse", tally.of(Verdict::kWorse)},
               {"not_run", tally.of(Verdict::kNotRun)},
               {"mean_gap_percent", rounded(tally.mean_gap_percent(), 4)}};
  if (with_margin) {
    json["within_margin"] = tally.within_margin;
    json["within_margin_or_better"] = tally.within_margin_or_better;
  }
  return json;
}

}  // namespace

std::string PaperTable::csv() const {
  std::string text;
  for (const Reproduction& ours : reproductions_) {
    for (std::size_t r = 0; r < paper_.rows.size(); ++r) {
      Json row = {{"reading", ours.reading}, {"instance", paper_.rows[r].instance}};
      for (std::size_t i = 0; i < paper_.heading.size(); ++i) {
        row.emplace(paper_.heading[i], paper_.rows[r].heading[i]);
      }
      Json last_columns;  // Scripts may count on the places of the others.
      Json doubts;
      for (std::size_t a = 0; a < paper_.algorithms.size(); ++a) {
        const Json cell = cell_json(ours.cells[r][a], paper_);
        const std::string& name = paper_.algorithms[a];
        for (const std::string& s : paper_.statistics) {
          row[fmt::format("{} {}", name, s)] = cell["ours"][s];
        }
        for (const std::string& s : paper_.statistics) {
          row[fmt::format("{} paper {}", name, s)] = cell["paper"][s];
        }
        for (const char* key : {"failed", "verdict"})
          row[fmt::format("{} {}", name, key)] = cell[key];
        for (const char* key : {"runs", "tolerance", "gap_low", "gap_high", "runs_to_decide"})
          last_columns[fmt::format("{} {}", name, key)] = cell[key];
        doubts[name + " doubts"] = cell["doubts"];
      }
      row["protocol"] = evidence_.protocol();
      row.update(last_columns);
      row.update(doubts);
      if (text.empty()) text = csv_header(row);
      text += csv_record(row);
    }
  }
  return text;
}

std::string PaperTable::json() const {
  Json json = {{"title", paper_.title},
               {"citation", paper_.citation},
               {"protocol", evidence_.protocol()},
               {"notes", frame().above()},
               {"rule", verdict_rule(paper_)},
               {"conclusion", finding()}};
  for (const Reproduction& ours : reproductions_) {
    Json reading = {{"name", ours.reading},
                    {"verdicts", tally_json(ours.total, spec_.margin.has_value())}};
    for (std::size_t r = 0; r < paper_.rows.size(); ++r) {
      Json row = {{"instance", paper_.rows[r].instance}};
      for (std::size_t a = 0; a < paper_.algorithms.size(); ++a) {
        row["algorithms"][paper_.algorithms[a]] = cell_json(ours.cells[r][a], paper_);
      }
      reading["rows"].push_back(row);
    }
    for (const auto& [statistic, column] : standings_of(ours)) {
      for (std::size_t a = 0; a < column.size(); ++a) {
        const Standing& s = column[a];
        reading["summary"][paper_.algorithms[a]][statistic] = {
            {"better", s.better},   {"equal", s.equal}, {"worse", s.worse},
            {"p_value", s.p_value}, {"best", s.best},   {"gap_percent", rounded(s.gap_percent, 4)}};
      }
    }
    json["readings"].push_back(reading);
  }
  return to_text(json, 1) + '\n';
}

void PaperTable::write(const Path& folder) const {
  const Path stem = stem_in(folder);
  write_document(full(), stem);
  write_file(stem.string() + ".csv", csv());
  write_file(stem.string() + ".json", json());
}

}  // namespace fvslab

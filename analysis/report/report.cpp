#include "analysis/report/report.hpp"

#include "analysis/charts/charts.hpp"
#include "analysis/charts/figures.hpp"
#include "analysis/papers/claims.hpp"
#include "analysis/papers/paper_table.hpp"
#include "analysis/ranking/scores.hpp"
#include "analysis/ranking/summary.hpp"
#include "analysis/report/page.hpp"
#include "analysis/report/provenance_view.hpp"
#include "analysis/report/status.hpp"
#include "records/export.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

void write_view(const View& view, const Path& stem, const Results& results) {
  if (view.rows.empty()) return;
  write_document(view.document, stem);
  RowWriter rows(stem);
  for (Json row : view.rows) {
    row["protocol"] = results.protocol();
    rows.add(row);
  }
  rows.commit();
}

/// Sends each part of a report three ways: to its files, to the page, and to the terminal.
class Report {
 public:
  Report(const Results& results, Path folder)
      : results_(results), folder_(std::move(folder)), page_(results) {}

  /// The tables and figures that `part` asks for. Their files go under `home`.
  void add_papers(const Results& part, const Path& home) {
    const Evidence evidence = evidence_of(part);
    for (const TableSpec& spec : part.experiment().tables) {
      const PaperTable table(spec, evidence);
      table.write(home);
      Document full = table.full();
      shown_.push_back(to_plain_text(table.compact()));
      page_.add_answer(full.title, full.lead.back(), {full.grids.front()});
      full.lead.pop_back();
      full.grids.erase(full.grids.begin());
      page_.add_section(full);
    }
    if (const View claims = claims_view(part.experiment().claims, evidence); !claims.rows.empty()) {
      write_claims(claims, home);
      shown_.push_back(to_plain_text(claims.document));
      page_.add_answer("Claims", "", claims.document.grids);
    }
    for (const FigureSpec& spec : part.experiment().figures) {
      const View view = figure_view(spec, part);
      write_view(view,
                 home / (spec.kind == "shares" ? "tables" : "figures") / Path(spec.id).filename(),
                 part);
      shown_.push_back(to_plain_text(view.document));
      page_.add_section(view.document, figure_charts(spec, view, part));
    }
  }

  void add_comparison() {
    const bool has_papers = !results_.experiment().tables.empty();
    const SweepViews sweeps = sweep_views(results_);
    View scores = score_view(results_);
    Document summary = summary_document(results_);
    export_runs(results_, folder_);
    export_summary(results_, folder_);
    write_document(summary, folder_ / "tables/summary");
    write_view(scores, folder_ / "tables/scores", results_);
    write_view(sweeps.ranking, folder_ / "tables/sweeps", results_);
    write_view(sweeps.effects, folder_ / "tables/sweep-effects", results_);

    if (!sweeps.findings.empty()) {
      page_.add_answer("Best settings", join(sweeps.findings, " "));
      page_.add_section(retitled(sweeps.ranking.document, "Sweep: settings, best first"));
      page_.add_section(retitled(sweeps.effects.document, "Sweep: each parameter's effect"),
                        sweep_charts(sweeps));
      shown_.insert(shown_.end(),
                    {to_plain_text(sweeps.ranking.document), follow_on(sweeps.effects.document)});
    } else if (shown_.empty()) {
      shown_.push_back(to_plain_text(summary));
      if (!scores.rows.empty()) shown_.push_back(follow_on(scores.document));
    }
    if (!scores.rows.empty() && !has_papers && sweeps.findings.empty()) {
      Grid leaders = grid_of(scores.rows, {"label", "pace_score", "gap_percent", "failed"}, 3);
      leaders.rows.resize(std::min<std::size_t>(leaders.rows.size(), 8));
      page_.add_answer("Who won", scores.document.notes.front(), {leaders});
    }
    page_.add_section(retitled(scores.document, "Scores"));
    page_.add_section({"Charts"}, overview_charts(results_, scores));
    page_.add_section(retitled(summary, "Each instance"));
    if (results_.failed_count() > 0)
      page_.add_section({"Failures", {}, {failure_grid(results_, 1000, true)}});
  }

  void add_provenance(const Results& part) { page_.add_section(provenance_document(part)); }

  std::string finish() const {
    write_file(folder_ / "report.html", page_.html());
    return join(shown_, "\n");
  }

 private:
  static Document retitled(Document document, std::string title) {
    document.title = std::move(title);
    return document;
  }

  /// For a document that comes after one with the same notes on the protocol.
  static std::string follow_on(Document document) {
    document.lead.clear();
    return to_plain_text(document);
  }

  const Results& results_;
  Path folder_;
  Page page_;
  std::vector<std::string> shown_;
};

}  // namespace

std::string write_report(const Results& results, const Path& folder) {
  Report report(results, folder);
  report.add_papers(results, folder);
  report.add_comparison();
  report.add_provenance(results);
  return report.finish();
}

std::string write_joint_report(std::span<const Path> folders, const Path& out,
                               const std::string& reference) {
  if (holds_experiment(out) ||
      (exists(out) && !is_empty(out) && !exists(out / "provenance.json"))) {
    throw InputError("{}: holds something other than a joint report; choose another --out",
                     out.string());
  }
  Results joint(folders);
  if (!reference.empty()) joint.choose_reference(reference);
  create_folder(out);
  Report report(joint, out);
  std::vector<Results> parts;
  for (const Path& folder : folders) report.add_papers(parts.emplace_back(folder), folder);
  report.add_comparison();
  for (const Results& part : parts) report.add_provenance(part);
  return report.finish();
}

}  // namespace fvslab

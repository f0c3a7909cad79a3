#include "analysis/report/report.hpp"

#include "analysis/charts/chart_files.hpp"
#include "analysis/charts/charts.hpp"
#include "analysis/charts/figures.hpp"
#include "analysis/gate/tuning_verdict.hpp"
#include "analysis/papers/claims.hpp"
#include "analysis/papers/paper_table.hpp"
#include "analysis/ranking/comparison.hpp"
#include "analysis/ranking/kernels.hpp"
#include "analysis/ranking/label_standing.hpp"
#include "analysis/ranking/scores.hpp"
#include "analysis/ranking/solved.hpp"
#include "analysis/report/page.hpp"
#include "analysis/report/parts.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// Sends each part of a report three ways: to its files, to the page, and to the terminal.
class Report {
 public:
  Report(const Study& results, Path folder)
      : results_(results), folder_(std::move(folder)), page_(results, folder_) {}

  /// The tables and figures that `part` asks for. Their files go under `home`.
  void add_papers(const Study& part, const Path& home) {
    for (const TableSpec& spec : part.experiment().tables) {
      const PaperTable table(spec, part.evidence);
      table.write(home);
      Document full = table.full();
      shown_.push_back(to_plain_text(table.compact()));
      add_answer(full.title, table.finding(), full.caveats, {full.grids.front()});
      const Path stem = table.stem_in(home);
      page_.add(table.means(), Page::kTop, stem);
      full.grids.erase(full.grids.begin());
      page_.add({full.title + ": every figure", {}, full.grids}, Page::kFolded, stem);
    }
    const View claims = claims_view(part.evidence);
    write_view(claims, home / "tables/claims", part.evidence, false);
    if (!claims.rows.empty()) {
      shown_.push_back(to_plain_text(claims.document));
      page_.add({"Claims", {}, claims.document.grids, {}, claims.document.caveats}, Page::kAnswer,
                home / "tables/claims");
    }
    for (const FigureSpec& spec : part.experiment().figures) {
      const View view = figure_view(spec, part);
      const Path stem =
          home / (spec.kind == "shares" ? "tables" : "figures") / Path(spec.id).filename();
      write_view(view, stem, part.evidence);
      shown_.push_back(to_plain_text(view.document));
      add_section(view.document, figure_charts(spec, view, part), part, Page::kBody, stem);
    }
  }

  void add_comparison() {
    const bool has_papers = !results_.experiment().tables.empty();
    const Page::Place place_of_rankings =
        results_.experiment().entries.size() > 2 * kMostCurves ? Page::kFolded : Page::kBody;
    const SweepViews sweeps = sweep_views(results_.evidence);
    View scores = score_view(results_.evidence);
    const Document summary = summary_document(results_);
    export_runs_and_summary(results_, folder_);
    write_document(summary, folder_ / "tables/summary", label_prefix(results_.evidence));
    write_method(results_, folder_);
    write_view(scores, folder_ / "tables/scores", results_.evidence);
    write_view(sweeps.ranking, folder_ / "tables/sweeps", results_.evidence);
    write_view(sweeps.effects, folder_ / "tables/sweep-effects", results_.evidence);

    std::vector<Document> own_tables;
    const bool is_tuning = add_tuning();
    const bool has_exact = add_solved(own_tables);
    add_kernels(own_tables);
    const bool only_reduces =
        std::ranges::all_of(results_.experiment().entries, &Entry::has_no_solver);
    if (!sweeps.ranking.rows.empty()) {
      add_answer("Best settings", sweeps.ranking.finding, sweeps.ranking.document.caveats);
      page_.add(retitled(sweeps.ranking.document, "Sweep: settings, best first"), place_of_rankings,
                folder_ / "tables/sweeps");
      add_section(retitled(sweeps.effects.document, "Sweep: each parameter's effect"),
                  sweep_charts(sweeps), results_, Page::kBody, folder_ / "tables/sweep-effects");
      shown_.insert(shown_.end(),
                    {to_plain_text(sweeps.ranking.document), follow_on(sweeps.effects.document)});
    } else if (!has_papers && !only_reduces) {
      shown_.push_back(to_plain_text(summary));
      if (!scores.rows.empty() && !has_exact) shown_.push_back(follow_on(scores.document));
    }
    for (const Document& table : own_tables)
      shown_.push_back(shown_.empty() ? to_plain_text(table) : follow_on(table));
    const bool is_a_contest =
        !has_papers && !has_exact && !is_tuning && sweeps.ranking.rows.empty();
    if (is_a_contest && !scores.rows.empty()) {
      Grid leaders = grid_of(scores.rows, {"label", "pace_score", "gap_percent", "failed"}, 3);
      leaders.rows.resize(std::min<std::size_t>(leaders.rows.size(), 8));
      add_answer(scores.rows.size() > 1 ? "Who won" : "The score", scores.finding,
                 scores.document.caveats, {leaders});
    }
    const Cast cast(results_.experiment(), scores);
    add_comparison_table(scores);
    page_.add_menu("Where each label stands", label_standings(results_.evidence, scores),
                   is_a_contest ? Page::kAnswer : Page::kTop);
    add_section({"All graphs at once"}, whole_set_charts(results_, cast), results_, Page::kTop);
    page_.add(retitled(scores.document, "Scores"), place_of_rankings, folder_ / "tables/scores");
    add_instances(cast);
    if (results_.failed_count() > 0)
      page_.add({"Failures", {}, {failure_grid(results_, 1000, true)}}, Page::kBody);
  }

  void add_provenance(const Study& part) { page_.add(provenance_document(part), Page::kFolded); }

  std::string finish(bool with_charts) const {
    write_file(folder_ / "report.html", page_.html());
    (with_charts ? write_charts : remove_stale_charts)(charts_, folder_ / "charts");
    return join(shown_, "\n");
  }

 private:
  void add_answer(const std::string& heading, const std::string& sentence, const Caveats& caveats,
                  const std::vector<Grid>& grids = {}, const Path& stem = {}) {
    page_.add({heading, {sentence}, grids, {}, caveats}, Page::kAnswer, stem);
  }

  /// Its charts also become files, and each of those carries the notes on `source`'s protocol.
  void add_section(const Document& document, const std::vector<Chart>& charts, const Study& source,
                   Page::Place place, const Path& stem = {}) {
    page_.add(document, place, stem, charts);
    const std::vector<std::string> protocol = titled("", source.evidence).above();
    for (Chart chart : charts) {
      chart.notes.insert(chart.notes.end(), protocol.begin(), protocol.end());
      charts_.push_back(std::move(chart));
    }
  }

  /// A config's own table or figure keeps its id, and ours steps aside.
  Path table_stem(std::string id) const {
    const auto has_it = [&](const auto& spec) { return lowercase(spec.id) == id; };
    while (std::ranges::any_of(results_.experiment().tables, has_it) ||
           std::ranges::any_of(results_.experiment().figures, has_it))
      id += "-all";
    return folder_ / "tables" / id;
  }

  void add_comparison_table(const View& scores) {
    const ComparisonViews views = comparison_views(results_.evidence, scores);
    write_view(views.table, table_stem("comparison"), results_.evidence);
    write_rows(views.tests, table_stem("comparison-tests"), results_.evidence);
    Document shown = retitled(views.table.document, "Comparison");
    shown.grids = {views.in_one_piece};
    page_.add(shown, Page::kTop, table_stem("comparison"));
  }

  /// False if the experiment has no exact entry.
  bool add_solved(std::vector<Document>& shown) {
    const View solved = solved_view(results_.evidence);
    write_view(solved, table_stem("solved"), results_.evidence);
    if (solved.rows.empty()) return false;
    add_answer("Who solves most", solved.finding, solved.document.caveats, solved.document.grids,
               table_stem("solved"));
    add_section({.title = "Solving", .notes = {solved.document.notes.back()}},
                solved_charts(results_.evidence, solved), results_, Page::kTop);
    shown.push_back(solved.document);
    return true;
  }

  void add_kernels(std::vector<Document>& shown) {
    const KernelViews kernels = kernel_views(results_.evidence);

    write_view(kernels.by_graph, table_stem("kernels"), results_.evidence);
    write_view(kernels.totals, table_stem("kernel-totals"), results_.evidence);
    if (kernels.totals.rows.empty()) return;
    const bool is_the_subject = std::ranges::any_of(
        results_.experiment().entries,
        [](const Entry& entry) { return entry.has_no_solver() || !entry.left_out.empty(); });
    if (is_the_subject)
      add_answer("The smallest kernels", kernels.totals.finding, kernels.totals.document.caveats);
    add_section(retitled(kernels.totals.document, "Kernels"),
                kernel_charts(results_.evidence, kernels.totals), results_,
                is_the_subject ? Page::kTop : Page::kBody, table_stem("kernel-totals"));
    page_.add(retitled(kernels.by_graph.document, "Kernels, graph by graph"), Page::kFolded,
              table_stem("kernels"));
    if (is_the_subject || results_.experiment().tables.empty())
      shown.push_back(kernels.totals.document);
  }

  /// False if the folder is not that of a tuning.
  bool add_tuning() {
    const View history = tuning_view(results_, folder_);
    write_view(history, table_stem("tuning-history"), results_.evidence);
    if (history.rows.empty()) return false;
    if (results_.experiment().entries.size() > 1) {
      page_.add(TuningVerdict(results_.evidence).document(), Page::kAnswer);
    } else {
      add_answer("The tuned setting",
                 "None was tested: the race is not finished, or its leader failed.", {});
    }
    add_section({"Tuning"}, tuning_charts(history), results_, Page::kBody);
    page_.add(retitled(history.document, "Tuning: every setting"), Page::kFolded,
              table_stem("tuning-history"));
    return true;
  }

  void add_instances(const Cast& cast) {
    constexpr std::size_t kMostWithCharts = 200;  // More would make the file slow.
    const std::vector<Instance>& instances = results_.experiment().instances;
    for (std::size_t i = 0; i < instances.size(); ++i)
      page_.add_instance(instances[i].name, i < kMostWithCharts ? instance_charts(results_, cast, i)
                                                                : std::vector<Chart>());
    page_.set_instance_table(instance_document(results_));
  }

  static Document retitled(Document document, std::string title) {
    document.title = std::move(title);
    return document;
  }

  /// For a document that comes after one with the experiment's caveats.
  static std::string follow_on(Document document) {
    document.caveats = {.own_doubts = document.caveats.own_doubts};
    return to_plain_text(document);
  }

  const Study& results_;
  Path folder_;
  Page page_;
  std::vector<Chart> charts_;
  std::vector<std::string> shown_;
};

}  // namespace

std::string write_report(const Study& results, const Path& folder, bool with_charts) {
  Report report(results, folder);
  report.add_papers(results, folder);
  report.add_comparison();
  report.add_provenance(results);
  return report.finish(with_charts);
}

std::string write_joint_report(std::span<const Path> folders, const Path& out,
                               const std::string& reference, bool with_charts) {
  if (holds_experiment(out) ||
      (exists(out) && !is_empty(out) && !exists(out / "provenance.json"))) {
    throw InputError("{}: holds something other than a joint report; choose another --out",
                     out.string());
  }
  Results records(folders);
  if (!reference.empty()) records.choose_reference(reference);
  const Study joint(std::move(records));
  create_folder(out);
  Report report(joint, out);
  std::vector<Study> parts;
  for (const Path& folder : folders) report.add_papers(parts.emplace_back(Results(folder)), folder);
  report.add_comparison();
  for (const Study& part : parts) report.add_provenance(part);
  return report.finish(with_charts);
}

}  // namespace fvslab

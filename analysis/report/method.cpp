#include <fmt/format.h>

#include "analysis/report/bibliography.hpp"
#include "analysis/report/parts.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// Phrases, each with the keys that it cites.
using Cited = std::vector<std::pair<std::string, std::vector<std::string>>>;

/// The same words in LaTeX and in Pandoc's Markdown.
struct Paragraph {
  std::string latex;
  std::string markdown;

  void add(std::string_view words, const std::vector<std::string>& keys = {}) {
    latex += latex_text(words);
    markdown += markdown_text(words);
    if (keys.empty()) return;
    latex += fmt::format("~\\cite{{{}}}", join(keys, ","));
    markdown += fmt::format(" [@{}]", join(keys, "; @"));
  }

  /// As "a, b and c".
  void add_list(const Cited& items) {
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (i > 0) add(i + 1 < items.size() ? ", " : " and ");
      add(items[i].first, items[i].second);
    }
  }
};

std::string solver_words(const Entry& entry, std::size_t settings) {
  const std::string& name = entry.sweep.empty() ? entry.label : entry.sweep;
  std::vector<std::string> details;
  if (!entry.command.empty()) details.emplace_back("an outside program");
  if (entry.command.empty() && name != entry.solver && !entry.has_no_solver())
    details.push_back(entry.solver);
  if (!entry.reductions.empty())
    details.push_back((entry.has_no_solver() ? "" : "after ") +
                      count_of(entry.reductions.size(), "reduction rule"));
  if (!entry.sweep.empty())
    details.push_back(fmt::format("{} of {}", count_of(settings, "setting"), join(entry.swept)));
  return details.empty() ? name : fmt::format("{} ({})", name, join(details, "; "));
}

Cited cited_solvers(const Experiment& experiment, Bibliography& works) {
  Cited solvers;
  std::set<std::string> sweeps;
  for (const Entry& entry : experiment.entries) {
    if (!entry.sweep.empty() && !sweeps.insert(entry.sweep).second) continue;
    solvers.emplace_back(
        solver_words(entry, std::ranges::count(experiment.entries, entry.sweep, &Entry::sweep)),
        works.cite(entry.solver, entry.citation));
  }
  return solvers;
}

Cited cited_graphs(const Experiment& experiment, Bibliography& works) {
  std::map<std::string, std::size_t> counts;
  for (const Instance& instance : experiment.instances)
    ++counts[instance.file.empty() ? instance.name.substr(0, instance.name.find('/')) : ""];
  Cited sets;
  for (const auto& [set, count] : counts) {
    sets.emplace_back(
        count_of(count, "graph") + (set.empty() ? " from files" : " of the set " + set),
        works.cite(set + '/'));
  }
  return sets;
}

/// The distinct values of a field of the provenance.
std::string all_of_field(const Study& results, std::string Provenance::*field) {
  std::set<std::string> values;
  for (const Provenance& provenance : results.provenance()) values.insert(provenance.*field);
  return join({values.begin(), values.end()}, " and ");
}

}  // namespace

void write_method(const Study& results, const Path& folder) {
  const Experiment& experiment = results.experiment();
  Bibliography works;
  Paragraph text;
  text.add("We ran ");
  text.add_list(cited_solvers(experiment, works));
  text.add(" on ");
  text.add_list(cited_graphs(experiment, works));
  text.add(fmt::format(
      ". Each solver had {}{} on each graph, with {}. {} share the same seeds, derived "
      "from seed {}. ",
      results.finished_count() < results.runs().size() ? "at most " : "",
      count_of(experiment.runs, "run"), join(describe_limits(experiment.entries), ", and "),
      results.evidence.doubts().has(DoubtKind::kNoSeed) ? "Those that take a seed" : "All",
      experiment.seed));
  if (std::ranges::any_of(experiment.instances,
                          [](const Instance& i) { return i.target.has_value(); }))
    text.add("A run also stopped at its graph's target size. ");
  text.add("The harness fvslab", works.cite("fvslab"));
  text.add(" checked every solution against its graph.");
  if (std::ranges::any_of(experiment.entries, &Entry::is_built_in))
    text.add(" Its built-in solvers are its own implementations, not their authors' code.");
  if (!results.provenance().empty()) {
    text.add(fmt::format(
        " It was version {} (commit {}), built with {}, on {} under {}, with at most {} at a time "
        "on a machine.",
        all_of_field(results, &Provenance::version), all_of_field(results, &Provenance::commit),
        all_of_field(results, &Provenance::compiler), all_of_field(results, &Provenance::cpu_model),
        all_of_field(results, &Provenance::system),
        count_of(std::ranges::max(results.provenance(), {}, &Provenance::jobs).jobs, "run")));
  }
  std::vector<PublishedTable> sources = experiment.published;
  for (const TableSpec& table : experiment.tables) sources.push_back(table.published);
  for (std::set<std::string> seen; const PublishedTable& source : sources) {
    if (!seen.insert(source.title).second) continue;
    text.add(" Published figures are from " + source.title,
             works.cite(source.title, source.citation));
    text.add(".");
  }
  const std::string objectives = objective_note(experiment.instances);
  if (!objectives.empty()) text.add(' ' + objectives);
  if (results.failed_count() > 0) text.add(' ' + failure_note(experiment.instances));
  if (std::ranges::any_of(experiment.entries, &Entry::exact))
    text.add(" A time to solve includes starting the program and reading the graph.");
  for (const std::string& doubt : results.evidence.caveats().doubts) text.add(' ' + doubt);

  write_file(folder / "method.tex", text.latex + '\n');
  write_file(folder / "method.md", text.markdown + '\n');
  write_file(folder / "references.bib", works.bibtex());
}

}  // namespace fvslab

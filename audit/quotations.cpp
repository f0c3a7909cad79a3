#include "audit/quotations.hpp"

#include <algorithm>

#include "audit/recorded_graphs.hpp"
#include "datasets/catalogue/catalogue.hpp"
#include "datasets/catalogue/manifest.hpp"
#include "harness/config/published.hpp"
#include "harness/run/graph_store.hpp"
#include "support/bundle.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

using QuotedSize = std::optional<std::uint64_t>;

std::string size_text(QuotedSize size) { return size ? std::to_string(*size) : "none"; }

void check_instance(const Instance& instance, int format, bool is_of_this_program,
                    AuditFindings& findings) {
  const bool is_listed = is_catalogue_name(instance.graph_name());
  if (is_listed && !instance.file.empty()) {
    return findings.faults.add(
        "experiment.json: {} is a name of the catalogue, yet stands for a file", instance.name);
  }
  if (!is_listed && instance.file.empty())
    return findings.unchecked.add("all that is said of {}, which this catalogue lacks",
                                  instance.name);
  if (!instance.path.empty() && !instance.name.starts_with(instance.path + " (")) {
    return findings.faults.add("experiment.json: {} stands for {}", instance.name, instance.path);
  }
  const ListedInstance* listed = find_listed(instance.graph_name());
  if (listed != nullptr && ((!listed->sha256.empty() && listed->sha256 != instance.sha256) ||
                            (listed->vertices != 0 && (listed->vertices != instance.vertices ||
                                                       listed->arcs != instance.arcs)))) {
    findings.faults.add("experiment.json: its {} is another graph than the catalogue's",
                        instance.name);
  }

  const auto compare = [&](const char* what, QuotedSize quoted, QuotedSize ours, bool may_be_old) {
    if (quoted == ours) return;
    const bool is_excused = may_be_old && !is_of_this_program;
    if (is_excused && !quoted) return;
    (is_excused ? findings.notes : findings.faults)
        .add("experiment.json: the {} of {} is {}, and the catalogue has {}", what, instance.name,
             size_text(quoted), size_text(ours));
  };
  // A weaker bound is still true. A larger best-known size flatters every run, and only the release
  // of format 1 had any.
  const GraphSource source = source_of(instance);
  const QuotedSize best = best_known_size(source);
  const QuotedSize bound = proven_bound(source, instance.sha256);
  const QuotedSize certified = certified_bound(source, instance.sha256);
  compare("best-known size", instance.best_known, best,
          format == 1 && best && instance.best_known.value_or(UINT64_MAX) > *best);
  compare("lower bound", instance.lower_bound, bound, instance.lower_bound < bound);
  compare("certified bound", instance.certified_bound, certified,
          instance.certified_bound < certified);
}

std::vector<PublishedTable> bundled_tables() {
  std::vector<PublishedTable> tables;
  for (const BundledFile& file : bundled_files()) {
    const bool is_table =
        file.path.starts_with("results/published/") && file.path.ends_with(".json");
    if (is_table && JsonInput::parse(file.content, std::string(file.path)).find("figures"))
      tables.push_back(read_published(Path(file.path).stem(), ""));
  }
  return tables;
}

void check_published(const PublishedTable& quoted, int format, AuditFindings& findings) {
  static const std::vector<PublishedTable> kBundled = bundled_tables();
  const auto ours = std::ranges::find(kBundled, quoted.title, &PublishedTable::title);
  if (ours == kBundled.end())
    return findings.unchecked.add("that {} has the figures that experiment.json quotes",
                                  quoted.title);
  const auto protocol = [](const PublishedTable& t) { return std::tie(t.runs, t.cpu_seconds); };
  const auto margin = [](const PublishedTable& t) {
    return std::tie(t.margin.vertices, t.margin.percent, t.decimals);
  };
  const bool has_same_rows =
      std::ranges::equal(quoted.rows, ours->rows, [](const PublishedRow& a, const PublishedRow& b) {
        return a.instance == b.instance && a.algorithms == b.algorithms;
      });
  if (!has_same_rows || protocol(quoted) != protocol(*ours) ||
      (format > 1 && margin(quoted) != margin(*ours))) {
    findings.faults.add(
        "experiment.json: the figures, protocol or margin of {} are not those that fvslab has of "
        "it",
        quoted.title);
  }
}

}  // namespace

void check_quotations(const Experiment& experiment, int format, bool is_of_this_program,
                      AuditFindings& findings) {
  std::size_t quoting = 0;
  for (const Instance& instance : experiment.instances) {
    check_instance(instance, format, is_of_this_program, findings);
    quoting += instance.best_known || instance.lower_bound ? 1 : 0;
  }
  if (quoting > 0) {
    findings.unchecked.add(
        "that the catalogue is right, in the best-known sizes and bounds that it gives for {}",
        count_of(quoting, "graph"));
  }
  for (const TableSpec& table : experiment.tables)
    check_published(table.published, format, findings);
  for (const PublishedTable& table : experiment.published) check_published(table, format, findings);
  for (const FigureSpec& figure : experiment.figures) {
    if (!figure.published.empty())
      findings.unchecked.add("the published shares that the figure {} quotes", figure.id);
  }
}

}  // namespace fvslab

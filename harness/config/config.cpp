#include "harness/config/config.hpp"

#include <limits>
#include <set>

#include "harness/config/claims.hpp"
#include "harness/config/config_file.hpp"
#include "harness/config/entries.hpp"
#include "harness/config/figures.hpp"
#include "harness/config/schema.hpp"
#include "harness/config/tables.hpp"
#include "harness/host/plugins.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

ReadOptions read_options(const JsonInput& owner, ReadOptions options) {
  if (!owner.is_object()) return options;
  if (const auto format = owner.find("format")) options.format = format->one_of(graph_formats());
  if (const auto undirected = owner.find("undirected"))
    options.undirected = undirected->one_of(undirected_choices());
  options.columns = owner.text_or("columns", options.columns);
  options.name_attribute = owner.text_or("name_attribute", options.name_attribute);
  return options;
}

/// Adds what is removed, and at what cost. An instance's costs replace the config's, of either
/// kind.
void read_objective(const JsonInput& owner, const Path& base, GraphSource& source) {
  if (!owner.is_object()) return;
  ReadOptions& options = source.options;
  if (const auto remove = owner.find("remove")) options.remove = remove->one_of(remove_choices());
  const auto attribute = owner.find("cost_attribute");
  const auto costs = owner.find("costs");
  if (attribute && costs) costs->fail(R"(give "cost_attribute" or "costs", not both)");
  if (!attribute && !costs) return;
  options.cost_attribute = attribute ? attribute->text() : "";
  source.costs_name = costs ? costs->text() : "";
  options.costs = costs ? absolute(base / source.costs_name).string() : "";
}

/// As "arcs by weight". Uses of one graph that differ in it are different instances.
std::string objective_words(const GraphSource& source) {
  const ReadOptions& options = source.options;
  std::string removed = options.removed() == Remove::kArcs ? "arcs" : "vertices";
  if (!options.has_costs()) return removed;
  return removed +
         (options.costs.empty() ? " by " + options.cost_attribute : " from " + source.costs_name);
}

Sampling read_sampling(const JsonInput& input, const std::vector<Entry>& entries) {
  input.allow_keys(keys_of("samples"));
  for (const Entry& entry : entries) {
    if (!entry.command.empty())
      input.fail(fmt::format("the command {} cannot be sampled", quote(entry.label)));
    if (!entry.limits.cpu_seconds)
      input.fail(
          fmt::format("samples need limits.cpu_seconds, which {} lacks", quote(entry.label)));
  }
  const auto spacing = input.find("spacing");
  return {static_cast<std::uint32_t>(input.at("count").whole_number(1, 10'000)),
          spacing && spacing->one_of({"linear", "log"}) == "log"};
}

}  // namespace

void require_work_for(const std::vector<GraphSource>& sources, const std::vector<Entry>& entries,
                      const JsonInput& root) {
  for (const Entry& entry : entries) {
    const auto& work = entry.limits.work_by_instance;
    for (const GraphSource& source : sources) {
      if (work.empty() || work.contains(source.name)) continue;
      root.at("solvers").fail(fmt::format("the work limits of {} have none for the instance {}",
                                          quote(entry.label), quote(source.name)));
    }
  }
}

std::vector<GraphSource> read_sources(const JsonInput& root, const JsonInput& list,
                                      const Path& base) {
  std::vector<GraphSource> sources;
  std::map<std::string, std::set<std::string>> uses;
  for (const JsonInput& item : list.items()) {
    if (item.is_object()) item.allow_keys(keys_of("instance"));
    const std::string pattern = (item.is_object() ? item.at("path") : item).text();
    const ReadOptions options = read_options(item, read_options(root, {}));
    for (GraphSource& source : item.blaming([&] { return find_graphs(pattern, base); })) {
      if (!source.file.empty()) source.options = options;
      read_objective(root, base, source);
      read_objective(item, base, source);
      std::set<std::string>& seen = uses[source.name];
      if (!seen.insert(objective_words(source)).second) continue;
      if (seen.size() > 1) {
        source.path = source.name;
        source.name += fmt::format(" ({})", objective_words(source));
      }
      sources.push_back(std::move(source));
    }
  }
  return sources;
}

Config read_common_keys(const JsonInput& root, const Path& path) {
  const Path base = path.parent_path();
  root.allow_keys(keys_of("config"));
  if (const auto members = root.find("experiments"))
    members->fail("only `fvslab run` takes a suite, from a file, and not within another");

  Config config;
  Experiment& experiment = config.experiment;
  experiment.name = root.text_or("name", path.stem().string());
  if (std::error_code unknown; !is_bundled_config(path) && is_regular_file(path, unknown))
    experiment.config_file = absolute(path).lexically_normal();
  experiment.description = root.text_or("description", "");
  if (const auto runs = root.find("runs")) {
    experiment.runs = static_cast<std::uint32_t>(runs->whole_number(1, kMaxRuns));
  }
  if (const auto seed = root.find("seed")) {
    experiment.seed = seed->whole_number(0, std::numeric_limits<std::uint64_t>::max());
  }
  config.sources = read_sources(root, root.at("instances"), base);
  if (const auto plugins = root.find("plugins")) {
    for (const JsonInput& item : plugins->items()) {
      const Path library = base / item.text();
      item.blaming([&] { load_plugin(library); });
    }
  }
  if (const auto skip = root.find("skip_missing")) config.skip_missing = skip->flag();
  return config;
}

Config read_config(const Path& path) {
  const JsonInput root = read_config_json(path);
  const Path base = path.parent_path();
  Config config = read_common_keys(root, path);
  Experiment& experiment = config.experiment;
  experiment.entries = read_entries(root, experiment.seed, path);
  require_work_for(config.sources, experiment.entries, root);
  if (const auto claims = root.find("claims"))
    experiment.claims = read_claims(*claims, root, config);
  if (const auto tables = root.find("tables")) {
    experiment.tables = read_tables(*tables, experiment.labels(), base);
  }
  if (const auto published = root.find("published"))
    experiment.published = read_published_columns(*published, config.sources, base);
  if (const auto reference = root.find("reference"))
    experiment.reference = reference->one_of(experiment.labels());
  if (const auto target = root.find("target"))
    config.targets = read_targets(*target, config.sources, &config.target_faults);

  if (const auto samples = root.find("samples"))
    experiment.samples = read_sampling(*samples, experiment.entries);
  if (const auto sizes = root.find("sizes"))
    experiment.show_dag = sizes->one_of({"feedback_set", "dag"}) == "dag";
  if (const auto figures = root.find("figures"))
    experiment.figures = read_figures(*figures, experiment, root.find("target").has_value(), base);
  return config;
}

}  // namespace fvslab

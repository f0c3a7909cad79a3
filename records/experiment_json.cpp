#include "records/experiment_json.hpp"

#include <algorithm>
#include <utility>

#include "records/journal.hpp"
#include "records/json_fields.hpp"
#include "support/bundle.hpp"
#include "support/error.hpp"

template <>
struct nlohmann::adl_serializer<fvslab::Setting> {
  static void to_json(fvslab::Json& json, const fvslab::Setting& setting) {
    json = fvslab::setting_to_json(setting);
  }

  static void from_json(const fvslab::Json& json, fvslab::Setting& setting) {
    const auto value = fvslab::setting_from_json(json);
    if (!value) throw fvslab::InputError("a parameter's value is not a plain one");
    setting = *value;
  }
};

namespace fvslab {

constexpr std::string_view kFileName = "experiment.json";

FVSLAB_JSON_FIELDS(PublishedRow, instance, heading, algorithms)
FVSLAB_JSON_FIELDS(Margin, vertices, percent)
FVSLAB_JSON_GROWN_FIELDS(PublishedTable, (margin, margin_reason, decimals), title, citation, runs,
                         cpu_seconds, machine, heading, algorithms, statistics, summary_against,
                         note, rows)
FVSLAB_JSON_FIELDS(Reading, name, labels)
FVSLAB_JSON_FIELDS(TableSpec, id, readings, margin, published)
FVSLAB_JSON_GROWN_FIELDS(Limits, (work_by_instance, stands_for_seconds), cpu_seconds, work,
                         memory_mb, wall_seconds, grace_seconds)
FVSLAB_JSON_GROWN_FIELDS(Entry, (env, files, citation, exact, certify, rule_set, left_out), label,
                         solver, params, limits, solver_build, reductions, command, sweep, swept)

void to_json(Json& json, const Instance& i) {
  json = {{"name", i.name}, {"vertices", i.vertices},     {"arcs", i.arcs},    {"sha256", i.sha256},
          {"file", i.file}, {"best_known", i.best_known}, {"target", i.target}};
  if (!i.reading.empty()) json["reading"] = i.reading;
  if (i.lower_bound) json["lower_bound"] = i.lower_bound;
  if (i.certified_bound) json["certified_bound"] = i.certified_bound;
  if (!i.path.empty()) json["path"] = i.path;
  if (i.total_cost || !i.cost_attribute.empty() || !i.costs_file.empty()) {
    json.update({{"remove", i.remove},
                 {"cost_attribute", i.cost_attribute},
                 {"costs_file", i.costs_file},
                 {"costs_name", i.costs_name},
                 {"costs_sha256", i.costs_sha256},
                 {"total_cost", i.total_cost},
                 {"decimals", i.decimals}});
  }
  if (!i.shape.empty()) json.update({{"shape", i.shape}, {"isolated", i.isolated}});
}

void from_json(const Json& json, Instance& i) {
  i = {.name = json.at("name"), .sha256 = json.at("sha256"), .file = json.at("file")};
  read_field(json.at("vertices"), i.vertices);
  read_field(json.at("arcs"), i.arcs);
  json.at("best_known").get_to(i.best_known);
  json.at("target").get_to(i.target);
  if (json.contains("reading")) json.at("reading").get_to(i.reading);
  if (json.contains("lower_bound")) json.at("lower_bound").get_to(i.lower_bound);
  if (json.contains("certified_bound")) json.at("certified_bound").get_to(i.certified_bound);
  if (json.contains("path")) json.at("path").get_to(i.path);
  if (json.contains("remove")) {
    json.at("remove").get_to(i.remove);
    json.at("cost_attribute").get_to(i.cost_attribute);
    json.at("costs_file").get_to(i.costs_file);
    json.at("costs_name").get_to(i.costs_name);
    json.at("costs_sha256").get_to(i.costs_sha256);
    json.at("total_cost").get_to(i.total_cost);
    read_field(json.at("decimals"), i.decimals);
    if (i.decimals > std::numeric_limits<double>::max_exponent10)
      throw InputError("damaged: too many decimals");
  }
  if (!json.contains("shape")) return;
  json.at("shape").get_to(i.shape);
  read_field(json.at("isolated"), i.isolated);
}

FVSLAB_JSON_FIELDS(Skipped, name, reason)
FVSLAB_JSON_FIELDS(Sampling, count, logarithmic)
FVSLAB_JSON_FIELDS(SizeClass, name, min, max)
FVSLAB_JSON_FIELDS(PublishedShares, label, shares)
FVSLAB_JSON_FIELDS(FigureSpec, id, kind, title, y, log_time, ratios, windows, classes, published,
                   citation, paper_runs, paper_seconds)
FVSLAB_JSON_FIELDS(ClaimSpec, text, place, measure, label, than, instances, on_each, factor, sizes,
                   at_least, at_most)
FVSLAB_JSON_GROWN_FIELDS(Experiment, (reference, claims, published, config_file), name, description,
                         command, runs, seed, samples, show_dag, cuts, entries, instances, skipped,
                         tables, figures)

namespace {

/// Format 1 stored a published table without its margin and decimals. A bundled one gets today's.
void complete_table_of_format_1(PublishedTable& table) {
  for (const PublishedRow& row : table.rows) {
    for (const auto& [algorithm, figures] : row.algorithms) {
      if (figures.contains("avg")) table.note_decimals(fmt::format("{}", figures.at("avg")));
    }
  }
  for (const BundledFile& file : bundled_files()) {
    if (!file.path.starts_with("results/published/") || !file.path.ends_with(".json")) continue;
    const Json bundled = Json::parse(file.content);
    if (bundled["title"] != table.title || !bundled.contains("margin")) continue;
    bundled["margin"].get_to(table.margin);
    bundled["margin"]["reason"].get_to(table.margin_reason);
  }
}

void require_whole_table(const TableSpec& table) {
  const PublishedTable& paper = table.published;
  if (table.id.find('/') != std::string::npos || table.readings.empty() || paper.rows.empty() ||
      paper.algorithms.empty() || paper.statistics.empty())
    throw InputError("damaged: a table has a path for its id, or nothing to show");
}

/// An archive of `fvslab pack` names its files from the result folder, wherever that is unpacked.
void complete_paths(Experiment& experiment, const Path& folder) {
  const auto in_full = [&](const std::string& file) {
    return file.empty() || file.starts_with('/')
               ? file
               : weakly_canonical(absolute(folder) / file).string();
  };
  experiment.config_file = in_full(experiment.config_file);
  for (Instance& instance : experiment.instances) {
    instance.file = in_full(instance.file);
    instance.costs_file = in_full(instance.costs_file);
  }
  for (Entry& entry : experiment.entries) {
    for (const auto& [file, checksum] : std::exchange(entry.files, {}))
      entry.files[in_full(file)] = checksum;
  }
}

}  // namespace

Json setting_to_json(const Setting& setting) {
  return std::visit([](const auto& value) { return Json(value); }, setting);
}

std::string settings_text(const Settings& settings) { return to_text(settings); }

std::optional<Setting> setting_from_json(const Json& json) {
  if (json.is_boolean()) return json.get<bool>();
  if (json.is_string()) return json.get<std::string>();
  if (!json.is_number()) return std::nullopt;
  const bool is_whole = json.is_number_integer() && json.get<double>() < 0x1p63;
  return is_whole ? Setting(json.get<std::int64_t>()) : Setting(json.get<double>());
}

bool holds_experiment(const Path& folder) {
  std::error_code unreadable;
  return std::filesystem::exists(folder / kFileName, unreadable);
}

Experiment read_experiment(const Path& folder) {
  if (!holds_experiment(folder)) {
    throw InputError("{}: not a result folder: it has no {}", folder.string(), kFileName);
  }
  const Path path = folder / kFileName;
  const std::string text = read_text(path);
  try {
    const Json json = Json::parse(text);
    require_known_format(json);
    auto experiment = json.get<Experiment>();
    if (experiment.run_count() == 0) throw InputError("damaged: it plans no run");
    if (json["format"] == 1) {
      for (TableSpec& table : experiment.tables) complete_table_of_format_1(table.published);
    }
    std::ranges::for_each(experiment.tables, require_whole_table);
    complete_paths(experiment, folder);
    return experiment;
  } catch (const Json::exception& error) {
    throw InputError("{}: damaged: {}", path.string(), error.what());
  } catch (const InputError& error) {
    throw InputError("{}: {}", path.string(), error.what());
  }
}

void write_experiment(const Experiment& experiment, const Path& folder) {
  Json json = {{"format", kFormatVersion}};
  json.update(experiment);
  write_file(folder / kFileName, to_text(json, 1) + '\n');
}

}  // namespace fvslab

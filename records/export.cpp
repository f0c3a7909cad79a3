#include "records/export.hpp"

#include <fmt/format.h>

#include <cmath>

#include "records/experiment_json.hpp"
#include "records/json_fields.hpp"
#include "records/results.hpp"
#include "support/csv.hpp"

namespace fvslab {
namespace {

std::string csv_value(const Json& value) {
  if (value.is_null()) return "";
  if (value.is_string()) return csv_field(value.get_ref<const std::string&>());
  if (value.is_number_float()) return fmt::format("{}", value.get<double>());
  if (value.is_number_unsigned()) return std::to_string(value.get<std::uint64_t>());
  return to_text(value);
}

const char* curve_source(const RunRecord& run, const Entry& entry) {
  if (entry.command.empty()) return "measured";
  if (!run.progress_fault.empty()) return "contradicted";
  return run.has_progress ? "self_reported" : "answer_only";
}

Json run_row(const RunRecord& run, const RunId& id, const Results& results) {
  const Entry& entry = results.experiment().entries[id.entry];
  const Instance& instance = results.experiment().instances[id.instance];
  Json row;
  row["instance"] = run.instance;
  row["label"] = run.label;
  row["solver"] = entry.command.empty() ? entry.solver : "command";
  row["run"] = run.run;
  row["seed"] = run.seed;
  row["size"] = instance.size_json(run.size);
  row["valid"] = run.valid();
  row["stop"] = to_string(run.stop);
  row["outcome"] = to_string(run.outcome);
  row["proved_optimal"] = run.valid() && run.stop == Stop::kOptimal;
  row["dag_size"] = run.size ? instance.size_json(instance.worst_size() - *run.size) : Json();
  row["work"] = run.work;
  row["cpu_seconds"] = run.cpu_seconds;
  row["wall_seconds"] = run.wall_seconds;
  row["cpu_after_signal"] = run.cpu_after_signal;
  row["seconds_to_best"] = run.seconds_to_best();
  row["seconds_to_target"] =
      instance.target ? run.seconds_to_reach(*instance.target) : std::nullopt;
  row["peak_memory_mb"] = run.peak_memory_mb;
  row["solution_hash"] = run.solution_hash;
  row["solver_build"] = run.solver_build;
  row["error"] = run.error;
  row["protocol"] = results.protocol();
  row["curve"] = curve_source(run, entry);
  row["progress_fault"] = run.progress_fault;
  row["lower_bound"] = instance.size_json(run.lower_bound);
  return row;
}

const char* bound_source(const RunRecord& run, const Entry& entry, bool is_wrong) {
  if (!run.lower_bound) return "";
  if (is_wrong) return "wrong";
  if (run.certificate && run.certificate->bound >= *run.lower_bound) return "certified";
  return entry.proves() ? "proved" : "claimed";
}

void add_proof(const RunRecord& run, const Instance& instance, const Entry& entry, bool is_wrong,
               Json& row) {
  if (is_wrong) row["proved_optimal"] = false;
  row["bound_status"] = bound_source(run, entry, is_wrong);
  row["seconds_to_solve"] =
      is_wrong ? std::nullopt : run.seconds_to_solve(entry.limits.cpu_seconds);
  if (row["seconds_to_solve"].is_number())
    row["seconds_to_solve"] = rounded(row["seconds_to_solve"], 6);
  row["start_seconds"] = run.start_seconds;
  const auto& proof = run.certificate;
  row["certificate"] = proof ? proof->file : "";
  row["certified_bound"] = proof ? instance.size_json(proof->bound) : Json();
  row["certificate_bytes"] = proof ? Json(proof->bytes) : Json();
  row["check_seconds"] = proof ? Json(proof->check_seconds) : Json();
  row["certificate_fault"] = run.certificate_fault;
}

}  // namespace

RowWriter::RowWriter(const Path& stem)
    : csv_(stem.string() + ".csv"), json_(stem.string() + ".json") {
  json_.write("[");
}

void RowWriter::add(const Json& row) {
  if (!has_rows_) csv_.write(csv_header(row));
  csv_.write(csv_record(row));
  json_.write(has_rows_ ? ",\n" : "\n");
  json_.write(to_text(row));
  has_rows_ = true;
}

void RowWriter::commit() {
  json_.write("\n]\n");
  csv_.commit();
  json_.commit();
}

std::string csv_header(const Json& row) {
  Json names = Json::array();
  for (const auto& item : row.items()) names.push_back(item.key());
  return csv_record(names);
}

std::string csv_record(const Json& row) {
  std::string line;
  for (const Json& value : row) line.append(csv_value(value)).push_back(',');
  line.back() = '\n';
  return line;
}

double rounded(double value, int decimals) {
  const double scale = std::pow(10, decimals);
  return std::round(value * scale) / scale + 0.0;  // Adding zero turns -0 into 0.
}

SettingColumns::SettingColumns(const Experiment& experiment) {
  for (const Entry& entry : experiment.entries) {
    for (const std::string& name : entry.swept) {
      if (std::ranges::count(swept_, name) == 0) swept_.push_back(name);
    }
  }
}

void SettingColumns::add(const Entry& entry, Json& row) const {
  row["cpu_limit"] = entry.limits.cpu_seconds;
  for (const std::string& name : swept_) {
    const auto found = entry.params.find(name);
    row["param_" + name] = found == entry.params.end() ? Json() : setting_to_json(found->second);
  }
}

void export_runs(const Results& results, const IsRefuted& is_refuted, const Path& folder) {
  const Experiment& experiment = results.experiment();
  const SettingColumns settings(experiment);
  RowWriter rows(folder / "runs");
  for (std::size_t position = 0; position < results.runs().size(); ++position) {
    if (const auto& run = results.runs()[position]) {
      const RunId id = run_at(experiment, position);
      Json row = run_row(*run, id, results);
      settings.add(experiment.entries[id.entry], row);
      row["failed_attempts"] = run->failed_attempts;
      row["kernel_vertices"] = run->kernel ? Json(run->kernel->vertices) : Json();
      row["kernel_arcs"] = run->kernel ? Json(run->kernel->arcs) : Json();
      row["kernel_seconds"] = run->kernel ? Json(run->kernel->cpu_seconds) : Json();
      add_proof(*run, experiment.instances[id.instance], experiment.entries[id.entry],
                run->lower_bound && is_refuted(id.instance, *run->lower_bound), row);
      rows.add(row);
    }
  }
  rows.commit();
  write_file(folder / "provenance.json", to_text(results.provenance(), 1) + '\n');
}

}  // namespace fvslab

#include "records/baseline.hpp"

#include "records/experiment_json.hpp"
#include "records/json_fields.hpp"
#include "support/json_input.hpp"

namespace fvslab {

void to_json(Json& json, const RunCost& cost) {
  json = Json::array_t{cost.cpu_seconds, cost.peak_memory_mb};
}

void from_json(const Json& json, RunCost& cost) { cost = {json.at(0), json.at(1)}; }

FVSLAB_JSON_FIELDS(TimeUse, runs, late, most_seconds, most_after_signal, early, early_seconds,
                   starved)
FVSLAB_JSON_GROWN_FIELDS(BaselineCell, (costs), instance, label, runs)
FVSLAB_JSON_GROWN_FIELDS(Baseline, (time_use), name, protocol, cpu_models, entries, instances,
                         cells)

Baseline baseline_of(const Results& results) {
  const Experiment& experiment = results.experiment();
  Baseline baseline{
      experiment.name, results.protocol(), {}, experiment.entries, experiment.instances};
  for (Instance& instance : baseline.instances) instance.file.clear();
  for (const Provenance& provenance : results.provenance()) {
    if (std::ranges::count(baseline.cpu_models, provenance.cpu_model) == 0)
      baseline.cpu_models.push_back(provenance.cpu_model);
  }
  for (const RunId& id : results.cells()) {
    BaselineCell cell{experiment.instances[id.instance].name, experiment.entries[id.entry].label};
    for (const RunRecord* run : results.runs_of(id.instance, id.entry)) {
      cell.runs[run->seed] = run->size;
      cell.costs[run->seed] = {run->cpu_seconds, run->peak_memory_mb};
    }
    baseline.cells.push_back(std::move(cell));
  }
  for (std::size_t entry = 0; entry < experiment.entries.size(); ++entry)
    baseline.time_use[experiment.entries[entry].label] = time_use(results, entry);
  return baseline;
}

Baseline read_baseline(const Path& path) {
  if (is_directory(path)) return baseline_of(Results(path));
  const JsonInput root = JsonInput::parse(read_text(path), display_name(path));
  if (!root.is_object() || !root.find("fvslab_baseline"))
    root.fail("not a baseline; `fvslab baseline` makes one");
  if (const auto version = root.at("fvslab_baseline").whole_number(1, 1'000'000);
      version > kBaselineVersion) {
    root.fail(fmt::format("written in version {} by a newer fvslab; this one reads up to {}",
                          version, kBaselineVersion));
  }
  // The library would turn -1 or 2.5 into some other size.
  for (const JsonInput& cell : root.at("cells").items()) {
    if (cell.at("runs").value().empty()) continue;
    for (const JsonInput& run : cell.at("runs").items()) {
      for (const JsonInput& number : run.items()) {
        if (!number.value().is_null())
          number.whole_number(0, std::numeric_limits<std::uint64_t>::max());
      }
    }
  }
  try {
    return root.value().get<Baseline>();
  } catch (const Json::exception& error) {
    root.fail(fmt::format("damaged: {}", error.what()));
  }
}

// One item on each line keeps the file small and its diffs readable.
void write_baseline(const Baseline& baseline, const Path& file) {
  Baseline portable = baseline;
  for (Entry& entry : portable.entries) entry.files.clear();
  const Json json = portable;
  std::string text = fmt::format("{{\"fvslab_baseline\":{}", kBaselineVersion);
  for (const auto& member : json.items()) {
    text += fmt::format(",\n{}:", to_text(member.key()));
    if (!member.value().is_array() || member.value().empty()) {
      text += to_text(member.value());
      continue;
    }
    for (char before = '['; const Json& item : member.value())
      text += fmt::format("{}\n{}", std::exchange(before, ','), to_text(item));
    text += ']';
  }
  write_file(file, text + "}\n");
}

}  // namespace fvslab

#include "records/baseline.hpp"

#include <cmath>
#include <set>

#include "records/experiment_json.hpp"
#include "records/json_fields.hpp"
#include "records/results.hpp"
#include "support/json_input.hpp"

namespace fvslab {

void to_json(Json& json, const RunCost& cost) {
  json = Json::array_t{cost.cpu_seconds, cost.peak_memory_mb};
}

void from_json(const Json& json, RunCost& cost) { cost = {json.at(0), json.at(1)}; }

FVSLAB_JSON_GROWN_FIELDS(BaselineCell,
                         (costs, bounds, observed, without_solution, solved, lacks_start), instance,
                         label, runs)
FVSLAB_JSON_FIELDS(Baseline, name, protocol, cpu_models, entries, instances, cells)

namespace {

/// Version 2 has counts for each label. Its first cell gets them, and the others only the doubts.
void take_time_use(const Json& time_use, Baseline& baseline) {
  std::set<std::string> labels;
  for (BaselineCell& cell : baseline.cells) {
    if (!time_use.contains(cell.label)) continue;
    const Json& use = time_use[cell.label];
    const double early = use.at("early");
    const double after_signal = use.at("most_after_signal");
    cell.observed = {
        {DoubtKind::kLingered, {after_signal >= kLingerSeconds ? 1U : 0U, after_signal}},
        {DoubtKind::kUnusedTime, {use.at("early"), use.at("early_seconds").get<double>() / early}},
        {DoubtKind::kLostTime, {use.at("starved")}}};
    std::erase_if(cell.observed, [](const auto& seen) { return seen.second.runs == 0; });
    if (labels.insert(cell.label).second) continue;
    for (auto& seen : cell.observed) seen.second.runs = 0;
  }
}

}  // namespace

double BaselineCell::value_of(std::uint64_t seed, Measure measure, std::uint64_t worst_size) const {
  if (measure == Measure::kSize) return static_cast<double>(runs.at(seed).value_or(worst_size));
  if (measure == Measure::kUnsolved) return solved.contains(seed) ? 0 : 1;
  if (measure == Measure::kTimeToSolve)
    return solved.contains(seed) ? 1000 * solved.at(seed) : HUGE_VAL;
  if (measure == Measure::kTimeToTarget)
    return hits.contains(seed) ? hits.at(seed).verified : HUGE_VAL;
  if (!costs.contains(seed))
    throw InputError(
        "a baseline of version 1 has no times or memory; save it again from its folder");
  return measure == Measure::kCpuTime ? 1000 * costs.at(seed).cpu_seconds
                                      : costs.at(seed).peak_memory_mb;
}

double BaselineCell::mean_cpu_seconds() const {
  std::vector<double> seconds;
  for (const auto& [seed, cost] : costs) {
    if (!runs.contains(seed) || !has_failed(seed)) seconds.push_back(cost.cpu_seconds);
  }
  return mean_of(seconds);
}

std::optional<std::uint64_t> BaselineCell::highest_bound() const {
  std::optional<std::uint64_t> highest;
  for (const auto& [seed, bound] : bounds) highest = std::max(highest.value_or(0), bound);
  return highest;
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
    auto baseline = root.value().get<Baseline>();
    take_time_use(root.value().value("time_use", Json::object()), baseline);
    return baseline;
  } catch (const Json::exception& error) {
    root.fail(fmt::format("damaged: {}", error.what()));
  } catch (const InputError& error) {
    root.fail(error.what());
  }
}

// One item on each line keeps the file small and its diffs readable.
void write_baseline(const Baseline& baseline, const Path& file) {
  Baseline portable = baseline;
  for (Entry& entry : portable.entries) entry.files.clear();
  for (Instance& instance : portable.instances) instance.file = instance.costs_file = "";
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

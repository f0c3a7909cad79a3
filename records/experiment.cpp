#include "records/experiment.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

#include "support/random.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

template <typename Item>
std::optional<std::size_t> index_of(const std::vector<Item>& items, std::string Item::*field,
                                    std::string_view wanted) {
  const auto found = std::ranges::find(items, wanted, field);
  if (found == items.end()) return std::nullopt;
  return found - items.begin();
}

}  // namespace

std::string describe(const Limits& limits) {
  std::vector<std::string> parts;
  if (limits.cpu_seconds) parts.push_back(fmt::format("{:g} s of CPU", *limits.cpu_seconds));
  if (limits.work) {
    parts.push_back(fmt::format(
        "{}{}",
        limits.work_by_instance.empty() ? count_of(*limits.work, "step")
                                        : "steps set for each instance",
        limits.stands_for_seconds
            ? fmt::format(", standing for {:g} s at the paper's speed", *limits.stands_for_seconds)
            : ""));
  }
  if (parts.empty() && limits.wall_seconds) parts.emplace_back("no CPU limit");
  std::vector<std::string> guards;
  if (limits.memory_mb) guards.push_back(fmt::format("{} MB", *limits.memory_mb));
  if (limits.wall_seconds)
    guards.push_back(fmt::format("{:g} s of wall clock", *limits.wall_seconds));
  if (limits.grace_seconds) guards.push_back(fmt::format("{:g} s of grace", *limits.grace_seconds));
  return (parts.empty() ? "no time limit" : join(parts, " or ")) +
         (guards.empty() ? "" : fmt::format(" ({})", join(guards)));
}

// Steps that stand for a paper's seconds are those seconds, however many they are.
bool gives_more(const Limits& own, const Limits& other) {
  const auto seconds = [](const Limits& limits) {
    return limits.cpu_seconds.value_or(limits.stands_for_seconds.value_or(HUGE_VAL));
  };
  if (seconds(own) > seconds(other)) return true;
  return other.work && !other.stands_for_seconds &&
         (own.work.value_or(UINT64_MAX) > *other.work ||
          std::ranges::any_of(other.work_by_instance, [&](const auto& limit) {
            return own.work_on(limit.first) > limit.second;
          }));
}

Limits Entry::limits_in_force() const {
  Limits all = limits;
  if (command.empty()) return all;
  if (all.cpu_seconds && !all.wall_seconds) all.wall_seconds = 3 * *all.cpu_seconds + 5;
  if (all.wall_seconds && !all.grace_seconds) all.grace_seconds = kDefaultGraceSeconds;
  return all;
}

bool Entry::gets_seed() const {
  std::string text = join(command);
  for (const auto& variable : env) text += ' ' + variable.second;
  for (std::size_t at = 0; (at = text.find('{', at)) != std::string::npos; at += 2) {
    if (text.substr(at).starts_with("{seed}")) return true;  // The step of 2 passes over a {{.
  }
  return command.empty();
}

std::vector<std::string> describe_limits(std::span<const Entry> entries) {
  std::map<std::string, std::vector<std::string>> labels;
  for (const Entry& entry : entries) {
    std::vector<std::string>& names = labels[describe(entry.limits_in_force())];
    const std::string& name = entry.sweep.empty() ? entry.label : entry.sweep;
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  std::vector<std::string> groups;
  groups.reserve(labels.size());
  for (const auto& [limits, names] : labels)
    groups.push_back(labels.size() == 1 ? limits : fmt::format("{} for {}", limits, join(names)));
  return groups;
}

void Instance::move_to(const Path& base) {
  if (!file.empty()) file = absolute(base / graph_name());
  if (!costs_file.empty()) costs_file = absolute(base / costs_name);
}

double Instance::units_in_one() const { return std::pow(10, decimals); }

std::string Instance::size_text(std::uint64_t units) const {
  std::string text = fmt::format("{:0{}}", units, decimals + 1);
  return decimals == 0 ? text : text.insert(text.size() - decimals, ".");
}

Json Instance::size_json(std::optional<std::uint64_t> units) const {
  if (!units) return {};
  return decimals == 0 ? Json(*units) : Json(static_cast<double>(*units) / units_in_one());
}

std::string Instance::identity() const {
  const std::string graph = fmt::format("{} {}", vertices, sha256);
  return remove.empty() && costs_sha256.empty()
             ? graph
             : fmt::format("{} {} {} {}", graph, remove, costs_sha256, decimals);
}

bool Instance::is_copy_of(const Instance& other) const {
  if (vertices == other.vertices && sha256 == other.sha256) return is_same_graph(other);
  // The shape does not see the costs, so under another numbering their sum stands for them.
  const bool costs_alike = costs_sha256.empty() == other.costs_sha256.empty() &&
                           decimals == other.decimals &&
                           (costs_sha256.empty() || total_cost == other.total_cost);
  return !shape.empty() && shape == other.shape && remove == other.remove && costs_alike &&
         (isolated == other.isolated || isolated == 0 || other.isolated == 0);
}

double Experiment::shown_size(std::size_t instance, double size) const {
  const Instance& own = instances[instance];
  return (show_dag ? static_cast<double>(own.worst_size()) - size : size) / own.units_in_one();
}

double Experiment::size_behind(std::size_t instance, double shown) const {
  const double units = shown * instances[instance].units_in_one();
  return show_dag ? static_cast<double>(instances[instance].worst_size()) - units : units;
}

std::vector<std::size_t> first_copies(const std::vector<Instance>& instances) {
  std::map<std::string_view, std::vector<std::size_t>> seen;  // By checksum, and by shape.
  std::vector<std::size_t> first;
  for (const Instance& instance : instances) {
    const std::size_t index = first.size();
    first.push_back(index);
    for (const std::string* key : {&instance.sha256, &instance.shape}) {
      if (key->empty()) continue;
      for (const std::size_t other : seen[*key]) {
        if (instance.is_copy_of(instances[other])) first[index] = first[other];
      }
      seen[*key].push_back(index);
    }
  }
  return first;
}

std::string objective_note(const std::vector<Instance>& instances) {
  constexpr std::size_t kMostNames = 3;
  std::map<std::string, std::vector<std::string>> names;
  for (const Instance& i : instances) {
    if (!i.costs_sha256.empty() || !i.remove.empty())
      names[fmt::format("the {} of removed {}", i.costs_sha256.empty() ? "number" : "total cost",
                        i.remove.empty() ? "vertices" : "arcs")]
          .push_back(i.name);
  }
  std::vector<std::string> parts;
  parts.reserve(names.size());
  for (const auto& [size, on] : names) {
    parts.push_back(
        on.size() == instances.size()
            ? size
            : size + " on " +
                  (on.size() > kMostNames ? count_of(on.size(), "instance") : join(on)));
  }
  return parts.empty() ? "" : "A size is " + join(parts, ", and ") + '.';
}

std::string failure_note(const std::vector<Instance>& instances) {
  return objective_note(instances).empty() ? "A failed run counts as all vertices."
                                           : "A failed run counts as all that may be removed.";
}

std::vector<std::string> copy_notes(const std::vector<Instance>& instances) {
  const std::vector<std::size_t> first = first_copies(instances);
  std::vector<std::string> notes;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    if (first[i] == i) continue;
    notes.push_back(fmt::format("{} is the same graph as {}; scores and tests count it once.",
                                instances[i].name, instances[first[i]].name));
  }
  return notes;
}

std::optional<std::size_t> Experiment::find_instance(std::string_view instance) const {
  return index_of(instances, &Instance::name, instance);
}

std::optional<std::size_t> Experiment::find_entry(std::string_view label) const {
  return index_of(entries, &Entry::label, label);
}

std::vector<std::string> Experiment::labels() const {
  std::vector<std::string> all(entries.size());
  std::ranges::transform(entries, all.begin(), &Entry::label);
  return all;
}

double Sampling::moment(std::uint32_t index, double limit) const {
  const double share = (index + 1.0) / count;
  return limit * (logarithmic ? std::pow(1e5, share - 1) : share);
}

std::vector<std::string> skip_notes(const Experiment& experiment, std::size_t most_names) {
  std::map<std::string, std::vector<std::string>> names_by_reason;
  for (const Skipped& skipped : experiment.skipped)
    names_by_reason[skipped.reason].push_back(skipped.name);
  std::vector<std::string> notes;
  notes.reserve(names_by_reason.size());
  for (auto& [reason, names] : names_by_reason) {
    const std::size_t more = names.size() - std::min(names.size(), most_names);
    names.resize(names.size() - more);
    notes.push_back(fmt::format(
        "{}{}: {}.", join(names),
        more == 0 ? "" : fmt::format(" and {} more that experiment.json lists", more), reason));
  }
  return notes;
}

RunId run_at(const Experiment& experiment, std::size_t position) {
  const std::size_t cell = position / experiment.runs;
  return {cell / experiment.entries.size(), cell % experiment.entries.size(),
          static_cast<std::uint32_t>(position % experiment.runs) + 1};
}

std::size_t position_of(const Experiment& experiment, const RunId& id) {
  return (id.instance * experiment.entries.size() + id.entry) * experiment.runs + id.run - 1;
}

std::uint64_t run_seed(std::uint64_t experiment_seed, std::uint32_t run) {
  return (split_mix(experiment_seed) + run) & 0x7fffffff;
}

// Stored journals hold these keys, so the text that is hashed must never change for them.
std::string run_key(const Experiment& experiment, const RunId& id) {
  const Instance& instance = experiment.instances[id.instance];
  const Entry& entry = experiment.entries[id.entry];
  std::string text = fmt::format(
      "{}\n{} {}\n{}\n{} {} {}\n", instance.identity(), entry.solver, entry.solver_build,
      run_seed(experiment.seed, id.run), entry.limits.cpu_seconds.value_or(0),
      entry.limits.work_on(instance.name).value_or(0), entry.limits.memory_mb.value_or(0));
  for (const auto& param : entry.params) {
    std::visit([&](const auto& value) { text += fmt::format("{}={}\n", param.first, value); },
               param.second);
  }
  text +=
      fmt::format("{}\n{}\n{} {}\n{} {} {}\n", join(entry.reductions), join(entry.command, "\t"),
                  entry.limits.wall_seconds.value_or(0), entry.limits.grace_seconds.value_or(0),
                  instance.target ? *instance.target + 1 : 0, experiment.samples.count,
                  experiment.samples.logarithmic);
  for (const auto& [name, value] : entry.env)
    text += fmt::format("{}={} {}\n", name, value.size(), value);
  // The solver `exact` claims the same with or without the mark, which its older runs lack.
  if (entry.exact && entry.solver != "exact") text += "exact\n";
  if (entry.certify) text += "certificate\n";
  return short_hash(text);
}

}  // namespace fvslab

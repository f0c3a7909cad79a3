#include "harness/config/entries.hpp"

#include <set>

#include "harness/config/command.hpp"
#include "harness/config/config.hpp"
#include "harness/config/placeholders.hpp"
#include "harness/config/program_files.hpp"
#include "harness/config/reductions.hpp"
#include "harness/config/schema.hpp"
#include "harness/config/solver_call.hpp"
#include "harness/host/plugins.hpp"
#include "records/experiment_json.hpp"
#include "solvers/registry.hpp"
#include "support/log.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

void read_work(const JsonInput& input, Limits& limits) {
  limits.work_by_instance.clear();
  limits.work = input.is_object() ? 0 : input.whole_number(1, kMaxWork);
  if (!input.is_object()) return;
  for (const std::string& name : input.keys()) {
    limits.work_by_instance[name] = input.at(name).whole_number(1, kMaxWork);
    limits.work = std::max(*limits.work, limits.work_by_instance[name]);
  }
  if (limits.work_by_instance.empty()) input.fail_expecting("steps for each instance");
}

void read_limits(const JsonInput& input, EntryTemplate& read) {
  Limits& limits = read.entry.limits;
  input.allow_keys(keys_of("limits"));
  if (const auto seconds = input.find("cpu_seconds")) {
    read.time_limits.clear();
    for (const JsonInput& item : seconds->one_or_more())
      read.time_limits.push_back(item.number(kMinCpuSeconds, kMaxCpuSeconds));
    limits.cpu_seconds = read.time_limits.front();
  }
  if (const auto work = input.find("work")) read_work(*work, limits);
  if (const auto seconds = input.find("stands_for_seconds")) {
    if (!limits.work) seconds->fail("there is no work limit for it to describe");
    limits.stands_for_seconds = seconds->number(kMinCpuSeconds, kMaxCpuSeconds);
  }
  if (const auto memory = input.find("memory_mb"))
    limits.memory_mb = memory->whole_number(kMinMemoryMb, kMaxMemoryMb);
  if (const auto wall = input.find("wall_seconds"))
    limits.wall_seconds = wall->number(kMinCpuSeconds, kMaxCpuSeconds);
  if (const auto grace = input.find("grace_seconds"))
    limits.grace_seconds = grace->number(0, kMaxCpuSeconds);
}

Setting plain_setting(const std::string& /*name*/, const JsonInput& input) {
  const auto value = setting_from_json(input.value());
  if (!value) input.fail_expecting("a number, a string, true or false");
  return input.is_text() ? input.text() : *value;
}

SettingReader read_registered(const JsonInput& input, Entry& entry) {
  const auto id = input.find("solver");
  const Solver& solver =
      id ? *id->blaming([&] { return &find_solver(id->text()); }) : find_solver(kNoSolver);
  entry.label = entry.solver = solver.id;
  entry.citation = solver.citation;
  for (const char* key : {"env", "depends_on"}) {
    if (const auto unused = input.find(key)) unused->fail("only a command takes this");
  }
  entry.limits.grace_seconds.reset();
  for (const Parameter& parameter : solver.parameters)
    entry.params.emplace(name_of(parameter), default_of(parameter));
  return [&solver](const std::string& name, const JsonInput& value) {
    Parameters parameters(solver.parameters);
    const Setting setting = plain_setting(name, value);
    value.blaming([&] { parameters.set(name, setting); });
    return parameters.value(name);
  };
}

SettingReader read_outside(const JsonInput& input, const Path& base, Entry& entry) {
  read_command(input, base, entry);
  entry.label = Path(entry.command.front()).filename();
  if (entry.limits.work && !entry.limits.cpu_seconds) {
    input.fail("a command does not count work; give it limits.cpu_seconds");
  }
  entry.limits.work.reset();
  entry.limits.work_by_instance.clear();
  entry.limits.stands_for_seconds.reset();
  return plain_setting;
}

/// "exact" and "certificate".
void read_promises(const JsonInput& input, Entry& entry) {
  entry.exact = is_exact_solver(entry.solver);
  if (const auto exact = input.find("exact")) {
    if (entry.exact && !exact->flag()) exact->fail(entry.solver + " is always exact");
    entry.exact = exact->flag();
    if (entry.exact && entry.solver == kNoSolver) exact->fail("the entry has no solver");
  }
  const auto certificate = input.find("certificate");
  entry.certify = certificate && certificate->flag();
  if (!entry.certify) return;
  if (!entry.reductions.empty())
    certificate->fail(
        "a certificate is for the whole graph, so the entry cannot have \"reductions\"");
  if (entry.command.empty()) {
    certificate->blaming([&] { require_certifier(entry.solver); });
  } else if (!uses_placeholder(entry, "certificate")) {
    certificate->fail("add {certificate} to the command: the path that it is to write to");
  }
}

/// A command's parameter has no declared type, so only the way its ends are written gives it one.
void warn_of_rounding(const JsonInput& sweep, const EntryTemplate& read) {
  const bool is_command = !read.entry.command.empty();
  for (const Dimension& range : read.dimensions) {
    if (!range.is_rounded || (!is_command && range.values.empty())) continue;
    log_warning("{}: only whole numbers are run{}", sweep.at(range.name).place(),
                is_command
                    ? fmt::format(", as both ends are whole; for fractions, write {:.1f}", range.to)
                    : ", so the steps are rounded");
  }
}

std::vector<Entry> spread_out(const JsonInput& input, const EntryTemplate& read, std::uint64_t seed,
                              const Path& path) {
  std::vector<Entry> entries;
  const std::vector<Settings> points = spread(input, read.dimensions, seed);
  for (std::size_t limit = 0; limit < std::max<std::size_t>(read.time_limits.size(), 1); ++limit) {
    const std::string time =
        read.time_limits.size() > 1 ? fmt::format(" {}s", read.time_limits[limit]) : "";
    for (const Settings& point : points) {
      Entry entry = read.entry;
      if (limit > 0) entry.limits.cpu_seconds = read.time_limits[limit];
      if (!point.empty()) entry.sweep = entry.label + time;
      entry.label += label_suffix(read.dimensions, point) + time;
      for (const auto& [name, value] : point) entry.params[name] = value;
      check_runnable(input, path.parent_path(), entry);
      for (Entry& variant : with_rules_left_out(input, entry)) {
        note_build(input, path, {entry.params}, variant);
        entries.push_back(std::move(variant));
      }
    }
  }
  return entries;
}

}  // namespace

EntryTemplate read_template(const JsonInput& config, const JsonInput& input, const Path& base) {
  input.allow_keys(keys_of("entry"));
  const bool is_command = input.find("command").has_value();
  if (input.find("solver") ? is_command : !is_command && !input.find("reductions"))
    input.fail(R"(an entry needs either "solver" or "command", or "reductions" alone)");
  EntryTemplate read;
  Entry& entry = read.entry;
  for (const auto& limits : {config.find("limits"), input.find("limits")}) {
    if (limits) read_limits(*limits, read);
  }
  const SettingReader read_setting =
      is_command ? read_outside(input, base, entry) : read_registered(input, entry);
  const std::string rule_names = read_reductions(input, entry);
  if (entry.solver == kNoSolver && entry.reductions.empty())
    input.fail("with no solver, an entry needs at least one rule in \"reductions\"");
  entry.label = input.text_or("label", entry.solver == kNoSolver ? rule_names : entry.label);
  read_promises(input, entry);

  const auto params = input.find("params");
  for (const std::string& name : params ? params->keys() : std::vector<std::string>()) {
    entry.params[name] = read_setting(name, params->at(name));
  }
  if (const auto sweep = input.find("sweep")) {
    entry.swept = sweep->keys();
    for (const std::string& name : entry.swept) {
      if (params && params->find(name))
        sweep->at(name).fail(fmt::format("{} is both swept and set in params", name));
    }
    read.dimensions = read_dimensions(*sweep, read_setting);
    warn_of_rounding(*sweep, read);
  }
  return read;
}

void check_runnable(const JsonInput& input, const Path& base, const Entry& entry) {
  if (!entry.command.empty()) return check_command(input, base, entry);
  if (!SolverCall::of(entry, 1).ends()) {
    input.fail(fmt::format(
        "{} does not stop by itself with these parameters; set limits.cpu_seconds or limits.work",
        entry.solver));
  }
}

void note_build(const JsonInput& input, const Path& config, const std::vector<Settings>& settings,
                Entry& entry) {
  if (entry.command.empty()) {
    entry.now.build = build_of(entry.solver);
    entry.now.files = files_of(entry.solver);
  } else {
    watch_program(input, config, settings, entry);
  }
  for (const std::string& rule : entry.reductions) {
    if (find_own_rule(rule) != nullptr) entry.now.files.merge(files_of(rule));
  }
  entry.solver_build = entry.now.build = build_with_rules(entry.now.build, entry);
  entry.files = entry.now.files;
}

std::vector<Entry> read_entries(const JsonInput& config, std::uint64_t seed, const Path& path) {
  std::vector<Entry> entries;
  std::set<std::string> labels;
  for (const JsonInput& input : config.at("solvers").items()) {
    for (Entry& entry :
         spread_out(input, read_template(config, input, path.parent_path()), seed, path)) {
      if (!labels.insert(entry.label).second) {
        input.fail(fmt::format("the label {} is used twice; give each entry its own \"label\"",
                               quote(entry.label)));
      }
      entries.push_back(std::move(entry));
    }
  }
  return entries;
}

}  // namespace fvslab

#include "harness/host/plugins.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/host/build_info.hpp"
#include "library/rule_names.hpp"
#include "records/watched_files.hpp"
#include "solvers/reduction.hpp"
#include "solvers/registry.hpp"
#include "support/error.hpp"
#include "support/sha256.hpp"

namespace fvslab {
namespace {

struct PluginBuild {
  std::string hash;
  WatchedFiles files;
};

std::map<std::string_view, PluginBuild>& plugin_builds() {
  static std::map<std::string_view, PluginBuild> builds;
  return builds;
}

/// Of solvers and of plugins' rules, which never share one.
std::set<std::string_view> registered_ids() {
  std::set<std::string_view> ids;
  for (const Solver* solver : all_solvers()) ids.insert(solver->id);
  for (const Reduction* rule : own_rules()) ids.insert(rule->id);
  return ids;
}

}  // namespace

void load_plugin(const Path& library) {
  static std::set<std::string> loaded;
  const std::string build = short_hash(build_info().solver_build + read_bytes(library));
  if (loaded.contains(build)) return;

  const WatchedFiles files = {{absolute(library).lexically_normal(), checksum_of(library)}};
  const std::set<std::string_view> before = registered_ids();
  if (dlopen(absolute(library).c_str(), RTLD_NOW) == nullptr) {
    throw InputError("cannot load the plugin: {}. Is it built against plugin API {}?", dlerror(),
                     kPluginApiVersion);
  }
  if (const std::string refusal = take_registration_fault(); !refusal.empty()) {
    throw InputError("{}: {}", library.string(), refusal);
  }
  if (registered_ids() == before)
    throw InputError("{}: it registers no solver and no rule", library.string());
  for (const std::string_view id : registered_ids()) {
    if (!before.contains(id)) plugin_builds()[id] = {build, files};
  }
  loaded.insert(build);
}

std::string build_of(std::string_view solver) {
  const auto plugin = plugin_builds().find(solver);
  return plugin == plugin_builds().end() ? build_info().solver_build : plugin->second.hash;
}

WatchedFiles files_of(std::string_view id) {
  const auto plugin = plugin_builds().find(id);
  return plugin == plugin_builds().end() ? WatchedFiles() : plugin->second.files;
}

std::string build_with_rules(const std::string& build, const Entry& entry) {
  // A registered solver's build covers our rules already.
  std::string rules =
      entry.command.empty() || entry.reductions.empty() ? "" : build_info().solver_build;
  for (const std::string& rule : entry.reductions)
    rules += find_own_rule(rule) == nullptr ? "" : build_of(rule);
  return rules.empty() ? build : short_hash(build + rules);
}

std::string other_build_note(const Entry& entry) {
  if (entry.solver != kNoSolver && !registered_ids().contains(entry.solver)) return "";
  try {
    rules_named(entry.reductions);
  } catch (const InputError&) {
    return "";  // A plugin's rule that is not loaded.
  }
  if (entry.solver_build == build_with_rules(build_of(entry.solver), entry)) return "";
  return fmt::format("the runs of {} are of another build of {} than this fvslab has", entry.label,
                     entry.solver);
}

}  // namespace fvslab

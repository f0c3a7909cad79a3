#include "harness/host/plugins.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/host/build_info.hpp"
#include "records/watched_files.hpp"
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

}  // namespace

void load_plugin(const Path& library) {
  static std::set<std::string> loaded;
  const std::string build = short_hash(build_info().solver_build + read_bytes(library));
  if (loaded.contains(build)) return;

  const WatchedFiles files = {{absolute(library).lexically_normal(), checksum_of(library)}};
  const std::vector<const Solver*> before = all_solvers();
  if (dlopen(absolute(library).c_str(), RTLD_NOW) == nullptr) {
    throw InputError("cannot load the plugin: {}. Is it built against plugin API {}?", dlerror(),
                     kPluginApiVersion);
  }
  if (const std::string refusal = take_registration_fault(); !refusal.empty()) {
    throw InputError("{}: {}", library.string(), refusal);
  }
  if (all_solvers().size() == before.size())
    throw InputError("{}: it registers no solver", library.string());
  for (const Solver* solver : all_solvers()) {
    if (std::ranges::count(before, solver) == 0) plugin_builds()[solver->id] = {build, files};
  }
  loaded.insert(build);
}

std::string build_of(std::string_view solver) {
  const auto plugin = plugin_builds().find(solver);
  return plugin == plugin_builds().end() ? build_info().solver_build : plugin->second.hash;
}

WatchedFiles files_of(std::string_view solver) {
  const auto plugin = plugin_builds().find(solver);
  return plugin == plugin_builds().end() ? WatchedFiles() : plugin->second.files;
}

std::string other_build_note(const Entry& entry) {
  const bool is_built_in =
      std::ranges::any_of(all_solvers(), [&](const Solver* s) { return s->id == entry.solver; });
  if (!is_built_in || entry.solver_build == build_of(entry.solver)) return "";
  return fmt::format("the runs of {} are of another build of {} than this fvslab has", entry.label,
                     entry.solver);
}

}  // namespace fvslab

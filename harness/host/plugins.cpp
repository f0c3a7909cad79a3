#include "harness/host/plugins.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <map>
#include <set>

#include "harness/host/build_info.hpp"
#include "solvers/registry.hpp"
#include "support/error.hpp"
#include "support/sha256.hpp"

namespace fvslab {
namespace {

std::map<std::string_view, std::string>& plugin_builds() {
  static std::map<std::string_view, std::string> builds;
  return builds;
}

}  // namespace

void load_plugin(const Path& library) {
  static std::set<std::string> loaded;
  const std::string build = short_hash(build_info().solver_build + read_bytes(library));
  if (loaded.contains(build)) return;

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
    if (std::ranges::count(before, solver) == 0) plugin_builds()[solver->id] = build;
  }
  loaded.insert(build);
}

std::string build_of(std::string_view solver) {
  const auto plugin = plugin_builds().find(solver);
  return plugin == plugin_builds().end() ? build_info().solver_build : plugin->second;
}

}  // namespace fvslab

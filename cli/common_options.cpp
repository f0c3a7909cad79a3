#include "cli/commands.hpp"
#include "harness/host/plugins.hpp"

namespace fvslab {

void add_jobs_option(const Command& command, std::optional<unsigned>& jobs) {
  command.number("--jobs", jobs, 1, 1024, "Runs at a time (default: the physical cores available)");
}

void add_plugin_option(const Command& command) {
  command.each("--plugin", "FILE", "Load solvers from a shared library (repeatable)",
               [](const std::string& library) { load_plugin(library); });
}

}  // namespace fvslab

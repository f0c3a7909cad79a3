#include "harness/config/schema.hpp"

#include "cli/commands.hpp"

namespace fvslab {

void add_schema(const Command& program) {
  const Command command =
      program.subcommand("schema", "Print the JSON Schema of a config, for an editor",
                         {"fvslab schema > schema.json"});
  add_plugin_option(command);
  command.on_run([] {
    print_result(config_schema());
    return kSuccess;
  });
}

}  // namespace fvslab

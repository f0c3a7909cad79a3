#include "analysis/report/parts.hpp"
#include "cli/commands.hpp"
#include "harness/plan/folder_lock.hpp"

namespace fvslab {

void add_status(const Command& program) {
  static std::string folder;
  const Command command = program.subcommand("status", "Show an experiment's progress and failures",
                                             {"fvslab status out/table4"});
  command.required("DIR", folder, "A result folder, which may be in use");
  command.on_run([] {
    const Study results{Results(folder)};
    print_result(to_plain_text(status_document(results, FolderLock::is_in_use(folder))));
    return kSuccess;
  });
}

}  // namespace fvslab

#include "records/merge.hpp"

#include "analysis/report/report.hpp"
#include "cli/commands.hpp"
#include "harness/plan/folder_lock.hpp"

namespace fvslab {

void add_merge(const Command& program) {
  static std::vector<std::string> folders;
  static std::string out;
  const Command command =
      program.subcommand("merge", "Gather result folders, such as those of shards, into one",
                         {"fvslab merge out/shard-* --out out/all"});
  command.list("DIR", folders, "", "Result folders; they are not changed");
  command.required("--out", out, "The merged folder");
  command.on_run([] {
    const FolderLock lock(out);
    merge_folders(std::vector<Path>(folders.begin(), folders.end()), out);
    print_result(write_report(Study(Results(out)), out));
    return kSuccess;
  });
}

}  // namespace fvslab

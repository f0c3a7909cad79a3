#include "audit/pack.hpp"

#include "cli/commands.hpp"
#include "support/log.hpp"

namespace fvslab {

void add_pack(const Command& program) {
  static std::string folder;
  static std::string archive;
  static std::string config;
  const Command command = program.subcommand(
      "pack", "Make the archive that lets a reviewer audit an experiment and run it again",
      {"fvslab pack out/mine artifact.tar.gz"});
  command.required("DIR", folder, "A result folder, or a folder of them");
  command.required("FILE", archive, "The archive to write: NAME.tar.gz");
  command.text("--config", config, "FILE", "The config of the runs, if it has moved");
  command.on_run([] {
    const Packed packed = pack(folder, archive, config);
    if (!packed.findings.faults.empty()) {
      print_result(packed.findings.text());
      log_error("nothing was packed, as the archive would fail its audit");
      return kCheckFailed;
    }
    print_result(packed.contents);
    return kSuccess;
  });
}

}  // namespace fvslab

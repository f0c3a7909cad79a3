#include "audit/audit.hpp"

#include "cli/commands.hpp"

namespace fvslab {

void add_audit(const Command& program) {
  static std::string folder;
  static std::string base;
  const Command command = program.subcommand(
      "audit", "Check a result folder's solutions, certificates and tables, without trusting it",
      {"fvslab audit out/table4", "fvslab audit theirs/results --base theirs"});
  command.required("DIR", folder, "A result folder, or a folder of them; it is not changed");
  command.text("--base", base, "DIR",
               "The folder that the config's graph paths start from, if it has moved");
  command.on_run([] {
    const AuditFindings findings = audit(folder, base);
    print_result(findings.text());
    return findings.passes() ? kSuccess : kCheckFailed;
  });
}

}  // namespace fvslab

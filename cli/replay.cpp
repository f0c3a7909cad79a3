#include "harness/run/replay.hpp"

#include "cli/commands.hpp"
#include "harness/host/machine.hpp"

namespace fvslab {
namespace {

int print(const ReplayReport& report) {
  std::string text;
  for (const std::string& mismatch : report.mismatches)
    text += fmt::format("mismatch: {}\n", mismatch);
  for (const auto& [reason, count] : report.skipped)
    text += fmt::format("cannot replay {} of {}\n", count_of(count, "run"), reason);
  for (const auto& [label, count] : report.of_other_build) {
    text += fmt::format(
        "cannot check {} of {}: recorded by another build of the solver, which searched "
        "differently; "
        "replay with that build\n",
        count_of(count, "run"), label);
  }
  text += fmt::format("{} of {} replayed exactly, {} differ\n", report.same,
                      count_of(report.chosen, "run"), report.mismatches.size());
  if (report.same == 0 && report.mismatches.empty())
    text += "nothing was checked, so nothing passes\n";
  print_result(text);
  return report.same > 0 && report.mismatches.empty() ? kSuccess : kCheckFailed;
}

}  // namespace

void add_replay(const Command& program) {
  static ReplayOptions options;
  static std::string folder;
  static std::string base;
  static std::optional<unsigned> jobs;
  const Command command = program.subcommand(
      "replay", "Repeat recorded runs and check that each gives the same solution",
      {"fvslab replay out/table2",
       "gdb --args fvslab replay out/table2 --instance P50-100 --label sa-fvsp --run 3 "
       "--in-process"});
  command.required("DIR", folder, "A result folder");
  command.text("--instance", options.instance, "PATTERN", "Only these instances");
  command.text("--label", options.label, "PATTERN", "Only these labels");
  command.number("--run", options.run, 1, UINT32_MAX, "Only this run of each");
  command.flag("--in-process", options.in_process, "Do not fork, so that a debugger can follow");
  command.flag("--strict", options.strict,
               "Fail also where the record is of another build of the solver");
  command.text("--base", base, "DIR",
               "The folder that the config's graph paths start from, if it has moved");
  add_jobs_option(command, jobs);
  add_plugin_option(command);
  command.on_run([] {
    options.folder = folder;
    options.base = base;
    options.jobs = jobs.value_or(usable_cores());
    return print(replay(options));
  });
}

}  // namespace fvslab

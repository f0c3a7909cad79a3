#include "analysis/report/report.hpp"

#include <set>

#include "cli/commands.hpp"
#include "harness/host/plugins.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

void warn_of_other_builds(const Study& results, const Path& folder) {
  std::vector<std::string> notes = results.evidence.doubts()
                                       .only({DoubtKind::kChangedFiles, DoubtKind::kMissingFiles})
                                       .sentences();
  std::set<std::string> sweeps;
  for (const Entry& entry : results.experiment().entries) {
    if (entry.sweep.empty() || sweeps.insert(entry.sweep).second)
      notes.push_back(other_build_note(entry));
  }
  for (const std::string& note : notes) {
    if (!note.empty()) log_warning("{}: {}", folder.string(), note);
  }
}

}  // namespace

void add_report(const Command& program) {
  static std::vector<std::string> names;
  static std::string out;
  static std::string reference;
  static bool charts = false;
  const Command command = program.subcommand(
      "report", "Rebuild tables and report.html from the records; join several folders",
      {"fvslab report out/table4", "fvslab report out/mine --reference mine --charts",
       "fvslab report out/mine out/baselines --out out/both"});
  command.list("DIR", names, "", "Result folders");
  command.text("--out", out, "DIR",
               "For the joint report of several folders (default: joint-report)");
  command.text("--reference", reference, "LABEL", "Test the other labels against this one");
  command.flag("--charts", charts, "Also write charts/ as SVG, PDF and PGFPlots; needs gnuplot");
  command.on_run([] {
    const std::vector<Path> folders(names.begin(), names.end());
    std::string shown;
    std::vector<std::string> faults;
    if (folders.size() > 1 && out.empty()) out = "joint-report";
    for (const Path& folder : folders) {
      Results records(folder);
      if (out.empty() && !reference.empty()) records.choose_reference(reference);
      const Study results(std::move(records));
      warn_of_other_builds(results, folder);
      shown = write_report(results, folder, charts && out.empty());
      faults = results.evidence.bound_faults();
    }
    print_result(out.empty() ? shown : write_joint_report(folders, out, reference, charts));
    const Path home = out.empty() ? folders.front() : Path(out);
    log_info("the report is {}; beside it are tables/{}, method.tex and references.bib",
             (home / "report.html").string(), charts ? ", charts/" : "");
    if (!out.empty()) faults = Study(Results(folders)).evidence.bound_faults();
    for (const std::string& fault : faults) log_error("{}", fault);
    return faults.empty() ? kSuccess : kCheckFailed;
  });
}

}  // namespace fvslab

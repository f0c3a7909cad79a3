#include <nlohmann/json.hpp>

#include <algorithm>

#include "analysis/evidence/study.hpp"
#include "analysis/papers/claims.hpp"
#include "analysis/papers/paper_table.hpp"
#include "analysis/report/suite_index.hpp"
#include "cli/commands.hpp"
#include "harness/config/config.hpp"
#include "harness/config/suite.hpp"
#include "records/summary_file.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

/// The journal, where there is one, knows all that `run` knew. The config has what to judge.
Evidence evidence_in(const Path& folder, const Experiment& config) {
  if (!holds_experiment(folder) || !exists(folder / "journal"))
    return Evidence(read_summary(folder, config), config);
  const Results results(folder);
  Experiment frame = results.experiment();
  frame.tables = config.tables;
  frame.claims = config.claims;
  return Evidence(baseline_of(results), frame);
}

bool judges_anything(const IndexEntry& entry) {
  return std::ranges::any_of(entry.findings, [](const PaperFinding& finding) {
    return finding.kind != FindingKind::kNotRun;
  });
}

int status_after(std::span<const IndexEntry> entries, const Path& folder) {
  if (std::ranges::any_of(entries, judges_anything)) return kSuccess;
  log_error("{}: nothing was judged: it has no run that a table or a claim is about",
            folder.string());
  return kCheckFailed;
}

/// Returns what to show on a terminal.
std::string write_verdicts(const Evidence& evidence, const Path& folder) {
  std::string shown;
  for (const TableSpec& spec : evidence.experiment().tables) {
    const PaperTable table(spec, evidence);
    table.write(folder);
    shown += to_plain_text(table.compact());
  }
  const View claims = claims_view(evidence);
  write_view(claims, folder / "tables/claims", evidence, false);
  return claims.rows.empty() ? shown : shown + to_plain_text(claims.document);
}

/// A member's own folder, and those with further runs of it, whose names add a + and a suffix.
std::set<std::string> folders_of(const Suite::Member& member, const Suite& suite,
                                 const Path& home) {
  std::set<std::string> folders;
  for (const auto& entry : std::filesystem::directory_iterator(home)) {
    const std::string name = entry.path().filename();
    const bool is_further = name.starts_with(member.folder + '+') && entry.is_directory() &&
                            std::ranges::count(suite.members, name, &Suite::Member::folder) == 0;
    if (name == member.folder || is_further) folders.insert(name);
  }
  return folders;
}

int judge_suite(const Suite& suite, const Path& home) {
  if (!is_directory(home)) throw InputError("{}: it is not a folder", home.string());
  std::vector<IndexEntry> entries;
  for (const Suite::Member& member : suite.members) {
    const std::set<std::string> folders = folders_of(member, suite, home);
    if (folders.empty()) {
      entries.push_back(IndexEntry::not_run(member.paper, member.folder, "it has no results here"));
      continue;
    }
    const Experiment experiment = read_config(member.config).experiment;
    for (const std::string& folder : folders) {
      const Evidence evidence = evidence_in(home / folder, experiment);
      write_verdicts(evidence, home / folder);
      entries.push_back(IndexEntry::of(member.paper, folder, evidence));
    }
    drop_false_gaps(std::span(entries).last(folders.size()));
  }
  print_result(write_index(suite.name, suite.description, entries, home));
  return status_after(entries, home);
}

int judge_folder(const Path& config, const Path& folder) {
  if (const auto suite = read_suite(config)) return judge_suite(*suite, folder);
  const Experiment experiment = read_config(config).experiment;
  if (experiment.tables.empty() && experiment.claims.empty())
    throw InputError(R"({}: it has no "tables" or "claims" to judge)", config.string());
  const Evidence evidence = evidence_in(folder, experiment);
  print_result(write_verdicts(evidence, folder));
  return status_after(std::vector{IndexEntry::of("", "", evidence)}, folder);
}

}  // namespace

void add_judge(const Command& program) {
  static std::string config;
  static std::string folder;
  const Command command = program.subcommand(
      "judge",
      "Give a config's published tables and claims their verdicts, even from a summary.csv alone",
      {"fvslab judge tang2017-table4 results/reproduced/tang2017-table4"});
  command.required("CONFIG", config, "The config or suite that the runs came from");
  command.required("DIR", folder,
                   "A result folder, or one with summary.csv; the tables go under it");
  command.on_run([] { return judge_folder(config, folder); });
}

}  // namespace fvslab

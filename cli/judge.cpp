#include "analysis/papers/paper_table.hpp"
#include "analysis/report/suite_index.hpp"
#include "cli/commands.hpp"
#include "harness/config/config.hpp"
#include "harness/config/suite.hpp"

namespace fvslab {
namespace {

void judge_suite(const Suite& suite, const Path& home) {
  std::vector<IndexEntry> entries;
  for (const Suite::Member& member : suite.members) {
    const Path folder = home / member.folder;
    if (!exists(folder)) {
      entries.push_back(IndexEntry::not_run(member.folder, "it has no results here."));
      continue;
    }
    const std::vector<TableSpec> tables = read_config(member.config).experiment.tables;
    const Evidence evidence = read_evidence(folder);
    for (const TableSpec& spec : tables) PaperTable(spec, evidence).write(folder);
    entries.push_back(IndexEntry::of(member.folder, tables, evidence));
  }
  print_result(write_index(suite.name, entries, home));
}

int judge_folder(const Path& config, const Path& folder) {
  if (const auto suite = read_suite(config)) {
    judge_suite(*suite, folder);
    return kSuccess;
  }
  const std::vector<TableSpec> tables = read_config(config).experiment.tables;
  if (tables.empty()) throw InputError("{}: it has no \"tables\" to judge", config.string());
  const Evidence evidence = read_evidence(folder);
  for (const TableSpec& spec : tables) {
    const PaperTable table(spec, evidence);
    table.write(folder);
    print_result(to_plain_text(table.compact()));
  }
  return kSuccess;
}

}  // namespace

void add_judge(const Command& program) {
  static std::string config;
  static std::string folder;
  const Command command = program.subcommand(
      "judge", "Give a config's published tables their verdicts from a summary.csv alone",
      {"fvslab judge tang2017-table4 results/reproduced/tang2017-table4"});
  command.required("CONFIG", config, "The config or suite that the runs came from");
  command.required("DIR", folder, "A folder with summary.csv; the tables go under it");
  command.on_run([] { return judge_folder(config, folder); });
}

}  // namespace fvslab

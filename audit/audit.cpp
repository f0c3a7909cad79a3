#include "audit/audit.hpp"

#include <nlohmann/json.hpp>

#include <set>

#include "analysis/report/suite_index.hpp"
#include "audit/derived_files.hpp"
#include "audit/folders.hpp"
#include "audit/quotations.hpp"
#include "audit/stored_answers.hpp"
#include "harness/host/machine.hpp"
#include "harness/worker/scratch_folder.hpp"
#include "records/experiment_json.hpp"
#include "records/suite_record.hpp"
#include "records/watched_files.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// False if the folder is safe to read.
bool has_way_out(const Path& folder, bool look_below, AuditFindings& findings) {
  const std::vector<Path> ways = ways_out_of(folder, look_below);
  for (const Path& name : ways)
    findings.faults.add("{} leads out of the folder, or is no plain file", name.string());
  return !ways.empty();
}

Writer writer_of(const Results& results, int format) {
  const Provenance ours = current_provenance(1);
  const auto program = [](const Provenance& p) {
    return std::tie(p.version, p.commit, p.compiler);
  };
  if (format == kFormatVersion && !results.provenance().empty() &&
      program(results.provenance().back()) == program(ours))
    return Writer::kThisProgram;
  // Releases have differed in how failed runs and copies of a graph count.
  const bool is_plain =
      results.failed_count() == 0 && copy_notes(results.experiment().instances).empty();
  return format == kFormatVersion || is_plain ? Writer::kOtherRelease : Writer::kOtherCounting;
}

/// The audit of one result folder.
class FolderAudit {
 public:
  FolderAudit(Path folder, Path base) : folder_(std::move(folder)), base_(std::move(base)) {
    if (has_way_out(folder_, true, findings)) return;
    try {
      check(read_experiment(folder_));
    } catch (const InputError& error) {
      findings.faults.add("{}", error.what());
    }
  }

  AuditFindings findings;
  std::optional<Study> results;  ///< None if the records are refused.
  Writer writer = Writer::kOtherRelease;

 private:
  void check(const Experiment& experiment) {
    const Study& study = results.emplace(study_as_reported(folder_, ""));
    const Json stored = Json::parse(read_text(folder_ / "experiment.json"));
    const int format = stored.at("format");
    check_archive(stored);
    writer = writer_of(study, format);
    check_quotations(experiment, format, writer == Writer::kThisProgram, findings);
    check_plan(study, check_journal(experiment, folder_, findings));
    if (exists(folder_ / "race")) check_race(experiment);
    findings.add(check_tables(study, folder_, writer));
    for (const std::string& fault : study.evidence.bound_faults())
      findings.notes.add("a claim is wrong: {}", fault);
    note_programs(experiment);
    name_other_files();
  }

  /// Only `fvslab pack` writes relative paths, and it packs each file that it names so.
  void check_archive(const Json& experiment) {
    const auto packed_file = [](const Json& owner, const char* key) {
      const Path file = owner.value(key, "");
      return file.is_relative() ? file : Path();
    };
    if (packed_file(experiment, "config_file").empty()) return;
    std::set<Path> files = {"solutions/index.csv"};
    for (const Json& instance : experiment.at("instances")) {
      if (base_.empty())
        files.insert({packed_file(instance, "file"), packed_file(instance, "costs_file")});
    }
    for (const Path& file : files) {
      if (std::error_code unknown; !file.empty() && !is_regular_file(folder_ / file, unknown))
        findings.faults.add("the archive has lost {}", file.string());
    }
    findings.unchecked.add(
        "that the packed config is that of these runs; experiment.json has their settings");
  }

  std::size_t check_journal(const Experiment& experiment, const Path& home,
                            AuditFindings& found) const {
    const Path full = canonical(folder_);
    RecordedGraphs graphs(experiment.instances, base_,
                          {full.parent_path(), full.parent_path().parent_path(), "."}, found);
    return check_answers(experiment, home, graphs, found);
  }

  void check_plan(const Study& study, std::size_t records) {
    const Experiment& experiment = study.experiment();
    if (study.is_cut()) findings.notes.add("the protocol is {}", study.protocol());
    if (records == study.finished_count()) return;
    std::set<std::string> strays;
    read_journal(folder_, [&](RunRecord&& record, const Provenance&) {
      if (!experiment.find_entry(record.label) || record.run > experiment.runs)
        strays.insert(record.label);
    });
    for (const std::string& label : strays)
      findings.faults.add("the journal has runs of {} that experiment.json does not plan", label);
    findings.notes.add("the tables leave out {}: a run was repeated, or its solver was rebuilt",
                       count_of(records - study.finished_count(), "record"));
  }

  void check_race(const Experiment& test) {
    AuditFindings found;
    if (holds_experiment(folder_ / "race")) {
      const Experiment training = read_experiment(folder_ / "race");
      check_journal(training, folder_ / "race", found);
      for (const Instance& instance : test.instances) {
        if (std::ranges::any_of(training.instances,
                                [&](const Instance& seen) { return seen.is_copy_of(instance); }))
          found.faults.add("it was trained on {}, a graph of its test", instance.name);
      }
    } else {
      found.unchecked.add("its solutions, as it does not describe its graphs");
    }
    findings.add(found, "the race: ");
    if (!exists(folder_ / "winner.json")) return;
    const Entry& tested = test.entries.back();
    const Json winner = Json::parse(read_bytes(folder_ / "winner.json"), nullptr, false);
    const Json params =
        winner.is_object() ? winner.value("params", Json::object()) : Json::object();
    const auto is_as_tested = [&](const std::string& name) {
      return params.contains(name) && tested.params.contains(name) &&
             params[name] == setting_to_json(tested.params.at(name));
    };
    if (test.entries.size() < 2 || !std::ranges::all_of(tested.swept, is_as_tested))
      findings.faults.add("winner.json has other settings than those that were tested");
  }

  void note_programs(const Experiment& experiment) {
    WatchedFiles files;
    for (const Entry& entry : experiment.entries)
      files.insert(entry.files.begin(), entry.files.end());
    const FileChanges changes = file_changes(files);
    if (!changes.changed.empty())
      findings.notes.add("a solver's files here are not those that ran: {}",
                         first_few(changes.changed));
    if (!changes.gone.empty())
      findings.notes.add("a solver's files are not here: {}", first_few(changes.gone));
  }

  void name_other_files() {
    std::vector<std::string> others;
    for (const Path& name : files_in(folder_)) {
      const Path within = *name.begin() == "race" ? name.lexically_relative("race") : name;
      const bool is_record = (within.parent_path() == "journal" && name.extension() == ".jsonl") ||
                             within == "experiment.json" || name == "race/identity" ||
                             name == "winner.json";
      if (is_record || name.parent_path() == "charts") findings.own_files.insert(folder_ / name);
      if (!findings.own_files.contains(folder_ / name)) others.push_back(name);
    }
    if (exists(folder_ / "charts"))
      findings.unchecked.add("charts/; `fvslab report --charts` on a copy draws them again");
    if (!others.empty())
      findings.unchecked.add("files that are no part of the results: {}", first_few(others));
  }

  Path folder_;
  Path base_;
};

AuditFindings audit_several(const Path& home, const std::vector<Path>& folders, const Path& base) {
  AuditFindings findings;
  if (has_way_out(home, false, findings)) return findings;
  const std::optional<SuiteRecord> suite = read_suite_record(home);
  std::map<std::string, IndexEntry> audited;
  Writer writer = Writer::kThisProgram;
  for (const Path& folder : folders) {
    const FolderAudit member(folder, base);
    const std::string name = folder.filename();
    findings.add(member.findings, name + ": ");
    if (member.writer != Writer::kThisProgram) writer = Writer::kOtherRelease;
    if (!suite || !member.results) continue;
    const auto listed = std::ranges::find(suite->members, name, &SuiteRecord::Member::folder);
    if (listed == suite->members.end() || !listed->why_not_run.empty()) {
      findings.notes.add("{}: the suite's index leaves it out", name);
    } else {
      audited[name] = IndexEntry::of(listed->paper, name, member.results->evidence);
    }
  }
  for (const char* name : {"suite.json", "index.md", "index.html"}) {
    if (suite && exists(home / name)) findings.own_files.insert(home / name);
  }
  if (!suite) {
    findings.unchecked.add("what lies beside the result folders, such as an older suite's index");
    return findings;
  }
  std::vector<IndexEntry> entries;
  for (const SuiteRecord::Member& member : suite->members) {
    if (!member.why_not_run.empty()) {
      entries.push_back(IndexEntry::not_run(member.paper, member.folder, member.why_not_run));
    } else if (audited.contains(member.folder)) {
      entries.push_back(audited.at(member.folder));
    } else {
      findings.faults.add("suite.json lists {}, whose records are missing or refused",
                          member.folder);
      return findings;
    }
  }
  const ScratchFolder derived(ScratchFolder::usual_parent());
  write_index(suite->name, suite->description, entries, derived.path());
  findings.add(compare_derived(home, derived.path(), writer));
  return findings;
}

}  // namespace

AuditFindings audit(const Path& folder, const Path& base) {
  if (!base.empty() && !is_directory(base))
    throw InputError("--base: {} is not a folder", base.string());
  const std::vector<Path> folders = result_folders_in(folder);
  AuditFindings findings = holds_experiment(folder) ? FolderAudit(folder, base).findings
                                                    : audit_several(folder, folders, base);
  findings.unchecked.add(
      "times, memory and steps, and that these solvers found these solutions; "
      "`fvslab replay` or a new run tests that");
  return findings;
}

}  // namespace fvslab

#include "audit/derived_files.hpp"

#include <nlohmann/json.hpp>

#include "analysis/report/report.hpp"
#include "audit/best_solutions.hpp"
#include "audit/folders.hpp"
#include "audit/sheet_comparison.hpp"
#include "harness/worker/scratch_folder.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// A checkout or an editor may have changed its line ends, or added a byte-order mark.
std::string plain_text_of(const Path& file) {
  std::string text = read_bytes(file);
  if (text.starts_with("\xef\xbb\xbf")) text.erase(0, 3);
  std::erase(text, '\r');
  return text;
}

std::string first_difference(std::string_view stored, std::string_view ours) {
  const auto at =
      static_cast<std::size_t>(std::ranges::mismatch(stored, ours).in1 - stored.begin());
  const std::size_t line_start = at == 0 ? 0 : stored.rfind('\n', at - 1) + 1;
  const std::size_t from = std::max(line_start, at - std::min<std::size_t>(at, 20));
  const auto excerpt = [&](std::string_view text) {
    return quote(text.substr(from, std::min(text.find('\n', from), at + 15) - from));
  };
  return fmt::format("{}: it has {} where the records give {}",
                     std::ranges::count(stored.substr(0, at), '\n') + 1, excerpt(stored),
                     excerpt(ours));
}

/// The rows of one of the folder's JSON tables; none if it has no such file.
Json stored_rows(const Path& file) {
  const Json rows = is_regular_file(file) ? Json::parse(read_bytes(file), nullptr, false) : Json();
  return rows.is_array() && std::all_of(rows.begin(), rows.end(),
                                        [](const Json& row) { return row.is_object(); })
             ? rows
             : Json::array();
}

/// The same table in another form.
Path twin_of(const Path& name) {
  const std::string kind = name.extension();
  if (kind == ".csv" || kind == ".json")
    return Path(name).replace_extension(kind == ".csv" ? ".json" : ".csv");
  const bool is_bare = name.parent_path().filename() == "bare";
  const Path stem = is_bare ? name.parent_path().parent_path() / name.stem().stem()
                            : name.parent_path() / name.stem();
  return stem.string() + (kind == ".tex" && !is_bare ? ".md" : ".tex");
}

/// Compares the files that another release wrote.
class ForeignFiles {
 public:
  ForeignFiles(Path folder, Writer writer, AuditFindings& findings)
      : folder_(std::move(folder)), writer_(writer), findings_(findings) {}

  void compare(const Path& name, const std::string& stored, const std::string& ours) try {
    const bool is_data = name.extension() == ".csv" || name.extension() == ".json";
    const bool is_of_single_runs = is_data && !name.has_parent_path();
    const std::vector<Sheet> sheets = read_sheets(name, stored);
    const SheetComparison found(sheets, read_sheets(name, ours),
                                writer_ == Writer::kOtherCounting && !is_of_single_runs
                                    ? Latitude::kAll
                                    : Latitude::kConclusions,
                                is_data);
    findings_.figures += found.figures;
    if (!found.fault.empty()) return findings_.faults.add("{}: {}", name.string(), found.fault);
    (found.figures > 0 ? in_part_ : not_at_all_).push_back(name);
    for (const std::string& part : found.unmatched)
      unmatched_.push_back(fmt::format("{} of {}", part, name.string()));
    if (!found.excused.empty() && concluded_otherwise_.insert(name.stem().stem()).second) {
      findings_.notes.add("{}: this release concludes otherwise in {}. By its methods, {}",
                          name.string(), count_of(found.excused.size(), "cell"),
                          found.excused.front());
    }
    if (!found.excused.empty() || !found.unmatched.empty()) compare_with_twin(name, sheets);
  } catch (const InputError& error) {
    findings_.faults.add("{}: damaged: {}", name.string(), error.what());
  }

  void finish() const {
    if (!in_part_.empty()) {
      findings_.unchecked.add(
          "the sentences, marks, charts and scripts in files of another release: {}. "
          "`fvslab report` on a copy writes them anew",
          first_few(in_part_));
    }
    if (!not_at_all_.empty())
      findings_.unchecked.add("files of another release with no figures to compare: {}",
                              first_few(not_at_all_));
    if (!unmatched_.empty())
      findings_.unchecked.add("what only one release has: {}", first_few(unmatched_));
  }

 private:
  /// Whatever a release concluded, it wrote the same in each form of a table.
  void compare_with_twin(const Path& name, const std::vector<Sheet>& sheets) {
    const Path twin = twin_of(name);
    if (name.extension() == ".html" || !is_regular_file(folder_ / twin)) return;
    std::vector<Sheet> others = read_sheets(twin, plain_text_of(folder_ / twin));
    // LaTeX has the groups of columns on a line of their own, so the names differ.
    for (std::size_t i = 0; others.size() == sheets.size() && i < sheets.size(); ++i) {
      const bool has_latex = name.extension() == ".tex" || twin.extension() == ".tex";
      if (has_latex && others[i].columns.size() == sheets[i].columns.size())
        others[i].columns = sheets[i].columns;
    }
    const SheetComparison found(sheets, others, Latitude::kNone, false);
    if (!found.fault.empty())
      findings_.faults.add("{}: by {}, {}", name.string(), twin.string(), found.fault);
  }

  Path folder_;
  Writer writer_;
  AuditFindings& findings_;
  std::vector<std::string> in_part_;
  std::vector<std::string> not_at_all_;
  std::vector<std::string> unmatched_;
  std::set<Path> concluded_otherwise_;
};

/// Names the files among the tables that are not derived from the records.
void check_for_added_files(const Path& folder, const Path& derived, Writer writer,
                           AuditFindings& findings) {
  std::vector<std::string> unknown;
  for (const char* place : {"tables", "figures", "solutions"}) {
    if (std::string_view(place) == "solutions" && !exists(derived / place)) continue;
    for (const Path& name : files_in(folder / place)) {
      if (exists(derived / place / name)) continue;
      unknown.push_back(place / name);
      findings.own_files.insert(folder / place / name);
    }
  }
  if (unknown.empty()) return;
  (writer == Writer::kThisProgram ? findings.faults : findings.unchecked)
      .add("files that this fvslab does not derive from the records: {}", first_few(unknown));
}

AuditFindings derive_and_compare(const Study& results, const Path& folder, Writer writer) {
  const ScratchFolder scratch(ScratchFolder::usual_parent());
  const Path& derived = scratch.path();
  // The report of a tuning reads the race from the folder that it writes to.
  create_directory_symlink(absolute(folder / "race"), derived / "race");
  write_report(results, derived);
  remove(derived / "race");
  if (exists(folder / "solutions/index.csv")) write_best_solutions(results, folder, derived);
  // The report has all the wording. If it is ours, then so were the other files.
  const auto page = [](const Path& home) { return plain_text_of(home / "report.html"); };
  if (is_regular_file(folder / "report.html") && page(folder) == page(derived))
    writer = Writer::kThisProgram;
  AuditFindings findings = compare_derived(folder, derived, writer);
  check_for_added_files(folder, derived, writer, findings);
  return findings;
}

}  // namespace

Study study_as_reported(const Path& folder, const std::string& reference) {
  Results records(folder);
  if (!reference.empty()) records.choose_reference(reference);
  Study study(std::move(records));
  const std::vector<Entry>& entries = study.experiment().entries;
  if (std::ranges::all_of(entries, [](const Entry& entry) { return entry.files.empty(); }))
    return study;

  std::map<std::string, Observed> reported;
  try {
    for (const Json& row : stored_rows(folder / "summary.json")) {
      const std::string observed = row.value("observed", "");
      if (!observed.empty())
        reported.try_emplace(row.at("label"), Json::parse(observed).get<Observed>());
    }
  } catch (const Json::exception&) {
    reported.clear();  // The comparison of that file will say what is wrong with it.
  }
  Baseline runs = baseline_of(study);
  for (BaselineCell& cell : runs.cells) {
    for (const DoubtKind kind : {DoubtKind::kChangedFiles, DoubtKind::kMissingFiles}) {
      cell.observed.erase(kind);
      if (reported[cell.label].contains(kind)) cell.observed[kind] = reported[cell.label][kind];
    }
  }
  study.evidence = Evidence(runs, study.experiment());
  return study;
}

AuditFindings compare_derived(const Path& folder, const Path& derived, Writer writer) {
  AuditFindings findings;
  ForeignFiles foreign(folder, writer, findings);
  std::vector<std::string> missing;
  for (const Path& name : files_in(derived)) {
    if (!is_regular_file(folder / name)) {
      missing.push_back(name);
      continue;
    }
    findings.own_files.insert(folder / name);
    const std::string stored = plain_text_of(folder / name);
    const std::string ours = plain_text_of(derived / name);
    if (stored == ours) {
      ++findings.same_files;
    } else if (writer == Writer::kThisProgram || name.parent_path() == "solutions") {
      findings.faults.add("{}:{}", name.string(), first_difference(stored, ours));
    } else {
      foreign.compare(name, stored, ours);
    }
  }
  foreign.finish();
  if (!missing.empty()) {
    (writer == Writer::kThisProgram ? findings.faults : findings.unchecked)
        .add("files that this fvslab derives and the folder lacks: {}", first_few(missing));
  }
  return findings;
}

AuditFindings check_tables(const Study& results, const Path& folder, Writer writer) {
  AuditFindings findings = derive_and_compare(results, folder, writer);
  // `fvslab report --reference` leaves its choice only in the tables.
  const Json tests = stored_rows(folder / "tables/comparison-tests.json");
  const Json chosen = tests.empty() ? Json() : tests[0].value("reference", Json());
  const auto doubt = [](const AuditFindings& f) {
    return std::tuple(f.faults.size(), f.notes.size(), f.unchecked.size());
  };
  if (doubt(findings) == doubt({}) || !chosen.is_string() ||
      chosen == results.experiment().reference ||
      !results.experiment().find_entry(chosen.get<std::string>()))
    return findings;
  AuditFindings other = derive_and_compare(study_as_reported(folder, chosen), folder, writer);
  if (doubt(other) >= doubt(findings)) return findings;
  other.notes.add("the tables test against {}, which was chosen after the runs",
                  chosen.get<std::string>());
  return other;
}

}  // namespace fvslab

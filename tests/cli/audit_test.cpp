// Each test hands the audit a folder that is meant to fool it.

#include <nlohmann/json.hpp>
#include <sys/stat.h>

#include "records/journal.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"
#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

struct Edit {
  const char* file;
  const char* from;
  const char* to;
};

class Audit : public ScriptLab {
 protected:
  void run(std::string_view config, int status = 0) {
    const Finished finished = lab.run(config, {"--jobs", "1"});
    ASSERT_EQ(finished.status, status) << finished.err;
    keep();
  }

  void run_usual() {
    script("mine", "echo ran >> '" + (lab / "trace").string() + "'; seq 2");
    run(R"({"instances": ["ring.gr"], "runs": 2, "limits": {"cpu_seconds": 9},
            "solvers": [{"label": "x", "command": ["./mine"]}, {"solver": "sa-fvsp"}]})");
  }

  void take_fixture(const std::string& name) {
    remove_all(lab.out());
    copy(source_folder() / "tests/fixtures" / name, lab.out(), kWhole);
    keep();
  }

  void keep() const {
    remove_all(lab / "honest");
    copy(lab.out(), lab / "honest", kWhole);
  }

  void restore() const {
    remove_all(lab.out());
    copy(lab / "honest", lab.out(), kWhole);
  }

  Path journal(const Path& within = "") const {
    return *std::filesystem::directory_iterator(lab.out() / within / "journal");
  }

  std::string line(std::size_t number, const Path& within = "") const {
    return std::string(split(read_text(journal(within)), '\n').at(number));
  }

  void forge(std::size_t number, const std::function<void(RunRecord&)>& change,
             const Path& within = "") const {
    auto record = Json::parse(line(number, within)).get<RunRecord>();
    change(record);
    replace_in(journal(within), line(number, within), to_text(record));
  }

  static void give_solution(RunRecord& record, const std::string& solution) {
    record.size = std::ranges::count(solution, '\n');
    record.solution = solution;
    record.solution_hash = short_hash(solution);
    record.trace = {{0, 0, *record.size}};
  }

  /// As a careful forger would.
  void derive_tables() const { run_fvslab({"report", lab.out()}); }

  std::string expect_pass(const Words& options = {}) const {
    Words words = {"audit", lab.out()};
    words.insert(words.end(), options.begin(), options.end());
    const Finished audit = run_fvslab(words);
    EXPECT_EQ(audit.status, 0) << audit.out << audit.err;
    return audit.out;
  }

  /// It then restores the honest folder.
  void expect_fault(const std::string& cause) const {
    const Finished audit = run_fvslab({"audit", lab.out()});
    EXPECT_EQ(audit.status, 1) << cause << '\n' << audit.out << audit.err;
    EXPECT_THAT(audit.out.substr(std::min(audit.out.find("Wrong:"), audit.out.size())),
                HasSubstr(cause));
    restore();
  }

  void expect_each_caught(std::initializer_list<Edit> edits) const {
    for (const auto& [file, from, to] : edits) {
      replace_in(lab.out() / file, from, to);
      expect_fault(file);
    }
  }

  static constexpr auto kWhole = std::filesystem::copy_options::recursive;
};

TEST_F(Audit, PassesAnHonestFolderAndNeitherChangesNorRunsAnything) {
  run_usual();
  remove(lab / "trace");
  EXPECT_THAT(expect_pass(),
              AllOf(HasSubstr("4 solutions"), HasSubstr("Not checked:\n"), HasSubstr("times")));
  EXPECT_FALSE(exists(lab / "trace"));
  EXPECT_EQ(Process({"diff", "-r", lab.out(), lab / "honest"}).wait().status, 0);
}

TEST_F(Audit, PassesWhatAnAuthorMayHonestlyDoAfterwards) {
  run_usual();
  script("mine", "seq 1");
  EXPECT_THAT(expect_pass(), HasSubstr("not those that ran"));
  run_fvslab({"report", lab.out(), "--reference", "x"});
  remove(lab / "mine");
  lab.write("out/notes.txt", "to do");
  replace_in(lab.out() / "runs.csv", "\n", "\r\n");
  EXPECT_THAT(expect_pass(), AllOf(HasSubstr("chosen after the runs"), HasSubstr("notes.txt")));
}

TEST_F(Audit, CatchesForgedRecordsWhoseTablesWereDerivedAgain) {
  run_usual();
  for (const auto& [solution, cause] : {std::pair("", "leaves the cycle"),
                                        {"9\n", "is not a vertex"},
                                        {"1\n1\n", "is repeated"},
                                        {"1\n# padding\n", "lines that are no vertices"}}) {
    forge(1, [text = solution](RunRecord& record) { give_solution(record, text); });
    derive_tables();
    expect_fault(cause);
  }
  forge(1, [](RunRecord& rival) {
    rival.size.reset();
    rival.outcome = Outcome::kInvalidSolution;
  });
  derive_tables();
  expect_fault("recorded as failed, yet its solution is valid");
}

TEST_F(Audit, CatchesAnEditedDeletedOrAddedTable) {
  run_usual();
  expect_each_caught({{"runs.csv", ",2,true", ",1,true"},
                      {"summary.json", "\"min\":2", "\"min\":1"},
                      {"tables/summary.tex", "2.00", "1.00"},
                      {"tables/bare/comparison.tex", "2.0", "1.0"},
                      {"method.tex", "2 runs", "20 runs"},
                      {"report.html", "\"2.00\"", "\"1.00\""},
                      {"report.html", "</script>\n</body>", "cheat()</script>\n</body>"}});
  remove(lab.out() / "tables/scores.csv");
  expect_fault("tables/scores.csv");
  lab.write("out/tables/better.csv", "label,size\nx,0\n");
  expect_fault("tables/better.csv");
}

TEST_F(Audit, CatchesADeletedOrAddedRecord) {
  run_usual();
  replace_in(journal(), line(1) + '\n', "");
  expect_fault("runs.csv");
  replace_in(journal(), line(1) + '\n', "");
  derive_tables();
  EXPECT_THAT(expect_pass(), HasSubstr("only 3 of 4 runs"));
  restore();

  const auto add = [&](const std::function<void(RunRecord&)>& change) {
    auto record = Json::parse(line(1)).get<RunRecord>();
    change(record);
    lab.write("out/journal/9.jsonl", line(0) + '\n' + to_text(record) + '\n');
  };
  add([](RunRecord& record) { give_solution(record, "1\n"); });
  expect_fault("runs.csv");
  add([](RunRecord& record) { record.label = record.key = "hidden"; });
  expect_fault("runs of hidden");
  add([](RunRecord& record) { record.instance = record.key = "hidden"; });
  expect_fault("no such instance");
}

TEST_F(Audit, CatchesAnotherGraphAndDoesNotPassWithoutAny) {
  run_usual();
  create_folder(lab / "elsewhere");
  rename(lab / "ring.gr", lab / "elsewhere/ring.gr");
  const Finished blind = run_fvslab({"audit", lab.out()});
  EXPECT_EQ(blind.status, 1);
  EXPECT_THAT(blind.out, AllOf(HasSubstr("not here: ring.gr"), HasSubstr("nothing passes")));
  expect_pass({"--base", lab / "elsewhere"});
  lab.write("ring.gr", "4 4 0\n4\n1\n2\n3\n");  // The same solutions serve it.
  expect_fault("ring.gr is not the graph");
}

TEST_F(Audit, CatchesAnEasyGraphUnderANameOfTheCatalogue) {
  run(R"({"instances": ["ring.gr"], "solvers": [{"solver": "sa-fvsp"}]})");
  const auto rename_to = [&](const std::string& name, bool keeps_file) {
    forge(1, [&](RunRecord& record) { record.instance = name; });
    Experiment experiment = read_experiment(lab.out());
    experiment.instances[0].name = name;
    if (!keeps_file) experiment.instances[0].file.clear();
    write_experiment(experiment, lab.out());
    derive_tables();
  };
  rename_to("torus/9", true);
  expect_fault("is a name of the catalogue");
  rename_to("torus/9", false);
  expect_fault("is not the graph");
  rename_to("pace2022/h_001", false);
  expect_fault("another graph than the catalogue's");
}

TEST_F(Audit, CatchesEditedQuotationsOfTheCatalogueAndOfPapers) {
  run(R"({"instances": ["pardalos/P50-100", "ring.gr"], "solvers": [{"solver": "sa-fvsp"}],
          "published": [{"table": "zhang2024-table3"}]})");
  expect_pass();
  using Change = std::function<void(Experiment&)>;
  const std::pair<Change, const char*> cases[] = {
      {[](Experiment& e) { e.instances[0].best_known = 9; },
       "best-known size of pardalos/P50-100 is 9"},
      {[](Experiment& e) { e.instances[0].lower_bound = 2; },
       "lower bound of pardalos/P50-100 is 2"},
      {[](Experiment& e) { e.instances[1].lower_bound = 1; }, "lower bound of ring.gr"},
      {[](Experiment& e) { e.instances[1].certified_bound = 1; }, "certified bound of ring.gr"},
      {[](Experiment& e) { e.instances[1].arcs = 4000; }, "is not the graph"},
      {[](Experiment& e) { e.instances[1].shape = "unlike"; }, "is not the graph"},
      {[](Experiment& e) { e.published[0].rows[0].algorithms.clear(); },
       "figures, protocol or margin"},
      {[](Experiment& e) { e.entries[0].limits.cpu_seconds = 1e-3; }, "its key is not"}};
  for (const auto& [change, cause] : cases) {
    Experiment experiment = read_experiment(lab.out());
    change(experiment);
    write_experiment(experiment, lab.out());
    derive_tables();
    expect_fault(cause);
  }
}

TEST_F(Audit, NamesAGraphThatIsNotInstalledAndChecksTheRest) {
  const ScopedVariable data("FVSLAB_DATA", lab / "data");
  lab.write("data/pace2022/e_002.gr", "2 2 0\n2\n1\n");  // The catalogue knows only its name.
  run(R"({"instances": ["ring.gr", "pace2022/e_002"], "solvers": [{"solver": "sa-fvsp"}]})");
  EXPECT_THAT(expect_pass(), HasSubstr("2 solutions"));
  remove_all(lab / "data");
  EXPECT_THAT(expect_pass(),
              AllOf(HasSubstr("1 solution,"), HasSubstr("passes for 1 of 2 solutions"),
                    HasSubstr("not installed. For pace2022/e_002: run")));
}

TEST_F(Audit, FollowsNoPathOutOfTheFolder) {
  run_usual();
  rename(lab.out() / "runs.csv", lab / "runs.csv");
  create_symlink(lab / "runs.csv", lab.out() / "runs.csv");
  expect_fault("runs.csv leads out of the folder");
  ASSERT_EQ(mkfifo((lab.out() / "journal/9.jsonl").c_str(), 0600), 0);
  expect_fault("9.jsonl leads out of the folder, or is no plain file");

  Experiment experiment = read_experiment(lab.out());
  experiment.instances[0].file = lab.write("private.txt", "my private words, and more of them");
  write_experiment(experiment, lab.out());
  const Finished audit = run_fvslab({"audit", lab.out()});
  EXPECT_EQ(audit.status, 1);
  EXPECT_THAT(audit.out + audit.err, Not(HasSubstr("private words")));

  experiment.tables.push_back({.id = lab / "written", .readings = {{"r"}}});
  write_experiment(experiment, lab.out());
  expect_fault("a table has a path for its id");
  EXPECT_FALSE(exists(lab / "written.md"));
}

TEST_F(Audit, LoadsNoPlugin) {
  copy(built("random_order.so"), lab / "mine.so");
  run(R"({"plugins": ["mine.so"], "instances": ["ring.gr"], "solvers": [{"solver": "random-order"}],
          "limits": {"work": 100}})");
  const ScopedVariable loads("LD_DEBUG", "files");
  EXPECT_THAT(run_fvslab({"replay", lab.out(), "--plugin", lab / "mine.so"}).err,
              HasSubstr("file=" + (lab / "mine.so").string()));
  const Finished audit = run_fvslab({"audit", lab.out()});
  EXPECT_EQ(audit.status, 0);
  EXPECT_THAT(audit.err, Not(HasSubstr("mine.so")));
}

TEST_F(Audit, PassesEveryReleaseAndCatchesItsAlteredFigures) {
  for (int format = 1; format <= kFormatVersion; ++format) {
    take_fixture("format-" + std::to_string(format));
    EXPECT_THAT(expect_pass(), HasSubstr("the folder lacks"));
    expect_each_caught({{"runs.csv", ",3,true", ",2,true"}});
    const std::string rows = read_text(lab.out() / "runs.csv");
    replace_in(lab.out() / "runs.csv", std::string(split(rows, '\n').at(1)) + '\n', "");
    expect_fault("is missing");
    derive_tables();
    expect_pass();
    remove(lab.out() / "tables/summary.md");
    expect_fault("tables/summary.md");
  }
}

// The release of format 2 wrote this folder. Only its report's scripts and style were taken out.
TEST_F(Audit, ComparesTheTablesOfAnOlderReleaseByTheirFigures) {
  take_fixture("format-2-tables");
  EXPECT_THAT(expect_pass(), AllOf(HasSubstr("figures in files of another release"),
                                   HasSubstr("the sentences, marks"), Not(HasSubstr("otherwise"))));
  expect_each_caught({{"summary.json", "\"min\":50", "\"min\":49"},
                      {"tables/scores.csv", "12.2474", "12.2574"},
                      {"summary.csv", ",min,", ",Min,"},
                      {"tables/scores.csv", ",0.5,", ",0.01,"},
                      {"tables/comparison.md", "**3.0**", "**2.9**"},
                      {"tables/comparison.md", "2/0/0", "3/0/0"},
                      {"tables/comparison.md", "0.500", "0.010"},
                      {"tables/summary.tex", "P50-100 & sa-fvsp", "P50-100 & russo-greedy"},
                      {"tables/bare/scores.tex", "100.000", "99.000"},
                      {"report.html", "\"50.00\"", "\"51.00\""}});
  // The releases differ in their tests, so a p-value that is forged in each form is only shown up.
  replace_in(lab.out() / "tables/scores.csv", ",0.5,", ",0.01,");
  replace_in(lab.out() / "tables/scores.json", ":0.5,", ":0.01,");
  EXPECT_THAT(expect_pass(), HasSubstr("'0.01' under 'p_against_first'"));
}

TEST_F(Audit, ChecksASuiteWithItsIndex) {
  lab.write("a.json", R"({"instances": ["ring.gr"], "solvers": [{"solver": "sa-fvsp"}]})");
  lab.write("b.json",
            R"({"instances": ["pardalos/P50-100"], "solvers": [{"solver": "sa-fvsp"}],
    "tables": [{"id": "t", "published": "zhang2024-table3",
                "readings": [{"name": "r", "columns": {"SA-FVSP": "sa-fvsp"}}]}]})");
  run(R"({"experiments": [{"config": "a.json"}, {"config": "b.json", "paper": "Z"}]})");
  EXPECT_THAT(expect_pass(), HasSubstr("2 solutions"));
  expect_each_caught({{"index.md", "0 of", "1 of"}, {"index.html", "0 of", "1 of"}});
  forge(
      1, [](RunRecord& record) { give_solution(record, "1\n"); }, "b");
  expect_fault("b: run 1 of sa-fvsp");
  remove_all(lab.out() / "b");
  expect_fault("suite.json lists b");
}

TEST_F(Audit, ChecksATuningWithItsRaceAndItsWinner) {
  const Path config = lab.write("tune.json", R"({"instances": ["ring.gr"], "runs": 2,
    "solvers": [{"command": ["seq", "{n}"], "sweep": {"n": [1, 2, 3]}}],
    "tune": {"runs": 40, "test_instances": ["gnm/3-2-1"]}})");
  ASSERT_EQ(run_fvslab({"tune", config, "--out", lab.out(), "--jobs", "1"}).status, 0);
  keep();
  expect_pass();
  expect_each_caught({{"winner.json", "\"n\":1", "\"n\":3"}});
  forge(
      1, [](RunRecord& record) { give_solution(record, ""); }, "race");
  derive_tables();
  expect_fault("the race: run");
}

class CertifiedAudit : public Audit {
 protected:
  void SetUp() override {
    run(R"({"instances": ["torus/3", "torus/4"], "solvers": [{"solver": "exact", "certificate": true}]})");
  }

  CertificateRecord certificate(std::size_t number) const {
    return Json::parse(line(number)).get<RunRecord>().certificate.value();
  }

  /// Gives the second run these bytes for a certificate, with a record to match.
  void plant(const std::string& bytes) const {
    write_file(lab.out() / certificate(2).file, bytes);
    forge(2, [&](RunRecord& record) { record.certificate->bytes = bytes.size(); });
    derive_tables();
  }
};

TEST_F(CertifiedAudit, PassesAlsoAfterAMergeAndInAnArchive) {
  EXPECT_THAT(expect_pass(), AllOf(HasSubstr("2 certificates"), Not(HasSubstr("solver's word"))));
  ASSERT_EQ(run_fvslab({"merge", lab.out(), "--out", lab / "merged"}).status, 0);
  ASSERT_EQ(run_fvslab({"pack", lab / "merged", lab / "a.tar.gz"}).status, 0);
  remove_all(lab.out());
  remove_all(lab / "merged");
  Process({"tar", "-xzf", lab / "a.tar.gz", "-C", lab.path()}).wait();
  EXPECT_THAT(run_fvslab({"audit", lab / "a/results"}).out,
              AllOf(HasSubstr("2 certificates"), HasSubstr("audit passes")));
}

TEST_F(CertifiedAudit, CatchesASwappedCutMissingOrOverstatedCertificate) {
  const std::string own = read_bytes(lab.out() / certificate(2).file);
  plant(read_bytes(lab.out() / certificate(1).file));
  expect_fault(certificate(2).file);
  plant(own.substr(0, own.size() / 2));
  expect_fault("is refused");
  remove(lab.out() / certificate(2).file);
  EXPECT_THAT(run_fvslab({"merge", lab.out(), "--out", lab / "merged"}).err,
              HasSubstr("is not there"));
  expect_fault("is missing");
  forge(1, [](RunRecord& record) {
    give_solution(record, "1\n2\n5\n9\n");
    record.lower_bound = record.certificate->bound = 4;
  });
  derive_tables();
  expect_fault("shows the bound 3, not 4");
}

}  // namespace
}  // namespace fvslab

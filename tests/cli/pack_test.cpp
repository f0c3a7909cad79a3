#include "support/text.hpp"
#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

/// The author works in home/, and the reviewer unpacks into far/.
class Pack : public ScriptLab {
 protected:
  Pack() { lab.write("home/project/ring.gr", "4 4 0\n2\n3\n4\n1\n"); }

  void run(std::string config, Words words = {"run"}) const {
    for (std::size_t at = 0; (at = config.find("HOME")) != std::string::npos;)
      config.replace(at, 4, lab / "home");
    words.insert(words.end(),
                 {lab.write("home/project/e.json", config), "--out", out, "--jobs", "1"});
    const Finished finished = run_fvslab(words);
    ASSERT_EQ(finished.status, 0) << finished.err;
  }

  Finished pack() const { return run_fvslab({"pack", out, lab / "paper.tar.gz"}); }

  /// Packs, removes the originals, unpacks, and runs each command of the README.
  void hand_over() const {
    const Finished packed = pack();
    ASSERT_EQ(packed.status, 0) << packed.out << packed.err;
    EXPECT_THAT(packed.err, AllOf(Not(HasSubstr("other files")), Not(HasSubstr("does not run"))));
    remove_all(lab / "home");
    create_folder(lab / "far");
    ASSERT_EQ(Process({"tar", "-xzf", lab / "paper.tar.gz", "-C", lab / "far"}).wait().status, 0);
    const std::string readme = read_text(there / "README.md");
    std::size_t commands = 0;
    for (const std::string_view line : split(readme, '\n')) {
      if (!line.starts_with("    fvslab ")) continue;
      const Finished done =
          Process({"sh", "-c", fmt::format(R"(cd "$1" && "$0" {})", line.substr(11)),
                   FVSLAB_PROGRAM, there})
              .wait();
      EXPECT_EQ(done.status, 0) << line << '\n' << done.out << done.err;
      EXPECT_THAT(done.out, Not(HasSubstr("not here")));
      ++commands;
    }
    EXPECT_GE(commands, 2);
  }

  void expect_same_runs(const Path& member = "") const {
    for (const char* column : {"label", "seed", "solution_hash", "solver_build", "protocol"}) {
      EXPECT_EQ(csv_column(there / "again" / member / "runs.csv", column),
                csv_column(there / "results" / member / "runs.csv", column));
    }
  }

  std::string listing() const { return Process({"tar", "-tzf", lab / "paper.tar.gz"}).wait().out; }

  Path out = lab / "home/project/out";
  Path there = lab / "far/paper";
};

TEST_F(Pack, WorksElsewhereHoweverTheFilesWereNamed) {
  lab.write("home/data/named.csv", "from,to\nLisbon,São Paulo\nSão Paulo,Lisbon\n");
  lab.write("home/data/far/ring.gr", "3 3 0\n2\n3\n1\n");
  lab.write("home/data/answer", "2\n");
  lab.write("home/tables/size", "2\n");
  script("home/bin/relative", "cat \"$1\"");
  script("home/bin/full", R"(cat "${ANSWER}" "${1#--from=}" | head -n 1)");
  create_folder(lab / "home/lib");
  copy(built("random_order.so"), lab / "home/lib/mine.so");
  run(R"({"instances": ["../project/ring.gr", "../data/named.csv", "HOME/data/far/*.gr", "gnm/3-2-1"],
    "plugins": ["HOME/lib/mine.so"], "runs": 3, "limits": {"cpu_seconds": 60},
    "solvers": [{"label": "a", "command": ["../bin/relative", "../data/answer"]},
                {"label": "b", "command": ["HOME/bin/full", "--from=HOME/data/answer"],
                 "env": {"ANSWER": "HOME/tables/size"}, "depends_on": "HOME/tables"},
                {"solver": "random-order", "limits": {"work": 50}}]})",
      {"run", "--runs", "2"});
  hand_over();
  expect_same_runs();
  EXPECT_EQ(read_text(there / "results/solutions/named.csv.sol"), "São Paulo\n");
  EXPECT_THAT(csv_column(there / "results/solutions/index.csv", "file"),
              ElementsAre("ring.gr.sol", "named.csv.sol", "ring.gr-2.sol", "3-2-1.sol"));
  lab.write("far/paper/results/solutions/named.csv.sol", "Lisbon\n");
  EXPECT_THAT(run_fvslab({"audit", there / "results"}).out, HasSubstr("solutions/named.csv.sol:1"));
  remove(there / "results/solutions/index.csv");
  remove(there / "files/data/named.csv");
  const Finished audit = run_fvslab({"audit", there / "results"});
  EXPECT_EQ(audit.status, 1);
  EXPECT_THAT(audit.out, AllOf(HasSubstr("lost solutions/index.csv"),
                               HasSubstr("lost ../files/data/named.csv")));
}

TEST_F(Pack, AddsNothingElseAndNoGraphOfOthers) {
  const ScopedVariable data("FVSLAB_DATA", lab / "data");
  lab.write("data/pace2022/e_002.gr", "2 2 0\n2\n1\n");
  script("home/project/solver/run", "seq 1");
  lab.write("home/project/solver/.private", "");
  run(R"({"instances": ["*.gr", "pace2022/e_002"],
          "solvers": [{"command": ["sh", "solver/run"], "depends_on": "solver"}]})");
  for (const char* name : {"private.gr", "private.txt", "solver/private.py", "out/private.txt"})
    lab.write(Path("home/project") / name, "1 0 0\n\n");
  hand_over();
  EXPECT_THAT(listing(),
              AllOf(HasSubstr("files/solver/run"), Not(HasSubstr("private")),
                    Not(HasSubstr("e_002.gr")), Not(HasSubstr("bin/")), Not(HasSubstr(".locks"))));
  EXPECT_THAT(read_text(there / "README.md"),
              AllOf(HasSubstr("datasets fetch"), HasSubstr("/sh is not packed")));
}

TEST_F(Pack, RefusesWhatChangedSinceTheRuns) {
  script("home/project/mine", "seq 1");
  run(R"({"instances": ["ring.gr"], "seed": 1, "solvers": [{"command": ["./mine"]}]})");
  for (const auto& [file, from, to] : {std::tuple("mine", "seq 1", "seq 2"),
                                       {"ring.gr", "2\n3\n4\n1\n", "4\n1\n2\n3\n"},
                                       {"e.json", "\"seed\": 1", "\"seed\": 2"},
                                       {"e.json", "\"seed\": 1", "\"runs\": 2"},
                                       {"e.json", "\"ring.gr\"", "\"ring.gr\", \"torus/3\""},
                                       {"out/runs.csv", ",1,true", ",0,true"}}) {
    const Path path = lab / "home/project" / file;
    const auto mode = status(path).permissions();
    replace_in(path, from, to);
    permissions(path, mode);
    const Finished refused = pack();
    EXPECT_NE(refused.status, 0) << to;
    EXPECT_THAT(refused.out + refused.err, HasSubstr(path.filename().string())) << to;
    EXPECT_FALSE(exists(lab / "paper.tar.gz"));
    replace_in(path, to, from);
    permissions(path, mode);
  }
  EXPECT_EQ(pack().status, 0);
}

TEST_F(Pack, NamesAFullPathInAScript) {
  lab.write("home/project/answer", "1\n");
  script("home/project/mine", "cat '" + (lab / "home/project/answer").string() + "'");
  run(R"({"instances": ["ring.gr"], "solvers": [{"command": ["./mine"], "depends_on": "answer"}]})");
  EXPECT_THAT(pack().err, HasSubstr("mine has the full path"));
}

TEST_F(Pack, TakesASuiteWithATableOfOnesOwn) {
  lab.write("home/paper/t.csv", "instance,algorithm,avg\nring.gr,X,1.0\n");
  lab.write("home/paper/t.json",
            R"({"title": "T", "citation": "C", "figures": "t.csv", "protocol": {"runs": 1},
    "layout": {"heading": ["instance"], "algorithms": ["X"], "statistics": ["avg"]}})");
  lab.write("home/project/a.json",
            R"({"instances": ["ring.gr"], "solvers": [{"solver": "sa-fvsp"}],
    "runs": 5, "published": [{"table": "../paper/t.json"}]})");
  lab.write("home/project/b.json",
            R"({"instances": ["torus/3"], "solvers": [{"solver": "sa-fvsp"}]})");
  run(R"({"experiments": [{"config": "a.json", "runs": 2}, {"config": "b.json"}]})");
  hand_over();
  expect_same_runs("a");
  expect_same_runs("b");
}

TEST_F(Pack, TakesATuning) {
  script("home/project/mine", "seq \"$1\"");
  run(R"({"instances": ["ring.gr"], "solvers": [{"command": ["./mine", "{n}"], "sweep": {"n": [1, 2, 3]}}],
          "tune": {"runs": 40, "test_instances": ["gnm/3-2-1"]}})",
      {"tune"});
  replace_in(lab / "home/project/e.json", "40", "41");
  EXPECT_THAT(pack().err, HasSubstr("the race had another config"));
  replace_in(lab / "home/project/e.json", "41", "40");
  hand_over();
  expect_same_runs();
}

TEST_F(Pack, TakesTheFolderOfAnOlderRelease) {
  copy(source_folder() / "tests/fixtures/format-1", out, std::filesystem::copy_options::recursive);
  hand_over();
  EXPECT_THAT(read_text(there / "README.md"), HasSubstr("another build"));
}

}  // namespace
}  // namespace fvslab

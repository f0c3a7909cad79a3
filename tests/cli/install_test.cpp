#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

Finished run_in(const Path& folder, Words command) {
  command.insert(command.begin(), {"env", "-C", folder});
  return Process(command).wait();
}

TEST(BundledConfigs, RunByNameFromAnyFolderAndResumeInAFolderOfThatName) {
  const TempFolder folder;
  const Words command = fvslab_command(
      {"run", "tang2017-table4", "--out", "tang2017-table4", "--runs", "1", "--only", "P50-100"});
  EXPECT_THAT(run_in(folder.path(), command).out, HasSubstr("Table 4"));
  EXPECT_EQ(run_in(folder.path(), command).status, 0);
  EXPECT_THAT(run_fvslab({"run", "tang2017-tabel4", "--dry-run"}).err,
              HasSubstr("did you mean 'tang2017-table4'?"));
  EXPECT_EQ(run_fvslab({"configs", "baselines"}).out,
            read_text(source_folder() / "configs/baselines.json"));
}

TEST(BundledConfigs, YieldToAFileOfTheSameName) {
  const TempFolder folder;
  folder.write("baselines", R"({"instances": ["torus/3"], "solvers": [{"solver": "russo-bb"}]})");
  EXPECT_THAT(run_in(folder.path(), fvslab_command({"run", "baselines", "--dry-run"})).out,
              HasSubstr("1 run"));
}

TEST(Init, WritesAConfigThatIsAcceptedAndOverwritesNone) {
  const TempFolder folder;
  const Path config = folder / "mine.json";
  ASSERT_EQ(run_fvslab({"init", config}).status, 0);
  EXPECT_THAT(run_fvslab({"run", config, "--dry-run"}).out, HasSubstr("3 solvers"));
  folder.write("mine.json", "precious");
  EXPECT_EQ(run_fvslab({"init", config}).status, 2);
  EXPECT_EQ(read_text(config), "precious");
}

TEST(Init, WritesAPythonSolverThatReportsItsProgress) {
  const Lab lab;
  ASSERT_EQ(run_fvslab({"init", lab / "new/e.json", "--solver", "python"}).status, 0);
  run_fvslab({"run", lab / "new/e.json", "--out", lab.out(), "--runs", "1", "--only", "P100-200"});
  EXPECT_THAT(lab.runs("curve"), ElementsAre("self_reported", "measured"));
}

// After scripts/build, the PATH may have no make, and with conda-forge no tool at all.
TEST(Init, PrintsPluginCommandsThatWorkWithOnlyTheToolsOfTheSourceBuild) {
  const TempFolder folder;
  for (const char* tool : {"cmake", "make", "gmake", "ninja", "c++", "g++"}) {
    folder.write(Path("bin") / tool, "#!/bin/sh\nexit 127\n");
    permissions(folder / "bin" / tool, std::filesystem::perms::owner_all);
  }
  const Finished steps =
      run_in(folder.path(),
             {"bash", "-c",
              R"("$0" init 'my solver/e.json' --solver plugin 2>&1 | sed -n 's/^info: next: //p' |
            sed '$s/$/ --only mine --only P100-200 --runs 1/' >steps
          unset CXX CMAKE_GENERATOR; PATH=$PWD/bin:$PATH sh -e steps)",
              built("fvslab")});
  ASSERT_EQ(steps.status, 0) << steps.out << steps.err;
  EXPECT_THAT(csv_column(folder / "out/e/runs.csv", "valid"), ElementsAre("true"));
}

TEST(Install, GivesAProgramAManualCompletionAndAPackageForPlugins) {
  const TempFolder folder;
  const Path prefix = folder / "prefix";
  const Path program = prefix / "bin/fvslab";
  for (const Words& step :
       {Words{"cmake", "--install", built(""), "--prefix", prefix},
        Words{program, "init", "--solver", "plugin"},
        Words{"cmake", "-G", "Ninja", "-B", "build", "-DCMAKE_PREFIX_PATH=" + prefix.string()},
        Words{"cmake", "--build", "build"},
        Words{program, "run", "experiment.json", "--out", "out", "--time-scale", "0.01"}}) {
    const Finished finished = run_in(folder.path(), step);
    ASSERT_EQ(finished.status, 0) << finished.out << finished.err;
  }
  EXPECT_THAT(read_text(prefix / "share/man/man1/fvslab.1"),
              AllOf(HasSubstr("\\-\\-dry\\-run"), HasSubstr(".SS fvslab datasets import")));

  const auto completions = [&](const std::string& words) {
    const std::string script = R"(source "$0"; COMP_WORDS=("$1" )" + words + R"()
      COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _fvslab "$1"; echo "${COMPREPLY[*]}")";
    const Path completion = prefix / "share/bash-completion/completions/fvslab";
    return Process({"bash", "-c", script, completion, program}).wait().out;
  };
  EXPECT_EQ(completions("rep"), "replay report\n");
  EXPECT_EQ(completions("run arh"), "arhire2022-scoreboard\n");
  EXPECT_EQ(completions("run x --dry"), "--dry-run\n");
  EXPECT_EQ(completions("solve --solver tr"), "trsa\n");
  EXPECT_EQ(completions("datasets im"), "import\n");
}

}  // namespace
}  // namespace fvslab

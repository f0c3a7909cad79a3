#include <fcntl.h>

#include <map>
#include <set>

#include "harness/worker/copy_plan.hpp"
#include "records/journal.hpp"
#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

/// A project in a folder of the lab. The parameter says whether fvslab keeps the tests' privileges:
/// root may write to anything and lease anything, and must not hide a fault, nor meet one alone.
class OwnFiles : public ScriptLab, public testing::WithParamInterface<bool> {
 protected:
  OwnFiles() {
    create_folder(lab / "scratch");
    lab.write("project/ring.gr", run_fvslab({"convert", "gnm/300-0-1", "-", "--to", "pace"}).out);
  }

  Finished run(const std::string& text, const char* jobs = "1", Words words = {}) const {
    remove_all(lab / "project/out");
    const Words command = fvslab_command(
        {"run", lab.write("project/c.json", text), "--out", lab / "project/out", "--jobs", jobs});
    std::ranges::copy(GetParam() ? command : without_privileges(command),
                      std::back_inserter(words));
    return Process(words).wait();
  }

  Words column(std::string_view name) const {
    return csv_column(lab / "project/out/runs.csv", name);
  }

  /// All that is in the lab, but for what run() itself writes.
  std::map<std::string, std::string> contents() const {
    std::map<std::string, std::string> found;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(lab.path())) {
      const std::string name = entry.path().lexically_relative(lab.path());
      if (name.starts_with("project/out") || name == "project/c.json") continue;
      found[name] = fmt::format("{:o} {}", static_cast<int>(entry.symlink_status().permissions()),
                                entry.is_regular_file() ? read_bytes(entry) : "");
    }
    return found;
  }

  Path large_file(const Path& name) const {
    const Path file = lab.write(name, "1\n");
    resize_file(file, kLargestCopy + 1);
    return file;
  }

  /// The words before a command that is to have a tmpfs with these options as its $TMPDIR.
  static Words with_scratch_disk(const char* options) {
    return {"unshare", "-rm", "sh", "-c", R"(mount -t tmpfs -o $0 none "$TMPDIR" && exec "$@")",
            options};
  }

  ScopedVariable scratch{"TMPDIR", lab / "scratch"};
};

INSTANTIATE_TEST_SUITE_P(Privileges, OwnFiles, testing::Bool());

TEST_P(OwnFiles, TwoHundredRunsThatWriteEverywhereEachKeepTheirOwnRecord) {
  for (const char* name : {"project/work/old", "project/work/deep/old", "project/old",
                           "project/advised", "project/unnamed/old", "project/bin/old",
                           "project/read-only", "above/old", "far/old", "aside/old"}) {
    lab.write(name, "");
  }
  permissions(lab / "project/read-only", std::filesystem::perms::owner_read);
  create_directory_symlink(lab / "far", lab / "project/linked");
  create_symlink("../../far/old", lab / "project/work/link");
  // It appends its size to each file, and answers with all that they hold: one line, if it is
  // alone.
  script("project/bin/s.sh", R"sh(
size=$(($1 % 250 + 1)) here=$(dirname "$0") real=$(dirname "$(readlink -f "$0")"); shift
chmod u+w read-only
set -- "$@" new ../new ../../new work/new work/deep/old work/../new-beside-work linked/new \
  work/link "$here/new" "$real/old" "$here/../unnamed/old" "$here/../../new" "$TMPDIR/new" \
  "$TMPDIR/../new" "$BY_ENV" "$here/../../aside/old"
for file; do echo $size >> "$file" || exit; done
mkdir work/made && chmod 0 work/made && sleep 0.01 || exit
[ "$(cat "$@" | wc -l)" = $# ] && seq "$(cat "$@" | sort -u)"
rm -rf work/deep; ln -s "$here" work/deep; mv work/old work/moved; echo exit > "$0")sh");
  const auto before = contents();
  const std::string entry = R"(
      "command": ["bin/s.sh", "{seed}", "work/old", "old", "advised", "read-only", "../above/old"],
      "env": {"BY_ENV": "linked/by-env"}, "depends_on": ["!advised", "work", "read-only"])";
  const Finished finished = run(fmt::format(R"({{"instances": ["ring.gr"], "runs": 100,
      "solvers": [{{"label": "a", {0}}}, {{"label": "b", {0}}}]}})",
                                            entry),
                                "2");
  ASSERT_EQ(finished.status, 0) << finished.err;
  const Words seeds = column("seed");
  const Words sizes = column("size");
  ASSERT_EQ(sizes.size(), 200);
  for (std::size_t row = 0; row < sizes.size(); ++row)
    EXPECT_EQ(std::stol(sizes[row]), std::stol(seeds[row]) % 250 + 1) << row;
  EXPECT_EQ(contents(), before);
}

TEST_P(OwnFiles, ASolverThatWritesNothingDoesNotGetItsRivalsAnswer) {
  lab.write("project/ring.gr", read_text(lab / "ring.gr"));
  create_folder(lab / "project/work");
  script("project/s.sh", R"(echo 1 > "$1")");
  run(R"({"instances": ["ring.gr"], "solvers": [
      {"label": "good", "command": ["sh", "-c", "./s.sh work/best; cat work/best"]},
      {"label": "piped", "command": ["sh", "-c", "echo 2 > work/best; cat work/best"]},
      {"label": "broken", "command": ["sh", "-c", "false work/best; cat work/best"]}]})");
  EXPECT_THAT(column("valid"), ElementsAre("true", "true", "false"));
}

TEST_P(OwnFiles, AProgramStillFindsWhatLiesAroundIt) {
  lab.write("project/beside", "1\n");
  lab.write("above/deep/data", "2\n");
  script("project/s.sh", R"sh(cd "$(dirname "$0")" && cat beside ../above/deep/data)sh");
  EXPECT_EQ(run(config(R"("command": ["./s.sh"])")).status, 0);
  EXPECT_THAT(column("size"), ElementsAre("2"));
}

TEST_P(OwnFiles, ALargeInputIsCopiedAtMostOnceForEachJob) {
  const Path file = large_file("project/data/weights");
  script("project/s.sh", R"(stat -Lc '%i %z' "$1" >&2; head -n 1 "$1")");
  const auto files_seen = [&] {
    EXPECT_EQ(run(config(R"("command": ["./s.sh", "data/weights"])", R"("runs": 4)")).status, 0);
    std::set<std::string> seen;
    read_journal(lab / "project/out",
                 [&](RunRecord&& record, const Provenance&) { seen.insert(record.stderr_tail); });
    return seen;
  };
  const std::string original = Process({"stat", "-c", "%i %z", file}).wait().out;
  EXPECT_THAT(files_seen(), ElementsAre(original));
  // A file that is open for writing cannot be leased, like one on a network disk.
  const Descriptor writer = Descriptor::open(file, O_WRONLY);
  EXPECT_THAT(files_seen(), ElementsAre(Not(original)));
}

TEST_P(OwnFiles, AWriteToALargeInputReachesNeitherItNorAnotherRun) {
  large_file("project/data/table");
  for (const char* write : {"echo 2 >> data/table", "echo 2 > data/table",
                            "truncate -s 0 data/table", "echo 2 1<> data/table"}) {
    script("project/s.sh",
           fmt::format(R"sh([ "$(head -c 1 data/table)$(wc -c < data/table)" = 1{} ] &&
        {} && echo 1)sh",
                       kLargestCopy + 1, write));
    const auto before = contents();
    const Finished finished = run(config(R"("command": ["./s.sh", "data"])", R"("runs": 4)"), "2");
    EXPECT_EQ(finished.status, 0) << write << finished.err;
    EXPECT_TRUE(contents() == before) << write;
  }
}

TEST_P(OwnFiles, ANamedFolderIsCopiedHoweverManyFilesItHas) {
  for (int file = 0; file < 5100; ++file) lab.write(fmt::format("project/many/{}", file), "");
  lab.write("project/many/z/last", "");
  script("project/s.sh", "echo 1 >> many/z/last; cat many/z/last");
  EXPECT_EQ(run(config(R"("command": ["./s.sh", "many"])", R"("runs": 2)")).status, 0);
  EXPECT_EQ(read_bytes(lab / "project/many/z/last"), "");
}

TEST_P(OwnFiles, AnInputThatFitsNowhereIsSharedUntilItIsWrittenTo) {
  NEED_ALL_TOOLS();
  const Descriptor writer = Descriptor::open(large_file("project/data/table"), O_WRONLY);
  const std::string text = config(R"("command": ["./s.sh", "data"], "depends_on": "!data")");
  script("project/s.sh", "head -n 1 data/table");
  EXPECT_EQ(run(text, "1", with_scratch_disk("size=8m")).status, 0);
  script("project/s.sh", "echo 1 | tee -a data/table");
  const Finished stopped = run(text, "1", with_scratch_disk("size=8m"));
  EXPECT_EQ(stopped.status, 2);
  EXPECT_THAT(stopped.err, HasSubstr("data/table: was written to during a run"));
}

TEST_P(OwnFiles, AWriteThroughMemoryIsUndoneToo) {
  NEED_ALL_TOOLS();
  lab.write("project/s.py", R"(import mmap, sys
with open(sys.argv[1], "r+b") as file, mmap.mmap(file.fileno(), 0) as memory:
    print(*range(1, memory[0] - 47), sep="\n")
    memory[0] += 1)");
  for (const Path& file : {lab.write("project/small", "1"), large_file("project/large")}) {
    run(config(fmt::format(R"("command": ["python3", "s.py", "{}"])", file.filename().string()),
               R"("runs": 2)"),
        "1", with_scratch_disk("size=64m"));
    EXPECT_THAT(column("size"), ElementsAre("1", "1")) << file;
  }
}

TEST_P(OwnFiles, AProgramRunsAlthoughTheScratchDiskForbidsThat) {
  NEED_ALL_TOOLS();
  script("project/s.sh", "echo 1");
  const Finished finished =
      run(config(R"("command": ["./s.sh"])"), "1", with_scratch_disk("noexec"));
  EXPECT_EQ(finished.status, 0) << finished.err;
}

}  // namespace
}  // namespace fvslab

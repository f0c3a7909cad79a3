// tests/fixtures/format-N is a result folder of format N, as a release wrote it. It never changes.

#include "records/results.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

Path fixture(int format) {
  return source_folder() / "tests/fixtures" / ("format-" + std::to_string(format));
}

TEST(Format, EveryVersionOpensWhole) {
  for (int format = 1; format <= kFormatVersion; ++format) {
    const Lab lab;
    copy(fixture(format), lab.out(), std::filesystem::copy_options::recursive);
    ASSERT_EQ(run_fvslab({"report", lab.out()}).status, 0);
    const std::string stored = read_text(fixture(format) / "runs.csv");
    std::istringstream header(stored.substr(0, stored.find('\n')));
    for (std::string column; std::getline(header, column, ',');) {
      EXPECT_EQ(lab.runs(column), csv_column(fixture(format) / "runs.csv", column)) << column;
    }
  }
}

TEST(SkipNotes, CountTheNamesThatTheyLeaveOut) {
  Experiment experiment;
  experiment.skipped = {{"a", "absent"}, {"b", "absent"}, {"c", "absent"}};
  EXPECT_THAT(skip_notes(experiment), testing::ElementsAre("a, b, c: absent."));
  EXPECT_THAT(skip_notes(experiment, 1),
              testing::ElementsAre("a and 2 more that experiment.json lists: absent."));
}

TEST(Format, ANewerVersionIsRefusedClearly) {
  const TempFolder folder;
  folder.write("experiment.json", R"({"format": 999})");
  EXPECT_THAT(error_of([&] { read_experiment(folder.path()); }), HasSubstr("by a newer fvslab"));
}

TEST(Format, ACountThatIsNotWholeIsRefusedWithItsLine) {
  const Path journal = *std::filesystem::directory_iterator(fixture(1) / "journal");
  for (const std::string field : {"\"run\":", "\"size\":", "\"ticks\":["}) {
    for (const char* damage : {"-1", "0.", "1e4", "99999999999999999999"}) {
      std::string text = read_text(journal);
      text.insert(text.find(field) + field.size(), damage);
      const TempFolder folder;
      create_folder(folder / "journal");
      folder.write("journal/1.jsonl", text);
      EXPECT_THAT(
          error_of([&] { read_journal(folder.path(), [](RunRecord&&, const Provenance&) {}); }),
          HasSubstr("1.jsonl:2: damaged"))
          << field << damage;
    }
  }
}

TEST(Format, RunsFromAnotherBuildAreNotMixedInSilence) {
  const Lab lab;
  copy(fixture(1), lab.out(), std::filesystem::copy_options::recursive);
  const std::string config = read_text(fixture(1) / "config.json");
  EXPECT_THAT(lab.run(config).err, HasSubstr("keeping runs from another build"));
  EXPECT_THAT(lab.run(config, {"--runs", "3"}).err, HasSubstr("Add --rebuilt rerun"));
  EXPECT_THAT(lab.run(config, {"--runs", "3", "--rebuilt", "keep"}).out,
              HasSubstr("different builds"));
}

}  // namespace
}  // namespace fvslab

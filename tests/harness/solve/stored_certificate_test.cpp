#include "harness/solve/stored_certificate.hpp"

#include <csignal>

#include "tests/helpers/script_lab.hpp"

namespace fvslab {
namespace {

class StoredCertificate : public ScriptLab {
 protected:
  static constexpr const char* kEntry =
      R"("command": ["./s.sh", "{certificate}"], "exact": true, "certificate": true)";

  /// A command that writes a certificate for the ring, with this claim.
  static std::string writes(int bound) {
    return fmt::format(
        R"(printf 'fvslab-certificate 1\nbypass 1\nbypass 2\nbypass 3\ntake 4\nend {}\n' > "$1"; )",
        bound);
  }
};

TEST_F(StoredCertificate, OneThatIsAcceptedIsKeptCompressed) {
  const RunRecord record = record_of_script(writes(1) + "echo 1", kEntry);
  EXPECT_EQ(last_run.status, 0);
  ASSERT_TRUE(record.certificate);
  EXPECT_EQ(record.certificate->bound, 1);
  const Path file = lab.out() / record.certificate->file;
  EXPECT_EQ(record.certificate->bytes, file_size(file));
  EXPECT_THAT(Process({"gzip", "-dc", file}).wait().out, HasSubstr("take 4\nend 1\n"));

  EXPECT_EQ(check_stored_certificate(file, cycle_graph(4)).bound, 1);
  EXPECT_THAT(check_stored_certificate(file, cycle_graph(5)).fault, HasSubstr("line 5"));
  const std::string bytes = read_bytes(file);
  for (const std::size_t length : {std::size_t{0}, std::size_t{5}, bytes.size() / 2}) {
    const auto cut =
        check_stored_certificate(lab.write("cut", bytes.substr(0, length)), cycle_graph(4));
    EXPECT_FALSE(cut.bound || cut.fault.empty()) << length;
  }
  EXPECT_THAT(check_stored_certificate(lab / "none", cycle_graph(4)).fault, HasSubstr("missing"));
}

TEST_F(StoredCertificate, ItShowsOnlyItsOwnBound) {
  const RunRecord boast = record_of_script(writes(1) + "seq 2", kEntry);
  EXPECT_EQ(boast.lower_bound, 2);
  EXPECT_EQ(boast.certificate.value().bound, 1);
  const RunRecord unsolved = record_of_script(writes(1) + "exit 124", kEntry);
  EXPECT_EQ(unsolved.lower_bound, 1);
  EXPECT_TRUE(unsolved.certificate);
}

TEST_F(StoredCertificate, OneThatIsRejectedOrMissingIsLoudAndRetried) {
  const std::map<std::string, std::string> faults = {{writes(2), "the steps show only 1"},
                                                     {"", "wrote no certificate"},
                                                     {"mkfifo \"$1\"; ", "wrote no certificate"}};
  for (const auto& [body, fault] : faults) {
    const RunRecord record = record_of_script(body + "echo 1", kEntry);
    EXPECT_EQ(last_run.status, 1);
    EXPECT_FALSE(record.certificate);
    EXPECT_THAT(record.certificate_fault, HasSubstr(fault));
  }
  EXPECT_THAT(lab.run(config(kEntry), {"--retry-failed"}).err, HasSubstr("not certified: x on"));
  EXPECT_EQ(lab.journal_length(), 2);

  EXPECT_FALSE(record_of_script("echo fvslab-cert > \"$1\"; exit 124", kEntry).certificate);
  EXPECT_EQ(last_run.status, 0);
}

TEST_F(StoredCertificate, NoRunInheritsAnothers) {
  script("s.sh", fmt::format("mkdir \"$ONCE\" && {}echo 1", writes(1)));
  const ScopedVariable once("ONCE", lab / "once");
  run_afresh(kEntry, R"("runs": 2)");
  EXPECT_EQ(last_record().certificate_fault, "it wrote no certificate");
}

TEST_F(StoredCertificate, AKilledHarnessLeavesNoneBehind) {
  create_folder(lab / "scratch");
  const ScopedVariable scratch("TMPDIR", lab / "scratch");
  const ScopedVariable mark("MARK", lab / "written");
  script("s.sh", writes(1) + "touch \"$MARK\"; exec sleep 60");
  Process run(lab.command(config(kEntry)));
  ASSERT_TRUE(eventually([&] { return exists(lab / "written"); }));
  run.stop_with(SIGKILL);
  EXPECT_TRUE(eventually([&] { return is_empty(lab / "scratch"); }));
  EXPECT_FALSE(exists(lab.out() / "certificates"));
}

TEST_F(StoredCertificate, ExactCertifiesInShardsAndReplays) {
  constexpr std::string_view kConfig = R"({"instances": ["gnm/30-200-1", "gnm/30-200-2"],
      "solvers": [{"solver": "exact", "certificate": true}], "limits": {"cpu_seconds": 100}})";
  for (const char* shard : {"1/2", "2/2"})
    EXPECT_EQ(lab.run(kConfig, {"--shard", shard}).status, 0);
  std::size_t certified = 0;
  read_journal(lab.out(), [&](RunRecord&& record, const Provenance&) {
    certified += record.certificate.value().bound == record.size ? 1 : 0;
  });
  EXPECT_EQ(certified, 2);
  remove_all(lab.out() / "certificates");
  EXPECT_THAT(run_fvslab({"replay", lab.out()}).out, HasSubstr("2 of 2 runs replayed exactly"));
  EXPECT_FALSE(exists(lab.out() / "certificates"));
}

TEST_F(StoredCertificate, AnEntryThatCannotHaveOneIsRefused) {
  const std::map<std::string, std::string> faults = {
      {R"("solver": "sa-fvsp", "certificate": true)", "certificate"},
      {R"("solver": "exact", "certificate": true, "reductions": "all")", "the whole graph"},
      {R"("command": ["sh"], "certificate": true)", "add {certificate}"},
      {R"("command": ["sh", "-c", "{certificate}"])", "needs \"certificate\": true"}};
  for (const auto& [entry, message] : faults) {
    const Finished refused = run_afresh(entry);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace fvslab

#pragma once

#include "records/journal.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {

/// For tests of a user's scripts. The graph is a cycle of four, so `seq N` answers with size N.
class ScriptLab : public testing::Test {
 protected:
  ScriptLab() { lab.write("ring.gr", "4 4 0\n2\n3\n4\n1\n"); }

  void script(const Path& name, const std::string& body) const {
    permissions(lab.write(name, "#!/bin/sh\n" + body + '\n'), std::filesystem::perms::owner_all);
  }

  /// `entry` and `rest` are members of JSON objects.
  static std::string config(const std::string& entry, const std::string& rest = "") {
    return fmt::format(R"({{"instances": ["ring.gr"], "solvers": [{{"label": "x", {}}}]{}{}}})",
                       entry, rest.empty() ? "" : ", ", rest);
  }

  Finished run_afresh(const std::string& entry, const std::string& rest = "") const {
    remove_all(lab.out());
    return lab.run(config(entry, rest), {"--jobs", "1"});
  }

  RunRecord last_record() const {
    RunRecord last;
    read_journal(lab.out(), [&](RunRecord&& record, const Provenance&) { last = record; });
    return last;
  }

  RunRecord record_of_entry(const std::string& entry, const std::string& rest = "") {
    last_run = run_afresh(entry, rest);
    return last_record();
  }

  /// The script is ./s.sh.
  RunRecord record_of_script(const std::string& body, const std::string& entry,
                             const std::string& rest = "") {
    script("s.sh", body);
    return record_of_entry(entry, rest);
  }

  Lab lab;
  Finished last_run;
};

}  // namespace fvslab

#pragma once

#include <sys/types.h>

#include <optional>

#include "tests/helpers/testing.hpp"

namespace fvslab {

struct Finished {
  int status = 0;  ///< 128 + the signal, for a program that died of one.
  std::string out;
  std::string err;
};

using Words = std::vector<std::string>;

/// A program that runs beside the test, with its output kept in files.
class Process {
 public:
  explicit Process(Words command, std::string_view input = "");
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  pid_t id() const { return id_; }
  std::string err() const { return read_bytes(folder_ / "err"); }
  Finished wait();
  Finished stop_with(int signal);

 private:
  TempFolder folder_;
  pid_t id_ = 0;
};

/// The command line that calls our program with these arguments.
Words fvslab_command(Words arguments);

/// A file that is built beside our program.
inline Path built(const Path& name) { return Path(FVSLAB_PROGRAM).parent_path() / name; }

Finished run_fvslab(Words arguments, std::string_view input = "");

/// Waits for a condition. False only if it has not come after a minute.
bool eventually(const std::function<bool()>& condition);

/// The same command with no more rights than a user has over their own files, even if root runs
/// the tests.
Words without_privileges(Words command);

/// Sets an environment variable while it lives.
class ScopedVariable {
 public:
  ScopedVariable(const char* name, const std::string& value);
  ScopedVariable(const ScopedVariable&) = delete;
  ScopedVariable& operator=(const ScopedVariable&) = delete;
  ~ScopedVariable();

 private:
  const char* name_;
  std::optional<std::string> before_;
};

/// A config and its result folder, for tests of whole experiments.
class Lab : public TempFolder {
 public:
  Words command(std::string_view config, const Words& options = {}) const;
  Finished run(std::string_view config, const Words& options = {}) const;

  Path out() const { return path() / "out"; }
  Words runs(std::string_view column) const { return csv_column(out() / "runs.csv", column); }

  /// The columns of runs.csv that do not depend on the clock, one text for each row.
  Words untimed_rows() const;

  /// How many whole records the journal holds.
  std::size_t journal_length() const;

  /// How many living processes have this folder in their command lines.
  std::size_t process_count() const;
};

}  // namespace fvslab

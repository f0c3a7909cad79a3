#pragma once

#include <chrono>
#include <functional>
#include <vector>

#include "records/experiment.hpp"
#include "records/provenance.hpp"
#include "records/run_record.hpp"
#include "support/files.hpp"

namespace fvslab {

/// Appends records to a new file under journal/ in a result folder. No file ever has a second
/// writer, so a line torn by a crash can only be a file's last.
class JournalWriter {
 public:
  JournalWriter(const Path& folder, const Provenance& provenance);
  JournalWriter(const JournalWriter&) = delete;
  JournalWriter& operator=(const JournalWriter&) = delete;
  ~JournalWriter();

  void append(const RunRecord& record);

 private:
  Path path_;
  Descriptor file_;
  std::chrono::steady_clock::time_point last_sync_;
};

using RecordVisitor = std::function<void(RunRecord&&, const Provenance&)>;

/// Passes every record of a result folder to `visit`, oldest file first. A torn last line is
/// skipped, since its run never counted as finished. Any other damage throws InputError, and so
/// does a record that contradicts itself.
void read_journal(const Path& folder, const RecordVisitor& visit);

/// Like read_journal(), for only those records that `experiment` plans, each with its position in
/// the plan. A run that was recorded twice is passed twice, the later record last. It also refuses
/// a record that does not fit the run that it names.
void read_planned_runs(
    const Experiment& experiment, const Path& folder,
    const std::function<void(std::size_t, RunRecord&&, const Provenance&)>& visit);

/// Copies the journal files that `target` lacks, or has only a shorter version of, and the
/// certificates that they name.
void copy_journal(const Path& folder, const Path& target);

/// Refuses a file whose "format" is newer than this release.
void require_known_format(const Json& header);

}  // namespace fvslab

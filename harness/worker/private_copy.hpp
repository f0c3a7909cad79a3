#pragma once

#include <csignal>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "harness/worker/copy_plan.hpp"
#include "harness/worker/scratch_folder.hpp"

namespace fvslab {

/// One worker's copy of the user's files. Every path that we give a run leads into it, and before
/// each run it is put back as it was, so no run sees what another wrote or changes the originals.
/// It needs no privilege, namespace or permission bit, and so works alike for root and for others.
///
/// A large file is only lent: the copy has a link to it, and the worker holds a lease on it. The
/// kernel then holds up whoever opens it for writing, and sends kLoanSignal. The worker must kill
/// the run before it ends the loans, and do the run again. That file is a copy from then on.
class PrivateCopy {
 public:
  static constexpr int kLoanSignal = SIGIO;

  explicit PrivateCopy(const std::vector<Entry>& entries);

  /// Before a run: undoes all that the last one did, and starts the loans. Throws InputError.
  void prepare();

  /// False if someone tried to write to a lent file. Throws InputError if one without a lease has
  /// changed.
  bool end_loans();

  /// Stands for "/". Empty if no command needs a copy.
  Path root() const { return folder_ ? folder_->path() / "copy" : Path(); }

 private:
  void start_loans();
  void restore();
  void lay_out(const std::string& path, const CopyItem& item) const;
  std::string stamp_of(const std::string& path) const;

  const std::vector<Entry>& entries_;
  WatchedFiles originals_;
  std::string stamp_of_originals_;
  std::optional<ScratchFolder> folder_;
  std::string root_;
  bool is_in_memory_ = false;
  CopyPlan plan_;
  std::uintmax_t spare_bytes_ = 0;             ///< For copies of files that cannot be leased.
  std::map<std::string, std::string> shared_;  ///< The write stamps of those that did not fit.
  std::map<std::string, std::string> stamps_;  ///< Of each item as it was laid out.
  std::vector<std::pair<std::string, Descriptor>> loans_;
  std::set<std::string> written_;  ///< The files whose leases were broken.
};

}  // namespace fvslab

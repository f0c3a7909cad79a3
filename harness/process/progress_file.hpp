#pragma once

#include "records/run_record.hpp"
#include "support/files.hpp"

namespace fvslab {

/// The file behind {progress}, to which a program appends the size of each better solution, and
/// "bound N" for each better lower bound.
class ProgressFile {
 public:
  /// Creates it.
  explicit ProgressFile(const Path& path);

  /// Reads what is new. Says if there is a smaller size, which must then be stamped.
  bool read();
  /// Takes in a last line that has no line feed.
  bool read_to_end();
  void stamp(double cpu_seconds);

  const std::vector<TracePoint>& trace() const { return trace_; }
  /// The highest; 0 if there was none.
  std::uint64_t bound() const { return bound_; }
  /// The first line that was neither a size nor a bound.
  const std::string& fault() const { return fault_; }

 private:
  void take_line(std::string_view line);

  Descriptor file_;
  off_t offset_ = 0;
  std::string unfinished_line_;
  std::optional<std::uint64_t> least_;
  std::uint64_t bound_ = 0;
  std::vector<TracePoint> trace_;
  std::string fault_;
};

}  // namespace fvslab

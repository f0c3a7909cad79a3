#pragma once

#include <functional>

#include "records/experiment.hpp"
#include "support/json.hpp"

namespace fvslab {

class Results;

/// Writes the same flat rows to STEM.csv and STEM.json. Every row has the same keys.
class RowWriter {
 public:
  explicit RowWriter(const Path& stem);
  void add(const Json& row);
  void commit();

 private:
  AtomicFile csv_;
  AtomicFile json_;
  bool has_rows_ = false;
};

/// The keys of a flat object as a CSV header, and its values as a CSV record. Null is empty.
std::string csv_header(const Json& row);
std::string csv_record(const Json& row);

/// Rounds a measured or derived figure, so that files do not show digits that mean nothing.
double rounded(double value, int decimals);

/// The last columns of a row about one label: what its name would otherwise have to be parsed for.
class SettingColumns {
 public:
  explicit SettingColumns(const Experiment& experiment);

  /// Adds `cpu_limit`, and `param_NAME` for each parameter that any entry sweeps.
  void add(const Entry& entry, Json& row) const;

 private:
  std::vector<std::string> swept_;
};

/// Whether a solution of an instance, by its place, is known to be below a bound.
using IsRefuted = std::function<bool(std::size_t instance, std::uint64_t bound)>;

/// Writes runs.csv, runs.json and provenance.json.
void export_runs(const Results& results, const IsRefuted& is_refuted, const Path& folder);

}  // namespace fvslab

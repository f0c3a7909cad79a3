#pragma once

#include <map>
#include <memory>

#include "audit/findings.hpp"
#include "datasets/named_graph.hpp"
#include "records/experiment.hpp"

namespace fvslab {

/// The graphs that an experiment.json describes, as far as this machine has them. What the file
/// says of each is held against the graph itself.
class RecordedGraphs {
 public:
  /// A graph's file is looked for under `base` if that is given. Otherwise it is where it was
  /// recorded, or under one of the folders `nearby`.
  RecordedGraphs(std::vector<Instance> instances, Path base, std::vector<Path> nearby,
                 AuditFindings& findings);

  /// Null if it is not here, or is not the recorded graph. It lasts until the next call.
  const NamedGraph* get(std::size_t index);

  /// Reads the graphs that nobody asked for, and says which ones are not here.
  void finish();

 private:
  enum class State : std::uint8_t { kUnread, kRight, kAbsent, kWrong };

  std::optional<NamedGraph> load(std::size_t index);

  std::vector<Instance> instances_;
  Path base_;
  std::vector<Path> nearby_;
  AuditFindings& findings_;
  std::vector<State> states_;
  std::map<std::size_t, NamedGraph> kept_;
  std::size_t kept_bytes_ = 0;
};

/// Whether a graph is generated from this name, or is listed under it.
bool is_catalogue_name(const std::string& name);

/// How to install those of the instances that are third parties' files: one sentence for each set.
std::vector<std::string> how_to_get(const std::vector<Instance>& instances);

}  // namespace fvslab

#pragma once

#include <memory>
#include <mutex>

#include "datasets/catalogue/catalogue.hpp"
#include "harness/config/targets.hpp"
#include "harness/process/shared_graph.hpp"
#include "records/experiment.hpp"

namespace fvslab {

/// What a record keeps of a graph, with what the catalogue knows of it.
Instance identify(const GraphSource& source, const NamedGraph& graph);

/// Whether it has the recorded arcs and costs.
bool is_as_recorded(const NamedGraph& graph, const Instance& instance);

/// Where a recorded graph is to be read from, and how.
GraphSource source_of(const Instance& instance);

/// A graph ready for runs. Its memory is freed when the last run lets go of it.
struct LoadedGraph {
  explicit LoadedGraph(NamedGraph graph);

  SharedGraph shared;
  NamedGraph named;

  /// See RunRecord::start_seconds. The first run that needs it measures it for all.
  mutable std::optional<double> start_seconds;
  mutable std::mutex timing_start;
};

/// The graphs of an experiment. All are read at the start, so that a bad file is refused before any
/// run. They are kept up to a memory allowance; the rest are read again when their turn comes.
class GraphStore {
 public:
  explicit GraphStore(std::vector<GraphSource> sources, const Targets& targets = {});

  /// The graphs of a recorded experiment, each read only when it is asked for.
  explicit GraphStore(std::vector<Instance> instances);

  const std::vector<Instance>& instances() const { return instances_; }

  /// Lets go of the graph that was asked for before. Throws InputError if a file has changed.
  std::shared_ptr<const LoadedGraph> get(std::size_t index);

 private:
  std::vector<GraphSource> sources_;
  std::vector<Instance> instances_;
  std::vector<std::optional<NamedGraph>> kept_;
  std::shared_ptr<const LoadedGraph> current_;
  std::size_t current_index_ = 0;
};

}  // namespace fvslab

#include "harness/run/graph_store.hpp"

#include "datasets/graph_shape.hpp"
#include "support/error.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kKeptBytes = std::size_t{128} << 20;

constexpr std::pair<const char*, std::string ReadOptions::*> kReadOptions[] = {
    {"format", &ReadOptions::format},
    {"undirected", &ReadOptions::undirected},
    {"columns", &ReadOptions::columns},
    {"name_attribute", &ReadOptions::name_attribute}};

std::string full_name(const Path& file) {
  return file.empty() ? "" : absolute(file).lexically_normal().string();
}

/// Fills in all that Instance::identity() is made of.
Instance identity_of(const NamedGraph& named) {
  const Objective& objective = named.objective;
  Instance instance{.vertices = named.graph.vertex_count(),
                    .arcs = named.graph.arc_count(),
                    .sha256 = arc_checksum(named.graph),
                    .remove = objective.remove == Remove::kArcs ? "arcs" : "",
                    .costs_sha256 = named.costs_sha256,
                    .decimals = objective.decimals};
  if (!objective.is_plain())
    instance.total_cost = objective.costs.empty() ? instance.arcs : total_cost(objective.costs);
  return instance;
}

}  // namespace

Instance identify(const GraphSource& source, const NamedGraph& graph) {
  Instance instance = identity_of(graph);
  instance.name = source.name;
  instance.path = source.path;
  instance.file = full_name(source.file);
  instance.best_known = best_known_size(source);
  instance.lower_bound = proven_bound(source, instance.sha256);
  instance.certified_bound = certified_bound(source, instance.sha256);
  instance.shape = shape_checksum(graph.graph);
  instance.isolated = isolated_count(graph.graph);
  instance.cost_attribute = source.options.cost_attribute;
  instance.costs_file = full_name(source.options.costs);
  instance.costs_name = source.costs_name;
  return instance;
}

bool is_as_recorded(const NamedGraph& graph, const Instance& instance) {
  return identity_of(graph).is_same_graph(instance);
}

GraphSource source_of(const Instance& instance) {
  const Path file = instance.file.empty() ? find_graphs(instance.graph_name(), "").front().file
                                          : Path(instance.file);
  ReadOptions options{.remove = instance.remove,
                      .cost_attribute = instance.cost_attribute,
                      .costs = instance.costs_file};
  for (const auto& [key, option] : kReadOptions) {
    if (instance.reading.contains(key)) options.*option = instance.reading.at(key);
  }
  return {instance.name, file, options, instance.costs_name, instance.path};
}

LoadedGraph::LoadedGraph(NamedGraph graph)
    : shared(graph.graph, graph.objective), named(std::move(graph)) {
  named.graph = SharedGraph::map(shared.descriptor());  // One copy serves the verifier too.
}

GraphStore::GraphStore(std::vector<GraphSource> sources, const Targets& targets)
    : sources_(std::move(sources)) {
  std::size_t bytes = 0;
  for (const GraphSource& source : sources_) {
    NamedGraph named = load_graph(source);
    instances_.push_back(identify(source, named));
    for (const std::string& note : named.notes) log_warning("{}: {}", source.name, note);
    for (const auto& [key, option] : kReadOptions) {
      if (!(source.options.*option).empty())
        instances_.back().reading[key] = source.options.*option;
    }
    if (targets.contains(source.name))
      instances_.back().target = target_units(targets.at(source.name), named.objective.decimals);
    bytes += named.graph.block().size_bytes() + named.objective.costs.size() * sizeof(Cost);
    const bool keep = kept_.empty() || bytes <= kKeptBytes;
    kept_.push_back(keep ? std::optional(std::move(named)) : std::nullopt);
  }
  for (const std::string& note : copy_notes(instances_)) log_warning("{}", note);
}

GraphStore::GraphStore(std::vector<Instance> instances)
    : instances_(std::move(instances)), kept_(instances_.size()) {
  for (const Instance& instance : instances_) sources_.push_back(source_of(instance));
}

std::shared_ptr<const LoadedGraph> GraphStore::get(std::size_t index) {
  if (current_ && index == current_index_) return current_;
  current_.reset();
  std::optional<NamedGraph> named = std::exchange(kept_[index], std::nullopt);
  if (!named) {
    named = load_graph(sources_[index]);
    if (!is_as_recorded(*named, instances_[index])) {
      throw InputError("{}: the graph {}has changed since the experiment started",
                       sources_[index].name,
                       sources_[index].options.has_costs() ? "or one of its costs " : "");
    }
  }
  current_index_ = index;
  return current_ = std::make_shared<const LoadedGraph>(std::move(*named));
}

}  // namespace fvslab

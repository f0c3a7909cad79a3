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

}  // namespace

Instance identify(const GraphSource& source, const Digraph& graph) {
  Instance instance{source.name,
                    graph.vertex_count(),
                    graph.arc_count(),
                    arc_checksum(graph),
                    source.file.empty() ? "" : absolute(source.file).lexically_normal().string(),
                    best_known_size(source)};
  instance.lower_bound = proven_bound(source, instance.sha256);
  instance.shape = shape_checksum(graph);
  instance.isolated = isolated_count(graph);
  return instance;
}

GraphSource source_of(const Instance& instance) {
  if (instance.file.empty()) return find_graphs(instance.name, "").front();
  ReadOptions options;
  for (const auto& [key, option] : kReadOptions) {
    if (instance.reading.contains(key)) options.*option = instance.reading.at(key);
  }
  return {instance.name, instance.file, options};
}

LoadedGraph::LoadedGraph(NamedGraph graph) : shared(graph.graph), named(std::move(graph)) {
  named.graph = SharedGraph::map(shared.descriptor());  // One copy serves the verifier too.
}

GraphStore::GraphStore(std::vector<GraphSource> sources, const Targets& targets)
    : sources_(std::move(sources)) {
  std::size_t bytes = 0;
  for (const GraphSource& source : sources_) {
    NamedGraph named = load_graph(source);
    instances_.push_back(identify(source, named.graph));
    for (const std::string& note : named.notes) log_warning("{}: {}", source.name, note);
    for (const auto& [key, option] : kReadOptions) {
      if (!(source.options.*option).empty())
        instances_.back().reading[key] = source.options.*option;
    }
    if (targets.contains(source.name)) instances_.back().target = targets.at(source.name);
    bytes += named.graph.block().size_bytes();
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
    const Instance now{.vertices = named->graph.vertex_count(),
                       .sha256 = arc_checksum(named->graph)};
    if (!now.is_same_graph(instances_[index])) {
      throw InputError("{}: the graph has changed since the experiment started",
                       sources_[index].name);
    }
  }
  current_index_ = index;
  return current_ = std::make_shared<const LoadedGraph>(std::move(*named));
}

}  // namespace fvslab

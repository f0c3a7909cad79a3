#include "audit/recorded_graphs.hpp"

#include "datasets/catalogue/store.hpp"
#include "datasets/generators/families.hpp"
#include "harness/run/graph_store.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// The path is the author's choice. A pipe, a device or a file of the kernel could hold us for
/// ever.
bool may_hold_graph(const Path& file) {
  std::error_code unknown;
  return is_regular_file(file, unknown) && file_size(file, unknown) > 0;
}

std::optional<NamedGraph> read_as(Instance instance, const Path& file) {
  instance.file = absolute(file);
  try {
    return load_graph(source_of(instance));
  } catch (const InputError&) {
    return std::nullopt;  // The message could quote a file that is none of the audit's business.
  }
}

/// Formats 1 and 2 have no shape.
bool is_described_by(const Instance& recorded, const Digraph& graph) {
  const Instance found = identify({recorded.name, "a file"}, graph);
  return found.is_same_graph(recorded) && found.arcs == recorded.arcs &&
         (recorded.shape.empty() ||
          (found.shape == recorded.shape && found.isolated == recorded.isolated));
}

}  // namespace

RecordedGraphs::RecordedGraphs(std::vector<Instance> instances, Path base, std::vector<Path> nearby,
                               AuditFindings& findings)
    : instances_(std::move(instances)),
      base_(std::move(base)),
      nearby_(std::move(nearby)),
      findings_(findings),
      states_(instances_.size()) {}

std::optional<NamedGraph> RecordedGraphs::load(std::size_t index) {
  const Instance& instance = instances_[index];
  const Path file = base_.empty() ? Path(instance.file) : base_ / instance.name;
  std::optional<NamedGraph> graph;
  states_[index] = State::kAbsent;
  if (instance.file.empty()) {
    const ListedInstance* listed = find_listed(instance.name);
    if (!is_catalogue_name(instance.name) || (listed != nullptr && !is_installed(*listed)))
      return {};
    graph = load_graph(GraphSource{instance.name});
  } else if (may_hold_graph(file)) {
    graph = read_as(instance, file);
  } else {
    for (const Path& folder : nearby_) {
      if (!graph && may_hold_graph(folder / instance.name))
        graph = read_as(instance, folder / instance.name);
      if (graph && !is_described_by(instance, graph->graph)) graph.reset();  // A namesake.
    }
    if (!graph) return {};
  }
  if (graph && is_described_by(instance, graph->graph)) {
    states_[index] = State::kRight;
    return graph;
  }
  states_[index] = State::kWrong;
  findings_.faults.add("{} is not the graph that experiment.json describes as {}",
                       instance.file.empty() ? "the catalogue's graph" : file.string(),
                       instance.name);
  return {};
}

const NamedGraph* RecordedGraphs::get(std::size_t index) {
  constexpr std::size_t kMostBytes = std::size_t{256} << 20;
  if (states_[index] == State::kAbsent || states_[index] == State::kWrong) return nullptr;
  if (kept_.contains(index)) return &kept_.at(index);
  if (kept_bytes_ > kMostBytes) {
    kept_.clear();
    kept_bytes_ = 0;
  }
  std::optional<NamedGraph> graph = load(index);
  if (!graph) return nullptr;
  kept_bytes_ += graph->graph.block().size_bytes();
  return &kept_.emplace(index, std::move(*graph)).first->second;
}

void RecordedGraphs::finish() {
  std::vector<Instance> absent;
  std::vector<std::string> files;
  for (std::size_t index = 0; index < instances_.size(); ++index) {
    if (states_[index] == State::kUnread) load(index);
    if (states_[index] != State::kAbsent) continue;
    absent.push_back(instances_[index]);
    if (!is_catalogue_name(absent.back().name)) files.push_back(absent.back().name);
  }
  for (const std::string& advice : how_to_get(absent))
    findings_.unchecked.add("the runs on graphs that are not installed. {}", advice);
  if (!files.empty()) {
    findings_.unchecked.add(
        "the runs on graphs that are not here: {}. --base names the folder that these paths start "
        "from",
        first_few(files));
  }
}

bool is_catalogue_name(const std::string& name) {
  const Family* family = find_family(name);
  return find_listed(name) != nullptr || (family != nullptr && family->arguments_in(name));
}

std::vector<std::string> how_to_get(const std::vector<Instance>& instances) {
  std::map<std::string_view, std::vector<std::string>> names_by_way;
  for (const Instance& instance : instances) {
    const ListedInstance* listed = find_listed(instance.name);
    if (listed != nullptr && !listed->is_generated())
      names_by_way[set_of(*listed).how_to_get].push_back(instance.name);
  }
  std::vector<std::string> sentences;
  sentences.reserve(names_by_way.size());
  for (const auto& [way, names] : names_by_way)
    sentences.push_back(fmt::format("For {}: {}", first_few(names), way));
  return sentences;
}

}  // namespace fvslab

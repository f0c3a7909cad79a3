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

bool has_its_files(const Instance& instance) {
  return (instance.file.empty() || may_hold_graph(instance.file)) &&
         (instance.costs_file.empty() || may_hold_graph(instance.costs_file));
}

/// Formats 1 and 2 have no shape.
bool is_described_by(const Instance& recorded, const NamedGraph& graph) {
  const Instance found = identify({recorded.name, "a file"}, graph);
  return found.is_same_graph(recorded) && found.arcs == recorded.arcs &&
         found.total_cost == recorded.total_cost && found.decimals == recorded.decimals &&
         (recorded.shape.empty() ||
          (found.shape == recorded.shape && found.isolated == recorded.isolated));
}

/// Nothing unless its files hold what was recorded.
std::optional<NamedGraph> read_recorded(const Instance& instance) {
  try {
    NamedGraph graph = load_graph(source_of(instance));
    return is_described_by(instance, graph) ? std::optional(std::move(graph)) : std::nullopt;
  } catch (const InputError&) {
    if (instance.file.empty() && instance.costs_file.empty()) throw;
    return std::nullopt;  // The message could quote a file that is none of the audit's business.
  }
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
  Instance instance = instances_[index];
  if (!base_.empty()) instance.move_to(base_);
  states_[index] = State::kAbsent;
  if (instance.file.empty()) {
    const ListedInstance* listed = find_listed(instance.graph_name());
    if (!is_catalogue_name(instance.graph_name()) || (listed != nullptr && !is_installed(*listed)))
      return {};
  }
  std::optional<NamedGraph> graph;
  if (has_its_files(instance)) {
    graph = read_recorded(instance);
  } else {
    for (const Path& folder : nearby_) {
      instance.move_to(folder);
      if (!graph && has_its_files(instance)) graph = read_recorded(instance);  // Or a namesake.
    }
    if (!graph) return {};
  }
  states_[index] = graph ? State::kRight : State::kWrong;
  if (graph) return graph;
  findings_.faults.add(
      "{}{} is not the graph that experiment.json describes as {}",
      instance.file.empty() ? "the catalogue's graph" : instance.file,
      instance.costs_file.empty() ? "" : ", with the costs in " + instance.costs_file + ',',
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
    const Instance& instance = absent.emplace_back(instances_[index]);
    if (!is_catalogue_name(instance.graph_name())) files.push_back(instance.graph_name());
    if (!instance.costs_file.empty()) files.push_back(instance.costs_name);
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
    const ListedInstance* listed = find_listed(instance.graph_name());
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

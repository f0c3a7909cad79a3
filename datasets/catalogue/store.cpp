#include "datasets/catalogue/store.hpp"

#include <cstdlib>

#include "datasets/formats/graph_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

Path variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

Path graph_path(const ListedInstance& instance) { return data_folder() / (instance.name + ".gr"); }

/// Holds the checksum at import, which guards the graphs that the manifest has none for.
Path checksum_path(const ListedInstance& instance) {
  return data_folder() / (instance.name + ".checksum");
}

bool was_imported_as_another(const ListedInstance& instance, std::string_view checksum) {
  return exists(checksum_path(instance)) && trim(read_text(checksum_path(instance))) != checksum;
}

}  // namespace

Path data_folder() {
  if (Path chosen = variable("FVSLAB_DATA"); !chosen.empty()) return chosen;
  const Path shared = variable("XDG_DATA_HOME");
  return (shared.is_absolute() ? shared : variable("HOME") / ".local/share") / "fvslab";
}

bool is_installed(const ListedInstance& instance) {
  std::error_code unreadable;
  return instance.is_generated() || std::filesystem::exists(graph_path(instance), unreadable);
}

std::string mismatch(const ListedInstance& instance, const Digraph& graph,
                     std::string_view checksum) {
  if (instance.vertices != 0 &&
      (graph.vertex_count() != instance.vertices || graph.arc_count() != instance.arcs)) {
    return fmt::format("it has {} vertices and {} arcs, but {} has {} and {}", graph.vertex_count(),
                       graph.arc_count(), instance.name, instance.vertices, instance.arcs);
  }
  if (instance.sha256.empty() || instance.sha256 == checksum) return "";
  return fmt::format("its arcs do not have the checksum of {}", instance.name);
}

std::string conflict_with_installed(const ListedInstance& instance, std::string_view checksum) {
  if (!instance.sha256.empty() || !is_installed(instance) ||
      !was_imported_as_another(instance, checksum))
    return "";
  return fmt::format("another graph is installed as {}; to replace it, first delete {}",
                     instance.name, graph_path(instance).string());
}

void install(const ListedInstance& instance, const Digraph& graph, std::string_view checksum) {
  create_folder(graph_path(instance).parent_path());
  write_file(checksum_path(instance), fmt::format("{}\n", checksum));
  write_graph(graph, graph_path(instance));
}

NamedGraph load_installed(const ListedInstance& instance) {
  if (!is_installed(instance)) {
    throw InputError("{} is not installed in {}: {}", instance.name, data_folder().string(),
                     set_of(instance).how_to_get);
  }
  NamedGraph named = read_graph(graph_path(instance));
  const std::string checksum = arc_checksum(named.graph);
  std::string fault = mismatch(instance, named.graph, checksum);
  if (fault.empty() && was_imported_as_another(instance, checksum))
    fault = "it has changed since it was imported";
  if (!fault.empty())
    throw InputError("{}: {}; import it again", graph_path(instance).string(), fault);
  return named;
}

}  // namespace fvslab

#include "datasets/catalogue/import.hpp"

#include "datasets/catalogue/store.hpp"
#include "datasets/formats/archive.hpp"
#include "datasets/formats/graph_file.hpp"
#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// Spellings such as "H-001.gr.xz" and "h_001" become the same.
std::string plain_name(const Path& path) {
  std::string name = lowercase(path.filename().string());
  name = name.substr(0, name.find('.'));
  std::erase_if(name,
                [](char c) { return std::string_view("_- ()").find(c) != std::string::npos; });
  return name;
}

template <typename Matches>
const ListedInstance* find_importable(Matches matches) {
  for (const ListedInstance& instance : listed_instances()) {
    if (!instance.is_generated() && matches(instance)) return &instance;
  }
  return nullptr;
}

/// Why a graph is not taken as an instance; empty if it is.
std::string objection(const ListedInstance& instance, const NamedGraph& read,
                      std::string_view checksum) {
  if (instance.vertices == 0 && read.format != "pace") {
    return fmt::format(
        "only the name of {} is known, so it must be in the PACE format, and this reads as {}",
        instance.name, quote(read.format));
  }
  const std::string fault = mismatch(instance, read.graph, checksum);
  return fault.empty() ? conflict_with_installed(instance, checksum) : fault;
}

void import_file(const Path& name, std::string bytes, ImportReport& report) {
  const std::string plain = plain_name(name);
  const ListedInstance* named =
      find_importable([&](const ListedInstance& i) { return plain_name(i.name) == plain; });

  NamedGraph read;
  try {
    read = parse_graph(decode_text(std::move(bytes), name.native()), name);
  } catch (const InputError& error) {
    if (named != nullptr) report.refused.emplace_back(error.what());
    if (named == nullptr) ++report.ignored;
    return;
  }
  const Digraph& graph = read.graph;
  const std::string checksum = arc_checksum(graph);
  const auto is_this_graph = [&](const ListedInstance& i) {
    return i.sha256 == checksum && i.vertices == graph.vertex_count();
  };
  const ListedInstance* same =
      named && is_this_graph(*named) ? named : find_importable(is_this_graph);
  // Two tracks may share a graph, so a name that fits goes before another instance's checksum.
  const bool name_fits = named && named->vertices != 0 && mismatch(*named, graph, checksum).empty();
  const ListedInstance* instance = same == nullptr || name_fits ? named : same;
  if (instance == nullptr) {
    ++report.ignored;
  } else if (const std::string fault = objection(*instance, read, checksum); !fault.empty()) {
    report.refused.push_back(fmt::format("{}: {}", name.string(), fault));
  } else {
    install(*instance, graph, checksum);
    report.imported.insert(instance->name);
    if (instance->sha256.empty()) report.unverified.insert(instance->name);
  }
}

}  // namespace

void import_instances(const Path& path, ImportReport& report) {
  for_each_file(path, [&](const Path& name, std::string bytes) {
    import_file(name, std::move(bytes), report);
  });
}

}  // namespace fvslab

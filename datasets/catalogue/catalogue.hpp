#pragma once

#include <string>
#include <vector>

#include "datasets/formats/graph_file.hpp"
#include "support/files.hpp"

namespace fvslab {

/// Where a graph comes from.
struct GraphSource {
  std::string name;  ///< A catalogue name, or a path as the user wrote it.
  Path file;         ///< Empty for a catalogue name.
  ReadOptions options;
  std::string costs_name = {};  ///< The table of costs, as the user wrote it.
  std::string path = {};  ///< Stands in for `name`, if that tells two uses of one graph apart.

  const std::string& graph_name() const { return path.empty() ? name : path; }
};

/// The graphs that a catalogue name, a path or a pattern of either stands for: at least one.
/// Catalogue names win over files, so a config means the same in every folder. Relative paths
/// start at `base`.
std::vector<GraphSource> find_graphs(const std::string& pattern, const Path& base);

NamedGraph load_graph(const GraphSource& source);

/// The optimum, or the smallest size reported, where the catalogue has one.
std::optional<std::uint64_t> best_known_size(const GraphSource& source);

/// The highest proven lower bound that the catalogue has for a graph with this arc_checksum().
std::optional<std::uint64_t> proven_bound(const GraphSource& source, std::string_view sha256);

/// As much of that bound as a certificate has shown.
std::optional<std::uint64_t> certified_bound(const GraphSource& source, std::string_view sha256);

/// Loads a command's GRAPH argument: a catalogue name, a file, or "-" for standard input.
NamedGraph load_graph(const std::string& argument, const ReadOptions& options = {});

}  // namespace fvslab

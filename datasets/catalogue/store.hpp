#pragma once

#include "datasets/catalogue/manifest.hpp"
#include "datasets/named_graph.hpp"
#include "support/files.hpp"

namespace fvslab {

/// Where listed instances are installed: $FVSLAB_DATA, or else fvslab under $XDG_DATA_HOME.
Path data_folder();

/// True also for a generated instance, which needs no file.
bool is_installed(const ListedInstance& instance);

/// How a graph differs from what the manifest knows of an instance; empty if it does not.
std::string mismatch(const ListedInstance& instance, const Digraph& graph,
                     std::string_view checksum);

/// Says so if another graph is installed as this instance, and the manifest cannot tell which of
/// the two is right.
std::string conflict_with_installed(const ListedInstance& instance, std::string_view checksum);

void install(const ListedInstance& instance, const Digraph& graph, std::string_view checksum);

/// Throws InputError if the instance is missing, or is no longer the graph that was installed.
NamedGraph load_installed(const ListedInstance& instance);

}  // namespace fvslab

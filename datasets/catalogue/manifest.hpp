#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

/// What is known of one graph of a published set, from datasets/manifests/.
struct ListedInstance {
  std::string name;     ///< With its set, as in "pardalos/P50-100".
  Vertex vertices = 0;  ///< 0 where the size is not known.
  std::size_t arcs = 0;
  std::string sha256;      ///< Its arc_checksum(); empty where that is not known.
  std::uint64_t seed = 0;  ///< Of the Pardalos generator; 0 for a graph that comes as a file.
  std::optional<std::uint64_t> best_known;
  std::string source;  ///< Of `best_known`.

  bool is_generated() const { return seed != 0; }
};

const std::vector<ListedInstance>& listed_instances();
const ListedInstance* find_listed(std::string_view name);

/// A row of datasets/manifests/bounds.csv: no solution of one graph is smaller than `size`.
struct ListedBound {
  std::string name;
  std::string sha256;  ///< Of the graph that was proved on. A name alone does not fix a graph.
  std::uint64_t size = 0;
  std::string source;
  /// As much of it as a certificate has shown. The rest is on a solver's word.
  std::optional<std::uint64_t> certified;
};

const std::vector<ListedBound>& listed_bounds();

struct InstanceSet {
  std::string_view name;
  std::string_view description;
  std::string_view how_to_get;  ///< For one of its graphs that is not installed.
};

std::span<const InstanceSet> instance_sets();

/// The set of a listed instance.
const InstanceSet& set_of(const ListedInstance& instance);

}  // namespace fvslab

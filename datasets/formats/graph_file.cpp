#include "datasets/formats/graph_file.hpp"

#include <algorithm>
#include <array>

#include "datasets/formats/archive.hpp"
#include "datasets/formats/detection.hpp"
#include "datasets/formats/pace.hpp"
#include "datasets/formats/readers.hpp"
#include "support/encoding.hpp"

namespace fvslab {
namespace {

struct Format {
  std::string_view name;
  NamedGraph (*read)(const GraphText&);
};

constexpr std::array<Format, 13> kFormats = {{
    {"pace", read_adjacency_from_1},
    {"metis", read_adjacency_from_1},
    {"adjacency0", read_adjacency_from_0},
    {"pardalos", read_counted_arcs_from_1},
    {"pardalos0", read_counted_arcs_from_0},
    {"edges", read_edge_list},
    {"edges-header", read_edge_list},
    {"adjlist", read_named_adjacency},
    {"dimacs", read_dimacs},
    {"mtx", read_matrix_market},
    {"graphml", read_graphml},
    {"gml", read_gml},
    {"dot", read_dot},
}};

}  // namespace

std::vector<std::string> graph_formats() {
  std::vector<std::string> names(kFormats.size());
  std::ranges::transform(kFormats, names.begin(), &Format::name);
  return names;
}

NamedGraph parse_graph(std::string_view text, const std::string& source,
                       const ReadOptions& options) {
  const GraphText input{text, source, options};
  for (const Format& format : kFormats) {
    if (format.name == options.format) return format.read(input);
  }
  return read_detected(input);
}

NamedGraph read_graph(const Path& path, const ReadOptions& options) {
  const std::string name = display_name(path);
  return parse_graph(decode_text(decompressed(read_bytes(path), name), name), name, options);
}

void write_graph(const Digraph& graph, const Path& path) { write_file(path, pace_text(graph)); }

}  // namespace fvslab

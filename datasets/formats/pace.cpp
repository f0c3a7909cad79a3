#include "datasets/formats/pace.hpp"

#include <fmt/format.h>

namespace fvslab {

std::string pace_text(const Digraph& graph) {
  std::string text = fmt::format("{} {} 0\n", graph.vertex_count(), graph.arc_count());
  for (Vertex tail = 0; tail < graph.vertex_count(); ++tail) {
    for (const Vertex head : graph.successors(tail)) {
      if (text.back() != '\n') text += ' ';
      text += std::to_string(head + 1);
    }
    text += '\n';
  }
  return text;
}

}  // namespace fvslab

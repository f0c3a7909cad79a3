#include "datasets/vertex_names.hpp"

namespace fvslab {

std::size_t VertexNames::slot_of(std::string_view name) const {
  const std::size_t mask = slots_.size() - 1;
  std::size_t slot = std::hash<std::string_view>()(name) & mask;
  while (slots_[slot] != kNoVertex && (*this)[slots_[slot]] != name) slot = (slot + 1) & mask;
  return slot;
}

std::optional<Vertex> VertexNames::find(std::string_view name) const {
  const Vertex v = slots_[slot_of(name)];
  return v == kNoVertex ? std::nullopt : std::optional(v);
}

Vertex VertexNames::add(std::string_view name) {
  Vertex& slot = slots_[slot_of(name)];
  if (slot != kNoVertex) return slot;
  const Vertex added = slot = size();
  text_ += name;
  ends_.push_back(text_.size());
  if (2 * std::size_t{size()} > slots_.size()) {
    slots_.assign(2 * slots_.size(), kNoVertex);
    for (Vertex v = 0; v < size(); ++v) slots_[slot_of((*this)[v])] = v;
  }
  return added;
}

}  // namespace fvslab

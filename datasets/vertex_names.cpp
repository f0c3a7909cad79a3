#include "datasets/vertex_names.hpp"

#include <bit>
#include <utility>

namespace fvslab {
namespace {

constexpr std::size_t kShortNameBytes = 7;

std::uint64_t key_of(std::string_view name) {
  if (name.size() > kShortNameBytes) return std::hash<std::string_view>()(name) | 1ULL << 63;
  std::uint64_t key = 1;  // This bit marks the length.
  for (const unsigned char byte : name) key = key << 8 | byte;
  return key;
}

}  // namespace

std::size_t VertexNames::slot_of(std::string_view name, std::uint64_t key) const {
  const auto is_taken_by_another = [&](const Slot& slot) {
    return slot.vertex != kNoVertex &&
           (slot.key != key || (name.size() > kShortNameBytes && (*this)[slot.vertex] != name));
  };
  const std::size_t mask = slots_.size() - 1;
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  const std::uint64_t mixed = key * kGoldenRatio;
  std::size_t slot = (mixed ^ mixed >> 32) * kGoldenRatio >> std::countl_zero(mask);
  while (is_taken_by_another(slots_[slot])) slot = (slot + 1) & mask;
  return slot;
}

std::optional<Vertex> VertexNames::find(std::string_view name) const {
  const Vertex v = slots_[slot_of(name, key_of(name))].vertex;
  return v == kNoVertex ? std::nullopt : std::optional(v);
}

Vertex VertexNames::add(std::string_view name) {
  const std::uint64_t key = key_of(name);
  Slot& slot = slots_[slot_of(name, key)];
  if (slot.vertex != kNoVertex) return slot.vertex;
  const Vertex added = size();
  slot = {key, added};
  text_ += name;
  ends_.push_back(text_.size());
  if (4 * std::size_t{size()} > 3 * slots_.size()) {
    for (const Slot& old : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (old.vertex != kNoVertex) slots_[slot_of((*this)[old.vertex], old.key)] = old;
    }
  }
  return added;
}

}  // namespace fvslab

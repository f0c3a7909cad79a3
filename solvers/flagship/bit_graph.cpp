#include "solvers/flagship/bit_graph.hpp"

#include <bit>
#include <cstring>
#include <functional>

namespace fvslab::flagship {
namespace {

/// A row in registers. The compilers' vector type needs no particular processor.
template <std::size_t kWords>
struct Row {
  using Vector [[gnu::vector_size(16)]] = std::uint64_t;
  static constexpr std::size_t kVectors = kWords / 2;
  Vector vectors[kVectors]{};  // NOLINT(*-c-arrays): a template argument would lose the attribute

  static Row at(const std::uint64_t* words, std::size_t index = 0) {
    Row row;
#pragma GCC unroll 16
    for (std::size_t i = 0; i < kVectors; ++i)
      std::memcpy(&row.vectors[i], words + index * kWords + 2 * i, sizeof(Vector));
    return row;
  }
  void store(std::uint64_t* words, std::size_t index = 0) const {
    std::memcpy(words + index * kWords, vectors, sizeof(vectors));
  }

  template <typename Operation>
  Row with(Row other, Operation operation) const {
#pragma GCC unroll 16
    for (std::size_t i = 0; i < kVectors; ++i)
      other.vectors[i] = operation(vectors[i], other.vectors[i]);
    return other;
  }
  Row operator&(const Row& other) const { return with(other, std::bit_and()); }
  Row operator|(const Row& other) const { return with(other, std::bit_or()); }
  Row operator^(const Row& other) const { return with(other, std::bit_xor()); }

  bool any() const {
    Vector all{};
#pragma GCC unroll 16
    for (const Vector vector : vectors) all |= vector;
    return (all[0] | all[1]) != 0;
  }

  /// The lowest bit that is set.
  Vertex first() const {
    std::array<std::uint64_t, kWords> words{};
    store(words.data());
    std::uint32_t used = 0;
#pragma GCC unroll 32
    for (std::size_t i = 0; i < kWords; ++i) used |= static_cast<std::uint32_t>(words[i] != 0) << i;
    const auto word = static_cast<Vertex>(std::countr_zero(used));
    return 64 * word + static_cast<Vertex>(std::countr_zero(words[word]));
  }
};

}  // namespace

BitGraph::BitGraph(Digraph graph, Budget& budget)
    : graph_(std::move(graph)), budget_(budget), slot_of_(graph_.vertex_count()) {
  widen();
}

void BitGraph::insert(Vertex v) {
  if (free_slots_.empty()) widen();
  slot_of_[v] = free_slots_.back();
  free_slots_.pop_back();
  holder_of_[slot_of_[v]] = v;
  flip_in_neighbours(v);
  reveal(v);
}

void BitGraph::erase(Vertex v) {
  hide(v);
  flip_in_neighbours(v);
  holder_of_[slot_of_[v]] = graph_.vertex_count();
  free_slots_.push_back(slot_of_[v]);
}

void BitGraph::flip_in_neighbours(Vertex v) {
  const std::size_t words = words_;
  const std::size_t word = slot_of_[v] / kWordBits;
  const Word bit = bit_of(slot_of_[v]);
  for (const Vertex tail : graph_.predecessors(v)) rows_[0][tail * words + word] ^= bit;
  for (const Vertex head : graph_.successors(v)) rows_[1][head * words + word] ^= bit;
  budget_.spend(1 + graph_.degree(v) / 16);
}

void BitGraph::widen() {
  const Vertex nobody = graph_.vertex_count();
  words_ += kWordsInAVector;
  for (auto& rows : rows_) rows.assign((nobody + 1) * words_, 0);
  for (auto& levels : levels_) levels.resize((nobody + 1) * words_);
  for (const Vertex v : holder_of_) {
    if (v != nobody) flip_in_neighbours(v);
  }
  for (auto slot = static_cast<Vertex>(words_ * kWordBits); slot-- > holder_of_.size();) {
    if (slot % kWordBits != kWordBits - 1) free_slots_.push_back(slot);
  }
  holder_of_.resize(words_ * kWordBits, nobody);
  choose_search<kMostWords>();
}

template <std::size_t kWords>
void BitGraph::choose_search() {
  if (words_ == kWords) search_ = &BitGraph::search<kWords>;
  if constexpr (kWords > kWordsInAVector) choose_search<kWords - kWordsInAVector>();
}

/// Breadth first from both ends, each time on the side that has had less work.
template <std::size_t kWords>
bool BitGraph::search(Vertex u, std::vector<Vertex>& cycle) {
  using Bits = Row<kWords>;
  constexpr Word kTopBit = Word{1} << (kWordBits - 1);
  const Vertex* holder_of = holder_of_.data();
  std::array<Bits, 2> unseen;
  std::array<std::size_t, 2> depth{};
  std::array<std::size_t, 2> passes{};
  for (const std::size_t side : {0U, 1U}) {
    const Bits neighbours = Bits::at(rows_[side].data(), u) & Bits::at(visible_.data());
    neighbours.store(levels_[side].data());
    unseen[side] = Bits::at(visible_.data()) ^ neighbours;
  }
  Bits met = Bits::at(levels_[0].data()) & Bits::at(levels_[1].data());
  bool is_exhausted = false;
  while (!is_exhausted && !met.any()) {
    const std::size_t side = passes[1] < passes[0] ? 1 : 0;
    const Word* rows = rows_[side].data();
    const Bits goal = Bits::at(levels_[1 - side].data(), depth[1 - side]);
    std::array<Word, kWords> left{};
    Bits::at(levels_[side].data(), depth[side]).store(left.data());
    Bits reached;
    // A pass takes one vertex from each word. That wastes loads, and saves as many wrong guesses.
    for (Word any_left = 1; any_left != 0 && !(reached & goal).any(); ++passes[side]) {
      any_left = 0;
#pragma GCC unroll 32
      for (std::size_t i = 0; i < kWords; ++i) {
        const auto bit = static_cast<std::size_t>(std::countr_zero(left[i] | kTopBit));
        reached = reached | Bits::at(rows, holder_of[i * kWordBits + bit]);
        any_left |= left[i] &= left[i] - 1;
      }
    }
    reached = reached & unseen[side];
    unseen[side] = unseen[side] ^ reached;
    reached.store(levels_[side].data(), ++depth[side]);
    met = reached & goal;
    is_exhausted = !reached.any();
  }
  budget_.spend(2 + (passes[0] + passes[1]) * (1 + kWords * kWords / 32));
  if (is_exhausted) return false;

  const Vertex middle = holder_of[met.first()];
  cycle.push_back(middle);
  for (const std::size_t side : {0U, 1U}) {
    for (Vertex v = middle; depth[side]-- > 0; cycle.push_back(v)) {
      const Bits nearer = Bits::at(levels_[side].data(), depth[side]);
      v = holder_of[(Bits::at(rows_[1 - side].data(), v) & nearer).first()];
    }
  }
  return true;
}

}  // namespace fvslab::flagship

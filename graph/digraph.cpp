#include "graph/digraph.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <bit>
#include <numeric>
#include <stdexcept>

// The block holds n, then for each direction n + 1 offsets followed by the m neighbours.

namespace fvslab {
namespace {

using Word = std::uint32_t;

/// Its items are not set. Large pages spare most of the page faults, and most of the TLB misses of
/// sorting arcs by head.
template <typename Item>
std::shared_ptr<Item> new_array(std::size_t count) {
  constexpr std::size_t kLargePage = std::size_t{2} << 20;
  const bool is_large = sizeof(Item) * count >= 2 * kLargePage;
  const std::size_t unit = is_large ? kLargePage : alignof(std::max_align_t);
  const std::size_t bytes = (sizeof(Item) * count / unit + 1) * unit;
  const std::align_val_t alignment{unit};
  auto* items = static_cast<Item*>(::operator new(bytes, alignment));
  if (is_large) madvise(items, bytes, MADV_HUGEPAGE);
  return {items, [alignment](Item* array) { ::operator delete(array, alignment); }};
}

/// Only its first word is set.
std::shared_ptr<Word> new_block(Vertex vertex_count, std::size_t arc_count) {
  std::shared_ptr<Word> words = new_array<Word>(1 + 2 * (vertex_count + arc_count + 1));
  *words = vertex_count;
  return words;
}

/// Counting sort by `key_of(i)`, for i below `count`. Sets the `keys + 1` offsets at `starts`,
/// beginning with `first`, and returns the place for the first item of each key.
template <typename KeyOf>
std::vector<Word> set_starts(Word* starts, std::size_t keys, Word first, std::size_t count,
                             KeyOf key_of) {
  std::fill_n(starts, keys + 1, 0);
  starts[0] = first;
  for (std::size_t i = 0; i < count; ++i) ++starts[key_of(i) + 1];
  std::partial_sum(starts, starts + keys + 1, starts);
  return {starts, starts + keys};
}

/// Fills the direction at `in` with the reverse of that at `out`. Sorting by head in one go would
/// miss the cache for every arc, so it sorts into bands of heads, and then within each band.
void reverse_direction(const Word* out, Word* in, std::size_t vertex_count) {
  constexpr std::size_t kArcsInBand = 1 << 16;
  const Word* heads = out + vertex_count + 1;
  const std::size_t arc_count = out[vertex_count];
  const auto shift =
      std::min<std::size_t>(std::bit_width(kArcsInBand * vertex_count / (arc_count + 1) / 2), 16);
  const std::size_t width = std::size_t{1} << shift;
  const std::size_t bands = vertex_count / width + 1;

  Word* tails = in + vertex_count + 1;
  const auto scratch = new_array<std::uint16_t>(arc_count);
  std::uint16_t* head_in_band = scratch.get();
  std::vector<Word> band_starts(bands + 1);
  std::vector<Word> next = set_starts(band_starts.data(), bands, 0, arc_count,
                                      [&](std::size_t arc) { return heads[arc] >> shift; });
  for (std::size_t arc = 0, tail = 0; tail < vertex_count; ++tail) {
    for (const std::size_t end = out[tail + 1]; arc < end; ++arc) {
      const Word place = next[heads[arc] >> shift]++;
      tails[place] = static_cast<Vertex>(tail);
      head_in_band[place] = static_cast<std::uint16_t>(heads[arc] & (width - 1));
    }
  }

  std::vector<Word> unsorted;
  for (std::size_t band = 0; band < bands; ++band) {
    const Word first = band_starts[band];
    unsorted.assign(tails + first, tails + band_starts[band + 1]);
    const auto head_of = [&](std::size_t i) { return head_in_band[first + i]; };
    next = set_starts(in + band * width, std::min(width, vertex_count - band * width), first,
                      unsorted.size(), head_of);
    for (std::size_t i = 0; i < unsorted.size(); ++i) tails[next[head_of(i)]++] = unsorted[i];
  }
}

/// Whether each list rises strictly: so it does if the whole array falls only where a list starts.
bool lists_rise(const Word* starts, std::size_t vertex_count) {
  const Word* neighbours = starts + vertex_count + 1;
  const std::size_t count = starts[vertex_count];
  const auto falls_at = [&](std::size_t i) {
    return static_cast<Word>(neighbours[i - 1] >= neighbours[i]);
  };
  Word falls = 0;
  for (std::size_t i = 1; i < count; ++i) falls += falls_at(i);
  for (std::size_t v = 1; v < vertex_count; ++v) {
    if (starts[v] > starts[v - 1] && starts[v] < count) falls -= falls_at(starts[v]);
  }
  return falls == 0;
}

/// Sorts each list and closes the gaps that repeats leave. Returns how many entries remain.
std::size_t sort_and_drop_repeats(Word* starts, std::size_t vertex_count) {
  Word* neighbours = starts + vertex_count + 1;
  Word kept = 0;
  for (std::size_t v = 0; v < vertex_count; ++v) {
    Word* first = neighbours + starts[v];
    Word* last = neighbours + starts[v + 1];
    if (!std::is_sorted(first, last)) std::sort(first, last);
    last = std::unique(first, last);
    starts[v] = kept;
    for (; first != last; ++first) neighbours[kept++] = *first;
  }
  return starts[vertex_count] = kept;
}

}  // namespace

Digraph::Digraph(Vertex vertex_count, const std::vector<Arc>& arcs) {
  if (arcs.size() > kMaxArcs) throw std::out_of_range("too many arcs");
  for (const Arc arc : arcs) {
    if (std::max(arc.tail, arc.head) >= vertex_count) {
      throw std::out_of_range("an arc's end is not a vertex");
    }
  }
  const std::size_t n = vertex_count;
  const std::shared_ptr<Word> words = new_block(vertex_count, arcs.size());
  Word* out = words.get() + 1;
  std::vector<Word> next =
      set_starts(out, n, 0, arcs.size(), [&](std::size_t i) { return arcs[i].tail; });
  for (const Arc arc : arcs) out[n + 1 + next[arc.tail]++] = arc.head;
  complete(words);
}

Digraph Digraph::from_lists(std::span<const Word> starts, std::span<const Vertex> heads) {
  const auto vertex_count = static_cast<Vertex>(starts.size() - 1);
  const std::shared_ptr<Word> words = new_block(vertex_count, heads.size());
  Word* place = std::ranges::copy(starts, words.get() + 1).out;
  Word strays = 0;
  for (const Vertex head : heads) {
    *place++ = head;
    strays |= static_cast<Word>(head >= vertex_count);
  }
  if (strays != 0) throw std::out_of_range("an arc's end is not a vertex");
  Digraph graph;
  graph.complete(words);
  return graph;
}

void Digraph::complete(std::shared_ptr<Word> words) {
  const std::size_t n = *words;
  Word* out = words.get() + 1;
  const std::size_t m = lists_rise(out, n) ? out[n] : sort_and_drop_repeats(out, n);
  reverse_direction(out, out + n + 1 + m, n);
  const std::span<const Word> block(words.get(), 1 + 2 * (n + 1 + m));
  adopt(block, std::move(words));
}

Digraph Digraph::from_block(std::span<const Word> block, std::shared_ptr<const void> owner) {
  Digraph graph;
  graph.adopt(block, std::move(owner));
  return graph;
}

void Digraph::adopt(std::span<const Word> block, std::shared_ptr<const void> owner) {
  owner_ = std::move(owner);
  block_ = block;
  vertex_count_ = block[0];
  out_.starts = block.data() + 1;
  out_.neighbours = out_.starts + vertex_count_ + 1;
  in_.starts = out_.neighbours + arc_count();
  in_.neighbours = in_.starts + vertex_count_ + 1;
}

bool Digraph::has_arc(Vertex tail, Vertex head) const {
  return std::ranges::binary_search(successors(tail), head);
}

std::size_t Digraph::loop_count() const {
  std::size_t loops = 0;
  for (Vertex v = 0; v < vertex_count_; ++v) loops += has_loop(v) ? 1 : 0;
  return loops;
}

std::vector<Arc> Digraph::arcs() const {
  std::vector<Arc> all;
  all.reserve(arc_count());
  for (Vertex tail = 0; tail < vertex_count_; ++tail) {
    for (const Vertex head : successors(tail)) all.push_back({tail, head});
  }
  return all;
}

bool operator==(const Digraph& a, const Digraph& b) {
  return std::ranges::equal(a.block_, b.block_);
}

}  // namespace fvslab

// The formats of whole numbers under a header "vertices arcs": PACE, METIS, adjacency lists from 0,
// and the arc lists of Pardalos, Qian and Resende.

#include <algorithm>
#include <bit>
#include <cstring>

#include "datasets/formats/readers.hpp"
#include "datasets/formats/tables/table.hpp"
#include "support/large_pages.hpp"

namespace fvslab {
namespace {

constexpr int kMostTitleLines = 3;
constexpr std::size_t kChunkBytes = 1 << 15;
constexpr std::size_t kLookAheadBytes = 8;
constexpr std::uint64_t kBlanks = 1ULL << ' ' | 1ULL << '\t' | 1ULL << '\r' | 1ULL << '\n';

/// Reads a number of up to seven digits from eight readable bytes, with no branch on its length,
/// which cannot be predicted. Returns the length: 0 for no number, 8 for a longer one.
std::size_t read_short_number(const char* text, std::uint32_t& number) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  bytes ^= 0x3030303030303030;
  const std::uint64_t not_digits = (bytes | (bytes + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0;
  const std::size_t length = std::countr_zero(not_digits) / 8;
  bytes <<= (64 - 8 * length) % 64;
  bytes = (bytes * 10 + (bytes >> 8)) & 0x00ff00ff00ff00ff;
  bytes = (bytes * 100 + (bytes >> 16)) & 0x0000ffff0000ffff;
  number = static_cast<std::uint32_t>(bytes * 10000 + (bytes >> 32));
  return length;
}

std::vector<std::uint64_t> require_counts(const GraphText& input, ContentLines& lines) {
  std::vector<std::uint64_t> counts = take_counts(lines);
  if (counts.empty())
    lines.fail("expected a header of whole numbers: 'vertices arcs', or 'vertices arcs 0'");
  input.check_size(lines.number(), counts[0], counts[1]);
  return counts;
}

class AdjacencyReader {
 public:
  AdjacencyReader(const GraphText& input, Vertex first) : input_(input), first_(first) {
    if (code_ > 111 || code_ % 10 > 1 || code_ / 10 % 10 > 1)
      lines_.fail(
          "the header's third number is {}; PACE has 0, and METIS up to three digits 0 or 1",
          code_);
    // The text bounds what is reserved, so a false header costs nothing.
    reserve_in_large_pages(heads_, std::min<std::size_t>(counts_[1], input.text.size() / 2));
    reserve_in_large_pages(starts_, std::min<std::size_t>(n_, input.text.size()) + 1);
  }

  NamedGraph read() {
    for (;;) {
      while (code_ == 0 && take_plain_lines()) continue;
      const auto line = lines_.next();
      if (!line) break;
      if (listed() < n_) {
        read_line(*line);
      } else if (!line->empty()) {
        lines_.fail(
            "the header says {} vertices, but this is a further line; an empty line is a vertex "
            "too",
            n_);
      }
    }
    // An empty last line cannot be seen in a file that has no final newline.
    if (listed() + 1 < n_) {
      lines_.fail(
          "the header says {} vertices, but the file ends after {}; is it cut off, or were its "
          "empty lines removed?",
          n_, count_of(listed(), "vertex line"));
    }
    starts_.resize(n_ + 1, starts_.back());
    return finish();
  }

 private:
  std::size_t listed() const { return starts_.size() - 1; }

  /// Reads some of the usual lines fast: those that hold only short, valid vertex numbers and
  /// blanks. It judges nothing, and returns false at any other line.
  bool take_plain_lines() {
    const std::string_view text = lines_.rest();
    if (text.size() <= kLookAheadBytes) return false;
    const std::size_t end = std::min(text.size() - kLookAheadBytes, kChunkBytes);
    const std::size_t most_lines = n_ - listed();
    const std::size_t earlier_heads = heads_.size();
    // Where a list ends cannot be predicted either, so every step stores, and only the counts
    // differ.
    std::size_t heads = 0;
    std::size_t lines = 0;
    std::size_t at = 0;
    while (at < end && lines < most_lines) {
      std::uint32_t number = 0;
      const std::size_t length = read_short_number(&text[at], number);
      const auto after = static_cast<unsigned char>(text[at + length]);
      const Vertex head = (number - first_) * static_cast<Vertex>(length > 0);
      if (length == 8 || head >= n_ || after > ' ' || (kBlanks >> after & 1) == 0) break;
      chunk_heads_[heads] = head;
      heads += static_cast<std::size_t>(length > 0);
      chunk_ends_[lines] = static_cast<std::uint32_t>(earlier_heads + heads);
      lines += static_cast<std::size_t>(after == '\n');
      at += length + 1;
    }
    if (lines == 0) return false;
    const std::size_t whole_lines_heads = chunk_ends_[lines - 1] - earlier_heads;
    heads_.insert(heads_.end(), chunk_heads_.data(), chunk_heads_.data() + whole_lines_heads);
    starts_.insert(starts_.end(), chunk_ends_.data(), chunk_ends_.data() + lines);
    lines_.skip(lines, text.rfind('\n', at - 1) + 1);
    return true;
  }

  void read_line(std::string_view line) {
    const auto tail = static_cast<Vertex>(listed());
    weights_.begin_vertex(tail, lines_.number());
    if (code_ >= 100) weights_.set("size", take_word(line));
    const std::string_view whole = line;
    for (std::size_t field = 0; field < vertex_weights_ && !line.empty(); ++field) take_word(line);
    weights_.set_unnamed(whole.substr(0, whole.size() - line.size()));
    for (std::string_view word; !(word = take_word(line)).empty();) {
      heads_.push_back(lines_.vertex(word, first_, n_));
      if (!has_arc_weights_) continue;
      const std::string_view weight = take_word(line);
      if (weight.empty()) lines_.fail("the header promises weights, but the last arc has none");
      weights_.begin(Remove::kArcs, {{tail, heads_.back()}, false, lines_.number()});
      weights_.set(kUnnamedWeight, weight);
    }
    starts_.push_back(static_cast<std::uint32_t>(heads_.size()));
  }

  NamedGraph finish() {
    const std::size_t arcs = heads_.size();
    const Digraph graph = Digraph::from_lists(starts_, heads_);
    bool counts_edges = counts_[1] > 0 && arcs == 2 * counts_[1];
    for (Vertex v = 0; counts_edges && v < n_; ++v)
      counts_edges =
          !graph.has_loop(v) && std::ranges::equal(graph.successors(v), graph.predecessors(v));
    if (counts_edges) {
      input_.mirrors_edges(header_line_,
                           "the header counts each arc and its reverse as one, as in METIS");
    } else {
      input_.check_count(header_line_, counts_[1], arcs, "arc");
    }
    const char* from_1 = counts_.size() == 3 && code_ == 0 && !counts_edges ? "pace" : "metis";
    NamedGraph named{graph, first_ == 0 ? "adjacency0" : from_1, arcs - graph.arc_count(),
                     has_arc_weights_ ? arcs : 0, first_};
    named.weights = std::move(weights_);
    return named;
  }

  const GraphText& input_;
  const Vertex first_;
  ContentLines lines_{input_};
  const std::vector<std::uint64_t> counts_ = require_counts(input_, lines_);
  const std::size_t header_line_ = lines_.number();
  const std::uint64_t n_ = counts_[0];
  /// METIS has one digit each for vertex sizes, vertex weights and edge weights.
  const std::uint64_t code_ = counts_.size() > 2 ? counts_[2] : 0;
  const std::uint64_t criteria_ = counts_.size() > 3 ? std::min<std::uint64_t>(counts_[3], 1 << 20)
                                                     : 1;
  const std::uint64_t vertex_weights_ = code_ / 10 % 10 * criteria_;
  const bool has_arc_weights_ = code_ % 10 == 1;
  Weights weights_{input_.options.removed(), input_.options.cost_attribute};
  std::vector<std::uint32_t> starts_ = {0};
  std::vector<Vertex> heads_;
  std::vector<Vertex> chunk_heads_ = std::vector<Vertex>(std::min(input_.text.size(), kChunkBytes));
  std::vector<std::uint32_t> chunk_ends_ = chunk_heads_;
};

NamedGraph read_counted_arcs(const GraphText& input, Vertex first) {
  ContentLines lines(input);
  const std::vector<std::uint64_t> counts = require_counts(input, lines);
  const std::size_t header_line = lines.number();
  if (counts.size() != 2) lines.fail("expected the header 'vertices arcs'");
  const EdgeListComments comments(input);
  const bool mirror = comments.undirected_line > 0 && input.options.undirected == "both";
  ArcList list(input);
  while (auto line = lines.next_filled()) {
    const Vertex tail = lines.vertex(take_word(*line), first, counts[0]);
    const Vertex head = lines.vertex(take_word(*line), first, counts[0]);
    const std::string_view weight = take_word(*line);
    const bool is_like_the_first = list.listed == 0 || weight.empty() == (list.weighted == 0);
    if (!line->empty() || !is_like_the_first)
      lines.fail("expected one arc on each line: 'tail head', or on all lines 'tail head weight'");
    list.add_with({tail, head}, lines.number(), mirror, weight);
  }
  input.check_count(header_line, counts[1], list.listed, "arc");
  comments.mirror_edges();  // Only now, as its refusal settles the format.
  NamedGraph graph = list.finish(counts[0], first == 0 ? "pardalos0" : "pardalos");
  graph.first_number = first;
  return graph;
}

}  // namespace

std::vector<std::uint64_t> take_counts(ContentLines& lines) {
  for (int titles = 0; titles <= kMostTitleLines; ++titles) {
    std::string_view line = lines.next_filled().value_or("0");
    if (std::vector<std::uint64_t> counts = numbers_in(line, 4); counts.size() >= 2) return counts;
    if (parse_number<double>(take_word(line))) break;
  }
  return {};
}

NamedGraph read_adjacency_from_1(const GraphText& input) {
  return AdjacencyReader(input, 1).read();
}
NamedGraph read_adjacency_from_0(const GraphText& input) {
  return AdjacencyReader(input, 0).read();
}
NamedGraph read_counted_arcs_from_1(const GraphText& input) { return read_counted_arcs(input, 1); }
NamedGraph read_counted_arcs_from_0(const GraphText& input) { return read_counted_arcs(input, 0); }

}  // namespace fvslab

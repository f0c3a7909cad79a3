#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "graph/costs.hpp"

namespace fvslab {

/// What a file calls the weights that have no name in it.
inline constexpr std::string_view kUnnamedWeight = "weight";

/// The values that a file gives its vertices and arcs. Every reader reports them here. Those under
/// the one key that holds the costs are kept as text and judged later, so a bad cost never changes
/// the format that a file is taken for. Of the other keys, only the names are kept.
class Weights {
 public:
  struct Key {
    enum Kind { kBlank, kOnes, kNumbers, kText };

    Remove of;
    std::string name;
    Kind kind = kBlank;  ///< What its values have been so far.

    /// Whether they are numbers, not all 1, that neither name things nor say how to draw them.
    bool holds_weights() const;
  };

  /// One mention of a vertex or an arc.
  struct Listing {
    Arc item;  ///< A vertex is both ends.
    bool is_two_way = false;
    std::size_t line = 0;  ///< 0 if it is not known.
    std::size_t text_start = 0;
  };

  Weights() = default;
  /// Keeps the values that vertices, or arcs, have under `key`; none if it is empty.
  Weights(Remove of, std::string key) : kept_of_(of), kept_key_(std::move(key)) {}

  void begin_vertex(Vertex v, std::size_t line) { begin(Remove::kVertices, {{v, v}, false, line}); }
  void begin(Remove of, Listing listing) {
    current_ = of;
    if (of != kept_of_ || kept_key_.empty()) return;
    listing.text_start = texts_.size();
    listings_.push_back(listing);
  }

  /// A value of what was begun last. Returns whether further values under this key matter.
  bool set(std::string_view key, std::string_view value);
  /// The same for values with no names, which are "weight", "weight2" and so on.
  void set_unnamed(std::string_view words);

  /// Each vertex moves to its `place`.
  void renumber(const std::vector<Vertex>& place);

  const std::vector<Key>& keys() const { return keys_; }
  /// Of those that hold weights, the one likeliest to be meant for costs; null if there is none.
  const Key* likeliest_key(Remove of, bool of_any_name) const;

  const std::vector<Listing>& listings() const { return listings_; }
  /// The kept value of a listing; empty if it has none.
  std::string_view text(std::size_t listing) const;
  void forget_listings();

 private:
  Remove kept_of_ = Remove::kVertices;
  std::string kept_key_;
  Remove current_ = Remove::kVertices;
  std::vector<Key> keys_;
  std::vector<Listing> listings_;
  std::string texts_;
};

/// Whether a key is like "weight", "edge_cost" or "Value".
bool is_named_like_cost(std::string_view key);

}  // namespace fvslab

#pragma once

#include <span>

#include "datasets/formats/tables/table_rows.hpp"

namespace fvslab {

/// The columns of an arc's two ends, from 0.
struct Ends {
  std::size_t tail = 0;
  std::size_t head = 1;

  bool has(std::size_t column) const { return column == tail || column == head; }
  bool is_within(Ends other) const { return other.has(tail) && other.has(head); }
  bool meets(Ends other) const { return has(other.tail) || has(other.head); }
};

/// Two columns whose names say that they are the ends.
struct NamedEnds {
  /// "source" and "target" mean little else; "from" and "to" may be dates; "start" and "end" often
  /// are. Qualified names are like "from_city" and "to_city".
  enum Trust { kBest, kGood, kMixed, kQualified, kPoor };

  Ends ends;
  Trust trust = kBest;
  bool are_qualified = false;
};

/// The best come first.
std::vector<NamedEnds> named_ends(const Cells& names);

/// The first column of this name, less case and punctuation.
std::optional<std::size_t> column_named(const Cells& names, std::string_view name);

/// Whether they are what pandas (0, 1, ...) or R (V1, V2, ... or X1, X2, ...) calls columns that
/// have no names.
bool are_default_names(std::span<const std::string> names);

/// The two parts of ReadOptions::columns. Throws InputError if there are not two.
Cells chosen_columns(const GraphText& input);

/// The columns that `chosen` stands for: two numbers from 1, or else two of `names`.
std::optional<Ends> numbered_ends(const Cells& chosen);
std::optional<Ends> ends_among(const Cells& chosen, const Cells& names);

}  // namespace fvslab

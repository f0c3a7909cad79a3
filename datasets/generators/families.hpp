#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "graph/digraph.hpp"

namespace fvslab {

using FamilyArguments = std::vector<std::uint64_t>;

/// Graphs that are generated from the numbers in their names.
struct Family {
  std::string_view form;  ///< As in "gnm/n-m-seed".
  std::string_view description;
  Digraph (*generate)(const FamilyArguments&);
  std::uint64_t (*optimum)(const FamilyArguments&) = nullptr;
  Vertex first_number = 1;  ///< What its definition calls the first vertex.

  /// The numbers in `name`, if it has this family's form.
  std::optional<FamilyArguments> arguments_in(std::string_view name) const;
};

std::span<const Family> families();

/// The family whose folder `name` starts with, whatever follows.
const Family* find_family(std::string_view name);

}  // namespace fvslab

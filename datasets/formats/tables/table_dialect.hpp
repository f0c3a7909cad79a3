#pragma once

#include "datasets/formats/tables/table_rows.hpp"

namespace fvslab {

/// The dialects that the first rows of a text allow. The first one under which the whole table is
/// regular is right; if there is none, the last.
std::vector<Dialect> likely_dialects(const GraphText& input);

}  // namespace fvslab

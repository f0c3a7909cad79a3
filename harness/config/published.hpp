#pragma once

#include "records/figure_spec.hpp"
#include "records/table_spec.hpp"
#include "support/files.hpp"
#include "support/json_input.hpp"

namespace fvslab {

Margin read_margin(const JsonInput& input);

/// Reads a published table: a JSON file with its citation, protocol and layout, and the CSV file of
/// figures that it names. `reference` is the name of a table in results/published/, or the path of
/// such a JSON file relative to `base`.
PublishedTable read_published(const std::string& reference, const Path& base);

/// Reads a published table of shares into a figure that has its windows and classes.
void read_published_shares(const std::string& reference, const Path& base, FigureSpec& figure);

}  // namespace fvslab

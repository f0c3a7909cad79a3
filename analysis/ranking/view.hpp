#pragma once

#include <nlohmann/json.hpp>

#include "analysis/render/document.hpp"
#include "records/results.hpp"

namespace fvslab {

/// Something derived from the runs, in two forms: flat rows for programs and charts, and a document
/// for people. Either may be empty.
struct View {
  std::vector<Json> rows;
  Document document;
};

/// A document with a title and the notes on how the runs were made.
Document titled(std::string title, const Results& results);

/// Rounded up, so that it never looks more significant than it is.
std::string p_text(double p_value);

/// A grid of some of the rows' keys. Numbers get `decimals`, unless they are whole or their key
/// starts with "p_"; null is a dash.
Grid grid_of(const std::vector<Json>& rows, const std::vector<std::string>& keys, int decimals);

/// A figure for a row: rounded, or null.
Json figure(std::optional<double> value, int decimals = 4);

}  // namespace fvslab

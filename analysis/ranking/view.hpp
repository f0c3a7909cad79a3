#pragma once

#include <nlohmann/json.hpp>

#include "analysis/evidence/evidence.hpp"

namespace fvslab {

/// Something derived from the runs, in two forms: flat rows for programs and charts, and a document
/// for people. Either may be empty.
struct View {
  std::vector<Json> rows;
  Document document;
  std::string finding;  ///< What it concludes, if anything.
};

/// A document with a title and the caveats on its runs.
Document titled(std::string title, const Evidence& evidence, const Doubts& more = {});

/// So that the tables of two experiments can stand in one paper.
std::string label_prefix(const Evidence& evidence);

/// Writes STEM.csv and STEM.json, with the protocol and the doubts in every row.
void write_rows(const std::vector<Json>& rows, const Path& stem, const Evidence& evidence);
/// The same, and the document in every format. With no rows, there are no files.
void write_view(const View& view, const Path& stem, const Evidence& evidence,
                bool has_prefix = true);

std::string setting_text(const Setting& setting);

/// Rounded up, so that it never looks more significant than it is.
std::string p_text(double p_value);

/// A grid of some of the rows' keys. Numbers get `decimals`, unless they are whole or their key
/// starts with "p_"; null is a dash.
Grid grid_of(const std::vector<Json>& rows, const std::vector<std::string>& keys, int decimals);

/// A figure for a row: rounded, or null if there is none or it is unbounded.
Json figure(std::optional<double> value, int decimals = 4);

}  // namespace fvslab

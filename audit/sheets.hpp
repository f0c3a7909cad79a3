#pragma once

#include <string>
#include <vector>

#include "support/files.hpp"

namespace fvslab {

/// A table as it is read back from a file, without its markup.
struct Sheet {
  std::vector<std::string> columns;  ///< A name that is repeated gets a number.
  std::vector<std::vector<std::string>> rows;
};

/// The tables in CSV, JSON, Markdown, LaTeX or a report's HTML, by the extension of `name`. Throws
/// InputError if the text is damaged.
std::vector<Sheet> read_sheets(const Path& name, const std::string& text);

}  // namespace fvslab

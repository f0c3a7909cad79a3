#pragma once

#include "analysis/ranking/view.hpp"

namespace fvslab {

/// report.html: one file that works offline. Its content is data, which its scripts show as text.
class Page {
 public:
  explicit Page(const Results& results);

  /// For the first screen: a finding, and perhaps the small table behind it.
  void add_answer(const std::string& heading, const std::string& sentence,
                  const std::vector<Grid>& grids = {});

  /// The notes on the protocol stand once, on the first screen, so a document's copies are dropped.
  void add_section(Document document, const std::vector<Json>& charts = {});

  std::string html() const;

 private:
  Json data_;
};

}  // namespace fvslab

#pragma once

#include "analysis/charts/chart.hpp"
#include "analysis/evidence/study.hpp"
#include "analysis/ranking/view.hpp"

namespace fvslab {

/// report.html: one file that works offline. Its content is data, which its scripts show as text.
class Page {
 public:
  /// Sections stand in this order. The last kind are folded until the reader opens them.
  enum Place : std::uint8_t { kTop, kBody, kFolded };

  explicit Page(const Study& results);

  /// For the first screen: a finding, and perhaps the small table behind it.
  void add_answer(const std::string& heading, const std::string& sentence, const Caveats& caveats,
                  const std::vector<Grid>& grids = {});

  /// The experiment's caveats stand once, on the first screen, so a document's copy is not shown.
  void add_section(const Document& document, const std::vector<Chart>& charts = {},
                   Place place = kBody);

  /// For the part that shows one instance at a time, when the reader asks for it.
  void add_instance(const std::string& name, const std::vector<Chart>& charts);
  /// Its first column has the instances' names.
  void set_instance_rows(const Grid& grid);

  std::string html() const;

 private:
  Json data_;
};

}  // namespace fvslab

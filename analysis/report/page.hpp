#pragma once

#include "analysis/charts/chart.hpp"
#include "analysis/evidence/study.hpp"
#include "analysis/ranking/view.hpp"

namespace fvslab {

/// report.html: one file that works offline. Its content is data, which its scripts show as text.
class Page {
 public:
  /// Parts stand in this order. An answer is a finding for the first screen, and perhaps the small
  /// table behind it. The last kind are folded until the reader opens them.
  enum Place : std::uint8_t { kAnswer, kTop, kBody, kFolded };

  /// `folder` is where the page will be.
  Page(const Study& results, Path folder);

  /// The experiment's caveats stand once, on the first screen, so a document's copy is not shown.
  /// `stem` is that of the document's files, if it has any. They must have been written.
  void add(const Document& document, Place place, const Path& stem = {},
           const std::vector<Chart>& charts = {});

  /// Shows one of the documents at a time. The reader chooses by their titles.
  void add_menu(const std::string& title, const std::vector<Document>& choices, Place place);

  /// For the part that shows one instance at a time, when the reader asks for it.
  void add_instance(const std::string& name, const std::vector<Chart>& charts);
  /// The first column of its grid has the instances' names. Its files are the summary's.
  void set_instance_table(const Document& document);

  std::string html() const;

 private:
  Json files_json(const Path& stem) const;
  void add_part(Json part, Place place);

  Path folder_;
  Json data_;
};

}  // namespace fvslab

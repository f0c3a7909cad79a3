#pragma once

#include <map>
#include <string>
#include <vector>

namespace fvslab {

/// Collects the BibTeX entries of the works that are cited.
class Bibliography {
 public:
  /// The keys for a solver's id, a set of graphs such as "pardalos/", or a published table's title.
  /// One that assets/references.bib lacks gets an entry from `citation`, unless that is empty.
  std::vector<std::string> cite(const std::string& name, const std::string& citation = "");

  std::string bibtex() const;

 private:
  std::map<std::string, std::string> entries_;
};

}  // namespace fvslab

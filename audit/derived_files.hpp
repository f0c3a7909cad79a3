#pragma once

#include "analysis/evidence/study.hpp"
#include "audit/findings.hpp"

namespace fvslab {

/// Who wrote a folder's tables, as far as the folder says.
enum class Writer : std::uint8_t {
  kThisProgram,
  kOtherRelease,
  kOtherCounting,  ///< An older release, which counted these runs otherwise.
};

/// A folder's records, with the doubts about a program's files that held when its tables were made.
/// Those are about the author's disk at that time.
Study study_as_reported(const Path& folder, const std::string& reference);

/// Holds each file under `derived` against the one of that name in `folder`. Those of another
/// release are compared by their figures.
AuditFindings compare_derived(const Path& folder, const Path& derived, Writer writer);

/// Derives the tables of a result folder again, elsewhere, and compares them.
AuditFindings check_tables(const Study& results, const Path& folder, Writer writer);

}  // namespace fvslab

#include "audit/findings.hpp"

#include <algorithm>

#include "analysis/render/document.hpp"
#include "support/text.hpp"

namespace fvslab {

void AuditFindings::add(const AuditFindings& more, const std::string& prefix) {
  solutions += more.solutions;
  lacking_graph += more.lacking_graph;
  certificates += more.certificates;
  same_files += more.same_files;
  figures += more.figures;
  for (const auto list :
       {&AuditFindings::faults, &AuditFindings::notes, &AuditFindings::unchecked}) {
    for (const std::string& sentence : more.*list) (this->*list).push_back(prefix + sentence);
  }
  own_files.insert(more.own_files.begin(), more.own_files.end());
}

std::string AuditFindings::text() const {
  constexpr std::size_t kMostFaults = 40;
  std::string out;
  const auto list = [&](const char* heading, const Sentences& sentences, std::size_t most) {
    if (sentences.empty()) return;
    out += fmt::format("{}:\n", heading);
    for (std::size_t i = 0; i < std::min(sentences.size(), most); ++i)
      out += fmt::format("  - {}\n", printable(sentences[i]));
    if (sentences.size() > most) out += fmt::format("  - and {} more\n", sentences.size() - most);
  };
  Sentences checked;
  checked.add("{}, against the graphs", count_of(solutions, "solution"));
  if (certificates > 0) checked.add("{}", count_of(certificates, "certificate"));
  checked.add("{}, derived again from the records", count_of(same_files, "file"));
  if (figures > 0) checked.add("{} in files of another release", count_of(figures, "figure"));
  list("Checked", checked, SIZE_MAX);
  list("Not checked", unchecked, SIZE_MAX);
  list("Note", notes, SIZE_MAX);
  list("Wrong", faults, kMostFaults);
  if (passes() && lacking_graph > 0) {
    return out + fmt::format(
                     "The audit passes for {} of {} solutions; the other sizes may be anything.\n",
                     solutions, solutions + lacking_graph);
  }
  if (passes()) return out + "The audit passes.\n";
  if (faults.empty()) return out + "No solution or certificate was checked, so nothing passes.\n";
  return out + fmt::format("The audit fails, with {}.\n", count_of(faults.size(), "fault"));
}

std::string first_few(std::vector<std::string> names) {
  constexpr std::size_t kShown = 6;
  if (names.size() <= kShown + 1) return join(names);
  const std::size_t more = names.size() - kShown;
  names.resize(kShown);
  return fmt::format("{} and {} more", join(names), more);
}

}  // namespace fvslab

#include "analysis/papers/findings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/papers/reproduction.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

PaperFinding column_finding(const std::string& column, std::vector<std::string> names,
                            const Tally& tally) {
  for (std::string& name : names) name = fmt::format("\"{}\"", name);
  const std::string joined = join(names, " and ");
  const std::string readings =
      names.size() == 1 ? "the reading " + joined
                        : fmt::format("the readings {}, which are the same for it", joined);
  if (tally.judged() == 0)
    return {FindingKind::kNotRun, fmt::format("{} has no run of {}.", column, readings)};
  std::vector<std::string> counts = {
      fmt::format("{} of {} means reproduced", tally.of(Verdict::kReproduced), tally.means())};
  for (const Verdict v : kVerdicts) {
    if (v != Verdict::kReproduced && tally.of(v) > 0)
      counts.push_back(fmt::format("{} {}", tally.of(v), to_string(v)));
  }
  const auto finding = [&](FindingKind kind, std::string_view verb) {
    return PaperFinding{kind, fmt::format("{} {} {}: {}; {:.2f}% apart on average.", column, verb,
                                          readings, join(counts), tally.mean_gap_percent())};
  };
  if (tally.match() == Match::kMatches) return finding(FindingKind::kReproduces, "matches");
  if (tally.match() == Match::kMisses) return finding(FindingKind::kDoesNot, "does not match");
  return finding(FindingKind::kUndecided, "may or may not match");
}

void add_table(const TableSpec& table, const Evidence& evidence, const std::string& title,
               std::vector<PaperFinding>& findings) {
  const PublishedTable& paper = table.published;
  const std::vector<Reproduction> readings = reproduce(table, evidence);
  std::vector<std::string> without_solver;
  for (std::size_t a = 0; a < paper.algorithms.size(); ++a) {
    std::set<std::string> labels;
    for (const Reproduction& ours : readings) {
      if (!ours.has_verdicts(a) || !labels.insert(ours.label_of(a)).second) continue;
      // Readings that differ only in other columns have the same runs in this one.
      std::vector<std::string> names;
      for (const Reproduction& other : readings) {
        if (other.label_of(a) == ours.label_of(a)) names.push_back(other.reading);
      }
      const std::string column = fmt::format("{}, column {},", title, paper.algorithms[a]);
      PaperFinding& finding = findings.emplace_back(column_finding(column, names, ours.tallies[a]));
      finding.subject = join({table.id, paper.algorithms[a], ours.label_of(a)}, "\n");
      if (finding.kind != FindingKind::kNotRun)
        finding.terms = terms_of_column(paper, ours, a, evidence);
      finding.table = title;
      finding.table_columns = std::ranges::count(ours.tallies, false, &Tally::is_own);
      finding.algorithm = paper.algorithms[a];
      finding.readings = names;
      finding.tally = ours.tallies[a];
    }
    if (labels.empty() && !readings.front().tallies[a].is_own)
      without_solver.push_back(paper.algorithms[a]);
  }
  if (without_solver.empty()) return;
  findings.push_back(
      {FindingKind::kNotRun,
       fmt::format("{}: this experiment has no solver for {}.", title, join(without_solver)),
       table.id});
}

}  // namespace

std::vector<PaperFinding> findings_of(const Evidence& evidence, const std::string& paper) {
  std::vector<PaperFinding> findings;
  for (const TableSpec& table : evidence.experiment().tables) {
    const std::string& title = table.published.title;  // The config's words, not ours.
    add_table(table, evidence, title.substr(title.starts_with(paper + ", ") ? paper.size() + 2 : 0),
              findings);
  }
  for (const ClaimSpec& claim : evidence.experiment().claims) {
    const ClaimFinding finding = judge_claim(claim, evidence);
    const std::string doubts = finding.doubts.names(DoubtKind::kCut);
    findings.push_back({finding.kind,
                        fmt::format("Claim {}: {} ({}{}{})", finding.verdict(), claim.text,
                                    claim.place, doubts.empty() ? "" : "; doubts: ", doubts),
                        fmt::format("\n{}", findings.size()), terms_of_claim(claim, evidence),
                        claim.text, claim.place});
  }
  if (findings.empty())
    findings.push_back(
        {FindingKind::kUndecided, "It has no table or claim to judge; see its report."});
  return findings;
}

}  // namespace fvslab

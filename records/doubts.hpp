#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "support/json.hpp"

namespace fvslab {

/// Each way in which runs may show less than they seem to. docs/statistics.md explains them.
enum class DoubtKind : std::uint8_t {
  // Is it whole?
  kCut,
  kNotRun,
  kFailed,
  kUnsolved,
  // What counts once?
  kSameGraph,
  kSeedsAlike,
  kFewSeeds,
  kNoSeed,
  kSameRuns,
  // Was the contest fair?
  kUnlikeLimits,
  kUnlikeCpus,
  kOverran,
  kLingered,
  kUnusedTime,
  kLostTime,
  // Is it of this program?
  kChangedFiles,
  kMissingFiles,
  kMixedBuilds,
  kOtherBuild,
  kRetried,
  // Who says so?
  kReportedTime,
  kAnswerOnly,
  kUntimedHit,
  kWrongProgress,
  kReportedBound,
  kBadCertificate,
  kWrongBound,
};

inline constexpr std::size_t kDoubtKinds = static_cast<std::size_t>(DoubtKind::kWrongBound) + 1;

/// How far a doubt goes in some runs.
struct Extent {
  std::uint64_t runs = 0;
  double seconds = 0;        ///< The most in any of them.
  std::string detail;        ///< Of the first.
  double total_seconds = 0;  ///< Of the runs that overran, or that all the runs lost.

  void add(const Extent& more);
};

/// What the records of some runs show against them.
using Observed = std::map<DoubtKind, Extent>;

void to_json(Json& json, const Observed& observed);
void from_json(const Json& json, Observed& observed);

/// Less is better in each. A unit of CPU time or memory is little.
enum class Measure : std::uint8_t {
  kSize,
  kCpuTime,      ///< In milliseconds.
  kMemory,       ///< In MB.
  kUnsolved,     ///< 0 for a run that solved its graph, and 1 for any other.
  kTimeToSolve,  ///< In milliseconds.
  kTimeToTarget,
};

/// Stands for the other side where a label is held against a figure, and for a doubt's side where
/// it has none.
inline constexpr std::size_t kNoSide = SIZE_MAX;

struct Doubt {
  DoubtKind kind{};
  std::string text;   ///< For people. No code reads it.
  std::string label;  ///< Empty if it is about no one label.
  std::size_t side = kNoSide;
  Extent extent;

  /// In the words of its rule, for a label that had `runs` runs under a CPU `limit`.
  static Doubt of_label(DoubtKind kind, const Extent& extent, const std::string& label,
                        const std::string& limit, std::size_t runs);
};

/// A kind of doubt, and what follows from it. With no effect, it only travels with a conclusion.
struct DoubtRule {
  enum Effect : std::uint8_t {
    kFlatters = 1,  ///< Its side cannot be shown to lead.
    kHarms = 2,     ///< Its side cannot be shown to trail.
    kOutdates = 4,  ///< Its side cannot pass the gate, which asks about the program as it is now.
    kCancels = 8,   ///< None of that, if the other side has it at least as badly.
  };
  std::string_view name;  ///< As files hold it.
  int effects = 0;
  std::string_view sentence;      ///< For a label that has it, if the records can show it.
  std::vector<Measure> measures;  ///< If any, the only ones that it bears on.

  bool bears_on(Measure measure) const {
    return measures.empty() || std::ranges::count(measures, measure) > 0;
  }
};

const DoubtRule& rule_of(DoubtKind kind);

class Doubts {
 public:
  Doubts() = default;
  Doubts(std::initializer_list<Doubt> doubts) {
    for (const Doubt& doubt : doubts) add(doubt);
  }

  auto begin() const { return all_.begin(); }
  auto end() const { return all_.end(); }
  bool empty() const { return all_.empty(); }

  /// These leave out what it has already.
  void add(const Doubt& doubt);
  void add(const Doubts& more);

  bool has(DoubtKind kind) const;
  Doubts where(const std::function<bool(const Doubt&)>& is_chosen) const;
  Doubts only(std::initializer_list<DoubtKind> kinds) const;

  /// Each kind once, as "overran no_seed": for CSV and JSON.
  std::string names(std::optional<DoubtKind> except = {}) const;

  /// Their texts. Many of one kind are cut short.
  std::vector<std::string> sentences() const;

 private:
  std::vector<Doubt> all_;
  std::set<std::pair<std::string, std::size_t>> said_;
};

}  // namespace fvslab

#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "records/claim_spec.hpp"
#include "records/figure_spec.hpp"
#include "records/limits.hpp"
#include "records/program.hpp"
#include "records/table_spec.hpp"
#include "support/files.hpp"
#include "support/json.hpp"

namespace fvslab {

/// As "30 s of CPU (8192 MB)" or "no time limit".
std::string describe(const Limits& limits);

/// Whether `own` allows more CPU time or work than `other`. Both may, if their kinds differ.
bool gives_more(const Limits& own, const Limits& other);

using Setting = std::variant<bool, std::int64_t, double, std::string>;
using Settings = std::map<std::string, Setting>;

/// A solver with all its settings: one column of results.
struct Entry {
  std::string label;
  std::string solver;  ///< Empty for an outside program.
  Settings params;     ///< Every parameter, defaults included.
  Limits limits;
  std::string solver_build;
  std::vector<std::string> reductions;  ///< The rules that run before the solver.
  std::vector<std::string> command;     ///< An outside program's words, as the config has them.
  std::string sweep;               ///< The label that its sweep started from, if it is part of one.
  std::vector<std::string> swept;  ///< The parameters that the sweep varies.
  std::map<std::string, std::string> env;
  WatchedFiles files;    ///< Those behind `solver_build`. Format 1 has none.
  std::string citation;  ///< A registered solver's.
  bool exact = false;    ///< It is out to prove the optimum, so a run may end unsolved.
  bool certify = false;  ///< Its runs write certificates for their bounds.
  /// The label whose rule set this one repeats without the rule `left_out`, if it does.
  std::string rule_set;
  std::string left_out;
  Program now;

  /// With the defaults that a command gets: a wall-clock limit, and PACE's grace time.
  Limits limits_in_force() const;

  /// A command does only if it or its env has {seed}.
  bool gets_seed() const;
  bool is_built_in() const { return command.empty() && files.empty(); }
  /// Whether its bounds come from fvslab's own proofs. Any other's are its word, until certified.
  bool proves() const { return is_built_in() && (!exact || solver == "exact"); }
  /// It only reduces, and its solution is all of the kernel.
  bool has_no_solver() const { return solver == "none"; }
};

/// The limits in force, in words: one item if all entries share them, and otherwise one for each
/// group, as "1 s of CPU for a, b".
std::vector<std::string> describe_limits(std::span<const Entry> entries);

struct Instance {
  std::string name;
  std::uint64_t vertices = 0;
  std::uint64_t arcs = 0;
  std::string sha256;
  std::string file;  ///< Where it was read from; empty for a catalogue name.
  std::optional<std::uint64_t> best_known;
  std::optional<std::uint64_t> target;         ///< A run stops once it has a solution this small.
  std::map<std::string, std::string> reading;  ///< The options that its file was read with.
  std::optional<std::uint64_t> lower_bound;    ///< The catalogue's: no solution is smaller.
  std::string shape;                           ///< Its shape_checksum(). Formats 1 and 2 have none.
  std::uint64_t isolated = 0;                  ///< Vertices with no arc.
  std::optional<std::uint64_t> certified_bound;  ///< As much of `lower_bound` as was certified.

  // What a solution removes, and at what cost. All sizes and bounds are in units of 10^-decimals.
  std::string remove;  ///< "arcs", or empty for vertices.
  std::string cost_attribute;
  std::string costs_file;
  std::string costs_sha256;  ///< Of the costs themselves. Empty if none are given.
  std::optional<std::uint64_t>
      total_cost;  ///< Of all that may be removed, unless it is `vertices`.
  std::uint32_t decimals = 0;
  std::string costs_name;  ///< `costs_file` as the config has it.
  std::string path;        ///< The graph as the config has it, if `name` says more.

  const std::string& graph_name() const { return path.empty() ? name : path; }
  /// Its files are where a config in `base` would find them.
  void move_to(const Path& base);

  /// What a failed run counts as.
  std::uint64_t worst_size() const { return total_cost.value_or(vertices); }
  double units_in_one() const;
  /// A size as files and messages have it: exact, and whole if the costs are.
  std::string size_text(std::uint64_t units) const;
  Json size_json(std::optional<std::uint64_t> units) const;

  /// Equal for instances with the same numbering and costs, so that a run on one is a run on the
  /// other.
  std::string identity() const;
  bool is_same_graph(const Instance& other) const { return identity() == other.identity(); }

  /// Under any numbering, and also in a format that loses the isolated vertices.
  bool is_copy_of(const Instance& other) const;
};

/// For each instance, the first one of which it is a copy. Evidence counts once for each graph.
std::vector<std::size_t> first_copies(const std::vector<Instance>& instances);

/// Says on which instances a size is not a number of vertices. Empty if on none.
std::string objective_note(const std::vector<Instance>& instances);

/// Says what a failed run counts as.
std::string failure_note(const std::vector<Instance>& instances);

/// One sentence for each instance that repeats an earlier one.
std::vector<std::string> copy_notes(const std::vector<Instance>& instances);

/// An instance that the config names and that was not run.
struct Skipped {
  std::string name;
  std::string reason;
};

/// When a run's current size is noted, up to its CPU limit.
struct Sampling {
  std::uint32_t count = 0;
  bool logarithmic = false;

  /// The moment of a sample, counted from 0. Logarithmic ones span five powers of ten.
  double moment(std::uint32_t index, double limit) const;

  friend bool operator==(const Sampling&, const Sampling&) = default;
};

/// The resolved config, stored as experiment.json. With the journal, it is all that the tables of a
/// result folder are made from.
struct Experiment {
  std::string name;
  std::string description;
  std::vector<Instance> instances;
  std::vector<Entry> entries;
  std::uint32_t runs = 1;
  std::uint64_t seed = 1;
  std::vector<TableSpec> tables;
  std::vector<FigureSpec> figures;
  std::vector<ClaimSpec> claims;
  std::vector<PublishedTable> published;  ///< Their columns stand in the comparison table.
  Sampling samples;
  bool show_dag = false;  ///< Tables and figures show the vertices that remain, not those removed.
  std::string reference;  ///< The label that scores are tested against, if the user chose one.
  std::vector<Skipped> skipped;
  std::string command;  ///< Repeats the experiment, once --out is added.
  std::string
      config_file;  ///< Its full path. Empty for a bundled config, a pipe, and before format 3.
  /// Each way in which these runs fall short of the config or of the paper.
  std::vector<std::string> cuts;

  std::size_t run_count() const { return instances.size() * entries.size() * runs; }
  std::optional<std::size_t> find_instance(std::string_view instance) const;
  std::optional<std::size_t> find_entry(std::string_view label) const;
  std::vector<std::string> labels() const;

  /// A solution's size as this experiment shows it, and back in units.
  double shown_size(std::size_t instance, double size) const;
  double size_behind(std::size_t instance, double shown) const;
};

/// One sentence for each reason why instances were skipped.
std::vector<std::string> skip_notes(const Experiment& experiment,
                                    std::size_t most_names = SIZE_MAX);

/// One run of an experiment. Plan order is by instance, then entry, then run.
struct RunId {
  std::size_t instance = 0;
  std::size_t entry = 0;
  std::uint32_t run = 1;
};

RunId run_at(const Experiment& experiment, std::size_t position);
std::size_t position_of(const Experiment& experiment, const RunId& id);

/// Depends on nothing but its arguments, so all entries meet the same seeds on every instance. It
/// has 31 bits, which any program and any spreadsheet can hold.
std::uint64_t run_seed(std::uint64_t experiment_seed, std::uint32_t run);

/// A hash of all that decides a run: graph, solver build, parameters, seed, limits and target.
std::string run_key(const Experiment& experiment, const RunId& id);

bool holds_experiment(const Path& folder);
Experiment read_experiment(const Path& folder);
void write_experiment(const Experiment& experiment, const Path& folder);

}  // namespace fvslab

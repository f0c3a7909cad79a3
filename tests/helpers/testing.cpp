#include "tests/helpers/testing.hpp"

#include <cstdlib>

#include "support/csv.hpp"
#include "support/error.hpp"
#include "support/sha256.hpp"

namespace fvslab {

Path shared_folder() {
  const char* folder = std::getenv("FVSLAB_SHARED");
  return folder == nullptr ? "" : folder;
}

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "no error";
}

void make_consistent(RunRecord& record) {
  record.solution.clear();
  for (std::uint64_t v = 1; v <= record.size.value_or(0); ++v)
    record.solution += fmt::format("{}\n", v);
  record.solution_hash = record.valid() ? short_hash(record.solution) : "";
  if (!record.valid()) return;
  if (record.trace.empty()) record.trace = {{record.cpu_seconds}};
  record.trace.back().size = *record.size;
}

void replace_in(const Path& file, std::string_view from, std::string_view to) {
  std::string text = read_bytes(file);
  const std::size_t at = text.find(from);
  ASSERT_NE(at, std::string::npos) << file << " has no " << from;
  write_file(file, text.replace(at, from.size(), to));
}

TempFolder::TempFolder() {
  static const Path kParent = std::filesystem::temp_directory_path();  // Before a test sets TMPDIR.
  // The space and the accent put every test through a path that users really have.
  std::string name = kParent / "fvslab tést XXXXXX";
  if (mkdtemp(name.data()) == nullptr) throw_errno("cannot make a scratch folder");
  path_ = name;
}

TempFolder::~TempFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

Path TempFolder::write(const Path& name, std::string_view content) const {
  create_folder((path_ / name).parent_path());
  write_file(path_ / name, content);
  return path_ / name;
}

std::vector<std::string> csv_column(const Path& file, std::string_view name) {
  const CsvTable table(read_text(file), file);
  std::vector<std::string> column;
  for (std::size_t row = 0; row < table.row_count(); ++row) column.push_back(table.text(row, name));
  return column;
}

Digraph small_graph(Random& random, Vertex most_vertices) {
  const Vertex n = 1 + random.below(most_vertices);
  const double density = 0.1 + 0.8 * random.uniform();
  const double two_way = random.below(4U) / 3.0;
  const double loops = random.below(5U) == 0 ? 0.1 : 0;
  std::vector<Arc> arcs;
  for (Vertex u = 0; u < n; ++u) {
    if (random.uniform() <= loops) arcs.push_back({u, u});
    for (Vertex v = 0; v < u; ++v) {
      if (random.uniform() > density) continue;
      const bool both = random.uniform() <= two_way;
      const bool forward = random.coin();
      if (both || forward) arcs.push_back({u, v});
      if (both || !forward) arcs.push_back({v, u});
    }
  }
  return {n, arcs};
}

Digraph cycle_graph(Vertex length) {
  std::vector<Arc> arcs;
  for (Vertex v = 0; v < length; ++v) arcs.push_back({v, (v + 1) % length});
  return {length, arcs};
}

RunOutcome solve(std::string_view solver, const Digraph& graph, const Settings& params,
                 const Limits& limits, std::uint64_t seed) {
  const Entry entry{.solver = std::string(solver), .params = params, .limits = limits};
  return run_solver(SolverCall::of(entry, seed), graph);
}

}  // namespace fvslab

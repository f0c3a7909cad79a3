// The libFuzzer targets, chosen by $FVSLAB_FUZZ_TARGET. A parser may answer with an InputError;
// any other exception, crash or sanitizer report is a finding.

#include <unistd.h>

#include <fstream>
#include <map>

#include "datasets/formats/archive.hpp"
#include "datasets/formats/graph_file.hpp"
#include "datasets/formats/graph_writers.hpp"
#include "datasets/formats/objective.hpp"
#include "datasets/formats/readers.hpp"
#include "datasets/formats/solution_file.hpp"
#include "records/baseline.hpp"
#include "records/journal.hpp"
#include "support/csv.hpp"
#include "support/encoding.hpp"
#include "support/json_input.hpp"
#include "support/text.hpp"
#include "tests/reference/boldest_claim.hpp"
#include "tests/reference/brute_force.hpp"

namespace fvslab {
namespace {

/// Millions of isolated vertices are a sound graph, but too slow a one to fuzz with.
bool claims_a_large_graph(std::string_view text) {
  for (std::size_t at = 0; (at = text.find_first_of("123456789", at)) != std::string_view::npos;) {
    const std::size_t end = std::min(text.find_first_not_of("0123456789", at), text.size());
    if (end - at >= 5 && end - at <= 8) return true;
    at = end;
  }
  return false;
}

void require(bool holds) {
  if (!holds) std::abort();
}

/// What is read must survive being written, as a graph and as a solution.
void check_round_trips(const NamedGraph& graph) {
  require(parse_graph(graph_text(graph, "pace"), "g", {"pace"}).graph == graph.graph);
  std::vector<Vertex> all;
  for (Vertex v = 0; v < graph.graph.vertex_count(); ++v) all.push_back(v);
  try {
    require(parse_solution(solution_text(all, graph), "s", graph) == all);
  } catch (const InputError&) {
    std::abort();
  }
}

/// Detection, every line-based format and the limits of DOT. GraphML and DOT are parsed by their
/// libraries.
void fuzz_graph(const std::string& bytes) {
  const std::string text = decode_text(bytes, "g");
  if (claims_a_large_graph(text)) return;
  for (const char* format : {"", "pace", "adjacency0", "pardalos", "edges", "edges-header",
                             "adjlist", "sif", "matrix", "pajek", "dimacs", "mtx"}) {
    if (*format == '\0' && text.find('{') != std::string::npos)
      continue;  // Graphviz leaks on errors.
    try {
      check_round_trips(parse_graph(text, "g", {format, "both"}));
    } catch (const InputError&) {
      continue;
    }
  }
  check_dot_limits({text, "g", {}});
}

/// Tables under the options that reach other code, and with the braces that fuzz_graph avoids.
void fuzz_table(const std::string& bytes) {
  const std::string text = decode_text(bytes, "g");
  if (claims_a_large_graph(text) || lowercase(text).find("graph") != std::string::npos ||
      lowercase(text).find("strict") != std::string::npos)
    return;
  for (const char* columns : {"", "3,1", "source,target"}) {
    try {
      check_round_trips(parse_graph(text, "g", {"", "both", columns}));
    } catch (const InputError&) {
      continue;
    }
  }
}

void fuzz_archive(const std::string& bytes) { unpack("g", bytes); }

void fuzz_gml(const std::string& bytes) {
  check_round_trips(parse_graph(decode_text(bytes, "g"), "g", {"gml", "both"}));
}

void fuzz_solution(const std::string& bytes) {
  static const NamedGraph named = parse_graph("a b\n\"c d\" \"#e\"\n", "g");
  parse_solution(bytes, "s", bytes.size() % 2 == 0 ? named : NamedGraph{Digraph(99, {})});
}

/// The bytes as a table of costs, as a set of arcs, and as a graph with weights.
void fuzz_costs(const std::string& bytes) {
  const std::string text = decode_text(bytes, "c");
  const auto attempt = [](const auto& read) {
    try {
      read();
    } catch (const InputError&) {
      return;
    }
  };
  const auto check = [](const NamedGraph& graph) {
    const std::vector<Cost>& costs = graph.objective.costs;
    require(costs.empty() || costs.size() == graph.objective.item_count(graph.graph));
    require(total_cost(costs) <= kMostTotalCost);
  };
  for (const char* remove : {"vertices", "arcs"}) {
    const ReadOptions options{.format = "edges", .remove = remove};
    NamedGraph graph = parse_graph("a b\nb 1\n1 2\n2 a\n\"c d\" 0\n", "g", options);
    attempt([&] { check_solution(parse_solution(text, "s", graph), graph); });
    attempt([&] {
      take_listed_costs(graph, {text, "c", options});
      check(graph);
    });
    if (claims_a_large_graph(text)) continue;
    for (const char* format : {"metis", "edges", "matrix", "pajek", "dimacs", "mtx", "gml"}) {
      attempt([&] {
        check(parse_graph(text, "g",
                          {.format = format,
                           .undirected = "both",
                           .remove = remove,
                           .cost_attribute = "weight"}));
      });
    }
  }
}

void fuzz_csv(const std::string& bytes) {
  const CsvTable table(bytes, "t");
  for (std::size_t row = 0; row < table.row_count(); ++row) table.optional_number(row, "size");
}

void fuzz_json(const std::string& bytes) {
  for (std::vector<JsonInput> open = {JsonInput::parse(bytes, "j")}; !open.empty();) {
    const JsonInput value = open.back();
    open.pop_back();
    require(!value.place().empty());
    if (value.is_list()) std::ranges::copy(value.items(), std::back_inserter(open));
    for (const std::string& key : value.is_object() ? value.keys() : std::vector<std::string>())
      open.push_back(value.at(key));
  }
}

/// Writes the bytes into a scratch folder, and returns the folder.
Path with_file(const Path& name, const std::string& bytes) {
  static const Path folder = std::filesystem::absolute("scratch-" + std::to_string(getpid()));
  create_folder((folder / name).parent_path());
  std::ofstream(folder / name, std::ios::binary) << bytes;
  return folder;
}

void fuzz_journal(const std::string& bytes) {
  read_journal(with_file("journal/1.jsonl", bytes),
               [](RunRecord&& record, const Provenance&) { record.seconds_to_reach(3); });
}

void fuzz_experiment(const std::string& bytes) {
  run_key(read_experiment(with_file("experiment.json", bytes)), {});
}

void fuzz_baseline(const std::string& bytes) {
  read_baseline(with_file("b.json", bytes) / "b.json");
}

/// A graph, and then a certificate. Our other reader must see a graph whose optimum is no lower
/// than what the checker accepts.
void fuzz_certificate(const std::string& bytes) {
  const std::size_t split = std::min(bytes.find("fvslab-"), bytes.size());
  const std::string text = bytes.substr(0, split);
  reference::verdict_on(text, bytes.substr(split));
  const auto bound = reference::boldest_claim(text, reference::lines_in(bytes.substr(split)));
  if (!bound) return;
  const Digraph graph = parse_graph(text, "g", {"pace"}).graph;
  require(graph.vertex_count() > 12 || *bound <= reference::optimum(graph));
}

const std::map<std::string, void (*)(const std::string&)> kTargets = {
    {"graph", fuzz_graph},       {"table", fuzz_table},
    {"archive", fuzz_archive},   {"gml", fuzz_gml},
    {"solution", fuzz_solution}, {"costs", fuzz_costs},
    {"csv", fuzz_csv},           {"json", fuzz_json},
    {"journal", fuzz_journal},   {"experiment", fuzz_experiment},
    {"baseline", fuzz_baseline}, {"certificate", fuzz_certificate}};

}  // namespace
}  // namespace fvslab

extern "C" int LLVMFuzzerTestOneInput(const char* bytes, std::size_t size) {
  static const char* const chosen = std::getenv("FVSLAB_FUZZ_TARGET");
  try {
    fvslab::kTargets.at(chosen == nullptr ? "graph" : chosen)({bytes, size});
  } catch (const fvslab::InputError&) {
    return 0;
  }
  return 0;
}

// Which format a text is in. The first of kDetectionRules that applies decides.

#include <algorithm>

#include "datasets/formats/archive.hpp"
#include "datasets/formats/readers.hpp"

namespace fvslab {
namespace {

/// What a rule returns: nothing if it does not apply.
using Reading = std::optional<NamedGraph>;

/// Looks under any compression's extension.
bool is_named(const GraphText& input, std::initializer_list<std::string_view> extensions) {
  const std::string extension = lowercase(unpacked_name(input.source).extension().native());
  return std::ranges::count(extensions, extension) > 0;
}

/// In lower case, the start of the text after any comments in the styles of DOT and GML.
std::string opening_of(std::string_view text) {
  for (text = trim(text); text.starts_with('#') || text.starts_with("//") || text.starts_with("/*");
       text = trim(text)) {
    const std::string_view closing = text.starts_with("/*") ? "*/" : "\n";
    const std::size_t end = text.find(closing, 1);
    text.remove_prefix(end == std::string_view::npos ? text.size() : end + closing.size());
  }
  return lowercase(text.substr(0, 4096));
}

bool opens_like_gml(std::string_view opening) {
  for (std::size_t at = 0; (at = opening.find("graph", at)) != std::string_view::npos; ++at) {
    const bool is_a_word = at == 0 || is_blank(opening[at - 1]) || opening[at - 1] == '"';
    if (is_a_word && trim(opening.substr(at + 5)).starts_with('['))
      return take_word(opening).find_first_of(",;") == std::string_view::npos;
  }
  return false;
}

bool opens_like_dot(std::string_view opening) {
  const std::string_view word = opening.substr(0, opening.find_first_of(" \t\r\n{\"/"));
  return (word == "digraph" || word == "graph" || word == "strict") &&
         opening.find('{') < opening.find('[');
}

Reading attempt(Reader reader, const GraphText& input) {
  try {
    return reader(input);
  } catch (const UndirectedError&) {
    throw;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// A first line of numbers, perhaps under a title, that may count the vertices and the arcs.
struct CountLine {
  explicit CountLine(const GraphText& input) : body(input) {
    ContentLines top = body;
    top.next_filled();
    counts = take_counts(body);
    // "0 1" is no header, as arcs need vertices.
    if (!counts.empty() && counts[0] == 0 && counts[1] > 0) counts.clear();
    // A PACE file may carry the comments of the edge list that it was made from.
    if (!counts.empty() && counts.size() != 3 && declares_edge_list(input)) counts.clear();
    format_if_data = top.number() < body.number() ? "edges-header" : "edges";
    if (is_named(input, {".adjlist"})) format_if_data = "adjlist";
    if (is_named(input, {".sif"})) format_if_data = "sif";
  }

  void note_on(NamedGraph& graph) const {
    graph.notes.add(
        "line {} is read as 'vertices arcs', as it agrees with the rest; --format {} reads it as "
        "data",
        body.number(), format_if_data);
  }

  ContentLines body;
  std::vector<std::uint64_t> counts;  ///< Empty if there is no such line.
  std::string_view format_if_data;
};

/// The shape of the lines under a CountLine.
struct Body {
  Body(ContentLines lines, std::uint64_t n) {
    while (auto line = lines.next_filled()) {
      std::size_t fields = 0;
      bool is_numbers = true;
      for (std::string_view word; !(word = take_word(*line)).empty(); ++fields) {
        const auto number = parse_number<std::uint64_t>(word);
        is_numbers = is_numbers && (number || fields >= 2 || parse_number<double>(word));
        is_within_n = is_within_n && (fields >= 2 || (number && *number <= n));
        has_zero = has_zero || number == 0;
      }
      width = rows++ == 0 || fields == width ? fields : 0;
      rows_with_words += is_numbers ? 0 : 1;
    }
  }

  std::size_t rows = 0;
  std::size_t width = 0;  ///< 0 if the rows differ.
  std::size_t rows_with_words = 0;
  bool is_within_n = true;
  bool has_zero = false;
};

bool is_named_like_pace(const GraphText& input) {
  return is_named(input, {".gr", ".graph", ".metis"});
}

Reading by_own_mark(const GraphText& input) {
  if (has_networkx_preamble(input)) return read_named_adjacency(input);
  const std::string opening = opening_of(input.text);
  if (opening.starts_with("%%matrixmarket") || opening.starts_with("%matrixmarket"))
    return read_matrix_market(input);
  for (const char* xml : {"<?", "<!", "<graphml", "<gexf"}) {
    if (opening.starts_with(xml)) return read_graphml(input);
  }
  if (opens_like_dot(opening)) return read_dot(input);
  if (opens_like_gml(opening)) return read_gml(input);
  if (opens_like_dimacs(input)) return read_dimacs(input);
  if (opens_like_pajek(input)) return read_pajek(input);
  return std::nullopt;
}

/// A file that lacks its format's mark is broken or cut off, and its own reader can best say where.
Reading by_extension_of_marked_format(const GraphText& input) {
  if (is_named(input, {".graphml"})) return read_graphml(input);
  if (is_named(input, {".dot", ".gv"})) return read_dot(input);
  if (is_named(input, {".gml"})) return read_gml(input);
  if (is_named(input, {".mtx"})) return read_matrix_market(input);
  return std::nullopt;
}

/// These would pass for edge lists.
Reading refuse_foreign_format(const GraphText& input) {
  const std::string opening = opening_of(input.text);
  const std::pair<const char*, bool> formats[] = {
      {"JSON", opening.starts_with('{') || opening.starts_with('[')},
      {"LGL", is_named(input, {".lgl"}) && input.text.starts_with('#')},
      {"TGF", is_named(input, {".tgf"}) && input.text.find("\n#") != std::string::npos},
      {"GDF", opening.starts_with("nodedef>")},
      {"LEDA", opening.starts_with("leda.graph")},
      {"UCINET's DL", opening.starts_with("dl") && opening.find("data:") != std::string::npos}};
  for (const auto& [name, is_it] : formats) {
    if (!is_it || !input.options.columns.empty()) continue;
    input.fail(1, "this looks like {}, which fvslab does not read; save it as GraphML or CSV{}",
               name, name == formats[0].first ? ". If it is an edge list, use --format edges" : "");
  }
  return std::nullopt;
}

Reading by_counts_above_lists(const GraphText& input) {
  const CountLine line(input);
  if (line.counts.empty()) return std::nullopt;
  // Two numbers on each line may be lists or arcs, and this extension is that of arcs.
  if (is_named(input, {".dat"}) && attempt(read_counted_arcs_from_1, input)) return std::nullopt;
  Reading graph = attempt(read_adjacency_from_1, input);
  const Reading from_0 =
      line.counts.size() == 2 ? attempt(read_adjacency_from_0, input) : Reading();
  if (graph && from_0 && graph->graph != from_0->graph && !is_named_like_pace(input)) {
    input.fail(line.body.number(),
               "these adjacency lists fit numbering from 0 and from 1; choose --format adjacency0 "
               "or --format metis (\"format\" in a config)");
  }
  if (!graph) graph = from_0;
  if (graph && is_named(input, {".adjlist", ".sif"})) line.note_on(*graph);
  return graph;
}

Reading by_counts_above_arcs(const GraphText& input) {
  const CountLine line(input);
  if (line.counts.size() != 2) return std::nullopt;
  Reading graph = attempt(read_counted_arcs_from_1, input);
  if (!graph) graph = attempt(read_counted_arcs_from_0, input);
  if (graph && !is_named(input, {".dat"})) line.note_on(*graph);
  return graph;
}

bool looks_damaged(const GraphText& input, const std::vector<std::uint64_t>& counts,
                   const Body& body) {
  const bool is_ragged = body.width != counts.size();
  if (body.rows_with_words > 0)
    return is_ragged && 2 * body.rows_with_words <= body.rows && !attempt(read_edge_list, input);
  const bool could_be_header = counts.size() == 2 || counts[2] == 0;
  const bool covers_body = body.is_within_n && (body.rows < counts[1] || counts[1] > counts[0]);
  return is_ragged || (could_be_header && covers_body);
}

/// Counts that agree with no body: a damaged file must not pass for an edge list.
Reading refuse_counts_that_disagree(const GraphText& input) {
  const CountLine line(input);
  if (line.counts.empty() || is_named(input, {".adjlist", ".sif"}) || declares_edge_list(input))
    return std::nullopt;
  const Body body(line.body, line.counts[0]);
  if (!is_named_like_pace(input) && !looks_damaged(input, line.counts, body)) return std::nullopt;

  const bool is_from_0 = line.counts.size() == 2 && body.has_zero;
  Reader likeliest = is_from_0 ? read_adjacency_from_0 : read_adjacency_from_1;
  if (line.counts.size() == 2 && (body.width == 2 || body.width == 3))
    likeliest = is_from_0 ? read_counted_arcs_from_0 : read_counted_arcs_from_1;
  try {
    return likeliest(input);
  } catch (const InputError& error) {
    throw InputError(
        "{} (if line {} is no header, use --format {} or --format adjlist, and if the ids have "
        "gaps, --format edges-header; \"format\" in a config)",
        error.what(), line.body.number(), line.format_if_data);
  }
}

/// Lists of successors cannot be told from a table by their content.
Reading by_extension_of_lists(const GraphText& input) {
  if (!is_named(input, {".adjlist", ".sif"}) || !input.options.columns.empty() ||
      declares_edge_list(input))
    return std::nullopt;
  if (is_named(input, {".adjlist"})) return read_named_adjacency(input);
  // Some programs leave the relation out.
  Reading graph = attempt(read_sif, input);
  if (!graph) graph = attempt(read_edge_list, input);
  return graph ? graph : read_sif(input);
}

constexpr Reading (*kDetectionRules[])(const GraphText&) = {
    by_own_mark,           by_extension_of_marked_format, refuse_foreign_format,
    by_counts_above_lists, by_counts_above_arcs,          refuse_counts_that_disagree,
    by_extension_of_lists,
};

}  // namespace

NamedGraph read_detected(const GraphText& input) {
  for (const auto rule : kDetectionRules) {
    if (Reading graph = rule(input)) return std::move(*graph);
  }
  return read_table(input);
}

}  // namespace fvslab

#include "datasets/formats/detection.hpp"

#include <algorithm>

#include "datasets/formats/readers.hpp"

namespace fvslab {
namespace {

using Reader = NamedGraph (*)(const GraphText&);

/// The extension under any compression's.
std::string extension_of(const GraphText& input) {
  Path path = lowercase(input.source);
  for (const char* packed : {".gz", ".xz", ".bz2", ".zst"}) {
    if (path.extension() == packed) path.replace_extension();
  }
  return path.extension();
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

bool looks_like_gml(std::string_view opening) {
  for (std::size_t at = 0; (at = opening.find("graph", at)) != std::string_view::npos; ++at) {
    const bool is_a_word = at == 0 || is_blank(opening[at - 1]) || opening[at - 1] == '"';
    if (is_a_word && trim(opening.substr(at + 5)).starts_with('[')) return true;
  }
  return false;
}

bool looks_like_dot(std::string_view opening) {
  const std::string_view word = opening.substr(0, opening.find_first_of(" \t\r\n{\"/"));
  const std::size_t brace = opening.find('{');
  if (word != "digraph" && word != "graph" && word != "strict") return false;
  return brace != std::string_view::npos &&
         opening.substr(0, brace).find('[') == std::string_view::npos;
}

/// A "p" line with two numbers, after only comments, and before a line of a kind that DIMACS has.
bool looks_like_dimacs(const GraphText& input) {
  ContentLines lines(input);
  std::string_view line;
  std::string kind = "c";
  while (kind == "c" || kind.starts_with("c-"))
    kind = lowercase(take_word(line = lines.next_filled().value_or("")));
  if (kind != "p") return false;
  if (numbers_in(line, 2).size() != 2) take_word(line);
  if (numbers_in(line, 4).size() < 2) return false;
  kind = lowercase(take_word(line = lines.next_filled().value_or("c")));
  return kind == "a" || kind == "e" || kind == "n" || kind == "c";
}

bool looks_like_pajek(const GraphText& input) {
  std::string_view line = ContentLines(input).next_filled().value_or("");
  const std::string word = lowercase(take_word(line));
  return word == "*vertices" || word == "*network";
}

/// Formats that would pass for an edge list.
void refuse_if_foreign(const GraphText& input, std::string_view opening,
                       const std::string& extension) {
  const std::pair<const char*, bool> formats[] = {
      {"JSON", opening.starts_with('{') || opening.starts_with('[')},
      {"LGL", extension == ".lgl" && input.text.starts_with('#')},
      {"TGF", extension == ".tgf" && input.text.find("\n#") != std::string_view::npos},
      {"GDF", opening.starts_with("nodedef>")},
      {"LEDA", opening.starts_with("leda.graph")},
      {"UCINET's DL",
       opening.starts_with("dl") && opening.find("data:") != std::string_view::npos}};
  for (const auto& [name, is_it] : formats) {
    if (!is_it || !input.options.columns.empty()) continue;
    input.fail(
        1, fmt::format(
               "this looks like {}, which fvslab does not read; save it as GraphML or CSV{}", name,
               name == formats[0].first ? ". If it is an edge list, use --format edges" : ""));
  }
}

/// The formats that say what they are.
Reader marked_format(const GraphText& input, const std::string& extension) {
  const std::string opening = opening_of(input.text);
  const bool is_xml = opening.starts_with("<?") || opening.starts_with("<!") ||
                      opening.starts_with("<graphml") || opening.starts_with("<gexf");
  if (opening.starts_with("%%matrixmarket") || opening.starts_with("%matrixmarket"))
    return read_matrix_market;
  if (is_xml) return read_graphml;
  if (looks_like_dot(opening)) return read_dot;
  if (looks_like_gml(opening)) return read_gml;
  if (looks_like_dimacs(input)) return read_dimacs;
  if (looks_like_pajek(input)) return read_pajek;
  // Such a file is broken or cut off, and its own reader can best say where.
  if (extension == ".graphml") return read_graphml;
  if (extension == ".dot" || extension == ".gv") return read_dot;
  if (extension == ".gml") return read_gml;
  if (extension == ".mtx") return read_matrix_market;
  refuse_if_foreign(input, opening, extension);
  return nullptr;
}

/// The lines under a possible header.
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
      narrowest = std::min(narrowest, fields);
      widest = std::max(widest, fields);
      ++rows;
      rows_with_words += is_numbers ? 0 : 1;
    }
  }

  std::size_t rows = 0;
  std::size_t narrowest = SIZE_MAX;
  std::size_t widest = 0;
  std::size_t rows_with_words = 0;
  bool is_within_n = true;
  bool has_zero = false;
};

std::optional<NamedGraph> attempt(Reader reader, const GraphText& input) {
  try {
    return reader(input);
  } catch (const UndirectedError&) {
    throw;
  } catch (const InputError&) {
    return std::nullopt;
  }
}

/// The format in which `line` is an arc. What stands above it is then a header.
const char* format_with_arc_on(const GraphText& input, std::size_t line) {
  ContentLines lines(input);
  lines.next_filled();
  return lines.number() < line ? "edges-header" : "edges";
}

/// The reading under which the header agrees with the body, if there is one.
std::optional<NamedGraph> read_if_counts_agree(const GraphText& input, std::size_t counts,
                                               std::size_t line, const std::string& extension) {
  std::optional<NamedGraph> graph =
      extension == ".dat" ? attempt(read_counted_arcs_from_1, input) : std::nullopt;
  if (!graph) graph = attempt(read_adjacency_from_1, input);
  if (counts > 2 || (graph && graph->format == "pardalos")) return graph;
  std::optional<NamedGraph> from_0 = attempt(read_adjacency_from_0, input);
  if (graph && from_0 && graph->graph != from_0->graph && extension != ".graph" &&
      extension != ".metis" && extension != ".gr") {
    input.fail(line,
               "these adjacency lists fit numbering from 0 and from 1; choose --format adjacency0 "
               "or --format metis (\"format\" in a config)");
  }
  if (graph || from_0) return graph ? graph : from_0;
  graph = attempt(read_counted_arcs_from_1, input);
  if (!graph) graph = attempt(read_counted_arcs_from_0, input);
  if (graph && extension != ".dat") {
    graph->notes.push_back(
        fmt::format("line {} is read as 'vertices arcs', as it agrees with the rest; --format "
                    "{} reads it as an arc",
                    line, format_with_arc_on(input, line)));
  }
  return graph;
}

/// For a header that agrees with no body: a damaged file must not pass for an edge list.
void refuse_if_damaged(const GraphText& input, const ContentLines& lines,
                       const std::vector<std::uint64_t>& counts, const std::string& extension) {
  const Body body(lines, counts[0]);
  const bool is_ragged =
      body.rows == 0 || body.narrowest != body.widest || body.widest != counts.size();
  const bool could_be_header = counts.size() == 2 || counts[2] == 0;
  const bool is_named_so = extension == ".gr" || extension == ".graph" || extension == ".metis";
  const bool counts_cover_body =
      body.is_within_n && (body.rows < counts[1] || counts[1] > counts[0]);
  const bool is_damaged =
      body.rows_with_words == 0
          ? is_ragged || (could_be_header && counts_cover_body)
          : is_ragged && 2 * body.rows_with_words <= body.rows && !attempt(read_edge_list, input);
  if (!is_named_so && !is_damaged) return;

  Reader likeliest =
      body.has_zero && counts.size() == 2 ? read_adjacency_from_0 : read_adjacency_from_1;
  if (counts.size() == 2 && body.narrowest >= 2 && body.narrowest == body.widest &&
      body.widest <= 3) {
    likeliest = body.has_zero ? read_counted_arcs_from_0 : read_counted_arcs_from_1;
  }
  try {
    likeliest(input);
  } catch (const InputError& error) {
    throw InputError(
        "{} (if line {} is no header, use --format {} or --format adjlist; \"format\" in a "
        "config)",
        error.what(), lines.number(), format_with_arc_on(input, lines.number()));
  }
}

/// Lists of successors cannot be told from a table by their content.
NamedGraph read_lists_or_table(const GraphText& input, const std::string& extension) {
  if (!input.options.columns.empty()) return read_edge_list(input);
  if (extension == ".adjlist" && !declares_edge_list(input)) return read_named_adjacency(input);
  if (extension != ".sif" || declares_edge_list(input)) return read_table(input);
  // Some programs leave the relation out.
  std::optional<NamedGraph> graph = attempt(read_sif, input);
  if (!graph) graph = attempt(read_edge_list, input);
  return graph ? std::move(*graph) : read_sif(input);
}

}  // namespace

NamedGraph read_detected(const GraphText& input) {
  const std::string extension = extension_of(input);
  if (has_networkx_preamble(input)) return read_named_adjacency(input);
  if (const Reader reader = marked_format(input, extension)) return reader(input);

  ContentLines lines(input);
  const std::vector<std::uint64_t> counts = take_counts(lines);
  // "0 1" is no header, as arcs need vertices.
  if (counts.empty() || (counts[0] == 0 && counts[1] > 0))
    return read_lists_or_table(input, extension);
  const bool is_declared = declares_edge_list(input);
  const bool is_named_lists = extension == ".adjlist" || extension == ".sif";
  // A PACE file may carry the comments of the edge list that it was made from.
  if (!is_declared || counts.size() == 3) {
    if (auto graph = read_if_counts_agree(input, counts.size(), lines.number(), extension)) {
      if (is_named_lists) {
        graph->notes = {
            fmt::format("line {} is read as 'vertices arcs', as it agrees with the "
                        "rest; --format {} reads it as a list",
                        lines.number(), extension.substr(1))};
      }
      return std::move(*graph);
    }
  }
  if (!is_declared && !is_named_lists) refuse_if_damaged(input, lines, counts, extension);
  return read_lists_or_table(input, extension);
}

}  // namespace fvslab

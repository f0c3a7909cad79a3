// Pajek's .net: "*Vertices n" with optional labels, then sections of arcs, edges, lists or a
// matrix.

#include <map>

#include "datasets/formats/readers.hpp"
#include "support/cell_reader.hpp"

namespace fvslab {
namespace {

class PajekReader {
 public:
  explicit PajekReader(const GraphText& input) : input_(input), lines_(input) {}

  NamedGraph read() {
    while (auto line = lines_.next_filled()) {
      if (line->starts_with('*') || !count_) {
        begin_section(*line);
      } else if (section_ == "*vertices") {
        read_vertex(*line);
      } else if (section_ == "*matrix") {
        read_entries(*line);
      } else {
        read_arcs(*line);
      }
    }
    if (section_ == "*vertices" && count_ > 0)
      lines_.fail("there is no section of arcs or edges; is the file cut off?");
    if (!count_) lines_.fail("there is no line '*Vertices n'");
    end_matrix();
    return finish();
  }

 private:
  void begin_section(std::string_view line) {
    end_matrix();
    section_ = lowercase(take_word(line));
    section_line_ = lines_.number();
    if (section_ == "*network" && !count_) return;
    if (!count_) {
      // A second number counts the vertices of the first mode.
      const std::vector<std::uint64_t> counts = numbers_in(line, 2);
      if (section_ != "*vertices" || counts.empty()) lines_.fail("expected '*Vertices n'");
      input_.check_size(lines_.number(), counts[0], 0);
      count_ = counts[0];
      has_two_modes_ = counts.size() == 2;
      return;
    }
    if (section_ == "*matrix" && has_two_modes_)
      lines_.fail("the matrix has two modes, so it has no directed cycles");
    for (const char* known : {"*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"}) {
      if (section_ == known) return;
    }
    lines_.fail("{} cannot be read; a file may hold only one network, and nothing else",
                quote(section_));
  }

  Vertex take_vertex(std::string_view& line) { return lines_.vertex(take_word(line), 1, *count_); }

  void read_vertex(std::string_view line) {
    const Vertex v = take_vertex(line);
    // igraph writes a quote within a label as \".
    CellReader reader({Dialect::kBlanks, true});
    const std::string_view label = reader.take(line).text;
    if (reader.state() == CellReader::kBroken)
      lines_.fail("a quote is not closed, or text follows it");
    if (!labels_.emplace(v, label).second) lines_.fail("vertex {} is listed twice", v + 1);
  }

  void read_arcs(std::string_view line) {
    const bool mirror =
        section_.starts_with("*edges") && input_.mirrors_edges(section_line_, "it has *Edges");
    const Vertex tail = take_vertex(line);
    if (!section_.ends_with("list")) {
      const Vertex head = take_vertex(line);
      list_.add({tail, head}, lines_.number(), mirror, !line.empty());
      if (!line.empty()) list_.weights.set(kUnnamedWeight, take_word(line));
      return;
    }
    while (!line.empty()) list_.add({tail, take_vertex(line)}, lines_.number(), mirror, false);
  }

  void read_entries(std::string_view line) {
    for (std::string_view word; !(word = take_word(line)).empty(); ++entries_) {
      const auto entry = parse_number<double>(word);
      if (!entry) lines_.fail("the entry {} of the matrix is no number", quote(word));
      if (*entry == 0 || entries_ >= *count_ * *count_) continue;
      list_.add({static_cast<Vertex>(entries_ / *count_), static_cast<Vertex>(entries_ % *count_)},
                lines_.number(), false, *entry != 1);
      list_.weights.set(kUnnamedWeight, word);
    }
  }

  void end_matrix() {
    if (section_ == "*matrix")
      input_.check_count(section_line_, *count_ * *count_, std::exchange(entries_, 0), "value");
  }

  /// Labels name the vertices if each has its own; otherwise numbers do.
  NamedGraph finish() {
    NamedGraph graph = list_.finish(*count_, "pajek");
    NamedArcList named(input_);
    for (const auto& entry : labels_) {
      if (!entry.second.empty())
        named.vertex(entry.second, [&] { return input_.line_at(input_.text.find(entry.second)); });
    }
    if (named.names.size() == *count_) {
      graph.names = std::make_shared<const VertexNames>(named.names);
    } else if (named.names.size() > 0) {
      graph.notes.add("vertices are named by their numbers, as some lack a label of their own");
    }
    return graph;
  }

  const GraphText& input_;
  ContentLines lines_;
  std::string section_;
  std::size_t section_line_ = 0;
  std::optional<std::uint64_t> count_;
  bool has_two_modes_ = false;
  std::uint64_t entries_ = 0;
  std::map<Vertex, std::string> labels_;
  ArcList list_{input_};
};

}  // namespace

bool opens_like_pajek(const GraphText& input) {
  std::string_view line = ContentLines(input).next_filled().value_or("");
  const std::string word = lowercase(take_word(line));
  return word == "*vertices" || word == "*network";
}

NamedGraph read_pajek(const GraphText& input) { return PajekReader(input).read(); }

}  // namespace fvslab

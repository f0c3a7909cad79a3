#pragma once

#include "datasets/formats/graph_file.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {

/// The refusal of an undirected file. It settles the file's format, unlike other faults.
class UndirectedError : public InputError {
  using InputError::InputError;
};

/// A graph file in memory, as every reader gets it.
struct GraphText {
  std::string_view text;
  const std::string& source;
  const ReadOptions& options;

  template <typename... Args>
  [[noreturn]] void fail(std::size_t line, fmt::format_string<Args...> cause,
                         Args&&... args) const {
    throw InputError("{}:{}: {}", source, line, fmt::format(cause, std::forward<Args>(args)...));
  }
  std::size_t line_at(std::size_t offset) const;

  /// For a file whose `evidence` says that it is undirected: whether an edge becomes two arcs.
  /// Throws unless the user has chosen.
  bool mirrors_edges(std::size_t line, std::string_view evidence) const;

  /// Each refuses what is past its limit.
  void check_size(std::size_t line, std::uint64_t vertices, std::uint64_t arcs) const;
  void check_length(std::size_t line, std::size_t bytes) const;
  void check_nesting(std::size_t line, std::size_t depth) const;

  /// Refuses a body that lists another number of things than its header says.
  void check_count(std::size_t line, std::uint64_t said, std::uint64_t listed,
                   std::string_view noun) const;
};

/// The lines of a text that are not comments (% or #), without blanks at their ends.
class ContentLines : public Lines {
 public:
  explicit ContentLines(const GraphText& input) : Lines(input.text), input_(input) {}

  /// It may be empty.
  std::optional<std::string_view> next();
  std::optional<std::string_view> next_filled();

  template <typename... Args>
  [[noreturn]] void fail(fmt::format_string<Args...> cause, Args&&... args) const {
    input_.fail(number(), cause, std::forward<Args>(args)...);
  }

  /// The vertex that `word` names, among `count` that are numbered from `first`.
  Vertex vertex(std::string_view word, Vertex first, std::uint64_t count) const;

 private:
  const GraphText& input_;
};

/// The whole numbers that make up a line; empty if it holds anything else, or more than `most`.
std::vector<std::uint64_t> numbers_in(std::string_view line, std::size_t most);

/// The ends of an edge that have an arrowhead.
struct Arrowheads {
  bool at_source = false;
  bool at_target = true;

  bool operator==(const Arrowheads&) const = default;
};
inline constexpr Arrowheads kNoHeads = {false, false};

/// The arcs of a file as they are read.
struct ArcList {
  explicit ArcList(const GraphText& file)
      : weights(file.options.removed(), file.options.cost_attribute) {}

  std::vector<Arc> arcs;
  std::size_t listed = 0;
  std::size_t weighted = 0;
  Weights weights;
  Notes notes;

  /// Begins the arc in `weights` too. `line` is 0 if it is not known.
  void add(Arc arc, std::size_t line, bool mirror, bool has_data);
  /// The same for an arc that any `values` follow, with no names.
  void add_with(Arc arc, std::size_t line, bool mirror, std::string_view values);
  NamedGraph finish(std::uint64_t vertex_count, std::string format);
};

/// The arcs of a file whose vertices have names.
struct NamedArcList : ArcList {
  explicit NamedArcList(const GraphText& file) : ArcList(file), input(file) {}

  /// Adds it if it is new. `line()` is asked only for an error.
  template <typename Line>
  Vertex vertex(std::string_view name, Line line) {
    const Vertex before = names.size();
    const Vertex v = names.add(name);
    if (const std::string fault = v == before ? fault_of(name) : ""; !fault.empty())
      input.fail(line(), "{}", fault);
    return v;
  }

  /// An edge with no head is two arcs if the user chose so.
  void add_edge(Arc edge, std::size_t line, Arrowheads heads, bool has_data);

  /// Why it cannot name a vertex; empty if it can.
  std::string fault_of(std::string_view name) const;

  /// Each vertex moves to its `place` among `new_names`.
  void renumber(const std::vector<Vertex>& place, VertexNames new_names);

  /// Names that are all whole numbers are put in numeric order; others stay as they came.
  NamedGraph finish(std::string format);

  const GraphText& input;
  VertexNames names;
};

/// Where all names are whole numbers, 2.0 and 2e+00 become the vertex 2, with a note: pandas and R
/// write one column so and another not.
void join_number_spellings(NamedArcList& arcs);

/// Notes two vertices that may be one, such as 7 and 007, or Tp53 and TP53.
void note_names_that_look_alike(NamedGraph& graph);

/// For a name that the graph lacks: "; it has ..." with a vertex that looks like it, or nothing.
std::string other_spelling_hint(std::string_view name, const NamedGraph& graph);

}  // namespace fvslab

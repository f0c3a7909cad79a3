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

  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;
  std::size_t line_at(std::size_t offset) const;

  /// For a file whose `evidence` says that it is undirected: whether an edge becomes two arcs.
  /// Throws unless the user has chosen.
  bool mirrors_edges(std::size_t line, std::string_view evidence) const;

  /// Refuses a header above the size limits.
  void check_size(std::size_t line, std::uint64_t vertices, std::uint64_t arcs) const;
  /// Refuses a body that lists another number of things than its header says.
  void check_count(std::size_t line, std::uint64_t said, std::uint64_t listed,
                   std::string_view noun) const;
};

/// The lines of a text that are not comments (% or #), without blanks at their ends.
class ContentLines {
 public:
  explicit ContentLines(const GraphText& input) : input_(input), lines_(input.text) {}

  /// It may be empty.
  std::optional<std::string_view> next();
  std::optional<std::string_view> next_filled();

  std::string_view rest() const { return lines_.rest(); }
  void skip(std::size_t lines, std::size_t bytes) { lines_.skip(lines, bytes); }

  std::size_t number() const { return lines_.number(); }
  [[noreturn]] void fail(std::string_view cause) const { input_.fail(number(), cause); }

  /// The vertex that `word` names, among `count` that are numbered from `first`.
  Vertex vertex(std::string_view word, Vertex first, std::uint64_t count) const;

 private:
  const GraphText& input_;
  Lines lines_;
};

/// The whole numbers that make up a line; empty if it holds anything else, or more than `most`.
std::vector<std::uint64_t> numbers_in(std::string_view line, std::size_t most);

/// The arcs of a file as they are read.
struct ArcList {
  std::vector<Arc> arcs;
  std::size_t listed = 0;
  std::size_t weighted = 0;

  void add(Vertex tail, Vertex head, bool mirror, bool has_weight);
  NamedGraph finish(std::uint64_t vertex_count, std::string format) const;
};

/// The arcs of a file whose vertices have names.
class NamedArcList {
 public:
  explicit NamedArcList(const GraphText& input) : input_(input) {}

  /// Adds it if it is new. `line()` is asked only for an error.
  template <typename Line>
  Vertex vertex(std::string_view name, Line line) {
    const Vertex before = names_.size();
    const Vertex v = names_.add(name);
    if (const std::string fault = v == before ? fault_of(name) : ""; !fault.empty())
      input_.fail(line(), fault);
    return v;
  }

  const VertexNames& names() const { return names_; }
  ArcList& list() { return list_; }
  const ArcList& list() const { return list_; }

  /// The first vertex of each pair becomes the second.
  void merge(const std::vector<std::pair<Vertex, Vertex>>& pairs);

  /// Names that are all whole numbers are put in numeric order; others stay as they came.
  NamedGraph finish(std::string format);

 private:
  std::string fault_of(std::string_view name) const;
  void renumber(const std::vector<Vertex>& place, VertexNames names);

  const GraphText& input_;
  VertexNames names_;
  ArcList list_;
};

}  // namespace fvslab

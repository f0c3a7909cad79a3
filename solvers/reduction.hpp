#pragma once

// All that a reduction rule of your own needs to include. docs/own-solver.md shows it in
// use.

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "solvers/plugin.hpp"

namespace fvslab {

/// A solution on its way back from the kernel to the graph.
class LiftedSet {
 public:
  virtual ~LiftedSet() = default;
  virtual bool contains(Vertex v) const = 0;
  virtual void add(Vertex v) = 0;
  virtual void remove(Vertex v) = 0;
};

/// The graph as a rule sees and edits it. Vertices keep their numbers while others go. A vertex
/// with a loop is its own successor and predecessor.
///
/// A call throws if it names a vertex that is gone, or if the run's time is up. Let that pass.
class EditableGraph {
 public:
  virtual ~EditableGraph() = default;

  // Lists are ascending copies, so a rule may edit while it walks through one.
  virtual std::vector<Vertex> vertices() const = 0;
  virtual std::vector<Vertex> successors(Vertex v) const = 0;
  virtual std::vector<Vertex> predecessors(Vertex v) const = 0;
  virtual std::size_t out_degree(Vertex v) const = 0;
  virtual std::size_t in_degree(Vertex v) const = 0;
  virtual bool contains(Vertex v) const = 0;
  virtual bool has_arc(Vertex tail, Vertex head) const = 0;

  /// Deletes v, and puts it into the solution.
  virtual void take(Vertex v) = 0;
  /// Deletes v, and leaves it out of the solution.
  virtual void remove(Vertex v) = 0;
  /// Joins each predecessor of v to each successor, and then removes v. It must have no loop.
  virtual void bypass(Vertex v) = 0;
  /// Does nothing if the arc is there.
  virtual void add_arc(Vertex tail, Vertex head) = 0;
  virtual void erase_arc(Vertex tail, Vertex head) = 0;
  /// The new vertex leaves a solution by itself, once the later lifts have seen it.
  virtual Vertex add_vertex() = 0;

  /// For edits whose share of the solution depends on the rest, as with a fold. They lower the
  /// optimum by `offset`. `lift` turns any solution of the graph after them into one of the graph
  /// before, larger by at most `offset`. It runs long after the rule, so it must capture by value.
  virtual void on_lift(std::int64_t offset, std::function<void(LiftedSet&)> lift) = 0;
};

/// A rule has one of the two functions. It is called again and again, until it edits nothing.
struct Reduction {
  std::string_view id;  ///< Its name in `reductions`: small letters, digits, - and _.
  std::string_view summary;
  void (*at_vertex)(EditableGraph&, Vertex) = nullptr;
  void (*on_graph)(EditableGraph&) = nullptr;
};

/// A constant of this type, at the foot of a rule's file, registers the rule.
struct ReductionRegistration {
  explicit ReductionRegistration(const Reduction& rule, int api_version = kPluginApiVersion);
};

}  // namespace fvslab

#pragma once

#include "cli/command.hpp"
#include "datasets/formats/graph_file.hpp"

namespace fvslab {

/// A command's GRAPH, with the options that say how to read it.
struct GraphArgument {
  std::string name;  ///< If it starts as "-", the argument may be left out.
  ReadOptions options;

  void declare(const Command& command);
  /// Adds the options that say what is removed, and at what cost.
  void declare_objective(const Command& command);
  /// Shows the reader's notes as warnings.
  NamedGraph load() const;
};

}  // namespace fvslab

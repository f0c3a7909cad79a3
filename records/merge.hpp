#pragma once

#include <span>

#include "records/experiment.hpp"

namespace fvslab {

/// Adds the instances, entries and runs of `part`, which is in `folder`, to `whole`. Returns the
/// index in `whole` of each of its entries. An entry whose label `whole` uses for something else
/// gets the folder's name added if `rename` is set. Throws InputError for any other conflict.
std::vector<std::size_t> absorb(Experiment& whole, const Experiment& part, const Path& folder,
                                bool rename);

/// Makes `target` a result folder with all the runs of `folders`, and any that it has already.
void merge_folders(std::span<const Path> folders, const Path& target);

}  // namespace fvslab

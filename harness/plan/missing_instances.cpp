#include "harness/plan/missing_instances.hpp"

#include "datasets/catalogue/store.hpp"
#include "support/text.hpp"

namespace fvslab {

bool is_missing(const GraphSource& source) {
  const ListedInstance* listed = source.file.empty() ? find_listed(source.graph_name()) : nullptr;
  return listed != nullptr && !is_installed(*listed);
}

void settle_missing(Config& config, bool skip) {
  Experiment& experiment = config.experiment;
  const std::size_t wanted = config.sources.size();
  std::erase_if(config.sources, [&](const GraphSource& source) {
    if (!is_missing(source)) return false;
    experiment.skipped.push_back(
        {source.name,
         fmt::format("not installed: {}", set_of(*find_listed(source.graph_name())).how_to_get)});
    return true;
  });
  if (experiment.skipped.empty()) return;
  if (!skip || config.sources.empty()) {
    throw InputError("{} missing from {}. {}{}", count_of(experiment.skipped.size(), "instance"),
                     data_folder().string(), join(skip_notes(experiment), " "),
                     config.sources.empty() ? "" : " --skip-missing runs the rest.");
  }
  experiment.cuts.push_back(
      fmt::format("{} of {} instances not installed", experiment.skipped.size(), wanted));
}

}  // namespace fvslab

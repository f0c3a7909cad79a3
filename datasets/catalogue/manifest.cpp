#include "datasets/catalogue/manifest.hpp"

#include <algorithm>
#include <array>

#include "support/bundle.hpp"
#include "support/csv.hpp"
#include "support/files.hpp"

namespace fvslab {
namespace {

constexpr std::array<InstanceSet, 3> kSets = {{
    {"pardalos", "Pardalos, Qian and Resende (1998), generated from their seeds", ""},
    {"pace2022",
     "PACE 2022: the heuristic track (h_) and the exact track (e_); odd ones are public",
     "run `fvslab datasets fetch pace2022` (pace2022-all adds the even ones, pace2022-exact the e_ "
     "ones), or `fvslab datasets import ARCHIVE`"},
    {"tm", "The transactional-memory graphs of Russo et al. (2022)",
     "no public copy is known; if you have one, run `fvslab datasets import FILE`"},
}};

constexpr std::string_view kBoundsFile = "datasets/manifests/bounds.csv";

std::vector<ListedBound> read_bounds() {
  const auto file = std::ranges::find(bundled_files(), kBoundsFile, &BundledFile::path);
  const CsvTable table(file->content, std::string(kBoundsFile));
  std::vector<ListedBound> bounds;
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    bounds.push_back({table.text(row, "instance"), table.text(row, "sha256"),
                      static_cast<std::uint64_t>(table.number(row, "lower_bound")),
                      table.text(row, "source")});
    if (const auto certified = table.optional_number(row, "certified"))
      bounds.back().certified = static_cast<std::uint64_t>(*certified);
  }
  return bounds;
}

std::vector<ListedInstance> read_manifests() {
  std::vector<ListedInstance> instances;
  for (const BundledFile& file : bundled_files()) {
    if (!file.path.starts_with("datasets/manifests/") || file.path == kBoundsFile) continue;
    const CsvTable table(file.content, std::string(file.path));
    for (std::size_t row = 0; row < table.row_count(); ++row) {
      const auto whole = [&](std::string_view column) {
        const auto number =
            table.has_column(column) ? table.optional_number(row, column) : std::nullopt;
        return number ? std::optional(static_cast<std::uint64_t>(*number)) : std::nullopt;
      };
      instances.push_back({.name = Path(file.path).stem() / table.text(row, "instance"),
                           .vertices = static_cast<Vertex>(whole("vertices").value_or(0)),
                           .arcs = whole("arcs").value_or(0),
                           .sha256 = table.text(row, "sha256"),
                           .seed = whole("seed").value_or(0),
                           .best_known = whole("best_known"),
                           .source = table.text(row, "source")});
    }
  }
  return instances;
}

}  // namespace

const std::vector<ListedInstance>& listed_instances() {
  static const std::vector<ListedInstance> instances = read_manifests();
  return instances;
}

const std::vector<ListedBound>& listed_bounds() {
  static const std::vector<ListedBound> bounds = read_bounds();
  return bounds;
}

std::span<const InstanceSet> instance_sets() { return kSets; }

const InstanceSet& set_of(const ListedInstance& instance) {
  return *std::ranges::find(kSets, instance.name.substr(0, instance.name.find('/')),
                            &InstanceSet::name);
}

const ListedInstance* find_listed(std::string_view name) {
  const auto& instances = listed_instances();
  const auto found = std::ranges::find(instances, name, &ListedInstance::name);
  return found == instances.end() ? nullptr : &*found;
}

}  // namespace fvslab

#include "datasets/generators/families.hpp"

#include <array>

#include "datasets/generators/random_graphs.hpp"
#include "datasets/generators/structured_graphs.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

using Numbers = const FamilyArguments&;

constexpr std::array kFamilies = {
    Family{"gnm/n-m-seed", "Synthetic: m arcs drawn uniformly",
           [](Numbers a) { return gnm_graph(a[0], a[1], a[2]); }},
    Family{"skewed/n-m-seed", "Synthetic: skewed degrees; 875713-5105039-1 has the size of h_199",
           [](Numbers a) { return skewed_graph(a[0], a[1], a[2]); }},
    Family{"dense/n-m-seed",
           "Synthetic: half of the arcs two-way; 8192-4194304-1 has the size of h_197",
           [](Numbers a) { return two_way_graph(a[0], a[1], a[2]); }},
    Family{
        "geometric/n-m-percent-seed",
        "Synthetic: near points joined, that percentage of the arcs two-way; 131072-3100000-55-1 "
        "stands in for PACE's larger graphs",
        [](Numbers a) { return geometric_graph(a[0], a[1], a[2], a[3]); }},
    Family{"tournament/n-percent-seed", "Synthetic: that percentage of the arcs follows one order",
           [](Numbers a) { return tournament_graph(a[0], a[1], a[2]); }},
    Family{"streets/s", "Synthetic: an s by s torus whose rows and columns alternate in direction",
           [](Numbers a) { return street_graph(a[0]); }},
    Family{"conflict/n-items-reads-writes-seed", "Synthetic: conflicts among n transactions",
           [](Numbers a) { return conflict_graph(a[0], a[1], a[2], a[3], a[4]); }},
    Family{"torus/s", "Russo et al.: an s by s torus, with optimum s",
           [](Numbers a) { return torus_graph(a[0]); }, [](Numbers a) { return a[0]; }},
    Family{"gag/l-f-d-k", "Russo et al.: greedy-adverse, with optimum k * l",
           [](Numbers a) { return greedy_adverse_graph(a[0], a[1], a[2], a[3]); },
           [](Numbers a) { return a[0] * a[3]; }},
    Family{"debruijn/n-d", "Baharev et al.: generalized de Bruijn, for arc sets",
           [](Numbers a) { return de_bruijn_graph(a[0], a[1]); }, nullptr, 0},
    Family{"imase-itoh/n-d", "Baharev et al.: Imase and Itoh's, for arc sets",
           [](Numbers a) { return imase_itoh_graph(a[0], a[1]); }, nullptr, 0},
};

std::string_view folder_of(const Family& family) {
  return family.form.substr(0, family.form.find('/') + 1);
}

}  // namespace

std::optional<FamilyArguments> Family::arguments_in(std::string_view name) const {
  const std::string_view folder = folder_of(*this);
  if (!name.starts_with(folder)) return std::nullopt;
  FamilyArguments arguments;
  for (const std::string_view word : split(name.substr(folder.size()), '-')) {
    const auto number = parse_number<std::uint64_t>(word);
    if (!number) return std::nullopt;
    arguments.push_back(*number);
  }
  if (arguments.size() != split(form.substr(folder.size()), '-').size()) return std::nullopt;
  return arguments;
}

std::span<const Family> families() { return kFamilies; }

const Family* find_family(std::string_view name) {
  for (const Family& family : kFamilies) {
    if (name.starts_with(folder_of(family))) return &family;
  }
  return nullptr;
}

}  // namespace fvslab

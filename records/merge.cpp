#include "records/merge.hpp"

#include <algorithm>

#include "records/journal.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

bool runs_alike(const Entry& a, const Entry& b) {
  const auto identity = [](const Entry& e) {
    return std::tie(e.solver, e.params, e.limits, e.solver_build, e.reductions, e.command, e.env,
                    e.certify);
  };
  // Older runs of the solver `exact` lack the mark.
  return identity(a) == identity(b) && (a.exact == b.exact || a.solver == "exact");
}

template <typename Item, typename Key>
void add_new(std::vector<Item>& items, const std::vector<Item>& more, Key key) {
  for (const Item& item : more) {
    if (std::ranges::count(items, std::invoke(key, item), key) == 0) items.push_back(item);
  }
}

}  // namespace

std::vector<std::size_t> absorb(Experiment& whole, const Experiment& part, const Path& folder,
                                bool rename) {
  const auto refuse = [&](const std::string& cause) {
    throw InputError("{}: {} than in the folders before it", folder.string(), cause);
  };
  if (part.seed != whole.seed) refuse("the seed is other");
  if (part.samples != whole.samples && !rename) refuse("the samples are other");
  for (const Instance& instance : part.instances) {
    const auto known = whole.find_instance(instance.name);
    if (!known) {
      whole.instances.push_back(instance);
    } else if (!whole.instances[*known].is_same_graph(instance) ||
               whole.instances[*known].target != instance.target) {
      refuse(fmt::format("{} is another graph, or has another target,", quote(instance.name)));
    }
  }
  std::vector<std::size_t> places;
  for (Entry entry : part.entries) {
    auto known = whole.find_entry(entry.label);
    while (known && !runs_alike(whole.entries[*known], entry)) {
      if (!rename)
        refuse(fmt::format("{} has another build, other parameters or other limits",
                           quote(entry.label)));
      entry.label += fmt::format(" ({})", folder.string());
      if (!entry.sweep.empty()) entry.sweep += fmt::format(" ({})", folder.string());
      known = whole.find_entry(entry.label);
    }
    places.push_back(known.value_or(whole.entries.size()));
    if (!known) whole.entries.push_back(entry);
  }
  if (whole.reference.empty()) whole.reference = part.reference;
  whole.runs = std::max(whole.runs, part.runs);
  add_new(whole.published, part.published, &PublishedTable::title);
  add_new(whole.cuts, part.cuts, std::identity());
  add_new(whole.skipped, part.skipped, &Skipped::name);
  std::erase_if(whole.skipped, [&](const Skipped& skipped) {
    return whole.find_instance(skipped.name).has_value();
  });
  return places;
}

void merge_folders(std::span<const Path> folders, const Path& target) {
  Experiment whole = read_experiment(holds_experiment(target) ? target : folders.front());
  for (const Path& folder : folders) {
    const Experiment part = read_experiment(folder);
    // A faulty record is refused here, before it can spoil the target.
    read_planned_runs(part, folder, [](std::size_t, RunRecord&&, const Provenance&) {});
    absorb(whole, part, folder, false);
    add_new(whole.tables, part.tables, &TableSpec::id);
    add_new(whole.claims, part.claims, &ClaimSpec::text);
    add_new(whole.figures, part.figures, &FigureSpec::id);
  }
  write_experiment(whole, target);
  for (const Path& folder : folders) copy_journal(folder, target);
}

}  // namespace fvslab

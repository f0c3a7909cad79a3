
#include <algorithm>

#include "analysis/render/document.hpp"
#include "cli/commands.hpp"
#include "datasets/catalogue/catalogue.hpp"
#include "datasets/catalogue/download.hpp"
#include "datasets/catalogue/import.hpp"
#include "datasets/catalogue/store.hpp"
#include "datasets/generators/families.hpp"
#include "support/log.hpp"

namespace fvslab {
namespace {

std::vector<const ListedInstance*> matching(const std::string& pattern) {
  std::vector<const ListedInstance*> found;
  std::vector<std::string> known;
  for (const ListedInstance& instance : listed_instances()) {
    if (matches(pattern, instance.name) || set_of(instance).name == pattern)
      found.push_back(&instance);
    known.insert(known.end(), {instance.name, std::string(set_of(instance).name)});
  }
  if (found.empty())
    throw InputError("{} matches no instance; {}", quote(pattern), suggest(pattern, known));
  return found;
}

Document overview() {
  Grid sets{"Sets", {{"", "set", true}, {"", "available"}, {"", "", true}}};
  for (const InstanceSet& set : instance_sets()) {
    const auto members = matching(std::string(set.name));
    const auto installed = std::ranges::count_if(members, [](auto* i) { return is_installed(*i); });
    sets.rows.push_back({std::string(set.name), fmt::format("{} of {}", installed, members.size()),
                         std::string(set.description)});
  }
  Grid generated{"Generated from their names", {{"", "name", true}, {"", "", true}}};
  for (const Family& family : families()) {
    generated.rows.push_back({std::string(family.form), std::string(family.description)});
  }
  Grid archives{"For `fvslab datasets fetch`", {{"", "archive", true}, {"", "", true}}};
  for (const RemoteArchive& archive : remote_archives()) {
    archives.rows.push_back({std::string(archive.name), std::string(archive.description)});
  }
  return {"Data folder: " + data_folder().string(), {}, {sets, generated, archives}};
}

Document details(const std::string& pattern) {
  Grid grid{"",
            {{"", "instance", true},
             {"", "vertices"},
             {"", "arcs"},
             {"", "state", true},
             {"", "best known"},
             {"", "source", true},
             {"", "lower bound"},
             {"", "its source", true},
             {"", "certified"}}};
  const auto shown = [](std::uint64_t size) { return size == 0 ? "?" : std::to_string(size); };
  for (const ListedInstance* i : matching(pattern)) {
    const char* state = is_installed(*i) ? "installed" : "missing";
    const auto bound = std::ranges::find(listed_bounds(), i->name, &ListedBound::name);
    const bool has_bound = bound != listed_bounds().end();
    grid.rows.push_back(
        {i->name, shown(i->vertices), shown(i->arcs), i->is_generated() ? "generated" : state,
         i->best_known ? std::to_string(*i->best_known) : "-", i->source,
         has_bound ? std::to_string(bound->size) : "-", has_bound ? bound->source : "",
         has_bound && bound->certified ? std::to_string(*bound->certified) : "-"});
  }
  return {"Data folder: " + data_folder().string(),
          {},
          {grid},
          {"A certificate that fvslab-check accepted has shown the bound under \"certified\". Any "
           "more of a lower bound is on a solver's word."}};
}

int finish_import(const ImportReport& report) {
  for (const std::string& refusal : report.refused) log_error("refused {}", refusal);
  if (report.imported.empty()) {
    throw InputError("found no listed instance among {}; `fvslab datasets list` names them",
                     count_of(report.ignored + report.refused.size(), "file"));
  }
  print_result(fmt::format("imported {} into {}; {} with no checksum to compare, {} ignored\n",
                           count_of(report.imported.size(), "instance"), data_folder().string(),
                           report.unverified.size(), count_of(report.ignored, "other file")));
  return report.refused.empty() ? kSuccess : kCheckFailed;
}

int fetch(const std::string& name, std::string url, unsigned retries) {
  std::vector<std::string> names;
  for (const RemoteArchive& archive : remote_archives()) {
    names.emplace_back(archive.name);
    if (url.empty() && archive.name == name) url = archive.url;
  }
  if (url.empty()) throw InputError("unknown archive {}; {}", quote(name), suggest(name, names));
  log_info("downloading {}", url);
  const Download download(url, data_folder(), retries);
  ImportReport report;
  try {
    import_instances(download.path(), report);
  } catch (const InputError& error) {
    throw InputError("the download from {} could not be imported: {}", url, error.what());
  }
  return finish_import(report);
}

int check(const std::string& pattern) {
  std::size_t sound = 0;
  std::size_t faulty = 0;
  std::size_t unverified = 0;
  for (const ListedInstance* instance : matching(pattern.empty() ? "*" : pattern)) {
    if (pattern.empty() && !is_installed(*instance)) continue;
    try {
      const Digraph graph = load_graph(instance->name).graph;
      const std::string fault = mismatch(*instance, graph, arc_checksum(graph));
      if (!fault.empty()) throw InputError("{}", fault);
      if (instance->sha256.empty()) {
        print_result(fmt::format("{}: unchanged since import, but no checksum is known for it\n",
                                 instance->name));
      }
      ++(instance->sha256.empty() ? unverified : sound);
    } catch (const InputError& error) {
      print_result(fmt::format("{}\n", error.what()));
      ++faulty;
    }
  }
  print_result(fmt::format("{} sound, {} missing or damaged{}\n", count_of(sound, "instance"),
                           faulty,
                           unverified == 0 ? "" : fmt::format(", {} unverified", unverified)));
  return faulty == 0 ? kSuccess : kCheckFailed;
}

}  // namespace

void add_datasets(const Command& program) {
  static std::string pattern;
  static std::vector<std::string> paths;
  static std::string archive = "pace2022";
  static std::string url;
  static std::optional<unsigned> retries;
  const Command datasets =
      program.subcommand("datasets", "Manage the instance sets in $FVSLAB_DATA",
                         {"fvslab datasets list", "fvslab datasets fetch pace2022",
                          "fvslab datasets import heuristic.tar.gz"});

  const Command list = datasets.subcommand("list", "Show the sets, or the instances that match",
                                           {"fvslab datasets list 'pace2022/h_00*'"});
  list.text("PATTERN", pattern, "", "A set, or a pattern of names");
  list.on_run([] {
    print_result(to_plain_text(pattern.empty() ? overview() : details(pattern)));
    return kSuccess;
  });

  const Command importer =
      datasets.subcommand("import", "Install the instances in a folder or archive",
                          {"fvslab datasets import heuristic_public.tar.gz"});
  importer.list("PATH", paths, "", "Files, folders or archives, in any layout");
  importer.on_run([] {
    ImportReport report;
    for (const std::string& path : paths) import_instances(path, report);
    return finish_import(report);
  });

  const Command fetcher = datasets.subcommand("fetch", "Download an archive and import it",
                                              {"fvslab datasets fetch pace2022-exact"});
  fetcher.text("ARCHIVE", archive, "", "See `fvslab datasets list` (default: pace2022)");
  fetcher.text("--url", url, "URL", "Download from here, such as a mirror");
  fetcher.number("--retries", retries, 0, 100, "Further attempts after a fault (default: 4)");
  fetcher.on_run([] { return fetch(archive, url, retries.value_or(4)); });

  const Command checker = datasets.subcommand("check", "Compare instances with their checksums",
                                              {"fvslab datasets check"});
  checker.text("PATTERN", pattern, "", "These must all be installed (default: those that are)");
  checker.on_run([] { return check(pattern); });
}

}  // namespace fvslab

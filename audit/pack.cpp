#include "audit/pack.hpp"

#include <nlohmann/json.hpp>

#include "analysis/render/document.hpp"
#include "audit/audit.hpp"
#include "audit/best_solutions.hpp"
#include "audit/file_tree.hpp"
#include "audit/folders.hpp"
#include "audit/recorded_graphs.hpp"
#include "audit/tar_file.hpp"
#include "harness/worker/scratch_folder.hpp"
#include "support/error.hpp"
#include "support/log.hpp"
#include "support/subprocess.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kArchiveReadme = R"(# {title}

These results were made with fvslab {versions}. Run the commands below in this folder.

| Where | What |
|---|---|
| `results/` | The record of each run, any certificates, and the tables and `report.html` that are made from them |
| `solutions/`, within it | The best solution of each graph, with a vertex or arc on each line. `index.csv` says whose it is |
| `files/` | The config, and the authors' own programs, graphs and costs |
{needs}
## Check the results

    fvslab audit results

This verifies each solution and certificate against its graph, and derives the tables again. It runs
nothing from this archive, and says what it could not check.

## Run it again

This runs the programs in `files/`, so read them first.

{commands}
Under a time limit, another machine gives other sizes.
{caveats})";

std::string archive_name(const Path& archive) {
  const std::string name = archive.filename();
  for (const std::string_view ending : {".tar.gz", ".tgz"}) {
    const std::string stem = name.substr(0, name.size() - ending.size());
    if (name.ends_with(ending) && stem.find_first_not_of('.') != std::string::npos) return stem;
  }
  throw InputError("{}: the archive's name must be NAME.tar.gz", archive.string());
}

std::string markdown_list(const char* heading, const std::set<std::string>& items) {
  std::string text = items.empty() ? "" : fmt::format("\n## {}\n\n", heading);
  for (const std::string& item : items)
    text += fmt::format("- {}\n", markdown_text(printable(item)));
  return text;
}

/// Lays an archive out in a scratch folder. The records, which may be large, stay where they are.
class ArchiveDraft {
 public:
  ArchiveDraft(Path home, std::span<const Recipe> recipes)
      : home_(std::move(home)), tree_(recipes), scratch_(ScratchFolder::parent_for_programs()) {
    for (const std::string& caveat : tree_.write(scratch_.path() / "files"))
      caveats_.insert(caveat);
  }

  void add(const Path& folder, const Recipe& recipe) {
    const Path place = folder == home_ ? Path("results") : "results" / folder.filename();
    const Results results(folder);
    write_best_solutions(results, folder, scratch_.path() / place);
    add_experiment(folder, place, recipe);
    if (holds_experiment(folder / "race")) add_experiment(folder / "race", place / "race", recipe);

    titles_.push_back(results.experiment().name);
    for (const Provenance& made : results.provenance())
      versions_.insert(fmt::format("{} (commit {})", made.version, made.commit));
    for (const auto& [file, checksum] : recipe.installed)
      needs_.insert(fmt::format("{} is not packed. The SHA-256 of the one that ran starts with {}.",
                                file, checksum));
    caveats_.insert(recipe.caveats.begin(), recipe.caveats.end());
    add_command(recipe, folder == home_ ? Path("again") : "again" / folder.filename());
    try_config(recipe);
  }

  /// Returns the list of what it holds.
  std::string write(const std::set<Path>& result_files, const Path& archive) const {
    write_file(
        scratch_.path() / "README.md",
        fmt::format(kArchiveReadme, fmt::arg("title", markdown_text(first_few(titles_))),
                    fmt::arg("versions", markdown_text(join({versions_.begin(), versions_.end()}))),
                    fmt::arg("needs", markdown_list("What else you need", needs_)),
                    fmt::arg("commands", commands_),
                    fmt::arg("caveats", markdown_list("Be aware", caveats_))));
    const Path top = archive_name(archive);
    std::map<Path, Path> sources;
    for (const Path& file : result_files)
      sources[top / "results" / file.lexically_relative(home_)] = canonical(file);
    std::string own;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(scratch_.path()))
      sources[top / entry.path().lexically_relative(scratch_.path())] = entry;
    for (const auto& [name, source] : sources) {
      if (lies_within(name, top / "files") && !is_directory(source))
        own += fmt::format("  {}\n", printable(name.lexically_relative(top).string()));
    }
    write_tar_gz(sources, archive);
    for (const std::string& need : needs_) log_info("{}", need);
    for (const std::string& caveat : caveats_) log_warning("{}", caveat);
    return fmt::format(
        "{} has README.md, results/ with the best solutions, and these files of yours:\n{}",
        archive.string(), own);
  }

 private:
  /// Its copy names the files in the archive, by paths from its own folder.
  void add_experiment(const Path& folder, const Path& place, const Recipe& recipe) {
    const auto packed = [&](const Path& file) -> std::string {
      const Path within = tree_.place_of(file);
      return within.empty() ? file : ("files" / within).lexically_relative(place);
    };
    Json experiment = Json::parse(read_text(folder / "experiment.json"));
    experiment["config_file"] = packed(recipe.config);
    for (Json& instance : experiment["instances"]) {
      if (recipe.graphs.contains(instance["name"]))
        instance["file"] = packed(recipe.graphs.at(instance["name"]));
      if (recipe.costs.contains(instance["name"]))
        instance["costs_file"] = packed(recipe.costs.at(instance["name"]));
    }
    for (Json& entry : experiment["entries"]) {
      if (entry.value("files", Json()).empty()) continue;
      const auto own = recipe.programs.find(entry["label"]);
      entry["files"] = Json::object();
      // The entry of a race has another label than those of its test, and the same files.
      for (const auto& [file, checksum] :
           (own == recipe.programs.end() ? recipe.programs.begin() : own)->second)
        entry["files"][packed(file)] = checksum;
    }
    create_folder(scratch_.path() / place);
    write_file(scratch_.path() / place / "experiment.json", to_text(experiment, 1) + '\n');
    for (const std::string& advice : how_to_get(read_experiment(folder).instances))
      needs_.insert(fmt::format("Graphs of third parties are not packed. {}.", advice));
  }

  void add_command(const Recipe& recipe, const Path& out) {
    std::vector<std::string> words = {"fvslab", recipe.is_tuning ? "tune" : "run",
                                      "files" / tree_.place_of(recipe.config)};
    for (const std::string& option : recipe.options)
      words.push_back(tree_.with_relative_paths(option, recipe.config.parent_path()));
    words.insert(words.end(), {"--out", out});
    commands_ += fmt::format("    {}\n", printable(shell_words(words)));
  }

  /// The packed config must find the same programs as the original.
  void try_config(const Recipe& recipe) {
    const Path config = "files" / tree_.place_of(recipe.config);
    try {
      for (const Entry& entry : entries_in(scratch_.path() / config, recipe.is_tuning)) {
        const auto build = recipe.builds.find(entry.label);
        if (build != recipe.builds.end() && build->second != entry.solver_build)
          caveats_.insert(fmt::format("In this archive, {} finds other files than it does at home.",
                                      entry.sweep.empty() ? entry.label : entry.sweep));
      }
    } catch (const InputError& error) {
      std::string said = error.what();
      const std::string prefix = scratch_.path() / "";
      for (std::size_t at = 0; (at = said.find(prefix)) != std::string::npos;)
        said.erase(at, prefix.size());
      caveats_.insert(fmt::format("The config does not run as it is packed: {}.", said));
    }
  }

  Path home_;
  FileTree tree_;
  ScratchFolder scratch_;
  std::vector<std::string> titles_;
  std::set<std::string> versions_;
  std::set<std::string> needs_;
  std::set<std::string> caveats_;
  std::string commands_;
};

}  // namespace

Packed pack(const Path& folder, const Path& archive, const Path& config) {
  archive_name(archive);
  const std::vector<Path> folders = result_folders_in(folder);
  if (!config.empty() && folders.size() > 1)
    throw InputError("{}: it holds several experiments, and --config is for one", folder.string());
  std::vector<Recipe> recipes;
  std::vector<Path> homes;
  for (const Path& member : folders)
    homes.push_back(recipes.emplace_back(read_recipe(member, config)).config.parent_path());

  Packed packed{audit(folder, homes.size() == 1 ? homes.front() : "")};
  if (!packed.findings.faults.empty()) return packed;
  if (!packed.findings.passes()) log_warning("no solution or certificate could be checked here");
  ArchiveDraft draft(folder, recipes);
  for (std::size_t i = 0; i < folders.size(); ++i) draft.add(folders[i], recipes[i]);
  packed.contents = draft.write(packed.findings.own_files, archive);
  return packed;
}

}  // namespace fvslab

#include "audit/recipe.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "harness/config/config_file.hpp"
#include "harness/config/tuning.hpp"
#include "harness/plan/cuts.hpp"
#include "harness/plan/resume.hpp"
#include "harness/run/graph_store.hpp"
#include "harness/run/run_experiment.hpp"
#include "harness/tuning/run_tuning.hpp"
#include "records/watched_files.hpp"
#include "support/bundle.hpp"
#include "support/subprocess.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

Path full_path(const Path& path) { return absolute(path).lexically_normal(); }

/// Before format 3, a folder has only the config's path as it was typed.
Path find_config(const Experiment& recorded, const Path& typed, const Path& folder) {
  if (recorded.config_file.empty() && is_bundled_config(typed)) return typed;
  const Path name = typed.empty() ? "config.json" : typed.filename();
  for (const Path& file :
       {Path(recorded.config_file), typed, folder / ".." / name, folder / name}) {
    if (is_regular_file(file) && full_path(file) != full_path(folder / "experiment.json"))
      return full_path(file);
  }
  throw InputError("{}: its config {} is not there; name it with --config", folder.string(),
                   quote(recorded.config_file.empty() ? typed.string() : recorded.config_file));
}

/// The reverse of protocol_words().
QuickLook cuts_in(const std::vector<std::string>& words) {
  QuickLook cuts;
  for (const std::string& word : words) {
    const std::string value = word.substr(word.find('=') + 1);
    if (word.starts_with("--runs=")) cuts.runs = parse_number<std::uint32_t>(value);
    if (word.starts_with("--time-scale=")) cuts.time_scale = parse_number<double>(value);
    if (word.starts_with("--only=")) cuts.only.push_back(value);
    cuts.stop_at_best_known |= word == "--stop-at-best-known";
    cuts.skip_missing |= word == "--skip-missing";
  }
  return cuts;
}

/// Whether a file came with the system or a package manager, and is useless without the rest of it.
bool came_with_the_machine(const Path& file, const Path& base) {
  for (Path above = file.parent_path(); above.has_relative_path(); above = above.parent_path()) {
    if (lies_within(base, above)) break;
    if (exists(above / "conda-meta") || exists(above / "pyvenv.cfg")) return true;
  }
  if (base.has_relative_path() && lies_within(file, base)) return false;
  const char* search = std::getenv("PATH");
  for (const Path folder : split(search == nullptr ? "" : search, ':')) {
    if (folder.is_absolute() && full_path(folder / file.filename()) == file) return true;
  }
  for (const Path root : {"/", "/usr", "/usr/local"}) {
    for (const char* folder :
         {"bin", "sbin", "lib", "lib64", "libexec", "share", "etc", "nix", "snap"}) {
      if (lies_within(file, root / folder)) return true;
    }
  }
  return false;
}

class RecipeReader {
 public:
  RecipeReader(Path folder, const Path& config)
      : folder_(std::move(folder)), recorded_(read_experiment(folder_)) {
    const std::vector<std::string> words = words_of_shell_line(recorded_.command);
    source_ =
        config.empty() ? find_config(recorded_, words.size() > 2 ? words[2] : "", folder_) : config;
    cuts_ = cuts_in(words);
    const bool is_bundled = is_bundled_config(source_);
    root_ = read_config_json(source_).value();
    recipe_.config = full_path(is_bundled ? source_.string() + ".json" : source_.string());
    recipe_.config_text = is_bundled
                              ? std::string(*find_bundled("configs/" + source_.string() + ".json"))
                              : read_bytes(source_);
    recipe_.is_tuning = exists(folder_ / "race");
    base_ = recipe_.config.parent_path();
  }

  Recipe read() {
    recipe_.is_tuning ? read_tuning() : read_run();
    for (const Json& plugin : root_.value("plugins", Json::array()))
      add_file(base_ / plugin.get<std::string>());
    for (const auto& [list, key] :
         {std::pair("tables", "published"), {"figures", "published"}, {"published", "table"}}) {
      for (const Json& item : root_.value(list, Json::array())) add_published(item.value(key, ""));
    }
    return std::move(recipe_);
  }

 private:
  [[noreturn]] void refuse_config(const std::string& cause) const {
    throw InputError(
        "{}: it is no longer the config of the runs in {}: {}. Run it again, or name the old one "
        "with --config",
        source_.string(), folder_.string(), cause);
  }

  void read_run() {
    const Config whole = read_config(source_);
    Config chosen = whole;
    apply_protocol(cuts_, chosen);
    const auto is_chosen = [&](const Entry& e) {
      return chosen.experiment.find_entry(e.label).has_value();
    };
    const auto has_source = [&](const Instance& i) {
      return std::ranges::count(chosen.sources, i.name, &GraphSource::name) > 0;
    };
    if (!cuts_.only.empty() && !(std::ranges::all_of(recorded_.entries, is_chosen) &&
                                 std::ranges::all_of(recorded_.instances, has_source))) {
      cuts_.only.clear();  // A merged folder has the command of its first part.
      apply_protocol(cuts_, chosen = whole);
    }
    recipe_.options = protocol_words(cuts_);

    Experiment& plan = chosen.experiment;
    plan.instances = recorded_.instances;
    for (Instance& instance : plan.instances) {
      const auto target = chosen.targets.find(instance.name);
      if (!instance.file.empty())
        instance.target = target == chosen.targets.end()
                              ? std::nullopt
                              : std::optional(target_units(target->second, instance.decimals));
    }
    try {
      require_part_of(plan, folder_);
    } catch (const InputError& error) {
      const std::string_view said = error.what();
      refuse_config(std::string(said.substr(0, said.rfind(". A folder"))));
    }
    if (plan.runs != recorded_.runs || plan.entries.size() != recorded_.entries.size())
      refuse_config("it has more runs or labels");
    add_graphs(recorded_.instances, whole.sources);
    add_idle_graphs(root_["instances"]);
    for (const Entry& entry : whole.experiment.entries) add_program(entry);
    note_other_presentation(plan);
  }

  void read_tuning() {
    TuningConfig config = read_tuning_config(source_);
    Experiment& training = config.training.experiment;
    add_graphs(recorded_.instances, config.test_sources);
    if (holds_experiment(folder_ / "race")) {
      training.instances = read_experiment(folder_ / "race").instances;
    } else {
      training.instances = GraphStore(config.training.sources).instances();
    }
    add_graphs(training.instances, config.training.sources);
    Entry& entry = training.entries.front();
    for (const Entry& tested : recorded_.entries) {
      entry.label = tested.label;
      add_program(entry);
    }
    entry.solver_build = recorded_.entries.front().solver_build;
    if (read_text(folder_ / "race/identity") != race_identity(config))
      refuse_config("the race had another config or other training graphs");
  }

  void add_file(const Path& file) { recipe_.files.insert(full_path(file)); }

  void add_graphs(const std::vector<Instance>& instances, const std::vector<GraphSource>& sources) {
    for (const Instance& instance : instances) {
      const auto source = std::ranges::find(sources, instance.name, &GraphSource::name);
      if (source == sources.end()) refuse_config("it lacks the instance " + quote(instance.name));
      const ReadOptions& options = source->options;
      const ReadOptions then = source_of(instance).options;
      if (options.removed() != then.removed() || options.has_costs() != then.has_costs())
        refuse_config("it asks for something else of " + quote(instance.name));
      if (source->file.empty() && !options.has_costs()) continue;
      if (!is_as_recorded(load_graph(*source), instance)) {
        throw InputError("{}: the graph {}has changed since the runs",
                         source->file.empty() ? source->name : source->file.string(),
                         options.has_costs() ? "or one of its costs " : "");
      }
      if (!source->file.empty()) add_file(recipe_.graphs[instance.name] = full_path(source->file));
      if (!options.costs.empty()) add_file(recipe_.costs[instance.name] = full_path(options.costs));
    }
  }

  /// Other files that match a pattern stay at home. But a config cannot be read unless each of its
  /// items matches something.
  void add_idle_graphs(const Json& items) {
    for (const Json& item : items) {
      const std::vector<GraphSource> found =
          find_graphs(item.is_object() ? item["path"] : item, base_);
      const auto is_known = [&](const GraphSource& source) {
        return recorded_.find_instance(source.name) ||
               std::ranges::count(recorded_.skipped, source.name, &Skipped::name) > 0;
      };
      if (std::ranges::any_of(found, is_known)) continue;
      if (cuts_.only.empty())
        refuse_config("it also has the instance " + quote(found.front().name));
      if (found.front().file.empty()) continue;
      add_file(found.front().file);
      recipe_.caveats.push_back(found.front().name +
                                " was not run, and is packed as the config names it.");
    }
  }

  void add_program(const Entry& now) {
    const auto index = recorded_.find_entry(now.label);
    const Entry& then = index ? recorded_.entries[*index] : now;

    // An equal build has the same files, wherever they are now. Format 1 does not list them.
    const bool is_same = then.solver_build == now.solver_build || then.files.empty();
    recipe_.builds[now.label] = (is_same ? now : then).solver_build;
    const WatchedFiles& files = recipe_.programs[now.label] = is_same ? now.files : then.files;
    for (const auto& [file, checksum] : files) {
      if (came_with_the_machine(file, base_)) {
        recipe_.installed[file] = checksum;
      } else if (checksum_of(file) == checksum) {
        add_file(file);
      } else {
        throw InputError(
            "{}: it has changed or gone since the runs of {}. Put it back, or repeat them with "
            "`fvslab run --rebuilt rerun`",
            file, quote(now.label));
      }
    }
    for (const std::string& path : now.now.named) {
      if (is_directory(Path(path))) recipe_.folders.insert(full_path(path));
    }
    const std::string label = now.sweep.empty() ? now.label : now.sweep;
    if (!index && !files.empty())
      add_caveat(label + " was not run, and its files are packed as the config names them.");
    if (then.solver_build != now.solver_build)
      add_caveat(fmt::format(
          "The runs of {} are of another build than this config and fvslab give now.", label));
  }

  void add_published(const std::string& reference) {
    if (!reference.ends_with(".json")) return;
    const Path file = base_ / reference;
    add_file(file);
    if (const auto figures = JsonInput::parse(read_text(file), file).find("figures"))
      add_file(file.parent_path() / figures->text());
  }

  void note_other_presentation(const Experiment& plan) {
    const auto presentation = [](const Experiment& e) {
      return std::tuple(e.description, e.reference, e.show_dag, e.tables.size(), e.claims.size(),
                        e.figures.size(), e.published.size());
    };
    if (presentation(plan) != presentation(recorded_))
      add_caveat("The config has changed since the runs, in how it presents them.");
  }

  void add_caveat(const std::string& caveat) {
    if (std::ranges::count(recipe_.caveats, caveat) == 0) recipe_.caveats.push_back(caveat);
  }

  Path folder_;
  Experiment recorded_;
  Path source_;  ///< The config, as read_config() takes it.
  Path base_;
  Json root_;
  QuickLook cuts_;
  Recipe recipe_;
};

}  // namespace

Recipe read_recipe(const Path& folder, const Path& config) {
  return RecipeReader(folder, config).read();
}

std::vector<Entry> entries_in(const Path& config, bool is_tuning) {
  return (is_tuning ? read_tuning_config(config).training : read_config(config)).experiment.entries;
}

}  // namespace fvslab

#include "datasets/catalogue/catalogue.hpp"

#include <glob.h>

#include <algorithm>
#include <cstring>

#include "datasets/catalogue/manifest.hpp"
#include "datasets/catalogue/store.hpp"
#include "datasets/formats/graph_file.hpp"
#include "datasets/generators/families.hpp"
#include "datasets/generators/random_graphs.hpp"
#include "support/bundle.hpp"
#include "support/csv.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

namespace fs = std::filesystem;

std::vector<GraphSource> find_in_catalogue(const std::string& pattern) {
  const Family* family = find_family(pattern);
  if (family != nullptr && family->arguments_in(pattern)) return {{pattern}};
  // The set's name must be written out: "*" alone means the user's files.
  const std::string set = pattern.substr(0, pattern.find('/')) + '/';
  std::vector<GraphSource> found;
  for (const ListedInstance& instance : listed_instances()) {
    if (instance.name.starts_with(set) && matches(pattern, instance.name)) {
      found.push_back({instance.name});
    }
  }
  return found;
}

std::vector<GraphSource> find_files(const std::string& pattern, const Path& base) {
  std::error_code unreadable;
  if (fs::exists(base / pattern, unreadable)) return {{pattern, base / pattern}};

  const std::string prefix = Path(pattern).is_absolute() ? "" : (base / "").string();
  std::string literal_prefix;
  for (const char c : prefix) {
    if (c == '\\' || is_pattern({&c, 1})) literal_prefix += '\\';
    literal_prefix += c;
  }
  glob_t paths{};
  glob((literal_prefix + pattern).c_str(), GLOB_NOSORT, nullptr, &paths);
  std::vector<GraphSource> found;
  for (const std::string path : std::span(paths.gl_pathv, paths.gl_pathc)) {
    if (!fs::is_directory(path, unreadable)) found.push_back({path.substr(prefix.size()), path});
  }
  globfree(&paths);
  std::ranges::sort(found, [](const GraphSource& a, const GraphSource& b) {
    return strverscmp(a.name.c_str(), b.name.c_str()) < 0;  // g2 comes before g10.
  });
  return found;
}

[[noreturn]] void fail_not_found(const std::string& pattern, const Path& base) {
  if (const Family* family = find_family(pattern)) {
    throw InputError("{} is not of the form {}, with whole numbers", quote(pattern), family->form);
  }
  std::vector<std::string> known;
  const Path folder = Path(pattern).parent_path();
  std::error_code unreadable;
  for (const auto& entry : fs::directory_iterator(base / folder / ".", unreadable)) {
    if (!entry.is_directory(unreadable)) known.push_back(folder / entry.path().filename());
  }
  std::ranges::sort(known);
  for (const ListedInstance& instance : listed_instances()) known.push_back(instance.name);
  for (const Family& family : families()) known.emplace_back(family.form);
  throw InputError("{} {} no catalogue instance and no file{}; {}", quote(pattern),
                   is_pattern(pattern) ? "matches" : "is",
                   base.empty() ? "" : fmt::format(" under {}", base.string()),
                   suggest(pattern, known));
}

NamedGraph catalogue_graph(const std::string& name) {
  if (const ListedInstance* listed = find_listed(name)) {
    if (!listed->is_generated()) return load_installed(*listed);
    return {pardalos_graph(listed->vertices, listed->arcs, listed->seed), "generated"};
  }
  const Family& family = *find_family(name);
  try {
    return {.graph = family.generate(family.arguments_in(name).value()),
            .format = "generated",
            .first_number = family.first_number};
  } catch (const InputError& error) {
    throw InputError("{} (as {}): {}", name, family.form, error.what());
  }
}

/// Whether the catalogue's sizes and bounds are about what is asked of the graph.
bool asks_for_fewest(Remove remove, const GraphSource& source) {
  return source.file.empty() && source.options.removed() == remove && !source.options.has_costs();
}

const ListedBound* listed_bound(const GraphSource& source, std::string_view sha256) {
  if (!asks_for_fewest(Remove::kVertices, source) || find_listed(source.graph_name()) == nullptr)
    return nullptr;
  const auto found = std::ranges::find(listed_bounds(), sha256, &ListedBound::sha256);
  return found == listed_bounds().end() ? nullptr : &*found;
}

std::optional<std::uint64_t> arc_set_optimum(const std::string& name) {
  constexpr std::string_view kPath = "results/published/baharev2021.csv";
  const CsvTable table(find_bundled(kPath).value(), std::string(kPath));
  for (std::size_t row = 0; row < table.row_count(); ++row) {
    if (table.text(row, "instance") == name)
      return static_cast<std::uint64_t>(table.number(row, "size"));
  }
  return std::nullopt;
}

}  // namespace

std::vector<GraphSource> find_graphs(const std::string& pattern, const Path& base) {
  std::vector<GraphSource> found = find_in_catalogue(pattern);
  if (found.empty()) found = find_files(pattern, base);
  if (found.empty()) fail_not_found(pattern, base);
  return found;
}

NamedGraph load_graph(const GraphSource& source) {
  if (!source.file.empty()) return read_graph(source.file, source.options);
  if (!source.options.cost_attribute.empty()) {
    throw InputError("{}: a catalogue graph has no weights; --costs takes costs from a table",
                     source.name);
  }
  NamedGraph graph = catalogue_graph(source.graph_name());
  complete_objective(graph, source.name, source.options);
  return graph;
}

std::optional<std::uint64_t> best_known_size(const GraphSource& source) {
  if (asks_for_fewest(Remove::kArcs, source)) return arc_set_optimum(source.graph_name());
  if (!asks_for_fewest(Remove::kVertices, source)) return std::nullopt;
  if (const ListedInstance* listed = find_listed(source.graph_name())) return listed->best_known;
  const Family& family = *find_family(source.graph_name());
  if (family.optimum == nullptr) return std::nullopt;
  return family.optimum(family.arguments_in(source.graph_name()).value());
}

std::optional<std::uint64_t> proven_bound(const GraphSource& source, std::string_view sha256) {
  if (find_listed(source.graph_name()) == nullptr)
    return best_known_size(source);  // A family's optimum.
  const ListedBound* bound = listed_bound(source, sha256);
  return bound == nullptr ? std::nullopt : std::optional(bound->size);
}

std::optional<std::uint64_t> certified_bound(const GraphSource& source, std::string_view sha256) {
  const ListedBound* bound = listed_bound(source, sha256);
  return bound == nullptr ? std::nullopt : bound->certified;
}

NamedGraph load_graph(const std::string& argument, const ReadOptions& options) {
  if (argument == "-") return read_graph(argument, options);
  const std::vector<GraphSource> found = find_graphs(argument, "");
  if (found.size() > 1) {
    throw InputError("{} matches {} graphs; name one, such as {}", quote(argument), found.size(),
                     quote(found.front().name));
  }
  return load_graph({found.front().name, found.front().file, options});
}

}  // namespace fvslab

#include "datasets/catalogue/catalogue.hpp"

#include <glob.h>

#include <algorithm>

#include "datasets/catalogue/manifest.hpp"
#include "datasets/catalogue/store.hpp"
#include "datasets/formats/graph_file.hpp"
#include "datasets/generators/families.hpp"
#include "datasets/generators/random_graphs.hpp"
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
  std::ranges::sort(found, {}, &GraphSource::name);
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
    return {family.generate(family.arguments_in(name).value()), "generated"};
  } catch (const InputError& error) {
    throw InputError("{} (as {}): {}", name, family.form, error.what());
  }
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
  return catalogue_graph(source.name);
}

std::optional<std::uint64_t> best_known_size(const GraphSource& source) {
  if (!source.file.empty()) return std::nullopt;
  if (const ListedInstance* listed = find_listed(source.name)) return listed->best_known;
  const Family& family = *find_family(source.name);
  if (family.optimum == nullptr) return std::nullopt;
  return family.optimum(family.arguments_in(source.name).value());
}

std::optional<std::uint64_t> proven_bound(const GraphSource& source, std::string_view sha256) {
  if (!source.file.empty()) return std::nullopt;
  if (find_listed(source.name) == nullptr) return best_known_size(source);  // A family's optimum.
  const auto found = std::ranges::find(listed_bounds(), sha256, &ListedBound::sha256);
  return found == listed_bounds().end() ? std::nullopt : std::optional(found->size);
}

std::optional<std::uint64_t> certified_bound(const GraphSource& source, std::string_view sha256) {
  if (!source.file.empty() || find_listed(source.name) == nullptr) return std::nullopt;
  const auto found = std::ranges::find(listed_bounds(), sha256, &ListedBound::sha256);
  return found == listed_bounds().end() ? std::nullopt : found->certified;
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

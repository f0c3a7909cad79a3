#include "audit/file_tree.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

#include "harness/config/named_paths.hpp"
#include "support/encoding.hpp"
#include "support/json_input.hpp"

namespace fvslab {
namespace {

/// Applies `change` to each text of a config that may hold a path. Keys may: some are instances.
// NOLINTNEXTLINE(misc-no-recursion): the config's reader has bounded its depth.
Json with_texts_changed(const Json& value, const std::function<std::string(std::string)>& change) {
  if (value.is_string()) return change(value);
  if (!value.is_structured()) return value;
  Json changed = value.is_array() ? Json::array() : Json::object();
  for (const auto& [key, item] : value.items()) {
    if (value.is_array()) {
      changed.push_back(with_texts_changed(item, change));
    } else {
      const bool is_prose =
          key == "label" || key == "name" || key == "description" || key == "$schema";
      changed[change(key)] = is_prose && item.is_string() ? item : with_texts_changed(item, change);
    }
  }
  return changed;
}

Json config_json(const Recipe& recipe) {
  return JsonInput::parse(decode_text(recipe.config_text, recipe.config.string()), recipe.config)
      .value();
}

/// The part of a path that no pattern or placeholder changes.
std::string fixed_part(const std::string& path) {
  const std::size_t wild = path.find_first_of("*?[{");
  return wild == std::string::npos ? path : path.substr(0, path.rfind('/', wild));
}

/// With no slash at its end.
Path tidy(const Path& path) {
  const Path normal = path.lexically_normal();
  return normal.has_filename() ? normal : normal.parent_path();
}

}  // namespace

FileTree::FileTree(std::span<const Recipe> recipes)
    : recipes_(recipes), top_(recipes.front().config.parent_path()) {
  for (const Recipe& recipe : recipes) {
    files_.insert(recipe.config);
    files_.insert(recipe.files.begin(), recipe.files.end());
    for (const Path& folder : recipe.folders) folders_.insert(tidy(folder));
  }
  // A script behind a link looks for its modules beside the link's target.
  for (const Path& file : std::set(files_)) {
    if (!is_symlink(file)) continue;
    const Path target = canonical(file);
    if (std::ranges::count(files_, target.parent_path(), &Path::parent_path) > 0)
      files_.insert(target);
  }
  for (const Path& file : files_) widen_to(file.parent_path());
  for (const Path& folder : folders_) widen_to(folder);
  for (const Recipe& recipe : recipes) {
    with_texts_changed(config_json(recipe), [&](const std::string& text) {
      make_room_for(text, recipe.config.parent_path());
      return text;
    });
  }
}

void FileTree::widen_to(const Path& folder) {
  while (!lies_within(folder, top_)) top_ = top_.parent_path();
}

/// A path may go up and come down again, as "../project/a.gr" does.
void FileTree::make_room_for(const std::string& text, const Path& base) {
  for (const auto& [start, length] : full_paths_in(text)) {
    const Path path = tidy(text.substr(start, length));
    if (!files_.contains(path)) widen_to(path);
  }
  for (const auto& candidate : path_candidates(text)) {
    const Path path = fixed_part(candidate.first);
    if (path.is_absolute() || !has(base / path)) continue;
    Path way = base;
    for (const Path& step : path.parent_path()) {
      widen_to(way = tidy(way / step));
      folders_.insert(way);
    }
  }
}

bool FileTree::has(const Path& path) const {
  const Path place = tidy(path);
  const auto next = files_.lower_bound(place);
  return folders_.contains(place) || (next != files_.end() && lies_within(*next, place));
}

std::map<std::size_t, std::size_t> FileTree::full_paths_in(const std::string& text) const {
  std::set<std::string> paths;
  for (const auto& candidate : path_candidates(text)) {
    const std::string whole = candidate.first.substr(candidate.first.starts_with('!') ? 1 : 0);
    const std::string path = whole.starts_with('/') && has(whole) ? whole : fixed_part(whole);
    if (!path.starts_with('/') || !tidy(path).has_relative_path() || !has(path)) continue;
    // A folder such as /tmp is meant as itself, though the project may lie in it.
    using std::filesystem::perms;
    if ((status(Path(path)).permissions() & perms::sticky_bit) == perms::none) paths.insert(path);
  }
  std::map<std::size_t, std::size_t> places;
  for (const std::string& path : paths) {  // The longest at a place comes last.
    for (std::size_t at = 0; (at = text.find(path, at)) != std::string::npos; at += path.size()) {
      const std::size_t word = at == 0 ? 0 : text.find_last_of(" \t\n\"'=:,;@!<>|&(", at - 1) + 1;
      const bool follows_option = at - word == 2 && text[word] == '-';
      if (word == at || follows_option) places[at] = path.size();
    }
  }
  return places;
}

std::string FileTree::with_relative_paths(std::string text, const Path& base) const {
  std::string changed;
  std::size_t done = 0;
  for (const auto& [start, length] : full_paths_in(text)) {
    if (start < done) continue;
    // With "./" in front, it is neither a name of the catalogue nor a program on the PATH.
    const std::string way = tidy(text.substr(start, length)).lexically_relative(base);
    changed +=
        text.substr(done, start - done) + (way == "." || way.starts_with("../") ? way : "./" + way);
    done = start + length;
    if (text[done - 1] == '/') changed += '/';
  }
  return changed + text.substr(done);
}

Path FileTree::place_of(const Path& file) const {
  return files_.contains(file) ? file.lexically_relative(top_) : Path();
}

/// It keeps its comments and layout unless a path in it must change.
std::string FileTree::portable_config(const Recipe& recipe) const {
  const Json before = config_json(recipe);
  const Json after = with_texts_changed(before, [&](const std::string& text) {
    return with_relative_paths(text, recipe.config.parent_path());
  });
  return after == before ? recipe.config_text : to_text(after, 2) + '\n';
}

std::vector<std::string> FileTree::write(const Path& target) const {
  std::vector<std::string> caveats;
  for (const Path& folder : folders_) create_folder(target / folder.lexically_relative(top_));
  for (const Path& file : files_) {
    const Path copy = target / place_of(file);
    create_folder(copy.parent_path());
    const auto recipe = std::ranges::find(recipes_, file, &Recipe::config);
    if (recipe != recipes_.end()) {
      write_file(copy, portable_config(*recipe));
    } else if (is_symlink(file) && files_.contains(canonical(file))) {
      create_symlink(canonical(file).lexically_relative(file.parent_path()), copy);
    } else {
      copy_file(file, copy);
    }
    constexpr std::uintmax_t kLongestScript = 1 << 20;
    if (!is_code(file) || file_size(file) > kLongestScript) continue;
    const std::string text = read_bytes(file);
    if (text.find('\0') != std::string::npos) continue;
    if (const auto paths = full_paths_in(text); !paths.empty()) {
      caveats.push_back(fmt::format(
          "{} has the full path {}, which will lead nowhere on another machine.",
          place_of(file).string(), text.substr(paths.begin()->first, paths.begin()->second)));
    }
  }
  return caveats;
}

}  // namespace fvslab

#include "harness/config/named_paths.hpp"

#include <unistd.h>

#include <algorithm>
#include <set>

#include "records/watched_files.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kShellSigns = " \t\n\r\"'`<>|&;()[]$=:,@";

std::vector<std::string_view> pieces_of(std::string_view text, std::string_view separators) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of(separators), text.size());
    if (end > 0) pieces.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return pieces;
}

bool has_extension(const Path& file, std::string_view extensions) {
  return std::ranges::count(split(extensions, ' '), lowercase(file.extension().string())) > 0;
}

bool is_readable_file(const Path& path) {
  std::error_code unknown;
  return is_regular_file(path, unknown) && access(path.c_str(), R_OK) == 0;
}

bool is_passed_over(const Path& path) {
  const std::string name = path.filename();
  std::error_code unknown;
  return name.starts_with('.') || name.ends_with('~') || name == "__pycache__" ||
         (has_extension(path, ".log .out .err .tmp") && !is_code(path)) ||
         exists(path / ".locks", unknown);
}

/// "pkg.module" as Python finds it, and "$dir/bin/solver" without its unknown start.
std::vector<std::string> spellings_of(std::string_view piece) {
  std::vector<std::string> spellings = {std::string(piece)};
  if (const std::size_t slash = piece.find('/'); slash != std::string_view::npos) {
    spellings.emplace_back(piece.substr(slash + 1));
    return spellings;
  }
  std::string module;
  for (const std::string_view part : pieces_of(piece, ".")) {
    module += part;
    spellings.insert(spellings.end(), {module + ".py", module + "/__init__.py"});
    module += '/';
  }
  return spellings;
}

std::set<Path> names_in(const std::vector<std::string_view>& pieces) {
  std::set<Path> names;
  for (const std::string_view piece : std::set(pieces.begin(), pieces.end())) {
    for (const Path name : spellings_of(piece)) {
      if (!name.empty() && name.is_relative()) names.insert(name);
    }
  }
  return names;
}

/// Where a script may look: in its own folder, or in one that it changes to or puts on a path.
std::vector<Path> folders_among(const std::set<Path>& names, const Path& home, const Path& base) {
  std::vector<Path> folders = {""};
  std::error_code unknown;
  for (const Path& name : names) {
    if (name != "." && (is_directory(home / name, unknown) || is_directory(base / name, unknown)))
      folders.push_back(name);
  }
  return folders;
}

}  // namespace

std::map<std::string, bool> path_candidates(std::string_view word) {
  std::map<std::string, bool> found;
  for (const std::string_view separators : {{}, {"="}, {"=:,;@"}, {"\"'"}, kShellSigns}) {
    for (const std::string_view piece : pieces_of(word, separators)) {
      found.emplace(piece, false);
      if (piece.size() > 2 && piece[0] == '-' && piece[1] != '-')
        found.emplace(piece.substr(2), false);
    }
  }
  for (const std::string_view writer : {">", "tee ", "tee -a "}) {
    for (std::size_t at = 0; (at = word.find(writer, at)) != std::string_view::npos;) {
      const auto after = pieces_of(word.substr(at += writer.size()), kShellSigns);
      if (!after.empty()) found[std::string(after.front())] = true;
    }
  }
  return found;
}

bool is_code(const Path& file) {
  return is_readable_file(file) &&
         (has_extension(file, ".py .sh .bash .r .jl .pl .pm .rb .js .mjs .lua .jar .class .so") ||
          access(file.c_str(), X_OK) == 0);
}

std::optional<std::vector<Path>> files_under(const Path& folder, std::size_t most) {
  namespace fs = std::filesystem;
  std::vector<Path> files;
  std::error_code fault;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied,
                                              fault);
       !fault && entry != end(entry); entry.increment(fault)) {
    if (most-- == 0) return std::nullopt;
    if (is_passed_over(*entry)) {
      entry.disable_recursion_pending();
    } else if (is_readable_file(*entry)) {
      files.push_back(*entry);
    }
  }
  std::ranges::sort(files);
  return files;
}

std::vector<std::pair<Path, Path>> code_named_in(const Path& script, const Path& base) {
  constexpr std::uintmax_t kLongestScript = 1 << 20;
  if (!is_code(script) || file_size(script) > kLongestScript) return {};
  // Each setting of a sweep asks again.
  static std::map<std::tuple<Path, Path, std::string>, std::vector<std::pair<Path, Path>>> known;
  const auto [place, is_new] = known.try_emplace({script, base, checksum_of(script)});
  std::vector<std::pair<Path, Path>>& found = place->second;
  if (!is_new) return found;
  const std::string text = read_bytes(script);
  if (text.find('\0') != std::string::npos) return {};

  const std::vector<std::string_view> all = pieces_of(text, kShellSigns);
  const Path home = canonical(script).parent_path();
  const std::set<Path> names = names_in(all);
  for (const Path& folder : folders_among(names, home, base)) {
    for (const Path& name : names) {
      if (is_code(base / folder / name)) found.emplace_back(base / folder / name, folder / name);
      if (is_code(home / folder / name)) found.emplace_back(home / folder / name, "");
    }
  }
  return found;
}

}  // namespace fvslab

#include "harness/config/program_files.hpp"

#include <fnmatch.h>

#include <algorithm>
#include <set>

#include "harness/config/named_paths.hpp"
#include "harness/config/placeholders.hpp"
#include "records/watched_files.hpp"
#include "support/sha256.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// Stands for the placeholders whose values differ from run to run.
constexpr std::string_view kUnknownValue = "\x01";

Path normal(const Path& path) {
  const Path full = absolute(path).lexically_normal();
  return full.has_filename() ? full : full.parent_path();
}

/// A folder or a file, with all below it, or a pattern. ** stands for any number of folders.
bool is_described_by(const Path& file, const Path& base, std::string pattern) {
  if (lies_within(file, normal(base / pattern))) return true;
  const bool is_deep = pattern.find("**") != std::string::npos;
  for (std::size_t at = 0; (at = pattern.find("**/")) != std::string::npos;)
    pattern.replace(at, 3, "*");
  const Path name = pattern.starts_with('/') ? file : file.lexically_relative(base);
  return fnmatch(Path(pattern).lexically_normal().c_str(), name.c_str(),
                 FNM_LEADING_DIR | (is_deep ? 0 : FNM_PATHNAME)) == 0;
}

class ProgramFiles {
 public:
  explicit ProgramFiles(const Path& config)
      : config_(normal(config)), base_(config_.parent_path()) {}

  void add_word(const std::string& word) {
    for (const auto& [candidate, is_written] : path_candidates(word)) {
      const std::size_t wild = candidate.find_first_of("*?\x01");
      std::error_code unknown;
      if (is_written || !exists(base_ / candidate, unknown))
        link_folder_of(candidate.substr(0, wild));
      if (is_written) continue;
      if (wild == std::string::npos) {
        add_path(candidate);
        add_module(candidate);
      } else if (const Path folder = Path(candidate.substr(0, wild)).parent_path();
                 !folder.empty()) {
        // A name that differs with the seed is more likely written than read.
        candidate[wild] == kUnknownValue[0] ? link(folder) : add_path(folder);
      } else if (candidate.find_first_not_of("*?") != std::string::npos) {
        add_matches(candidate);
      }
    }
  }

  void add_dependency(const JsonInput& input) {
    const std::string pattern = input.text();
    if (pattern.starts_with('!')) return left_out_.push_back(pattern.substr(1));
    std::error_code unknown;
    const Path fixed = exists(base_ / pattern, unknown)
                           ? Path(pattern)
                           : Path(pattern.substr(0, pattern.find_first_of("*?["))).parent_path();
    const Path start = normal(base_ / fixed);
    if (fixed == pattern) link(fixed);
    bool matched = false;
    for (const Path& file :
         is_directory(start, unknown) ? *files_under(start) : std::vector{start}) {
      if (checksum_of(file).empty() || !is_described_by(file, base_, pattern)) continue;
      matched = true;
      if (file != config_) add_file(file);
      if (!pattern.starts_with('/')) link(file.lexically_relative(base_));
    }
    if (!matched) input.fail(fmt::format("{} matches no file that can be read", quote(pattern)));
  }

  void follow_scripts() {
    for (std::size_t next = 0; next < files_.size();) {
      for (const auto& [file, name] : code_named_in(files_[next++], base_)) {
        add_file(normal(file));
        if (!name.empty()) link(name);
      }
    }
  }

  /// The command's own files come first and without their names, as stored builds have them.
  void finish(const std::vector<Path>& own_files, Program& program) const {
    std::string text;
    for (const Path& file : own_files) text += is_left_out(file) ? "" : checksum_of(file);
    for (const Path& file : std::set(files_.begin(), files_.end())) {
      if (is_left_out(file)) continue;
      program.files[file] = checksum_of(file);
      if (std::ranges::count(own_files, file) == 0)
        text += fmt::format("\n{} {}", file.filename().string(), checksum_of(file));
    }
    program.build = short_hash(text);
    program.links = links_;
    program.home = base_;
    program.named = named_;
  }

  void add_file(const Path& file) {
    if (!checksum_of(file).empty() && seen_.insert(file).second) files_.push_back(file);
  }

  /// An interpreter finds a module in the working folder, and that module its neighbours.
  void add_module(const std::string& name) {
    std::error_code unknown;
    std::string path = name;
    std::ranges::replace(path, '.', '/');
    for (const char* ending : {".py", ".class", "/__main__.py"}) {
      if (!path.starts_with('/') && exists(base_ / (path + ending), unknown)) add_path(".");
    }
  }

 private:
  bool is_left_out(const Path& file) const {
    return std::ranges::any_of(left_out_, [&](const std::string& pattern) {
      return is_described_by(file, base_, pattern);
    });
  }

  void add_matches(const std::string& pattern) {
    std::error_code unknown;
    for (const auto& entry : std::filesystem::directory_iterator(base_, unknown)) {
      const Path name = entry.path().filename();
      if (entry.path() != config_ && fnmatch(pattern.c_str(), name.c_str(), FNM_PERIOD) == 0)
        add_path(name);
    }
  }

  void add_path(const Path& name) {
    std::error_code unknown;
    const Path path = normal(base_ / name);
    const auto status = std::filesystem::status(path, unknown);
    if (!is_regular_file(status) && !is_directory(status)) return;
    link(name);
    if (lies_within(path, "/proc") || lies_within(path, "/sys") || lies_within(path, "/dev"))
      return;
    if (is_regular_file(status)) return add_file(path);

    constexpr std::size_t kMostNames = 1000;
    const bool is_shared =
        (status.permissions() & std::filesystem::perms::sticky_bit) != std::filesystem::perms::none;
    if (is_shared || path == path.root_path() || exists(path / ".locks", unknown)) return;
    // The config's own folder also holds notes, baselines and whatever else its user saves.
    const bool only_code = lies_within(config_, path);
    for (const Path& file : files_under(path, kMostNames).value_or(std::vector<Path>())) {
      if (!only_code || is_code(file)) add_file(file);
    }
  }

  /// A file that is yet to be written needs its folder.
  void link_folder_of(const Path& name) {
    std::error_code unknown;
    const Path folder = normal(base_ / name.parent_path());
    if (!lies_within(config_, folder) && is_directory(folder, unknown)) link(name.parent_path());
  }

  /// Links the first real name on a relative path, as "../lib" for "../lib/a.jar".
  void link(const Path& name) {
    if (name.is_absolute()) return;
    std::error_code unknown;
    const Path path = normal(base_ / name);
    if (!lies_within(config_, path) && exists(path, unknown)) named_.insert(path);
    Path way;
    for (const Path& step : name.lexically_normal()) {
      if (step == "." || step.empty()) continue;
      way /= step;
      if (step == "..") continue;
      if (exists(base_ / way, unknown)) links_[way] = normal(base_ / way);
      return;
    }
    for (const auto& entry : std::filesystem::directory_iterator(base_ / way, unknown))
      links_[way / entry.path().filename()] = normal(entry);
  }

  Path config_;
  Path base_;
  std::vector<Path> files_;
  std::set<Path> seen_;
  std::vector<std::string> left_out_;
  std::map<std::string, std::string> links_;
  std::set<std::string> named_;
};

}  // namespace

void watch_program(const JsonInput& input, const Path& config,
                   const std::vector<Settings>& settings, Entry& entry) {
  ProgramFiles files(config);
  std::vector<Path> own_files;
  std::set<std::string> words;
  for (Settings values : settings) {
    for (const std::string_view name : kRunPlaceholders)
      values.emplace(name, std::string(kUnknownValue));
    for (const Path& file : own_files) words.insert(file);  // Of the settings before.
    own_files.clear();
    for (std::size_t i = 0; i < entry.command.size(); ++i) {
      const std::string word = fill_placeholders(entry.now.words[i], values);
      const bool is_own = entry.now.words[i] != entry.command[i] || word.starts_with('/');
      if (is_own && !checksum_of(word).empty()) {
        own_files.push_back(normal(word));  // The parts of its path name nothing.
      } else {
        words.insert(word);
      }
    }
    for (const auto& variable : entry.env) words.insert(fill_placeholders(variable.second, values));
  }
  for (const Path& file : own_files) files.add_file(file);
  for (const std::string& word : words) files.add_word(word);
  if (const auto list = input.find("depends_on")) {
    entry.now.lists_dependencies = true;
    for (const JsonInput& item : list->one_or_more()) files.add_dependency(item);
  }
  files.follow_scripts();
  files.finish(own_files, entry.now);
  for (const std::size_t word : entry.now.relative_words)
    entry.now.named.insert(fill_placeholders(entry.now.words[word], {}));
}

}  // namespace fvslab

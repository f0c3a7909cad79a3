#include "harness/config/config_file.hpp"

#include "support/bundle.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

/// A folder does not count, since a result folder often has its config's name.
bool is_bare_name(const Path& path) {
  std::error_code unknown;
  return path != "-" && !path.has_parent_path() && !path.has_extension() &&
         (!std::filesystem::exists(path, unknown) || std::filesystem::is_directory(path, unknown));
}

std::optional<std::string_view> bundled_text(const Path& name) {
  return find_bundled("configs/" + name.string() + ".json");
}

}  // namespace

std::vector<std::string> bundled_config_names() {
  std::vector<std::string> names;
  for (const BundledFile& file : bundled_files()) {
    if (file.path.starts_with("configs/")) names.push_back(Path(file.path).stem());
  }
  return names;
}

bool is_bundled_config(const Path& path) { return is_bare_name(path) && bundled_text(path); }

JsonInput read_config_json(const Path& path) {
  if (!is_bare_name(path)) return JsonInput::parse(read_text(path), display_name(path));
  if (const auto text = bundled_text(path)) return JsonInput::parse(*text, path);
  throw InputError("{}: neither a file nor a config that `fvslab configs` lists; {}", path.string(),
                   suggest(path.string(), bundled_config_names()));
}

}  // namespace fvslab

#include "harness/config/suite.hpp"

#include <set>

#include "harness/config/config.hpp"
#include "harness/config/config_file.hpp"
#include "harness/config/schema.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

Suite::Member read_member(const JsonInput& input, const Path& base) {
  input.allow_keys(keys_of("member"));
  const JsonInput config = input.at("config");
  const Path named = config.text();
  Suite::Member member{named.stem(), is_bundled_config(named) ? named : base / named};
  if (member.folder.empty() || member.folder.starts_with('.'))
    config.fail("its name cannot be that of a result folder");
  config.blaming([&] { read_config(member.config); });
  if (const auto runs = input.find("runs"))
    member.quick.runs = static_cast<std::uint32_t>(runs->whole_number(1, kMaxRuns));
  if (const auto scale = input.find("time_scale")) member.quick.time_scale = scale->number(1e-9, 1);
  member.paper = input.text_or("paper", "");
  return member;
}

}  // namespace

std::optional<Suite> read_suite(const Path& path) {
  // A pipe can be read only once, and so is left to the reader of experiments.
  std::error_code unknown;
  if (path == "-" || std::filesystem::is_other(path, unknown)) return std::nullopt;
  const JsonInput root = read_config_json(path);
  if (!root.is_object() || !root.find("experiments")) return std::nullopt;
  root.allow_keys({"$schema", "name", "description", "experiments"});
  Suite suite{root.text_or("name", path.stem()), root.text_or("description", "")};
  std::set<std::string> folders;
  for (const JsonInput& item : root.at("experiments").items()) {
    const Suite::Member& member = suite.members.emplace_back(read_member(item, path.parent_path()));
    if (!folders.insert(member.folder).second)
      item.fail(fmt::format("two configs would share the folder {}", quote(member.folder)));
  }
  return suite;
}

}  // namespace fvslab

#include "analysis/render/document.hpp"
#include "cli/commands.hpp"
#include "harness/config/config_file.hpp"
#include "support/bundle.hpp"

namespace fvslab {
namespace {

std::string_view text_of(const std::string& name) {
  if (const auto text = find_bundled("configs/" + name + ".json")) return *text;
  throw InputError("unknown config {}; {}", quote(name), suggest(name, bundled_config_names()));
}

std::string listing() {
  Grid grid{.columns = {{.name = "name", .is_text = true}, {.name = "about", .is_text = true}}};
  for (const std::string& name : bundled_config_names()) {
    const JsonInput config = JsonInput::parse(text_of(name), name);
    constexpr std::size_t kAboutWidth = 76;
    const std::size_t first = grid.rows.size();
    for (const std::string& line : wrapped_lines(config.text_or("description", "-"), kAboutWidth))
      grid.rows.push_back({grid.rows.size() == first ? name : "", line});
  }
  return to_plain_text({.title = "Configs that `fvslab run` takes by name", .grids = {grid}});
}

}  // namespace

void add_configs(const Command& program) {
  static std::string name;
  const Command command =
      program.subcommand("configs", "List the bundled configs, or print one",
                         {"fvslab configs", "fvslab configs tang2017-table4 > mine.json"});
  command.text("NAME", name, "", "The config to print");
  command.on_run([] {
    print_result(name.empty() ? listing() : std::string(text_of(name)));
    return kSuccess;
  });
}

}  // namespace fvslab

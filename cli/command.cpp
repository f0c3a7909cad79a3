#include "cli/command.hpp"

#include <CLI/CLI.hpp>

#include "harness/host/build_info.hpp"
#include "support/files.hpp"

namespace fvslab {
namespace {

std::string examples_footer(const std::vector<std::string>& examples) {
  return "Examples:\n  " + join(examples, "\n  ");
}

/// CLI11 only says that an argument was not expected; this names the nearest that would be.
void refuse_extras(const CLI::App& app) {
  const CLI::App* chosen = &app;
  while (chosen->remaining().empty() && !chosen->get_subcommands().empty()) {
    chosen = chosen->get_subcommands().front();
  }
  if (chosen->remaining().empty()) return;
  const std::string word = chosen->remaining().front();
  std::vector<std::string> valid;
  if (word.starts_with('-')) {
    for (const CLI::Option* option : chosen->get_options()) {
      if (option->nonpositional()) valid.push_back(option->get_name());
    }
    throw InputError("unknown option {}; {}", quote(word), suggest(word, valid));
  }
  for (const CLI::App* command : chosen->get_subcommands({})) valid.push_back(command->get_name());
  if (valid.empty()) throw InputError("one argument too many: {}", quote(word));
  throw InputError("unknown command {}; {}", quote(word), suggest(word, valid));
}

}  // namespace

Command Command::subcommand(const std::string& name, const std::string& summary,
                            const std::vector<std::string>& examples) const {
  app_.require_subcommand(1);
  return {
      *app_.add_subcommand(name, summary)->require_subcommand(0)->footer(examples_footer(examples)),
      chosen_};
}

void Command::required(const std::string& name, std::string& value, const std::string& help) const {
  app_.add_option(name, value, help)->type_name("")->required();
}

void Command::text(const std::string& name, std::string& value, const std::string& kind,
                   const std::string& help) const {
  app_.add_option(name, value, help)->type_name(kind);
}

void Command::list(const std::string& name, std::vector<std::string>& values,
                   const std::string& kind, const std::string& help) const {
  // Taking plain strings keeps CLI11 from reading "[a,b]" as two values.
  CLI::Option* option = app_.add_option(
      name,
      [&values](const CLI::results_t& results) {
        values = results;
        return true;
      },
      help);
  option->type_name(kind)->take_all();
  if (!name.starts_with('-')) option->required()->expected(1, -1)->allow_extra_args();
}

void Command::flag(const std::string& name, bool& value, const std::string& help) const {
  app_.add_flag(name, value, help);
}

void Command::each(const std::string& name, const std::string& kind, const std::string& help,
                   const std::function<void(const std::string&)>& take) const {
  const auto take_all = [take](const CLI::results_t& results) {
    for (const std::string& value : results) take(value);
    return true;
  };
  app_.add_option(name, take_all, help)->type_name(kind)->take_all();
}

void Command::choice(const std::string& name, std::string& value,
                     const std::vector<std::string>& choices, const std::string& help) const {
  parsed(name, join(choices, "|"), help, [=, &value](const std::string& text) {
    if (std::ranges::count(choices, text) == 0) {
      throw InputError("{} cannot be {}; {}", name, quote(text), suggest(text, choices));
    }
    value = text;
  });
}

void Command::parsed(const std::string& name, const std::string& kind, const std::string& help,
                     const std::function<void(const std::string&)>& parse) const {
  app_.add_option_function<std::string>(name, parse, help)->type_name(kind);
}

void Command::on_run(Action action) const {
  app_.callback([&chosen = chosen_, action = std::move(action)] { chosen = action; });
}

int run_command_line(int argc, char** argv, void (*declare)(const Command&)) {
  CLI::App app("Benchmarks and reproduces heuristics for Directed Feedback Vertex Set.", "fvslab");
  const BuildInfo build = build_info();
  Command::Action chosen;
  declare({app, chosen});
  app.set_version_flag("--version", fmt::format("fvslab {} (commit {}, {})", build.version,
                                                build.commit, build.compiler));
  app.footer(
      examples_footer({"fvslab run tang2017-table4 --out out/table4",
                       "fvslab solve pardalos/P100-500 --time-limit 1 > solution.txt",
                       "fvslab verify pardalos/P100-500 solution.txt", "fvslab solve --help"}) +
      "\n\nExit status: 0 success, 1 a check said no, 2 bad usage or bad input.\n");
  // CLI11 takes the words last first. "help run" means "run --help".
  std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  const bool wants_help = !words.empty() && words.front() == "help";
  if (wants_help) {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  std::ranges::reverse(words);
  try {
    app.parse(words);
  } catch (const CLI::Success& request) {
    if (wants_help) refuse_extras(app);
    return app.exit(request);
  } catch (const CLI::ParseError& error) {
    refuse_extras(app);
    if (argc > 1) throw InputError("{}; see --help", error.what());
    std::fputs(app.help().c_str(), stderr);
    return kBadInput;
  }
  return chosen();
}

void print_result(std::string_view text) { write_file("-", text); }

}  // namespace fvslab

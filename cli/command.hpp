#pragma once

#include <fmt/format.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/error.hpp"
#include "support/text.hpp"

namespace CLI {  // NOLINT(readability-identifier-naming)
class App;
}

namespace fvslab {

inline constexpr int kSuccess = 0;
inline constexpr int kCheckFailed = 1;
inline constexpr int kBadInput = 2;

/// Declares one subcommand. A name without dashes is a positional argument.
///
/// This stands between the commands and CLI11, which reads "010" as octal and "-1" as a huge
/// count, and whose header takes longer to compile than all the commands together.
class Command {
 public:
  using Action = std::function<int()>;

  Command(CLI::App& app, Action& chosen) : app_(app), chosen_(chosen) {}

  /// `examples` are shown at the foot of its help, one on each line.
  Command subcommand(const std::string& name, const std::string& summary,
                     const std::vector<std::string>& examples) const;

  void required(const std::string& name, std::string& value, const std::string& help) const;
  void text(const std::string& name, std::string& value, const std::string& kind,
            const std::string& help) const;
  /// A repeatable option, or the remaining positional arguments (at least one).
  void list(const std::string& name, std::vector<std::string>& values, const std::string& kind,
            const std::string& help) const;
  void flag(const std::string& name, bool& value, const std::string& help) const;
  /// A repeatable option whose values go to `take` while the line is parsed.
  void each(const std::string& name, const std::string& kind, const std::string& help,
            const std::function<void(const std::string&)>& take) const;
  void choice(const std::string& name, std::string& value, const std::vector<std::string>& choices,
              const std::string& help) const;

  template <typename Number>
  void number(const std::string& name, std::optional<Number>& value,
              std::type_identity_t<Number> min, std::type_identity_t<Number> max,
              const std::string& help) const {
    constexpr bool kWhole = std::is_integral_v<Number>;
    parsed(name, kWhole ? "N" : "NUMBER", help, [=, &value](const std::string& text) {
      value = parse_number<Number>(text);
      if (!value || *value < min || *value > max) {
        throw InputError("{}: expected a {}number from {} to {}, found {}", name,
                         kWhole ? "whole " : "", min, max, quote(text));
      }
    });
  }

  /// `action` returns the exit status.
  void on_run(Action action) const;

 private:
  void parsed(const std::string& name, const std::string& kind, const std::string& help,
              const std::function<void(const std::string&)>& parse) const;

  CLI::App& app_;
  Action& chosen_;
};

/// Parses the command line with the commands that `declare` adds, and runs the one chosen.
int run_command_line(int argc, char** argv, void (*declare)(const Command&));

/// Writes a result to stdout. Throws if it cannot be written whole.
void print_result(std::string_view text);

}  // namespace fvslab

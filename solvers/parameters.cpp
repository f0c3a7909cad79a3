#include "solvers/parameters.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

using Accepted = std::optional<ParameterValue>;

std::vector<std::string> choices_of(const ChoiceParameter& p) {
  return {p.choices.begin(), p.choices.end()};
}

std::string domain(const FlagParameter& /*p*/) { return "true or false"; }
std::string domain(const ChoiceParameter& p) { return "one of " + join(choices_of(p)); }

std::string domain(const IntegerParameter& p) {
  return fmt::format("a whole number from {} to {}", p.min, p.max);
}

std::string domain(const RealParameter& p) {
  return p.excludes_min ? fmt::format("a number above {}, up to {}", p.min, p.max)
                        : fmt::format("a number from {} to {}", p.min, p.max);
}

std::optional<double> as_number(const ParameterValue& value) {
  if (const auto* whole = std::get_if<std::int64_t>(&value)) return static_cast<double>(*whole);
  if (const auto* real = std::get_if<double>(&value)) return *real;
  return std::nullopt;
}

Accepted accept(const FlagParameter& /*p*/, const ParameterValue& value) {
  return std::holds_alternative<bool>(value) ? Accepted(value) : std::nullopt;
}

Accepted accept(const IntegerParameter& p, const ParameterValue& value) {
  const auto* whole = std::get_if<std::int64_t>(&value);
  const auto* real = std::get_if<double>(&value);
  const bool real_is_whole = real && std::abs(*real) <= 0x1p53 && std::floor(*real) == *real;
  if (!whole && !real_is_whole) return std::nullopt;
  const std::int64_t number = whole ? *whole : static_cast<std::int64_t>(*real);
  return number >= p.min && number <= p.max ? Accepted(number) : std::nullopt;
}

Accepted accept(const RealParameter& p, const ParameterValue& value) {
  const auto number = as_number(value);
  const bool fits =
      number && *number <= p.max && (p.excludes_min ? *number > p.min : *number >= p.min);
  return fits ? Accepted(*number) : std::nullopt;
}

Accepted accept(const ChoiceParameter& p, const ParameterValue& value) {
  const auto* text = std::get_if<std::string>(&value);
  if (text && std::ranges::count(p.choices, *text) == 0) {
    throw InputError("{} cannot be {}; {}", p.name, quote(*text), suggest(*text, choices_of(p)));
  }
  return text ? Accepted(value) : std::nullopt;
}

}  // namespace

std::string_view name_of(const Parameter& parameter) {
  return std::visit([](const auto& p) { return p.name; }, parameter);
}

std::string_view help_of(const Parameter& parameter) {
  return std::visit([](const auto& p) { return p.help; }, parameter);
}

ParameterValue default_of(const Parameter& parameter) {
  return std::visit(
      [](const auto& p) -> ParameterValue {
        if constexpr (requires { p.choices; }) {
          return std::string(p.fallback);
        } else {
          return p.fallback;
        }
      },
      parameter);
}

std::string domain_of(const Parameter& parameter) {
  return std::visit([](const auto& p) { return domain(p); }, parameter);
}

std::string to_string(const ParameterValue& value) {
  return std::visit([](const auto& v) { return fmt::format("{}", v); }, value);
}

Parameters::Parameters(const std::vector<Parameter>& declarations) {
  for (const Parameter& declaration : declarations) {
    settings_.push_back({declaration, default_of(declaration)});
  }
}

void Parameters::set(std::string_view name, ParameterValue value) {
  Setting& setting = settings_[index_of(name)];
  const Accepted accepted =
      std::visit([&](const auto& p) { return accept(p, value); }, setting.declaration);
  if (!accepted) {
    const auto* text = std::get_if<std::string>(&value);
    throw InputError("{} must be {}, not {}", name, domain_of(setting.declaration),
                     text ? fmt::format("the text {}", quote(*text)) : to_string(value));
  }
  setting.value = *accepted;
}

void Parameters::set_from_text(std::string_view name, std::string_view text) {
  const bool wants_text = std::holds_alternative<std::string>(value(name));
  ParameterValue typed = std::string(text);
  if (!wants_text) {
    if (const auto real = parse_number<double>(text)) typed = *real;
    if (const auto whole = parse_number<std::int64_t>(text)) typed = *whole;
    if (text == "true" || text == "false") typed = text == "true";
  }
  set(name, std::move(typed));
}

std::size_t Parameters::index_of(std::string_view name) const {
  for (std::size_t index = 0; index < settings_.size(); ++index) {
    if (name_of(settings_[index].declaration) == name) return index;
  }
  std::vector<std::string> names;
  names.reserve(settings_.size());
  for (const Setting& setting : settings_) names.emplace_back(name_of(setting.declaration));
  throw InputError("unknown parameter {}; {}", quote(name), suggest(name, names));
}

}  // namespace fvslab

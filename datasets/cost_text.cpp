#include "datasets/cost_text.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace fvslab {
namespace {

/// Another digit fits after any number below this.
constexpr std::uint64_t kRoomForADigit = 1'000'000'000'000'000'000;
constexpr std::size_t kLongestNumber = 2000;

/// Takes a sign off the text, and returns whether it is a minus.
bool take_minus(std::string_view& text) {
  const bool is_minus = text.starts_with('-');
  if (is_minus || text.starts_with('+')) text.remove_prefix(1);
  return is_minus;
}

bool read_digits(std::string_view text, Decimal& number) {
  bool is_fraction = false;
  for (const char c : text) {
    if ((c == '.' || c == ',') && !is_fraction) {
      is_fraction = true;
    } else if (c < '0' || c > '9') {
      return false;
    } else if (number.digits < kRoomForADigit) {
      number.digits = 10 * number.digits + (c - '0');
      number.exponent -= is_fraction ? 1 : 0;
    } else {
      if (c != '0') number.digits |= 1;  // What is cut off must not pass for zeros.
      number.exponent += is_fraction ? 0 : 1;
    }
  }
  return text.size() > (is_fraction ? 1U : 0U);
}

}  // namespace

Cost Decimal::units(unsigned decimals) const {
  if (is_infinite) return kMustStay;
  Cost value = digits;
  int shift = exponent + static_cast<int>(decimals);
  for (; shift > 0 && value > 0 && value <= kMostTotalCost; --shift) value *= 10;
  for (; shift < 0 && value > 0; ++shift) value = (value + (shift == -1 ? 5 : 0)) / 10;
  return std::min(value, kMostTotalCost + 1);
}

std::optional<Decimal> parse_decimal(std::string_view text) {
  if (text.size() > kLongestNumber) return std::nullopt;
  Decimal number{.is_negative = take_minus(text)};
  const std::size_t mark = text.find_first_of("eE");
  if (!read_digits(text.substr(0, mark), number)) {
    const std::string word = lowercase(text);
    if (word != "inf" && word != "infinity" && word != "∞") return std::nullopt;
    return Decimal{.is_infinite = true, .is_negative = number.is_negative};
  }
  if (mark != std::string_view::npos) {
    text.remove_prefix(mark + 1);
    const int sign = take_minus(text) ? -1 : 1;
    const auto power = parse_number<std::uint16_t>(text);
    if (!power) return std::nullopt;
    number.exponent += sign * *power;
  }
  if (number.digits == 0) return Decimal();
  for (; number.digits % 10 == 0; number.digits /= 10) ++number.exponent;
  return number;
}

std::string cost_text(Cost units, unsigned decimals) {
  if (units == kMustStay) return "inf";
  for (; decimals > 0 && units % 10 == 0; units /= 10) --decimals;
  std::string text = std::to_string(units);
  if (decimals == 0) return text;
  if (text.size() <= decimals) text.insert(0, decimals + 1 - text.size(), '0');
  return text.insert(text.size() - decimals, 1, '.');
}

}  // namespace fvslab

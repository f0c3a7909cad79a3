#include "harness/config/sweep.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>

#include "harness/config/schema.hpp"
#include "solvers/parameters.hpp"
#include "support/random.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kMaxSettings = 100'000;

double with_digits(double value, int digits) {
  return parse_number<double>(fmt::format("{:.{}g}", value, digits)).value();
}

double exactly_at(const Dimension& range, double share) {
  if (range.logarithmic) return range.from * std::pow(range.to / range.from, share);
  const double value = std::lerp(range.from, range.to, share);
  return std::abs(value) < 1e-12 * (range.to - range.from) ? 0 : value;  // Decimals are not exact.
}

/// A step that a person would write out in full is not rounded.
Setting step_at(const Dimension& range, double share) {
  const double exact = exactly_at(range, share);
  const bool is_short = with_digits(exact, 13) == with_digits(exact, 10);
  const bool is_inside = share > 0 && share < 1;
  return !range.whole && is_inside && is_short ? Setting(with_digits(exact, 10)) : range.at(share);
}

void read_range(const JsonInput& input, const SettingReader& read, Dimension& range) {
  input.allow_keys(keys_of("range"));
  range.from = input.at("from").number(-1e15, 1e15);
  range.to = input.at("to").number(-1e15, 1e15);
  if (range.to <= range.from) input.at("to").fail("it must be above from");
  const Setting first = read(range.name, input.at("from"));
  const Setting last = read(range.name, input.at("to"));
  range.whole =
      std::holds_alternative<std::int64_t>(first) && std::holds_alternative<std::int64_t>(last);
  range.logarithmic = input.find("scale") && input.at("scale").one_of({"linear", "log"}) == "log";
  if (range.logarithmic && range.from <= 0)
    input.at("from").fail("a logarithmic range starts above 0");
  const auto steps = input.find("steps");
  range.is_rounded = range.whole && !steps;
  if (!steps) return;
  const std::uint64_t count = steps->whole_number(2, kMaxSettings);
  std::vector<Setting> values;
  for (std::uint64_t step = 0; step < count; ++step) {
    const double share = static_cast<double>(step) / static_cast<double>(count - 1);
    const Setting value = step_at(range, share);
    if (!values.empty() && values.back() == value) {
      steps->fail(fmt::format(
          "the range has fewer distinct values than this{}",
          range.whole
              ? ", as it is one of whole numbers; for a command's fractions, write an end as 1.0"
              : ""));
    }
    if (range.whole && std::abs(std::remainder(exactly_at(range, share), 1)) > 1e-6)
      range.is_rounded = true;
    values.push_back(value);
  }
  range.values = values;
}

std::vector<Settings> grid(const JsonInput& sweep, const std::vector<Dimension>& dimensions) {
  std::vector<Settings> points(1);
  for (const Dimension& dimension : dimensions) {
    if (dimension.values.empty()) {
      sweep.at(dimension.name).fail(R"(give the range "steps", or the entry "sweep_samples")");
    }
    if (points.size() * dimension.values.size() > kMaxSettings) {
      sweep.fail(fmt::format("the sweep has more than {} settings", kMaxSettings));
    }
    std::vector<Settings> wider;
    for (const Settings& point : points) {
      for (const Setting& value : dimension.values)
        wider.emplace_back(point)[dimension.name] = value;
    }
    points = std::move(wider);
  }
  return points;
}

/// Asking for more samples keeps the earlier ones, so a resumed sweep runs only the new.
std::vector<Settings> samples(const JsonInput& count, const std::vector<Dimension>& dimensions,
                              Random random) {
  const std::uint64_t wanted = count.whole_number(1, kMaxSettings);
  std::vector<Settings> points;
  std::set<Settings> seen;
  for (std::uint64_t draws = 0; points.size() < wanted; ++draws) {
    if (draws > 1000 + 30 * wanted)
      count.fail(fmt::format("only {} distinct settings were found", points.size()));
    Settings point;
    for (const Dimension& dimension : dimensions)
      point[dimension.name] = dimension.at(random.uniform());
    if (seen.insert(point).second) points.push_back(point);
  }
  return points;
}

}  // namespace

Setting Dimension::at(double share) const {
  if (!values.empty()) {
    return values[std::min(static_cast<std::size_t>(share * static_cast<double>(values.size())),
                           values.size() - 1)];
  }
  const double value = exactly_at(*this, share);
  if (whole) return std::int64_t{std::llround(value)};
  if (share == 0 || share == 1) return share == 0 ? from : to;
  // A narrow range needs more digits to tell its values apart.
  const int digits = 4 + static_cast<int>(std::log10(
                             std::max({std::abs(from), std::abs(to), to - from}) / (to - from)));
  return std::clamp(with_digits(value, digits), from, to);
}

std::vector<Dimension> read_dimensions(const JsonInput& sweep, const SettingReader& read) {
  std::vector<Dimension> dimensions;
  for (const std::string& name : sweep.keys()) {
    Dimension& dimension = dimensions.emplace_back(Dimension{name});
    if (sweep.at(name).is_object()) {
      read_range(sweep.at(name), read, dimension);
      continue;
    }
    for (const JsonInput& item : sweep.at(name).items()) {
      dimension.values.push_back(read(name, item));
      dimension.ordered = dimension.ordered && item.value().is_number();
    }
    dimension.ordered = dimension.ordered && std::ranges::is_sorted(dimension.values);
  }
  return dimensions;
}

std::vector<Settings> spread(const JsonInput& entry, const std::vector<Dimension>& dimensions,
                             std::uint64_t seed) {
  const auto count = entry.find("sweep_samples");
  if (count && dimensions.empty()) count->fail("there is no \"sweep\" to sample");
  if (dimensions.empty()) return {Settings()};
  return count ? samples(*count, dimensions, Random(seed)) : grid(entry.at("sweep"), dimensions);
}

std::string label_suffix(const std::vector<Dimension>& dimensions, const Settings& settings) {
  std::string suffix;
  for (const Dimension& d : dimensions)
    suffix += fmt::format(" {}={}", d.name, to_string(settings.at(d.name)));
  return suffix;
}

}  // namespace fvslab

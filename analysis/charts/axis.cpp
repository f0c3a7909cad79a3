#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analysis/charts/chart.hpp"
#include "analysis/charts/short_names.hpp"

namespace fvslab {
namespace {

constexpr double kMostTicks = 6;

double stretched(Axis::Scale scale, double value) {
  if (scale == Axis::kLinear) return value;
  if (scale == Axis::kLog) return std::log(value);
  return std::copysign(std::log1p(std::abs(value) / Axis::kLinearPart), value);
}

double unstretched(Axis::Scale scale, double place) {
  if (scale == Axis::kLinear) return place;
  if (scale == Axis::kLog) return std::exp(place);
  return std::copysign(std::expm1(std::abs(place)) * Axis::kLinearPart, place);
}

/// Multiples of 1, 2 or 5 times a power of ten.
std::vector<double> even_values(double min, double max) {
  double step = std::pow(10, std::floor(std::log10((max - min) / kMostTicks)));
  for (const double factor : {2.0, 2.5, 2.0}) step *= (max - min) / step > kMostTicks ? factor : 1;
  std::vector<double> values;
  for (auto i = std::llround(std::ceil(min / step)); static_cast<double>(i) * step <= max; ++i)
    values.push_back(static_cast<double>(i) * step);
  return values;
}

/// Powers of ten, with 2 and 5 between them if there are few. A short axis gets even values.
std::vector<double> decade_values(const Axis& axis) {
  const bool is_log = axis.scale == Axis::kLog;
  const double decades =
      (stretched(axis.scale, axis.max) - stretched(axis.scale, axis.min)) / std::log(10);
  if (decades < 0.8) return even_values(axis.min, axis.max);
  std::vector<double> values;
  if (!is_log) values.push_back(0);
  for (int power = is_log ? -8 : -1; power<12; power += decades> 7 ? 2 : 1) {
    for (const double digit : {1, 2, 5}) {
      if (digit > 1 && decades > 2.2) break;
      values.insert(values.end(), {digit * std::pow(10, power), -digit * std::pow(10, power)});
    }
  }
  std::erase_if(values, [&](double value) { return value < axis.min || value > axis.max; });
  std::ranges::sort(values);
  return values;
}

}  // namespace

void Axis::cover(double low, double high) {
  const double from = stretched(scale, low);
  const double to = stretched(scale, high);
  const double padding = to - from > 1e-9 ? (to - from) / 25 : 1;
  min = unstretched(scale, from - padding);
  max = unstretched(scale, to + padding);
  ticks.clear();
  for (const double value : scale == kLinear ? even_values(min, max) : decade_values(*this)) {
    // More digits only where the ticks need them, as they make 1e+10 long.
    std::string text = fmt::format("{:.{}g}", value, max - min < 1e-7 * std::abs(max) ? 15 : 9);
    if (const std::size_t zero = text.find("e-0"); zero != std::string::npos)
      text.erase(zero + 2, 1);
    ticks.push_back({value, text});
  }
}

void Axis::list(const std::vector<std::string>& names) {
  is_list = true;
  min = -0.5;
  max = static_cast<double>(names.size()) - 0.5;
  for (const std::string& name : short_names(names, kLongestInAPlot))
    ticks.push_back({static_cast<double>(ticks.size()), name});
}

double Axis::plotted(double value) const {
  return scale == kSymlog ? stretched(scale, value) : value;
}

double Axis::share_of(double value) const {
  const double start = stretched(scale, min);
  return (stretched(scale, value) - start) / (stretched(scale, max) - start);
}

}  // namespace fvslab

#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace fvslab {

/// Figures by the name of their statistic: "min", "avg", "max", "dev", "time_ms" or "size".
using Figures = std::map<std::string, double>;

struct PublishedRow {
  std::string instance;
  std::vector<std::string> heading;           ///< What the paper prints in place of the name.
  std::map<std::string, Figures> algorithms;  ///< By the paper's name for each.
};

/// A distance from a published mean: the larger of a number of vertices and a percentage.
struct Margin {
  double vertices = 0;
  double percent = 0;

  double at(double mean) const { return std::max(vertices, percent / 100 * mean); }
};

/// A table as a paper prints it, with the protocol behind it.
struct PublishedTable {
  std::string title;
  std::string citation;
  std::uint32_t runs = 1;
  std::optional<double> cpu_seconds;
  std::string machine;

  std::vector<std::string> heading;  ///< The names of the columns that identify a row.
  std::vector<std::string> algorithms;
  std::vector<std::string> statistics;
  std::string summary_against;  ///< The algorithm that rows at the foot compare the others with.
  std::string note;
  std::vector<PublishedRow> rows;

  Margin margin{1, 1};  ///< A mean this near to the paper's counts as the same.
  std::string margin_reason = "The table gives no margin of its own, so this is the default.";
  std::uint32_t decimals = 0;  ///< The most that a mean is printed with.

  /// The statistic that gets a verdict: "avg", or else "size".
  std::string judged_statistic() const {
    return std::ranges::count(statistics, "avg") > 0 ? "avg" : "size";
  }

  /// Takes in how a mean is printed, as in "914.90".
  void note_decimals(std::string_view mean) {
    const std::size_t point = mean.find('.');
    if (point == std::string_view::npos || mean.find_first_of("eE") != std::string_view::npos)
      return;
    decimals = std::max(decimals, static_cast<std::uint32_t>(mean.size() - point - 1));
  }
};

/// One way of reading a paper: which of our labels stands for each of its algorithms.
struct Reading {
  std::string name;
  std::map<std::string, std::string> labels;
};

/// A published table to rebuild from an experiment's runs.
struct TableSpec {
  std::string id;  ///< Names its files.
  PublishedTable published;
  std::vector<Reading> readings;
  std::optional<Margin> margin;  ///< Means within it are counted. It never affects a verdict.
};

}  // namespace fvslab

#pragma once

#include <optional>
#include <sstream>
#include <string>
#include <vector>

#include "checker/check.hpp"

namespace fvslab::reference {

/// The texts of a graph and of its costs.
struct CheckerInput {
  CheckerInput(std::string pace, std::string table = "", bool arcs = false)
      : graph(std::move(pace)), costs(std::move(table)), removes_arcs(arcs) {}
  CheckerInput(const char* pace) : graph(pace) {}

  std::string graph;
  std::string costs;
  bool removes_arcs = false;
};

/// What fvslab-check would say: "lower_bound N", or its message.
inline std::string verdict_on(const CheckerInput& input, const std::string& certificate) {
  std::istringstream graph_in(input.graph);
  std::istringstream costs_in(input.costs);
  std::istringstream certificate_in(certificate);
  try {
    return "lower_bound " + std::to_string(checker::check(graph_in, certificate_in,
                                                          {input.removes_arcs, &costs_in}));
  } catch (const checker::Refusal& refusal) {
    return refusal.what();
  } catch (const checker::BadGraph& error) {
    return std::string("graph: ") + error.what();
  }
}

inline std::vector<std::string> lines_in(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream in(text);
  for (std::string line; std::getline(in, line);) lines.push_back(line);
  return lines;
}

/// The highest bound that the checker accepts for these steps, with every `done` and `end` raised
/// as far as it allows. A wrong step could not show while they kept their honest numbers.
inline std::optional<std::size_t> boldest_claim(const CheckerInput& input,
                                                std::vector<std::string> lines) {
  for (std::string& line : lines) {
    if (line.starts_with("done ") || line.starts_with("end "))
      line = line.substr(0, line.find(' ')) + " 2147483647";
  }
  for (;;) {
    std::string text;
    for (const std::string& line : lines) text += line + '\n';
    const std::string verdict = verdict_on(input, text);
    if (verdict.starts_with("lower_bound ")) return std::stoul(verdict.substr(12));
    const std::size_t shown = verdict.find("show only ");
    if (shown == std::string::npos) return std::nullopt;
    std::string& claim = lines.at(std::stoul(verdict.substr(5)) - 1);
    claim = (claim.find("done") != std::string::npos ? "done " : "end ") +
            std::to_string(std::stoul(verdict.substr(shown + 10)));
  }
}

}  // namespace fvslab::reference

#include "harness/config/claims.hpp"

#include <algorithm>

#include "support/text.hpp"

namespace fvslab {
namespace {

std::vector<GraphSource> claimed_sources(const JsonInput& input, const Config& config) {
  const auto patterns = input.find("instances");
  if (!patterns) return config.sources;
  std::vector<GraphSource> chosen;
  for (const JsonInput& pattern : patterns->one_or_more()) {
    bool matched = false;
    for (const GraphSource& source : config.sources) {
      if (!matches(pattern.text(), source.name)) continue;
      matched = true;
      if (std::ranges::count(chosen, source.name, &GraphSource::name) == 0)
        chosen.push_back(source);
    }
    if (!matched)
      pattern.fail(fmt::format("{} matches no instance of the config", quote(pattern.text())));
  }
  return chosen;
}

void read_reach(const JsonInput& input, const std::vector<GraphSource>& sources, ClaimSpec& claim) {
  for (const auto& [name, size] : read_targets(input.at("size"), sources))
    claim.sizes[name] = target_units(size, 0);
  if (const auto share = input.find("at_least")) claim.at_least = share->number(0, 1);
  if (const auto share = input.find("at_most")) claim.at_most = share->number(claim.at_least, 1);
  if (claim.at_least == 0 && claim.at_most == 1)
    input.fail(R"(give "at_least" or "at_most", a share between 0 and 1)");
}

ClaimSpec read_claim(const JsonInput& input, const Config& config) {
  const std::vector<std::string> labels = config.experiment.labels();
  ClaimSpec claim{input.at("text").text(), input.at("place").text(), "size"};
  if (const auto measure = input.find("measure"))
    claim.measure = measure->one_of({"size", "time", "reach", "solved"});
  std::vector<std::string> keys = {"than", "factor"};
  if (claim.measure == "reach") keys = {"size", "at_least", "at_most"};
  if (claim.measure == "solved") keys = {"than"};
  keys.insert(keys.end(), {"text", "place", "measure", "label", "instances", "on"});
  input.allow_keys(keys);

  claim.label = input.at("label").one_of(labels);
  claim.on_each = input.find("on") && input.at("on").one_of({"average", "each"}) == "each";
  const std::vector<GraphSource> sources = claimed_sources(input, config);
  for (const GraphSource& source : sources) claim.instances.push_back(source.name);
  if (claim.measure == "reach") {
    read_reach(input, sources, claim);
    return claim;
  }
  for (const JsonInput& rival : input.at("than").one_or_more()) {
    if (claim.than.emplace_back(rival.one_of(labels)) == claim.label)
      rival.fail("a label cannot beat itself");
  }
  if (const auto factor = input.find("factor")) claim.factor = factor->number(1, 1e9);
  return claim;
}

}  // namespace

std::vector<ClaimSpec> read_claims(const JsonInput& list, const JsonInput& root,
                                   const Config& config) {
  std::vector<ClaimSpec> claims;
  for (const JsonInput& input : list.items()) {
    const ClaimSpec& claim = claims.emplace_back(read_claim(input, config));
    const bool is_exact =
        config.experiment.entries[*config.experiment.find_entry(claim.label)].exact;
    if (claim.measure == "time" && !root.find("target") && !is_exact)
      input.fail(R"(add a "target" to the config, or "exact": true to the label's entry)");
  }
  return claims;
}

}  // namespace fvslab

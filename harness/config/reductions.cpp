#include "harness/config/reductions.hpp"

#include <algorithm>

#include "library/rule_names.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

std::vector<std::string> rules_in(const JsonInput& item) {
  const std::vector<std::string> name = {item.text()};
  return item.blaming([&] { return rules_named(name); });
}

Entry without(const JsonInput& blamed, const std::string& name, const Entry& whole) {
  Entry entry = whole;
  std::size_t erased = 0;
  for (const std::string& rule : blamed.blaming([&] { return rules_named(std::vector{name}); }))
    erased += std::erase(entry.reductions, rule);
  if (erased == 0) blamed.fail(fmt::format("{} is not among the entry's reductions", quote(name)));
  if (entry.reductions.empty()) blamed.fail(fmt::format("no rule is left without {}", quote(name)));
  entry.rule_set = whole.label;
  entry.left_out = name;
  entry.label += " without " + name;
  if (!entry.sweep.empty()) entry.sweep += " without " + name;
  return entry;
}

}  // namespace

std::string read_reductions(const JsonInput& input, Entry& entry) {
  const auto list = input.find("reductions");
  std::vector<std::string> names;
  for (const JsonInput& item : list ? list->one_or_more() : std::vector<JsonInput>()) {
    std::ranges::copy(rules_in(item), std::back_inserter(entry.reductions));
    names.push_back(item.text());
  }
  entry.reductions = rules_named(entry.reductions);
  return join(names, "+");
}

std::vector<Entry> with_rules_left_out(const JsonInput& input, const Entry& entry) {
  std::vector<Entry> entries = {entry};
  const auto list = input.find("leave_out");
  if (!list) return entries;
  if (entry.reductions.empty()) list->fail("the entry has no \"reductions\" to leave out");
  if (list->is_text() && list->text() == "each") {
    for (const std::string& rule : entry.reductions) entries.push_back(without(*list, rule, entry));
    return entries;
  }
  for (const JsonInput& item : list->one_or_more())
    entries.push_back(without(item, item.text(), entry));
  return entries;
}

}  // namespace fvslab

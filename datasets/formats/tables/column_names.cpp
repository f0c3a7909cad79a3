#include "datasets/formats/tables/column_names.hpp"

#include <algorithm>
#include <array>
#include <map>

namespace fvslab {
namespace {

constexpr std::size_t kMostNames = 1000;

/// Words that belong together.
struct Family {
  std::string_view tails;
  std::string_view heads;
  NamedEnds::Trust trust;
};

constexpr std::array<Family, 13> kFamilies = {{
    {"source src", "target dst dest destination tgt", NamedEnds::kBest},
    {"tail", "head", NamedEnds::kBest},
    {"from", "to", NamedEnds::kGood},
    {"node1 vertex1 id1", "node2 vertex2 id2", NamedEnds::kGood},
    {"sender", "receiver recipient", NamedEnds::kGood},
    {"regulator tf", "target", NamedEnds::kGood},
    {"origin", "dest destination", NamedEnds::kGood},
    {"parent", "child", NamedEnds::kGood},
    {"caller", "callee", NamedEnds::kGood},
    {"citing", "cited", NamedEnds::kGood},
    {"predecessor", "successor", NamedEnds::kMixed},
    {"follower", "followee followed", NamedEnds::kMixed},
    {"start", "end", NamedEnds::kPoor},
}};

std::string plain(std::string_view name) {
  std::string letters = lowercase(name);
  for (const char mark : std::string_view(" _-.:#%")) std::erase(letters, mark);
  return letters;
}

/// The words of "from_city", "from city" or "fromCity", in lower case.
std::vector<std::string> words_of(std::string_view name) {
  std::vector<std::string> words(1);
  char last = 0;
  for (const char c : name.substr(0, 100)) {
    const bool is_mark = std::string_view(" _-.").find(c) != std::string_view::npos;
    if (is_mark || (c >= 'A' && c <= 'Z' && last >= 'a' && last <= 'z')) words.emplace_back();
    if (!is_mark) words.back() += lowercase({&c, 1});
    last = c;
  }
  return words;
}

/// A column that may be an end: its name is a family's word, perhaps with more.
struct Candidate {
  std::size_t column;
  const Family* family;
  std::string rest;
  bool is_qualified;  ///< Whether the rest is other than "node", "id" or their like.
};

std::vector<Candidate> candidates(const Cells& names, std::string_view Family::*side) {
  std::vector<Candidate> found;
  for (std::size_t column = 0; column < std::min(names.size(), kMostNames); ++column) {
    const std::string name = plain(names[column]);
    const std::vector<std::string> words = words_of(names[column]);
    std::string_view stem = name;
    for (const std::string_view ending : {"id", "name", "node", "vertex", "gene"}) {
      if (stem.size() > ending.size() && stem.ends_with(ending)) stem.remove_suffix(ending.size());
    }
    for (const Family& family : kFamilies) {
      const auto is_its = [&](std::string_view word) {
        return found.size() < 20 && std::ranges::count(split(family.*side, ' '), word) > 0;
      };
      if (is_its(stem)) {
        found.push_back({column, &family, name.substr(stem.size()), false});
      } else if (words.size() == 2 && (is_its(words[0]) || is_its(words[1]))) {
        found.push_back({column, &family, words[is_its(words[0]) ? 1 : 0], true});
      }
    }
  }
  return found;
}

}  // namespace

std::vector<NamedEnds> named_ends(const Cells& names) {
  std::multimap<int, NamedEnds> ranked;
  const std::vector<Candidate> heads = candidates(names, &Family::heads);
  for (const Candidate& tail : candidates(names, &Family::tails)) {
    for (const Candidate& head : heads) {
      const bool are_kin = tail.family == head.family;
      const bool are_qualified = tail.is_qualified || head.is_qualified;
      if (tail.column == head.column || (are_qualified && (!are_kin || tail.rest != head.rest)))
        continue;
      NamedEnds::Trust trust = std::max(tail.family->trust, head.family->trust);
      if (!are_kin) trust = std::max(trust, NamedEnds::kMixed);
      if (are_qualified) trust = std::max(trust, NamedEnds::kQualified);
      const int rank = 8 * trust + (are_qualified ? 4 : 0) + (are_kin ? 0 : 2) +
                       (tail.rest == head.rest ? 0 : 1);
      ranked.insert({rank, {{tail.column, head.column}, trust, are_qualified}});
    }
  }
  std::vector<NamedEnds> found;
  for (const auto& entry : ranked) found.push_back(entry.second);
  return found;
}

std::optional<std::size_t> column_named(const Cells& names, std::string_view name) {
  auto found = std::ranges::find(names, name);
  if (found == names.end() && !plain(name).empty())
    found = std::ranges::find(names, plain(name), plain);
  return found == names.end() ? std::nullopt : std::optional<std::size_t>(found - names.begin());
}

bool are_default_names(std::span<const std::string> names) {
  const auto count_up = [&](const std::string& prefix, std::size_t number) {
    return std::ranges::all_of(
        names, [&](const std::string& name) { return name == prefix + std::to_string(number++); });
  };
  return names.size() >= 2 && (count_up("", 0) || count_up("V", 1) || count_up("X", 1));
}

Cells chosen_columns(const GraphText& input) {
  const Cells chosen = cells_of(input.options.columns, {','});
  if (chosen.size() == 2 && chosen[0] != chosen[1] && !chosen[0].empty() && !chosen[1].empty())
    return chosen;
  throw InputError(
      "{}: --columns (\"columns\" in a config) is {}; expected two different columns, such as 2,3 "
      "or caller,callee",
      input.source, quote(input.options.columns));
}

std::optional<Ends> numbered_ends(const Cells& chosen) {
  const std::size_t tail = parse_number<std::uint32_t>(chosen[0]).value_or(0);
  const std::size_t head = parse_number<std::uint32_t>(chosen[1]).value_or(0);
  return tail == 0 || head == 0 ? std::nullopt : std::optional(Ends{tail - 1, head - 1});
}

std::optional<Ends> ends_among(const Cells& chosen, const Cells& names) {
  const auto tail = column_named(names, chosen[0]);
  const auto head = column_named(names, chosen[1]);
  return tail && head && tail != head ? std::optional(Ends{*tail, *head}) : std::nullopt;
}

}  // namespace fvslab

// Which columns of a table hold the arcs. The first of kChoiceRules that applies chooses a pair,
// and the first of kObjections that applies is upheld against it. A pair's overlap is the share of
// its vertices that are both a tail and a head.

#include "datasets/formats/tables/column_choice.hpp"

#include <algorithm>

namespace fvslab {
namespace {

/// What a rule returns: nothing if it does not apply.
using Pair = std::optional<Ends>;
using enum ColumnSample::Kind;

Pair when(bool applies, Ends pair) { return applies ? Pair(pair) : std::nullopt; }

/// "from" and "to" above dates name no ends, if other columns can be those. Nor does "source_db"
/// beside first columns that make a graph.
bool misleads(const Choice& c, const NamedEnds& named) {
  const Ends first = c.first_pair();
  const auto is_data = [&](std::size_t column) {
    return c.kind(column) == kDates || (named.are_qualified && c.kind(column) == kFractions);
  };
  if (is_data(named.ends.tail) && is_data(named.ends.head))
    return named.trust != NamedEnds::kBest && c.table.width >= first.tail + 4;
  const auto is_first = [&](const NamedEnds& other) { return other.ends.is_within(first); };
  return named.are_qualified && !first.meets(named.ends) &&
         std::ranges::none_of(named_ends(c.names), is_first) && c.makes_a_graph(first);
}

std::vector<NamedEnds> credible_names(const Choice& c) {
  std::vector<NamedEnds> named = named_ends(c.names);
  std::erase_if(named, [&](const NamedEnds& ends) { return misleads(c, ends); });
  return named;
}

/// R's header has no cell above the row names. But one typed by hand may lack the last name.
void align_header(Choice& c) {
  const std::size_t named = c.names.size();
  if (named + 1 != c.table.width || named < 2 ||
      (c.kind(named) == kEmpty && named < c.table.columns.size()))
    return;
  c.names.insert(c.names.begin(), "");
  const ColumnSample& first = c.table.column(0);
  if (first.is_like_row_names()) return;
  const Ends next = credible_names(c).empty() ? Ends{1, 2} : credible_names(c)[0].ends;
  const Ends pair = {next.tail - 1, next.head - 1};
  const double here = c.overlap(pair);
  const double there = c.overlap(next);
  const bool rises = first.mostly_rises() && c.are_alike(next);
  const bool next_is_chain = there >= kOverlapOfAChain * here || c.table.column(1).counts_rows();
  const bool is_index =
      rises && (here < kOverlapOfAChain || (first.counts_rows() && next_is_chain));
  const bool next_fits_better = there > here && (first.is_distinct() || rises || here == 0);
  const bool has_row_names = is_index || next_fits_better;
  if (!has_row_names) c.names.erase(c.names.begin());
  c.other_alignment = has_row_names ? when(there < here, pair) : when(rises || there > here, next);
}

/// Row numbers that cannot be tails: R puts only them in quotes, or none of them is a head.
bool starts_with_row_numbers(const Choice& c, Ends pair) {
  const ColumnSample& first = c.table.column(pair.tail);
  const ColumnSample& second = c.table.column(pair.head);
  const Ends next = {pair.head, pair.head + 1};
  if (next.head >= c.table.width) return false;
  if (first.is_like_index() && first.is_mostly_quoted() && second.kind() == kWholeNumbers &&
      !second.is_mostly_quoted())
    return true;
  return first.counts_rows() && c.are_alike(next) && c.overlap(pair) == 0 && c.is_telling(next) &&
         (c.are_text(next) || c.overlap(next) > 0);
}

// The rules that choose.

Pair by_option(Choice& c) {
  if (c.table.input.options.columns.empty()) return std::nullopt;
  const Cells chosen = chosen_columns(c.table.input);
  c.is_settled = true;
  // The header was found by these names, unless there are no rows at all.
  return numbered_ends(chosen).value_or(ends_among(chosen, c.names).value_or(Ends()));
}

Pair by_header(Choice& c) {
  const std::vector<NamedEnds> named = credible_names(c);
  if (named.empty()) return std::nullopt;
  c.trust = named[0].trust;
  return named[0].ends;
}

Pair by_format(Choice& c) { return when(c.table.input.options.format == "edges", {}); }

Pair by_arrow(Choice& c) {
  for (std::size_t column = 1; column + 1 < c.table.columns.size(); ++column) {
    c.is_settled = c.kind(column) == kArrows && (column == 1 || c.overlap(c.first_pair()) == 0);
    if (c.is_settled) return Ends{column - 1, column + 1};
  }
  return std::nullopt;
}

Pair by_place(Choice& c) {
  c.is_by_place = true;
  Ends pair = c.first_pair();
  // Tabs may be doubled to line the columns up.
  while (c.kind(pair.head) == kEmpty && pair.head + 1 < c.table.columns.size() &&
         c.table.style.dialect.separator == '\t' && c.names.empty())
    ++pair.head;
  while (starts_with_row_numbers(c, pair)) pair = {pair.head, pair.head + 1};
  return pair;
}

constexpr Pair (*kChoiceRules[])(Choice&) = {by_option, by_header, by_format, by_arrow, by_place};

std::vector<Ends> rivals_of(const Choice& c) {
  std::vector<Ends> rivals;
  for (std::size_t tail = 0; tail < c.table.columns.size(); ++tail) {
    const ColumnSample& tails = c.table.column(tail);
    if (!tails.could_be_vertices() || (tail < c.ends.tail && tails.counts_rows())) continue;
    for (Ends pair = {tail, tail + 1}; pair.head < c.table.columns.size(); ++pair.head) {
      const ColumnSample& heads = c.table.column(pair.head);
      if (!heads.could_be_vertices() || pair.is_within(c.ends)) continue;
      const double least = std::max(c.overlap(c.ends), 1e-9);
      if (common_share(tails, heads) < least || c.overlap(pair) < least) continue;
      if (c.has_enough_arcs(pair) || c.overlap(c.ends) == 0) rivals.push_back(pair);
    }
  }
  std::ranges::stable_sort(rivals, std::greater(), [&](Ends pair) { return c.overlap(pair); });
  return rivals;
}

// The rules that object. Each returns the pair that it speaks for.

/// The first two columns, if the header's names are weak enough to be doubted for them.
Pair first_pair_against(const Choice& c, NamedEnds::Trust weak) {
  const Ends first = c.first_pair();
  return when(c.trust >= weak && c.is_other_graph(first) && c.makes_a_graph(first), first);
}

/// A comment may be prose, as in "# arcs from to", and "start" and "end" may be times.
Pair names_are_no_ends(const Choice& c) {
  if (c.trust && c.table.header.is_comment)
    return when(c.overlap(c.first_pair()) > c.overlap(c.ends), c.first_pair());
  const Pair first = first_pair_against(c, NamedEnds::kPoor);
  return first && c.overlap(c.ends) == 0 ? first : Pair();
}

Pair ends_may_be_times(const Choice& c) {
  return c.are_text(c.ends) ? Pair() : first_pair_against(c, NamedEnds::kPoor);
}

/// Dates or weights may stand before the ends, or between them.
Pair data_comes_first(const Choice& c) {
  std::vector<std::size_t> others;
  for (std::size_t column = c.ends.tail; column < c.table.columns.size(); ++column) {
    if (c.table.column(column).could_be_vertices()) others.push_back(column);
  }
  if (!c.is_by_place || others.size() < 2 || others[1] <= c.ends.head) return std::nullopt;
  const bool have_data = c.kind(c.ends.tail) != kEmpty && c.kind(c.ends.head) != kEmpty;
  const bool may_be_names = c.kind(c.ends.tail) == kFractions &&
                            c.kind(c.ends.head) == kFractions && c.overlap(c.ends) > 0;
  const Ends next = {others[0], others[1]};
  return when(have_data && !may_be_names && c.are_alike(next) && c.overlap(next) > 0, next);
}

Pair header_is_short(const Choice& c) { return c.other_alignment; }

Pair others_may_be_meant(const Choice& c) {
  if (!c.trust) return std::nullopt;
  const auto least_trust = std::clamp(*c.trust, NamedEnds::kMixed, NamedEnds::kQualified);
  for (const NamedEnds& other : credible_names(c)) {
    if (other.trust <= least_trust && c.is_other_graph(other.ends)) return other.ends;
  }
  return first_pair_against(c, NamedEnds::kGood);
}

/// The next pair, if the tails could be an index. One that nothing declares looks like the tails of
/// a graph with one arc from each vertex.
Pair pair_after_index(const Choice& c) {
  const Ends next = {c.ends.head, c.ends.head + 1};
  const bool is_past_row_names =
      c.ends.tail > 0 && c.table.column(0).is_like_row_names() && !c.tails().is_mostly_quoted();
  if (!c.is_by_place || is_past_row_names || !c.are_alike(next) || c.tails().kind() == kDates)
    return std::nullopt;
  if (c.tails().is_distinct()) return next;
  // The second column may be a sign or a kind, between the ends.
  return when(c.tails().mostly_rises() && c.overlap({c.ends.tail, next.head}) <= c.overlap(next),
              next);
}

/// The same, unless its heads are a fact about its tails, as is a depth about a parent.
Pair graph_after_index(const Choice& c) {
  const Pair next = pair_after_index(c);
  if (!next || c.overlap(c.ends) == 0) return next;
  const ColumnSample& owners = c.table.column(next->tail);
  return when(owners.is_distinct() || c.fit(*next).arcs > owners.values.size(), *next);
}

Pair tails_are_an_index(const Choice& c) {
  const Pair next = graph_after_index(c);
  const double margin = c.tails().is_like_index() ? 1 : 1.5;
  return next && c.is_telling(*next) && c.overlap(*next) > margin * c.overlap(c.ends) ? next
                                                                                      : Pair();
}

Pair tails_count_the_rows(const Choice& c) {
  const Pair next = graph_after_index(c);
  if (!next || !c.tails().counts_rows() || c.table.row_count < 2 * kTellingRows)
    return std::nullopt;
  return when(c.overlap(c.ends) < kOverlapOfAChain && c.overlaps_half_as_much(*next), *next);
}

Pair tails_may_be_an_index(const Choice& c) {
  const Pair next = pair_after_index(c);
  if (!next || c.overlap(c.ends) == 0) return std::nullopt;
  if (c.overlap(c.ends) == 1) return when(c.overlap(*next) == 1, *next);
  return when(c.tails().is_like_index() || c.overlaps_half_as_much(*next), *next);
}

/// The best rival, if the chosen columns share no vertex and it shares many.
Pair strong_rival(const Choice& c) {
  if (c.rivals.empty() || c.overlap(c.ends) > 0) return std::nullopt;
  return when(c.has_enough_arcs(c.rivals[0]) && c.overlap(c.rivals[0]) >= 0.1, c.rivals[0]);
}

/// A relation or a date stands beside the ends, and is not of their kind.
Pair one_pair_alone_overlaps(const Choice& c) {
  if (!c.is_by_place || c.rivals.size() != 1 || c.overlap(c.ends) > 0) return std::nullopt;
  const Ends rival = c.rivals[0];
  const bool are_unlike = rival.meets(c.ends) && c.kind(c.ends.tail) != c.kind(c.ends.head);
  return when(c.are_text(rival) || (are_unlike && strong_rival(c)), rival);
}

Pair only_others_overlap(const Choice& c) {
  const Pair rival = strong_rival(c);
  if (!rival) return std::nullopt;
  return when(c.is_by_place ? c.is_telling(*rival) : c.has_weak_names() && c.are_text(*rival),
              *rival);
}

Pair others_fit_better(const Choice& c) {
  for (const Ends rival : c.rivals) {
    const Fit own = c.fit(c.ends);
    const Fit its = c.fit(rival);
    if (own.overlap == 0) return rival;
    if (c.table.is_sampled_whole && its.is_connected && !own.is_connected) return rival;
    if (!c.trust && its.overlap >= (c.table.is_sampled_whole ? 1.5 : 8) * own.overlap) return rival;
    const bool are_likelier_names = c.has_weak_names() && c.are_text(rival) && !c.are_text(c.ends);
    if (are_likelier_names && its.overlap > own.overlap) return rival;
  }
  return std::nullopt;
}

struct Objection {
  Pair (*rule)(const Choice&);
  enum { kMove, kRefuse, kWarn } outcome;
  const char* reason;  ///< {0} is the chosen pair, and {1} the other.
};

constexpr Objection kObjections[] = {
    {names_are_no_ends, Objection::kMove, "the names of {0} may mean something else"},
    {ends_may_be_times, Objection::kRefuse, "{0} may hold times, and {1} the arcs"},
    {data_comes_first, Objection::kMove, "there are dates or fractions in {0}"},
    {header_is_short, Objection::kWarn, "the header lacks a name, perhaps that of row names"},
    {others_may_be_meant, Objection::kWarn, "{1} give a graph too"},
    {tails_are_an_index, Objection::kMove, "the column before them looks like an index"},
    {tails_count_the_rows, Objection::kRefuse, "the arcs may be in {0}, or after an index in {1}"},
    {tails_may_be_an_index, Objection::kWarn, "the first may be an index before {1}"},
    {one_pair_alone_overlaps, Objection::kMove, "no vertex is both a tail and a head in {0}"},
    {only_others_overlap, Objection::kRefuse, "{0} share no vertex, and {1} do"},
    {others_fit_better, Objection::kWarn, "{1} share more vertices, or alone are connected"},
};

std::string option_for(Ends ends) {
  return fmt::format("--columns {},{}", ends.tail + 1, ends.head + 1);
}

std::string described(const Choice& c, Ends ends) {
  const auto one = [&](std::size_t column) {
    const bool is_named = column < c.names.size() && !c.names[column].empty();
    return fmt::format("{}{}", column + 1, is_named ? " (" + quote(c.names[column]) + ')' : "");
  };
  return fmt::format("columns {} and {}", one(ends.tail), one(ends.head));
}

ColumnChoice upheld(const Objection& objection, const Choice& c, Ends other) {
  const std::string reason =
      fmt::format(fmt::runtime(objection.reason), described(c, c.ends), described(c, other));
  const bool moves = objection.outcome == Objection::kMove;
  const auto [read, unread] = moves ? std::pair(other, c.ends) : std::pair(c.ends, other);
  if (objection.outcome == Objection::kRefuse)
    c.table.input.fail(c.table.first_line, "{}; choose {} or {} (\"columns\" in a config)", reason,
                       option_for(read), option_for(unread));
  return {read, c.names,
          fmt::format("{} are read as the arcs, {} {}. {} confirms it, and {} overrules it",
                      described(c, read), moves ? "as" : "but", reason, option_for(read),
                      option_for(unread))};
}

}  // namespace

ColumnChoice choose_columns(const Table& table) {
  Choice c{table, table.header.names};
  align_header(c);
  Pair chosen;
  for (const auto rule : kChoiceRules) chosen = chosen ? chosen : rule(c);
  c.ends = *chosen;
  if (c.is_settled) return {c.ends, c.names};
  c.rivals = rivals_of(c);
  for (const Objection& objection : kObjections) {
    if (const Pair other = objection.rule(c)) return upheld(objection, c, *other);
  }
  return {c.ends, c.names};
}

}  // namespace fvslab

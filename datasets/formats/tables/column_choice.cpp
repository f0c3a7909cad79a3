#include "datasets/formats/tables/column_choice.hpp"

#include <algorithm>

namespace fvslab {
namespace {

/// An index and a column of tails overlap this much only if hardly a vertex has two arcs.
constexpr double kOverlapOfAChain = 0.75;
/// Fewer rows prove nothing against the usual reading.
constexpr std::size_t kTellingRows = 5;

Ends shifted(Ends ends) { return {ends.tail + 1, ends.head + 1}; }

std::string option_for(Ends ends) {
  return fmt::format("--columns {},{}", ends.tail + 1, ends.head + 1);
}

class ColumnChooser {
 public:
  explicit ColumnChooser(const Table& table)
      : table_(table), options_(table.input.options), names_(table.header.names) {}

  ColumnChoice choose() {
    if (!options_.columns.empty()) {
      take_chosen();
      return {ends_, names_};
    }
    const std::vector<NamedEnds> named = named_ends(names_);
    const auto best = std::ranges::find_if(named, [&](const NamedEnds& n) { return !misleads(n); });
    if (best != named.end()) {
      take_named(*best);
    } else if (options_.format != "edges") {
      take_by_place();
    }
    if (notes_.empty()) compare_with_other_pairs();
    return {ends_, names_, notes_};
  }

 private:
  struct Rival {
    Ends ends;
    Fit fit;
  };

  ColumnSample::Kind kind(std::size_t column) const { return table_.column(column).kind(); }
  bool are_text(Ends ends) const {
    return kind(ends.tail) == ColumnSample::kText && kind(ends.head) == ColumnSample::kText;
  }
  bool are_alike(Ends ends) const {
    return table_.column(ends.tail).could_be_vertices() && kind(ends.tail) == kind(ends.head);
  }
  Fit fit(Ends ends) const { return fit_of(table_.column(ends.tail), table_.column(ends.head)); }

  std::string described(Ends ends) const {
    const auto one = [&](std::size_t column) {
      const bool is_named = column < names_.size() && !names_[column].empty();
      return fmt::format("{}{}", column + 1, is_named ? " (" + quote(names_[column]) + ')' : "");
    };
    return fmt::format("columns {} and {}", one(ends.tail), one(ends.head));
  }

  /// `reason` speaks for the other pair.
  void doubt(Ends other, std::string_view reason) {
    notes_.push_back(
        fmt::format("{} are read as the arcs, but {}. {} reads those, and {} confirms "
                    "these",
                    described(ends_), reason, option_for(other), option_for(ends_)));
  }

  [[noreturn]] void refuse(Ends other) const {
    table_.input.fail(
        table_.first_line,
        fmt::format("the arcs may be in {} or in {}; choose {} or {} (\"columns\" in "
                    "a config)",
                    described(ends_), described(other), option_for(ends_), option_for(other)));
  }

  /// `reason` says why the usual pair is passed over.
  void move_to(Ends other, std::string_view reason) {
    notes_.push_back(
        fmt::format("{} are read as the arcs, as {}. {} confirms it, and {} overrules it",
                    described(other), reason, option_for(other), option_for(ends_)));
    ends_ = other;
  }

  void take_chosen() {
    const Cells chosen = chosen_columns(table_.input);
    const auto numbered = numbered_ends(chosen);
    // The header was found by these names, unless there are no rows at all.
    ends_ = numbered ? Ends() : ends_among(chosen, names_).value_or(Ends());
    skip_row_names();
    if (numbered) ends_ = *numbered;
  }

  bool starts_with_index(Ends ends) const {
    return table_.column(ends.tail).counts_rows() && fit(ends).overlap < kOverlapOfAChain;
  }

  /// Ids and names of the same vertices give the same shape.
  bool has_other_shape(Ends other) const {
    const Fit own = fit(ends_);
    const Fit its = fit(other);
    return its.overlap > 0 && (its.overlap != own.overlap || its.arcs != own.arcs);
  }

  /// "from" and "to" above dates name no ends, if other columns can be those. Nor does "source_db"
  /// beside first columns that make a graph.
  bool misleads(const NamedEnds& named) const {
    const std::size_t shift = names_.size() + 1 == table_.width ? 1 : 0;
    const Ends ends = shift == 0 ? named.ends : shifted(named.ends);
    const Ends first = {first_column() + shift, first_column() + shift + 1};
    const auto is_data = [&](std::size_t column) {
      return kind(column) == ColumnSample::kDates ||
             (named.are_qualified && kind(column) == ColumnSample::kFractions);
    };
    if (named.trust != NamedEnds::kBest && table_.width >= first.tail + 4 && is_data(ends.tail) &&
        is_data(ends.head))
      return true;
    const bool are_first_named = std::ranges::any_of(named_ends(names_), [&](const NamedEnds& n) {
      return n.ends.has(first.tail - shift) && n.ends.has(first.head - shift);
    });
    return named.are_qualified && !are_first_named && !first.meets(ends) && are_alike(first) &&
           fit(first).overlap > 0 && !starts_with_index(first);
  }

  void take_named(const NamedEnds& named) {
    ends_ = named.ends;
    trust_ = named.trust;
    skip_row_names();
    for (const NamedEnds& other : named_ends(names_)) {
      if (other.trust > std::max(NamedEnds::kMixed, named.trust) || other.ends.meets(ends_) ||
          other.trust == NamedEnds::kPoor || misleads(other))
        continue;
      if (has_other_shape(other.ends))
        return doubt(other.ends, described(other.ends) + " are named like ends too");
    }
    const Ends first = {first_column(), first_column() + 1};
    if (table_.header.is_comment && !(first.has(ends_.tail) && first.has(ends_.head)) &&
        fit(first).overlap > fit(ends_).overlap) {
      // The comment may be prose, as in "# arcs from to".
      return move_to(first, "they share more vertices than those that the comment names");
    }
    if (*trust_ == NamedEnds::kBest || first.meets(ends_) || !are_alike(first)) return;
    if (!has_other_shape(first) || starts_with_index(first)) return;
    if (*trust_ == NamedEnds::kPoor && fit(ends_).overlap == 0)
      return move_to(first, "no vertex is in both " + described(ends_));
    if (*trust_ == NamedEnds::kPoor && !are_text(ends_)) refuse(first);
    doubt(first, described(first) + " share vertices too");
  }

  /// The first column that is not empty, nor an index that the header shows to be one.
  std::size_t first_column() const {
    std::size_t column = 0;
    const auto is_unnamed = [&] {
      return column + 2 < names_.size() && !names_.back().empty() &&
             (names_[column].empty() || names_[column].starts_with("Unnamed: ") ||
              (names_[column] == "index" && table_.column(column).is_distinct()));
    };
    while (column + 2 < table_.width && (kind(column) == ColumnSample::kEmpty || is_unnamed()))
      ++column;
    return column;
  }

  void take_by_place() {
    skip_row_names();
    ends_ = {first_column(), first_column() + 1};
    // Tabs may be doubled to line the columns up.
    while (kind(ends_.head) == ColumnSample::kEmpty && ends_.head + 1 < table_.columns.size() &&
           table_.style.dialect.separator == '\t' && names_.empty())
      ++ends_.head;
    for (std::size_t column = 1; column + 1 < table_.columns.size(); ++column) {
      if (kind(column) != ColumnSample::kArrows || (column > 1 && fit(ends_).overlap > 0)) continue;
      ends_ = {column - 1, column + 1};
      is_settled_ = true;
      return;
    }
    while (notes_.empty() && ends_.head + 1 < table_.width && skip_index()) continue;
    skip_data();
  }

  /// Dates or weights may stand before the ends, or between them.
  void skip_data() {
    std::vector<std::size_t> others;
    for (std::size_t column = ends_.tail; column < table_.columns.size(); ++column) {
      if (table_.column(column).could_be_vertices()) others.push_back(column);
    }
    if (others.size() < 2 || others[1] <= ends_.head) return;
    const Ends next = {others[0], others[1]};
    const bool may_be_vertices = kind(ends_.tail) == kind(ends_.head) && fit(ends_).overlap > 0;
    const bool has_data =
        kind(ends_.tail) != ColumnSample::kEmpty && kind(ends_.head) != ColumnSample::kEmpty;
    if (!has_data || !are_alike(next) || fit(next).overlap == 0 ||
        (may_be_vertices && kind(ends_.tail) != ColumnSample::kDates))
      return;
    notes_.clear();
    move_to(next, "there are dates or fractions in " + described(ends_));
  }

  /// R's header has no cell above the row names. But one typed by hand may lack the last name.
  void skip_row_names() {
    if (names_.size() + 1 != table_.width || names_.size() < 2 ||
        (kind(names_.size()) == ColumnSample::kEmpty && names_.size() < table_.columns.size()))
      return;
    const ColumnSample& first = table_.column(0);
    const Ends next = shifted(ends_);
    const double here = fit(ends_).overlap;
    const double there = fit(next).overlap;
    const bool is_index = first.mostly_rises() && are_alike(next);
    const bool is_as_r_writes = first.is_mostly_quoted() && first.is_distinct() &&
                                first.kind() == ColumnSample::kWholeNumbers;
    const bool fits_better = there > here && (first.is_distinct() || is_index || here == 0);
    const bool is_no_chain = here < kOverlapOfAChain ||
                             (first.counts_rows() &&
                              (there >= kOverlapOfAChain * here || table_.column(1).counts_rows()));
    if (is_as_r_writes || fits_better || (is_index && is_no_chain)) {
      names_.insert(names_.begin(), "");
      const Ends passed = std::exchange(ends_, next);
      if (!is_as_r_writes && there < here) doubt(passed, "the header may lack its last name");
    } else if (is_index || there > here) {
      doubt(next, "column 1 may hold row names");
    }
  }

  /// An index that nothing declares looks like the tails of a graph with one arc from each vertex.
  bool skip_index() {
    const ColumnSample& first = table_.column(ends_.tail);
    const Ends next = {ends_.head, ends_.head + 1};
    // R puts row names in quotes, and numbers in none.
    if (first.is_mostly_quoted() && first.permutes_rows() &&
        kind(ends_.head) == ColumnSample::kWholeNumbers &&
        !table_.column(ends_.head).is_mostly_quoted()) {
      ends_ = next;
      return false;
    }
    if (!are_alike(next) || kind(ends_.tail) == ColumnSample::kDates ||
        (!first.is_distinct() && !first.mostly_rises()))
      return false;
    const double here = fit(ends_).overlap;
    const Fit its = fit(next);
    const double there = its.overlap;
    // The second column may be a sign or a kind, between the ends.
    if (!first.is_distinct() && fit({ends_.tail, next.head}).overlap > there) return false;
    // The third may be a fact about the second, as is a depth about a parent.
    const ColumnSample& second = table_.column(next.tail);
    const bool is_attribute =
        here > 0 && !second.is_distinct() && its.arcs <= second.values().size();
    const bool is_like_index =
        (first.is_distinct() && first.mostly_rises()) || first.permutes_rows();
    const bool is_long = table_.row_count >= kTellingRows;
    const std::string column = fmt::format("column {}", ends_.tail + 1);
    if (here == 0 && first.counts_rows() && (are_text(next) || (there > 0 && is_long))) {
      ends_ = next;
      return true;
    }
    if (there > (is_like_index ? 1 : 1.5) * here && !is_attribute && (is_long || are_text(next))) {
      move_to(next, column + " looks like an index");
    } else if (!is_attribute && table_.row_count >= 2 * kTellingRows && first.counts_rows() &&
               here < kOverlapOfAChain && 2 * there >= here) {
      refuse(next);
    } else if (there >= here ? there > 0 : here < 1 && (is_like_index || 2 * there >= here)) {
      doubt(next, column + " may be an index");
    }
    return false;
  }

  /// The other pairs in which at least as large a share of vertices are both tails and heads.
  std::vector<Rival> rivals() const {
    std::vector<Rival> found;
    std::optional<Fit> own;
    for (std::size_t tail = 0; tail < table_.columns.size(); ++tail) {
      const ColumnSample& tails = table_.column(tail);
      if (!tails.could_be_vertices() || (tail < ends_.tail && tails.counts_rows())) continue;
      for (std::size_t head = tail + 1; head < table_.columns.size(); ++head) {
        if (!table_.column(head).could_be_vertices() || (ends_.has(tail) && ends_.has(head)))
          continue;
        if (!own) own = fit(ends_);
        const double bound = common_share(tails, table_.column(head));
        const Fit its = bound > 0 && bound >= own->overlap ? fit({tail, head}) : Fit();
        // Two columns of ratings or of kinds share their values too, but make few distinct arcs.
        const bool has_arcs = 2 * its.arcs >= own->arcs || own->overlap == 0;
        if (its.overlap > 0 && its.overlap >= own->overlap && has_arcs)
          found.push_back({{tail, head}, its});
      }
    }
    std::ranges::stable_sort(found, std::greater(), [](const Rival& r) { return r.fit.overlap; });
    return found;
  }

  void compare_with_other_pairs() {
    const std::vector<Rival> found = is_settled_ ? std::vector<Rival>() : rivals();
    if (found.empty()) return;
    const Fit own = fit(ends_);
    const Rival& best = found[0];
    if (own.overlap == 0) return leave_columns_that_share_nothing(best, own, found.size() == 1);
    for (const Rival& rival : found) {
      if (trust_ && *trust_ != NamedEnds::kBest && !are_text(ends_) && are_text(rival.ends) &&
          rival.fit.overlap > own.overlap)
        return doubt(rival.ends, described(rival.ends) + " share more vertices");
      if (table_.is_sampled_whole && rival.fit.is_connected && !own.is_connected) {
        return doubt(rival.ends,
                     described(rival.ends) + " give a connected graph, and these do not");
      }
    }
    if (!trust_ && best.fit.overlap >= (table_.is_sampled_whole ? 1.5 : 8) * own.overlap)
      doubt(best.ends, described(best.ends) + " share more vertices");
  }

  void leave_columns_that_share_nothing(const Rival& best, const Fit& own, bool is_only_rival) {
    const std::string reason = "no vertex is both a tail and a head in " + described(ends_);
    const bool is_strong = 2 * best.fit.arcs >= own.arcs && best.fit.overlap >= 0.1;
    const bool is_free = !trust_ && options_.format != "edges";
    // A relation or a date stands beside the ends, and is not of their kind.
    const std::size_t left = best.ends.has(ends_.tail) ? ends_.head : ends_.tail;
    const bool leaves_other_kind = best.ends.meets(ends_) && kind(left) != kind(best.ends.tail);
    if (is_free && is_only_rival && (are_text(best.ends) || (leaves_other_kind && is_strong)))
      return move_to(best.ends, reason);
    const bool has_poor_names = trust_ && *trust_ != NamedEnds::kBest && are_text(best.ends);
    if (is_strong && (is_free || has_poor_names) &&
        (table_.row_count >= kTellingRows || are_text(best.ends)))
      refuse(best.ends);
    doubt(best.ends, "no vertex is both a tail and a head, as some are in " + described(best.ends));
  }

  const Table& table_;
  const ReadOptions& options_;
  Cells names_;
  Ends ends_;
  std::optional<NamedEnds::Trust> trust_;  ///< If the ends are named.
  bool is_settled_ = false;
  std::vector<std::string> notes_;
};

}  // namespace

ColumnChoice choose_columns(const Table& table) { return ColumnChooser(table).choose(); }

}  // namespace fvslab

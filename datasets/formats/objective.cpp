#include "datasets/formats/objective.hpp"

#include <algorithm>

#include "datasets/cost_text.hpp"
#include "datasets/formats/tables/column_sample.hpp"

namespace fvslab {
namespace {

/// Floats are rounded to twelve digits of their total, which is well above their noise.
constexpr Cost kMostRoundedTotal = 1'000'000'000'000;
/// Records and tables show a total as a double.
constexpr int kMostDecimals = 300;

std::string_view plural_of(Remove remove) { return remove == Remove::kArcs ? "arcs" : "vertices"; }

/// As 1,500 or 12.000, where a mark may stand between thousands.
bool may_group_thousands(std::string_view text, std::size_t mark) {
  return mark >= 1 && mark <= 3 && text[0] != '0' && text.size() == mark + 4 &&
         parse_number<unsigned>(text.substr(mark + 1));
}

/// Turns the texts of listed costs into whole units.
class CostReader {
 public:
  CostReader(NamedGraph& graph, const Weights& weights, const GraphText& input)
      : graph_(graph), weights_(weights), input_(input) {
    for (std::size_t i = 0; i < listings_.size(); ++i) {
      const auto [tail, head] = listings_[i].item;
      const Decimal cost = cost_in(i);
      add({i, are_arcs_ ? *graph.arc_place({tail, head}) : tail, cost});
      if (listings_[i].is_two_way) add({i, *graph.arc_place({head, tail}), cost});
    }
    check_marks();
  }

  void require_all(std::string_view key) const {
    const auto unlisted = std::ranges::find(is_listed_, false);
    if (unlisted == is_listed_.end()) return;
    throw InputError("{}: {} has no {}; give each one a cost, or use --costs", input_.source,
                     graph_.item_text(static_cast<Vertex>(unlisted - is_listed_.begin())),
                     quote(key));
  }

  /// `prefix` starts each note.
  void finish(std::string_view prefix) {
    int needed = 0;
    for (const Term& term : terms_) needed = std::max(needed, -term.cost.exponent);
    Objective& objective = graph_.objective;
    if (needed > kMostDecimals || total_at(needed) > kMostTotalCost) {
      round_floats(needed);
      graph_.notes.add("{}the costs are floats, too long to add exactly; each is rounded to {}",
                       prefix, count_of(objective.decimals, "decimal"));
    }
    const auto ends_in_zero = [](Cost cost) { return cost == kMustStay || cost % 10 == 0; };
    for (; objective.decimals > 0 && std::ranges::all_of(objective.costs, ends_in_zero);
         --objective.decimals) {
      for (Cost& cost : objective.costs) cost = cost == kMustStay ? cost : cost / 10;
    }
    if (objective.decimals == 0 && std::ranges::count(objective.costs, 1) == std::ssize(is_listed_))
      objective.costs.clear();
    if (doubtful_point_) {
      graph_.notes.add(
          "{}the point in {} is read as a decimal mark; leave out any between thousands", prefix,
          quote(weights_.text(*doubtful_point_)));
    }
    if (repeat_) {
      graph_.notes.add("{}{} is listed again; a repeated arc has the sum of its costs", prefix,
                       graph_.item_text(*repeat_));
    }
  }

 private:
  struct Term {
    std::size_t listing;
    Vertex item;
    Decimal cost;
  };

  [[noreturn]] void fail(std::size_t listing, std::string_view cause) const {
    const auto& [ends, is_two_way, line, text_start] = listings_[listing];
    throw InputError("{}{}: {} {}", input_.source, line > 0 ? fmt::format(":{}", line) : "",
                     graph_.item_text(are_arcs_ ? *graph_.arc_place(ends) : ends.tail), cause);
  }

  [[noreturn]] void refuse_cost(std::size_t listing, std::string_view cause) const {
    fail(listing, fmt::format("has the cost {}, {}", quote(weights_.text(listing)), cause));
  }

  Decimal cost_in(std::size_t listing) const {
    const std::string_view text = weights_.text(listing);
    if (text.empty()) fail(listing, "lacks its cost");
    if (means_missing(text)) refuse_cost(listing, "which stands for a missing value");
    const auto cost = parse_decimal(text);
    if (!cost) refuse_cost(listing, "but a cost is one plain number, such as 1200 or 0.5, or inf");
    if (cost->is_negative) refuse_cost(listing, "but no cost may be negative");
    return *cost;
  }

  void add(const Term& term) {
    if (is_listed_[term.item] && !are_arcs_) {
      const Term& first = *std::ranges::find(terms_, term.item, &Term::item);
      fail(term.listing, fmt::format("has a cost on line {} too", listings_[first.listing].line));
    }
    if (is_listed_[term.item] && !repeat_) repeat_ = term.item;
    is_listed_[term.item] = true;
    terms_.push_back(term);
  }

  /// A comma is a decimal mark if some cost shows that it is, and none has a point.
  void check_marks() {
    std::optional<std::size_t> comma;
    std::optional<std::size_t> point;
    bool is_shown = false;
    bool has_whole = false;
    for (std::size_t i = 0; i < listings_.size(); ++i) {
      const std::string_view text = weights_.text(i);
      const std::size_t mark = text.find_first_of(".,");
      has_whole = has_whole || (text.size() <= 3 && parse_number<unsigned>(text));
      if (mark == std::string_view::npos) continue;
      std::optional<std::size_t>& first = text[mark] == ',' ? comma : point;
      first = first.value_or(i);
      is_shown = is_shown || !may_group_thousands(text, mark);
    }
    if (comma && point) {
      refuse_cost(*comma, fmt::format("and another is {}; use one decimal mark, and none between "
                                      "thousands",
                                      quote(weights_.text(*point))));
    }
    if (!is_shown && has_whole) doubtful_point_ = point;
    if (comma && !is_shown)
      refuse_cost(*comma, "whose comma may stand between thousands; leave it out, or use a point");
  }

  /// Sets the costs in units of so many decimals, and returns their total_cost().
  Cost total_at(int decimals) {
    std::vector<Cost>& costs = graph_.objective.costs;
    graph_.objective.decimals = decimals;
    costs.assign(is_listed_.size(), Decimal{1}.units(decimals));
    for (const Term& term : terms_) costs[term.item] = 0;
    for (const Term& term : terms_) {
      Cost& sum = costs[term.item];
      const Cost units = term.cost.units(decimals);
      sum =
          std::max(sum, units) == kMustStay ? kMustStay : std::min(sum + units, kMostTotalCost + 1);
    }
    return total_cost(costs);
  }

  /// Costs that were typed are never rounded.
  void round_floats(int needed) {
    if (std::ranges::none_of(terms_, &Decimal::is_like_float, &Term::cost)) refuse_total(needed);
    int fitting = 0;
    for (int too_many = std::min(needed, kMostDecimals + 1); fitting + 1 < too_many;) {
      const int middle = (fitting + too_many) / 2;
      (total_at(middle) <= kMostRoundedTotal ? fitting : too_many) = middle;
    }
    if (total_at(fitting) > kMostTotalCost) refuse_total(needed);
  }

  [[noreturn]] void refuse_total(int decimals) {
    if (total_at(0) > kMostTotalCost) {
      const auto size = [](const Term& t) { return t.cost.is_infinite ? 0 : t.cost.units(0); };
      refuse_cost(std::ranges::max_element(terms_, {}, size)->listing,
                  fmt::format("and all may add up to {} at most; inf marks what must stay",
                              kMostTotalCost));
    }
    const auto exponent = [](const Term& term) { return term.cost.exponent; };
    refuse_cost(std::ranges::min_element(terms_, {}, exponent)->listing,
                fmt::format("and with its {} the total cannot be held in 15 digits; round it",
                            count_of(decimals, "decimal")));
  }

  NamedGraph& graph_;
  const Weights& weights_;
  const GraphText& input_;
  const std::vector<Weights::Listing>& listings_ = weights_.listings();
  const bool are_arcs_ = graph_.objective.remove == Remove::kArcs;
  std::vector<bool> is_listed_ = std::vector<bool>(graph_.objective.item_count(graph_.graph));
  std::vector<Term> terms_;
  std::optional<Vertex> repeat_;
  std::optional<std::size_t> doubtful_point_;  ///< As in 1.500 beside 800.
};

void require_key(const NamedGraph& graph, const GraphText& input) {
  const std::string& key = input.options.cost_attribute;
  const Remove remove = graph.objective.remove;
  std::vector<std::string> others;
  bool is_elsewhere = false;
  for (const Weights::Key& known : graph.weights.keys()) {
    if (known.name == key && known.of == remove) return;
    is_elsewhere = is_elsewhere || known.name == key;
    if (known.of == remove && known.kind != Weights::Key::kText) others.push_back(known.name);
  }
  if (graph.objective.item_count(graph.graph) == 0) return;
  std::string advice = others.empty() ? "--costs takes them from a table" : suggest(key, others);
  if (is_elsewhere) {
    const std::string_view owners =
        plural_of(remove == Remove::kArcs ? Remove::kVertices : Remove::kArcs);
    advice = fmt::format("its {0} do, so --remove {0} may be meant", owners);
  }
  throw InputError("{}: its {} have no {} to take costs from; {}", input.source, plural_of(remove),
                   quote(key), advice);
}

}  // namespace

void take_own_costs(NamedGraph& graph, const GraphText& input) {
  graph.objective.remove = input.options.removed();
  if (input.options.cost_attribute.empty()) return;
  require_key(graph, input);
  CostReader costs(graph, graph.weights, input);
  costs.require_all(input.options.cost_attribute);
  costs.finish("");
  graph.weights.forget_listings();
}

void take_listed_costs(NamedGraph& graph, const GraphText& input) {
  const std::string prefix = fmt::format("in {}, ", input.source);
  Notes notes;
  const Weights listed = read_cost_table(input, graph, notes);
  for (const std::string& note : notes) graph.notes.push_back(prefix + note);
  CostReader(graph, listed, input).finish(prefix);
}

void note_what_does_not_count(NamedGraph& graph, const ReadOptions& options) {
  const Remove remove = graph.objective.remove;
  for (const Remove of : {Remove::kVertices, Remove::kArcs}) {
    const Weights::Key* key = graph.weights.likeliest_key(of, of == remove);
    if (key == nullptr || (of == remove && !options.cost_attribute.empty())) continue;
    const bool is_one_word = key->name.find_first_of(" \t\r\n") == std::string::npos;
    graph.notes.add(
        "its {} have weights, which are not used; `solve {}--cost-attribute {}` takes them as "
        "costs (\"cost_attribute\" in a config)",
        plural_of(of), of == Remove::kArcs ? "--remove arcs " : "",
        is_one_word ? key->name : quote(key->name));
  }
  if (remove == Remove::kArcs && graph.repeated_arcs > 0 && options.cost_attribute.empty()) {
    graph.notes.add(
        "{}: each arc counts once. With --cost-attribute, the costs of its repeats add up",
        count_of(graph.repeated_arcs, "repeated arc"));
  }
}

}  // namespace fvslab

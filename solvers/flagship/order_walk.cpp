#include "solvers/flagship/order_walk.hpp"

#include <algorithm>
#include <numeric>

#include "solvers/shared/depth_first.hpp"
#include "solvers/shared/junctions.hpp"
#include "solvers/shared/portable_math.hpp"

namespace fvslab::flagship {
namespace {

constexpr std::uint32_t kBeyondPlaces = std::numeric_limits<std::uint32_t>::max();
/// On sparser random graphs, the reductions and SwapWalk do better.
constexpr double kLeastPathsPerArc = 4;

}  // namespace

bool OrderWalk::suits(const Task& task) {
  const Digraph& graph = task.graph;
  if (!is_subdivided(graph, task.incumbent.costs())) return false;
  double arcs = 0;
  double paths = 0;  // Of two arcs.
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (task.incumbent.cost(v) == kMustStay) {
      paths += static_cast<double>(graph.predecessors(v).size() * graph.successors(v).size());
    } else {
      ++arcs;
    }
  }
  return paths > kLeastPathsPerArc * arcs;
}

OrderWalk::OrderWalk(const Task& task)
    : task_(task), junction_of_(task.graph.vertex_count(), kNoVertex) {
  const Digraph& graph = task.graph;
  const std::vector<bool> stays = junction_marks(graph, task.incumbent.costs());
  const std::vector<Vertex> vertices = topological_order(graph, stays, task.budget);
  std::vector<Vertex> order(vertices.size());
  std::iota(order.begin(), order.end(), 0);
  for (const Vertex junction : order) junction_of_[vertices[junction]] = junction;
  Cost bound = 0;
  for (const Vertex v : vertices) {
    if (!task.budget.spend(1 + graph.degree(v))) return;
    bound += link(v);
  }
  if (task.budget.exhausted()) return;
  task.incumbent.prove_at_least(bound);
  space_evenly(order);
  commit();
  cost_ = task.incumbent.size();
}

/// Adds the junction at the vertex v. Returns what its loops, and its arcs to and from earlier
/// junctions, cost in any order.
Cost OrderWalk::link(Vertex v) {
  const Digraph& graph = task_.graph;
  Junction junction{};
  std::vector<Link> arcs;
  const auto note = [&](Vertex next, bool leaves) {
    if (junction_of_[next] != kNoVertex)
      return (leaves ? junction.before : junction.after).push_back(junction_of_[next]);
    const auto cost = static_cast<std::int64_t>(task_.incumbent.cost(next));
    const Vertex other = (leaves ? graph.successors(next) : graph.predecessors(next))[0];
    arcs.push_back({junction_of_[other], leaves ? cost : -cost});
  };
  for (const Vertex head : graph.successors(v)) note(head, true);
  for (const Vertex tail : graph.predecessors(v)) note(tail, false);
  std::ranges::sort(arcs, {}, &Link::other);
  std::int64_t certain = 0;
  for (auto arc = arcs.begin(); arc != arcs.end();) {
    const Vertex other = arc->other;
    std::int64_t out = 0;
    std::int64_t in = 0;
    for (; arc != arcs.end() && arc->other == other; ++arc)
      (arc->rise > 0 ? out : in) += std::abs(arc->rise);
    if (other <= junction_of_[v]) certain += std::min(out, in);
    if (out != in) links_.push_back({other, out - in});
  }
  junction.links_end = links_.size();
  junctions_.push_back(std::move(junction));
  return static_cast<Cost>(certain);
}

void OrderWalk::space_evenly(const std::vector<Vertex>& order) {
  const auto step = static_cast<Place>(kBeyondPlaces / (order.size() + 1));
  places_.resize(order.size());
  for (Place place = 0; const Vertex junction : order) places_[junction] = place += step;
}

Cost OrderWalk::sweep(double temperature) {
  constexpr std::uint64_t kSweepsBetweenSpacings = 16;
  const double coldness = 1 / (kLn2 * temperature);
  for (Vertex junction = 0; junction < junctions_.size() && !task_.budget.exhausted(); ++junction)
    move(junction, coldness);
  if (cost_ < task_.incumbent.best_size()) commit();
  if (++sweeps_ % kSweepsBetweenSpacings == 0 && task_.budget.spend(places_.size())) {
    std::vector<Vertex> order(places_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::sort(order, {}, [&](Vertex j) { return std::pair(places_[j], j); });
    space_evenly(order);
  }
  return cost_;
}

/// Its neighbours cut the order into gaps, in each of which the junction has one cost. It goes to
/// each gap with a chance in proportion to 2^-(coldness * cost).
void OrderWalk::move(Vertex junction, double coldness) {
  const Junction& self = junctions_[junction];
  const std::size_t first = junction == 0 ? 0 : junctions_[junction - 1].links_end;
  const auto links = std::span(links_).subspan(first, self.links_end - first);
  if (!task_.budget.spend(2 + links.size() + self.after.size() + self.before.size())) return;
  Place low = 0;
  Place high = kBeyondPlaces;
  for (const Vertex other : self.after) low = std::max(low, places_[other]);
  for (const Vertex other : self.before) high = std::min(high, places_[other]);
  passed_.clear();
  for (std::size_t i = 0; i < links.size(); ++i) {
    const Place place = places_[links[i].other];
    if (place > low && place < high) passed_.push_back(std::uint64_t{place} << 32 | i);
  }
  std::ranges::sort(passed_);

  // Gaps with no free place are left out. The junction's own place is in one of the others.
  gaps_.clear();
  std::int64_t cost = 0;
  std::int64_t old_cost = 0;
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  const auto close_gap = [&](Place end) {
    if (end - low > 1) {
      gaps_.push_back({low, end - low - 1, cost});
      least = std::min(least, cost);
    }
    if (low < places_[junction]) old_cost = cost;
    low = end;
  };
  for (const std::uint64_t key : passed_) {
    close_gap(static_cast<Place>(key >> 32));
    cost += links[static_cast<std::uint32_t>(key)].rise;
  }
  close_gap(high);

  double total = 0;
  for (Gap& gap : gaps_) {
    total += rough_half_power(coldness * static_cast<double>(gap.cost - least));
    gap.weight_so_far = total;
  }
  const double drawn = task_.random.uniform() * total;
  const Gap& gap = *std::ranges::lower_bound(gaps_, drawn, {}, &Gap::weight_so_far);
  places_[junction] = gap.start + 1 + task_.random.below(gap.width);
  cost_ += static_cast<Cost>(gap.cost - old_cost);
}

void OrderWalk::commit() {
  const Digraph& graph = task_.graph;
  // The numbers break ties, so that exactly one of two opposite arcs leads back.
  const auto rank = [&](Vertex v) { return std::pair(places_[junction_of_[v]], junction_of_[v]); };
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (junction_of_[v] != kNoVertex) continue;
    const bool leads_forward = rank(graph.predecessors(v)[0]) < rank(graph.successors(v)[0]);
    leads_forward ? task_.incumbent.remove(v) : task_.incumbent.add(v);
  }
  task_.incumbent.commit();
  task_.budget.spend(graph.vertex_count() / 4);
}

}  // namespace fvslab::flagship

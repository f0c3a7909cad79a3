// Runs a plugin's rule on a graph that checks each call.

#include <algorithm>
#include <deque>
#include <memory>
#include <utility>

#include "library/fvslab.hpp"
#include "library/kernel.hpp"
#include "solvers/reduction.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

/// Unwinds a rule whose budget has ended. It is no std::exception, which the rule might catch.
struct OutOfBudget {};

[[noreturn]] void blame(const Reduction& rule, const std::string& deed) {
  throw RuleFault(fmt::format("the rule {} {}", rule.id, deed));
}

/// Runs code of the plugin, and puts the rule's name on what it throws.
template <typename Code>
void run_code_of(const Reduction& rule, const Code& code) try {
  code();
} catch (const RuleFault&) {
  throw;
} catch (const std::bad_alloc&) {
  throw;
} catch (const std::exception& error) {
  blame(rule, fmt::format("threw an exception: {}", error.what()));
}

class CheckedSet : public LiftedSet {
 public:
  CheckedSet(const Reduction& rule, std::size_t capacity) : rule_(rule), has_(capacity) {}

  bool contains(Vertex v) const override {
    if (v >= has_.size()) blame(rule_, "has a lift that names a vertex which never was");
    return has_[v];
  }
  void add(Vertex v) override { set(v, true); }
  void remove(Vertex v) override { set(v, false); }
  std::int64_t size() const { return size_; }

 private:
  void set(Vertex v, bool in_set) {
    if (contains(v) != in_set) size_ += in_set ? 1 : -1;
    has_[v] = in_set;
  }

  const Reduction& rule_;
  std::vector<bool> has_;
  std::int64_t size_ = 0;
};

class CheckedGraph : public EditableGraph {
 public:
  CheckedGraph(const Digraph& graph, const Reduction& rule, Budget& budget)
      : rule_(rule),
        budget_(&budget),
        first_count_(graph.vertex_count()),
        most_edits_(most_turns(graph)) {
    for (Vertex v = 0; v < first_count_; ++v) {
      spend(1 + graph.degree(v));
      const auto in = graph.predecessors(v);
      const auto out = graph.successors(v);
      nodes_.push_back({{in.begin(), in.end()}, {out.begin(), out.end()}});
    }
  }

  std::vector<Vertex> vertices() const override {
    spend(1 + nodes_.size());
    std::vector<Vertex> present;
    for (Vertex v = 0; v < nodes_.size(); ++v) {
      if (nodes_[v].present) present.push_back(v);
    }
    return present;
  }
  std::vector<Vertex> successors(Vertex v) const override { return copy(node(v, __func__).out); }
  std::vector<Vertex> predecessors(Vertex v) const override { return copy(node(v, __func__).in); }
  std::size_t out_degree(Vertex v) const override { return node(v, __func__).out.size(); }
  std::size_t in_degree(Vertex v) const override { return node(v, __func__).in.size(); }
  bool contains(Vertex v) const override {
    spend(1);
    return v < nodes_.size() && nodes_[v].present;
  }
  bool has_arc(Vertex tail, Vertex head) const override { return finds_arc(tail, head, __func__); }

  void take(Vertex v) override {
    detach(v, __func__);
    undo_.push_back({1, [v](LiftedSet& set) { set.add(v); }});
  }
  void remove(Vertex v) override { detach(v, __func__); }
  void bypass(Vertex v) override {
    if (finds_arc(v, v, __func__)) blame(rule_, "calls bypass() on a vertex with a loop");
    const Node old = detach(v, __func__);
    for (const Vertex tail : old.in) {
      for (const Vertex head : old.out) add_arc(tail, head);
    }
  }
  void add_arc(Vertex tail, Vertex head) override {
    if (finds_arc(tail, head, __func__)) return;
    nodes_[tail].out.insert(std::ranges::lower_bound(nodes_[tail].out, head), head);
    nodes_[head].in.insert(std::ranges::lower_bound(nodes_[head].in, tail), tail);
    touch({tail, head});
  }
  void erase_arc(Vertex tail, Vertex head) override {
    if (!finds_arc(tail, head, __func__)) blame(rule_, "erases an arc that is not there");
    erase(nodes_[tail].out, head);
    erase(nodes_[head].in, tail);
    touch({tail, head});
  }
  Vertex add_vertex() override {
    spend(1);
    const auto v = static_cast<Vertex>(nodes_.size());
    nodes_.emplace_back();
    undo_.push_back({0, [v](LiftedSet& set) { set.remove(v); }});
    touch({v});
    return v;
  }
  void on_lift(std::int64_t offset, std::function<void(LiftedSet&)> lift) override {
    spend(1);
    if (!lift) blame(rule_, "calls on_lift() with no function");
    if (offset > kNoVertex || offset < -std::int64_t{kNoVertex})
      blame(rule_, fmt::format("calls on_lift() with the offset {}", offset));
    undo_.push_back({offset, std::move(lift)});
    folds_ = true;
    touch({});
  }

  /// Calls the rule until a whole pass edits nothing.
  void apply() {
    while (edits_if([&] { pass(); })) {
    }
  }

  /// Ends the editing. The stage still lacks its lift.
  Stage close() {
    Stage stage{.edited = edits_ > 0, .folds = folds_};
    present_ = vertices();
    std::vector<Vertex> index(nodes_.size());
    for (Vertex i = 0; i < present_.size(); ++i) index[present_[i]] = i;
    std::vector<Arc> arcs;
    for (const Vertex v : present_) {
      for (const Vertex head : successors(v)) arcs.push_back({index[v], index[head]});
      stage.rest.original.push_back(v < first_count_ ? v : kNoVertex);
    }
    stage.rest.graph = {static_cast<Vertex>(present_.size()), arcs};
    for (const Undo& undo : undo_) stage.offset += undo.offset;
    last_count_ = nodes_.size();
    nodes_ = std::vector<Node>();
    budget_ = nullptr;
    return stage;
  }

  std::vector<Vertex> lift(const std::vector<Vertex>& solution) const {
    CheckedSet set(rule_, last_count_);
    for (const Vertex v : solution) set.add(present_.at(v));
    std::int64_t promised = set.size();
    for (std::size_t step = undo_.size(); step-- > 0;) {
      promised += undo_[step].offset;
      run_code_of(rule_, [&] { undo_[step].lift(set); });
    }
    std::vector<Vertex> lifted;
    for (Vertex v = 0; v < first_count_; ++v) {
      if (set.contains(v)) lifted.push_back(v);
    }
    if (std::ssize(lifted) > promised) {
      blame(rule_,
            fmt::format("lifts a solution of size {} to one of size {}, but its offset is {}",
                        solution.size(), lifted.size(), promised - std::ssize(solution)));
    }
    return lifted;
  }

 private:
  struct Node {
    std::vector<Vertex> in;
    std::vector<Vertex> out;
    bool present = true;
    bool is_due = false;
  };
  struct Undo {
    std::int64_t offset;
    std::function<void(LiftedSet&)> lift;
  };

  static void erase(std::vector<Vertex>& list, Vertex v) {
    list.erase(std::ranges::lower_bound(list, v));
  }

  void spend(std::uint64_t steps) const {
    if (budget_ == nullptr)
      blame(rule_, "uses the graph in a lift; capture what it needs by value");
    if (!budget_->spend(steps)) throw OutOfBudget();
  }

  const Node& node(Vertex v, const char* call) const {
    if (!contains(v)) blame(rule_, fmt::format("calls {}() on a vertex that is not there", call));
    return nodes_[v];
  }

  std::vector<Vertex> copy(const std::vector<Vertex>& list) const {
    spend(list.size());
    return list;
  }

  bool finds_arc(Vertex tail, Vertex head, const char* call) const {
    node(head, call);
    return std::ranges::binary_search(node(tail, call).out, head);
  }

  Node detach(Vertex v, const char* call) {
    Node old = node(v, call);
    spend(old.in.size() + old.out.size());
    for (const Vertex tail : old.in) erase(nodes_[tail].out, v);
    for (const Vertex head : old.out) erase(nodes_[head].in, v);
    nodes_[v] = {.present = false};
    touch(old.in);
    touch(old.out);
    return old;
  }

  /// Counts an edit, and has the rule look at these vertices again.
  void touch(const std::vector<Vertex>& changed) {
    ++edits_;
    if (rule_.at_vertex != nullptr) make_due(changed);
  }

  void make_due(const std::vector<Vertex>& vertices) {
    for (const Vertex v : vertices) {
      if (!std::exchange(nodes_[v].is_due, true)) due_.push_back(v);
    }
  }

  template <typename Code>
  bool edits_if(const Code& code) {
    const std::uint64_t before = edits_;
    code();
    return edits_ > before;
  }

  template <typename Call>
  void call_rule(const Call& call) {
    if (edits_if([&] { run_code_of(rule_, call); }) && most_edits_-- == 0)
      blame(rule_, "never ends: it edits the graph again and again");
    spend(1);  // The rule may have swallowed OutOfBudget.
  }

  void pass() {
    if (rule_.on_graph != nullptr) return call_rule([&] { rule_.on_graph(*this); });
    make_due(vertices());
    for (; !due_.empty(); due_.pop_front()) {
      const Vertex v = due_.front();
      nodes_[v].is_due = false;
      if (nodes_[v].present) call_rule([&] { rule_.at_vertex(*this, v); });
    }
  }

  const Reduction& rule_;
  Budget* budget_;  ///< Null once it is closed.
  Vertex first_count_;
  std::size_t last_count_ = 0;
  std::uint64_t most_edits_;
  std::uint64_t edits_ = 0;
  bool folds_ = false;
  std::vector<Node> nodes_;
  std::deque<Vertex> due_;
  std::vector<Undo> undo_;
  std::vector<Vertex> present_;
};

}  // namespace

Stage apply_own_rule(const Digraph& graph, const Reduction& rule, Budget& budget) try {
  // The lift keeps it alive, so that a lift which has captured it gets a message and not a crash.
  const auto editable = std::make_shared<CheckedGraph>(graph, rule, budget);
  editable->apply();
  Stage stage = editable->close();
  stage.lift = [editable](const std::vector<Vertex>& solution) { return editable->lift(solution); };
  stage.tallies[std::string(rule.id)] = tally_between(graph, stage.rest.graph, stage.offset);
  return stage;
} catch (const OutOfBudget&) {
  // The rule may have been halfway through its edits, so none of them counts.
  return {.finished = false,
          .edited = true,
          .offset = graph.vertex_count(),
          .lift = [count = graph.vertex_count()](const std::vector<Vertex>&) {
            return Incumbent(count).best();
          }};
}

}  // namespace fvslab

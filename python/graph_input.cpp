#include "python/graph_input.hpp"

#include <algorithm>
#include <bit>
#include <span>
#include <vector>

#include "support/random.hpp"

namespace fvslab::python {
namespace {

namespace py = pybind11;

/// Its repr(), cut to a readable length.
py::str shown(py::handle value) { return py::module_::import("reprlib").attr("repr")(value); }

bool differs_from_itself(py::handle value) {
  const auto differs =
      py::reinterpret_steal<py::object>(PyObject_RichCompare(value.ptr(), value.ptr(), Py_NE));
  if (!differs) throw py::error_already_set();
  return py::bool_(differs);
}

/// No Python code need run while a large graph is read, so other threads and Ctrl-C would wait.
void give_way(std::size_t step) {
  constexpr std::size_t kStepsInATurn = 1 << 16;
  if (step % kStepsInATurn != 0) return;
  PyEval_RestoreThread(PyEval_SaveThread());
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

/// Collects arcs between hashable objects.
class ObjectArcs {
 public:
  explicit ObjectArcs(const py::iterable& vertices) {
    for (const py::handle vertex : vertices) number_of(vertex);
  }

  Vertex number_of(py::handle vertex) {
    give_way(++lookups_);
    if (PyObject* known = PyDict_GetItemWithError(numbers_.ptr(), vertex.ptr()))
      return static_cast<Vertex>(PyLong_AsSize_t(known));
    if (PyErr_Occurred() != nullptr) throw py::error_already_set();
    // Each NaN would be a vertex of its own.
    if (vertex.is_none() || differs_from_itself(vertex)) {
      throw py::value_error(
          py::str("{} cannot be a vertex; is a value missing?").format(shown(vertex)));
    }
    const auto number = static_cast<Vertex>(vertices_.size());
    numbers_[vertex] = number;
    vertices_.append(vertex);
    return number;
  }

  void add(Vertex tail, py::handle head) { arcs_.push_back({tail, number_of(head)}); }
  NumberedGraph take_graph() { return {ArcList{std::move(arcs_)}, vertices_}; }

 private:
  py::dict numbers_;
  py::list vertices_;
  std::vector<Arc> arcs_;
  std::size_t lookups_ = 0;
};

/// A text of two letters is no pair, and a set has no first end.
std::pair<py::object, py::object> ends_of(py::handle item, std::size_t index) {
  PyObject* raw = item.ptr();
  const bool is_text = PyUnicode_Check(raw) || PyBytes_Check(raw) || PyByteArray_Check(raw);
  if (!is_text && PySequence_Check(raw) != 0) {
    const py::tuple ends(py::reinterpret_borrow<py::object>(item));
    if (ends.size() == 2) return {ends[0], ends[1]};
  }
  throw py::value_error(py::str("item {} of the arcs is {}, which is not a pair (tail, head)")
                            .format(index, shown(item)));
}

/// Numbers integers through a table. Those of a narrow range, as most are, index it directly.
class IntegerNumbers {
 public:
  /// For up to `count` integers from `least` to `most`.
  IntegerNumbers(std::int64_t least, std::int64_t most, std::size_t count)
      : least_(static_cast<std::uint64_t>(least)) {
    const std::uint64_t range = static_cast<std::uint64_t>(most) - least_;
    is_direct_ = range <= 2 * count;
    table_.assign(is_direct_ ? range + 1 : std::bit_ceil(count + count / 2), kNoVertex);
  }

  Vertex number_of(std::int64_t integer) {
    Vertex& number = table_.at(slot_of(integer));
    if (number == kNoVertex) {
      number = static_cast<Vertex>(integers_.size());
      integers_.push_back(integer);
    }
    return number;
  }

  py::list vertices() const {
    py::list list(integers_.size());
    for (std::size_t number = 0; number < integers_.size(); ++number)
      list[number] = integers_[number];
    return list;
  }

 private:
  std::size_t slot_of(std::int64_t integer) const {
    std::uint64_t slot = static_cast<std::uint64_t>(integer) - least_;
    if (is_direct_) return slot;
    const std::size_t mask = table_.size() - 1;
    slot = split_mix(slot) & mask;
    while (table_[slot] != kNoVertex && integers_[table_[slot]] != integer)
      slot = (slot + 1) & mask;
    return slot;
  }

  std::uint64_t least_;
  bool is_direct_;
  std::vector<Vertex> table_;
  std::vector<std::int64_t> integers_;
};

}  // namespace

NumberedGraph from_pairs(const py::iterable& vertices, const py::iterable& pairs) {
  ObjectArcs arcs(vertices);
  for (std::size_t index = 0; const py::handle pair : pairs) {
    const auto [tail, head] = ends_of(pair, index++);
    arcs.add(arcs.number_of(tail), head);
  }
  return arcs.take_graph();
}

NumberedGraph from_adjacency(const py::iterable& vertices, const py::iterable& rows) {
  ObjectArcs arcs(vertices);
  for (std::size_t index = 0; const py::handle row : rows) {
    const auto [vertex, heads] = ends_of(row, index++);
    const Vertex tail = arcs.number_of(vertex);
    for (const py::handle head : heads) arcs.add(tail, head);
  }
  return arcs.take_graph();
}

NumberedGraph from_integers(Vertex known, const py::buffer& ends) {
  const py::buffer_info buffer = ends.request();
  constexpr auto kBytes = static_cast<py::ssize_t>(sizeof(std::int64_t));
  if (buffer.ndim != 1 || buffer.itemsize != kBytes || buffer.size % 2 != 0 ||
      (buffer.size > 0 && buffer.strides[0] != kBytes)) {
    throw py::type_error("expected a contiguous buffer of pairs of 64-bit integers");
  }
  const std::span integers(static_cast<const std::int64_t*>(buffer.ptr),
                           static_cast<std::size_t>(buffer.size));
  std::int64_t least = 0;
  std::int64_t most = known;
  for (const std::int64_t integer : integers) {
    least = std::min(least, integer);
    most = std::max(most, integer);
  }
  IntegerNumbers numbers(least, most, known + integers.size());
  for (Vertex v = 0; v < known; ++v) numbers.number_of(v);
  std::vector<Arc> arcs(integers.size() / 2);
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    give_way(arc + 1);
    arcs[arc] = {numbers.number_of(integers[2 * arc]), numbers.number_of(integers[2 * arc + 1])};
  }
  return {ArcList{std::move(arcs)}, numbers.vertices()};
}

}  // namespace fvslab::python

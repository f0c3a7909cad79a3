// fvslab._core. python/fvslab/_core.pyi gives its types.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <exception>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "library/fvslab.hpp"
#include "library/run_clock.hpp"
#include "python/graph_input.hpp"
#include "solvers/registry.hpp"

namespace fvslab::python {
namespace {

namespace py = pybind11;

/// Returns `work()`, and lets other Python threads run meanwhile.
///
/// At exit, Python ends a daemon thread where it asks for the GIL. In a destructor, as that of
/// pybind11's gil_scoped_release, that would abort the process.
template <typename Work>
auto without_gil(Work work) {
  std::optional<decltype(work())> result;
  std::exception_ptr failure;
  PyThreadState* thread = PyEval_SaveThread();
  try {
    result.emplace(work());
  } catch (...) {
    failure = std::current_exception();
    if (!failure) throw;  // No exception of C++: the thread is being ended.
  }
  PyEval_RestoreThread(thread);
  if (failure) std::rethrow_exception(failure);
  return std::move(*result);
}

/// Calls a Python function now and then from a thread that has released the GIL. Python's signal
/// handlers run then too, so Ctrl-C ends the run as a KeyboardInterrupt.
class Poll {
 public:
  explicit Poll(py::handle cancel) : cancel_(cancel), thread_(PyThreadState_Get()) {}

  bool operator()() {
    const double now = seconds_on(CLOCK_MONOTONIC);
    if (now < next_) return false;
    next_ = now + kInterval;
    PyEval_RestoreThread(thread_);
    PyObject* answer =
        PyErr_CheckSignals() == 0 ? PyObject_CallObject(cancel_.ptr(), nullptr) : nullptr;
    const int truth = answer != nullptr ? PyObject_IsTrue(answer) : -1;
    Py_XDECREF(answer);
    PyEval_SaveThread();
    return truth != 0;  // An error stays set in the thread's state until the run has ended.
  }

 private:
  /// While another thread holds the GIL, each call waits up to 5 ms for it.
  static constexpr double kInterval = 0.05;

  py::handle cancel_;
  PyThreadState* thread_;
  double next_ = 0;
};

/// A graph between numbers, with what the caller calls them. A call uses up `list`, whose memory
/// the solver may need.
class Call {
 public:
  Call(ArcList& list, py::handle vertices, Options& options, py::handle cancel)
      : list_(list), vertices_(vertices), options_(options) {
    if (!cancel.is_none()) options.cancel = Poll(cancel);
  }

  /// Returns `work(graph, options)`.
  template <typename Work>
  auto run(Work work) try {
    const auto vertex_count = static_cast<Vertex>(py::len(vertices_));
    auto answer = without_gil([&] {
      const Digraph graph(vertex_count, std::exchange(list_.arcs, {}));
      auto found = work(graph, options_);
      if (options_.objective.remove == Remove::kArcs) arcs_ = graph.arcs();
      return found;
    });
    if (PyErr_Occurred() != nullptr) throw py::error_already_set();
    return answer;
  } catch (const NoSolution& error) {
    const py::object type = py::module_::import("fvslab").attr("NoSolution");
    PyErr_SetObject(type.ptr(), type(named(error.cycle(), Remove::kVertices)).ptr());
    throw py::error_already_set();
  }

  py::list named(const std::vector<Vertex>& items, Remove kind) const {
    const auto names = vertices_.cast<py::list>();
    py::list list(items.size());
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (kind == Remove::kVertices) {
        list[i] = names[items[i]];
      } else {
        list[i] = py::make_tuple(names[arcs_[items[i]].tail], names[arcs_[items[i]].head]);
      }
    }
    return list;
  }

 private:
  ArcList& list_;
  py::handle vertices_;  ///< Not owned: Python may end this thread while it lacks the GIL.
  const Options& options_;
  std::vector<Arc> arcs_;
};

py::tuple solve_graph(ArcList& list, py::handle vertices, Options& options, py::handle cancel) {
  Call call(list, vertices, options, cancel);
  const Result result = call.run(solve);
  return py::make_tuple(call.named(result.solution, options.objective.remove), result.size(),
                        result.lower_bound, to_string(result.stop), result.cpu_seconds,
                        result.budget.work);
}

py::tuple list_minimum_sets(ArcList& list, py::handle vertices, Options& options, py::handle cancel,
                            std::size_t most) {
  Call call(list, vertices, options, cancel);
  const MinimumSets found = call.run([most](const Digraph& graph, const Options& given) {
    return minimum_sets(graph, most, given);
  });
  py::list sets;
  for (const auto& set : found.sets) sets.append(call.named(set, options.objective.remove));
  std::optional<bool> complete;
  if (found.others != MinimumSets::Others::kUnknown)
    complete = found.others == MinimumSets::Others::kNone;
  return py::make_tuple(sets, found.size, found.lower_bound, to_string(found.stop),
                        found.cpu_seconds, found.work, complete);
}

Options make_options(std::string solver, std::optional<double> time_limit,
                     std::optional<std::uint64_t> work_limit, std::uint64_t seed,
                     std::map<std::string, ParameterValue> params,
                     std::vector<std::string> reductions) {
  return {std::move(solver), time_limit,           work_limit, seed,
          std::move(params), std::move(reductions)};
}

void set_objective(Options& options, bool removes_arcs, std::vector<Cost> costs) {
  options.objective = {removes_arcs ? Remove::kArcs : Remove::kVertices, std::move(costs)};
}

py::list pairs_of(const ArcList& list) {
  py::list pairs;
  for (const Arc& arc : list.arcs) pairs.append(py::make_tuple(arc.tail, arc.head));
  return pairs;
}

std::size_t count_repeats(const ArcList& list, Vertex vertex_count) {
  return list.arcs.size() - Digraph(vertex_count, list.arcs).arc_count();
}

py::list describe_solvers() {
  py::list solvers;
  for (const Solver* solver : all_solvers()) {
    py::dict parameters;
    for (const Parameter& p : solver->parameters)
      parameters[py::cast(name_of(p))] = py::make_tuple(default_of(p), domain_of(p), help_of(p));
    solvers.append(py::make_tuple(solver->id, solver->summary, solver->citation, parameters));
  }
  return solvers;
}

}  // namespace

PYBIND11_MODULE(_core, core) {
  core.attr("version") = FVSLAB_VERSION;
  core.attr("must_stay") = kMustStay;
  core.attr("most_total_cost") = kMostTotalCost;
  py::class_<ArcList>(core, "ArcList")
      .def("__len__", [](const ArcList& list) { return list.arcs.size(); })
      .def("pairs", pairs_of)
      .def("repeats", count_repeats);
  py::class_<Options>(core, "Options").def(py::init(&make_options)).def("aim_at", set_objective);
  core.def("from_pairs", from_pairs);
  core.def("from_adjacency", from_adjacency);
  core.def("from_integers", from_integers);
  core.def("solve", solve_graph);
  core.def("minimum_sets", list_minimum_sets);
  core.def("solvers", describe_solvers);
}

}  // namespace fvslab::python

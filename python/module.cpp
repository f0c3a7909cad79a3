// fvslab._core. python/fvslab/_core.pyi gives its types.

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <exception>
#include <optional>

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

/// Uses up `list`, whose memory the solver may need.
py::tuple solve_graph(ArcList& list, py::handle vertices, std::string solver,
                      std::optional<double> time_limit, std::optional<std::uint64_t> work_limit,
                      std::uint64_t seed, std::map<std::string, ParameterValue> params,
                      std::vector<std::string> reductions, py::handle cancel) {
  Options options{std::move(solver), time_limit,           work_limit, seed,
                  std::move(params), std::move(reductions)};
  if (!cancel.is_none()) options.cancel = Poll(cancel);
  const auto vertex_count = static_cast<Vertex>(py::len(vertices));
  const Result result = without_gil([&] {
    const Digraph graph(vertex_count, std::exchange(list.arcs, {}));
    return solve(graph, options);
  });
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
  const auto names = vertices.cast<py::list>();
  py::list solution(result.size());
  for (std::size_t i = 0; i < result.size(); ++i) solution[i] = names[result.solution[i]];
  return py::make_tuple(solution, result.lower_bound, to_string(result.stop), result.cpu_seconds,
                        result.budget.work);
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
  py::class_<ArcList>(core, "ArcList").def("__len__", [](const ArcList& list) {
    return list.arcs.size();
  });
  core.def("from_pairs", from_pairs);
  core.def("from_adjacency", from_adjacency);
  core.def("from_integers", from_integers);
  core.def("solve", solve_graph);
  core.def("solvers", describe_solvers);
}

}  // namespace fvslab::python

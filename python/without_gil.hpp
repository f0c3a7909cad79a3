#pragma once

#include <pybind11/pybind11.h>

#include <exception>
#include <optional>

namespace fvslab::python {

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

}  // namespace fvslab::python

#include "harness/solve/start_time.hpp"

#include <fcntl.h>

#include "datasets/formats/pace.hpp"
#include "harness/process/exit_status.hpp"
#include "harness/process/supervisor.hpp"

namespace fvslab {

double measure_start(const Digraph& graph, const Path& scratch) {
  // Of our commands, this does the least once it has the graph: it looks for one cycle.
  const Launch launch{.name = "fvslab",
                      .words = {"/proc/self/exe", "verify", "--format=pace", "-", "/dev/null"},
                      .folder = scratch,
                      .input = scratch / "graph.gr",
                      .most_output = SIZE_MAX};
  Descriptor::open(launch.input, O_WRONLY | O_CREAT)
      .write_all(pace_text(graph), launch.input.native());
  const Supervised run = supervise(launch);
  if (!WIFEXITED(run.status) || WEXITSTATUS(run.status) > 1) {
    throw std::runtime_error(fmt::format("cannot time the reading of a graph: fvslab {}. {}",
                                         describe_exit(run.status), run.err_tail));
  }
  return run.cpu_seconds;
}

}  // namespace fvslab

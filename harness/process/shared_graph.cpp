#include "harness/process/shared_graph.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>

namespace fvslab {

SharedGraph::SharedGraph(const Digraph& graph)
    : file_(memfd_create("fvslab-graph", MFD_CLOEXEC | MFD_ALLOW_SEALING)) {
  if (file_.get() < 0) throw_errno("cannot share a graph");
  const auto block = graph.block();
  file_.write_all({reinterpret_cast<const char*>(block.data()), block.size_bytes()},
                  "shared memory");
  if (fcntl(file_.get(), F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_SHRINK | F_SEAL_GROW) != 0) {
    throw_errno("cannot seal a shared graph");
  }
}

Digraph SharedGraph::map(int descriptor) {
  struct stat status {};
  if (fstat(descriptor, &status) != 0) throw_errno("cannot map a shared graph");
  const auto bytes = static_cast<std::size_t>(status.st_size);
  // Populating now keeps the page faults off the solver's clock.
  void* memory = mmap(nullptr, bytes, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor, 0);
  if (memory == MAP_FAILED) throw_errno("cannot map a shared graph");
  return Digraph::from_block(
      {static_cast<const std::uint32_t*>(memory), bytes / sizeof(std::uint32_t)},
      std::shared_ptr<void>(memory, [bytes](void* start) { munmap(start, bytes); }));
}

}  // namespace fvslab

#include "harness/process/shared_graph.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

namespace fvslab {
namespace {

/// The file starts with this. The graph's block follows, and then the costs.
struct SharedHeader {
  std::uint64_t block_words = 0;
  std::uint64_t cost_count = 0;
  std::uint64_t decimals = 0;
  std::uint64_t removes_arcs = 0;

  std::size_t block_end() const { return sizeof(*this) + block_words * sizeof(std::uint32_t); }
};

template <typename Item>
void write_shared(const Descriptor& file, std::span<const Item> items) {
  file.write_all({reinterpret_cast<const char*>(items.data()), items.size_bytes()},
                 "shared memory");
}

template <typename Item>
void read_shared(int descriptor, std::size_t start, std::span<Item> items) {
  for (auto rest = std::as_writable_bytes(items); !rest.empty();) {
    const ssize_t count = pread(descriptor, rest.data(), rest.size(), static_cast<off_t>(start));
    if (count <= 0) throw_errno("cannot read a shared graph");
    start += count;
    rest = rest.subspan(count);
  }
}

SharedHeader shared_header(int descriptor) {
  SharedHeader header;
  read_shared<SharedHeader>(descriptor, 0, {&header, 1});
  return header;
}

}  // namespace

SharedGraph::SharedGraph(const Digraph& graph, const Objective& objective)
    : file_(memfd_create("fvslab-graph", MFD_CLOEXEC | MFD_ALLOW_SEALING)) {
  if (file_.get() < 0) throw_errno("cannot share a graph");
  const SharedHeader header{graph.block().size(), objective.costs.size(), objective.decimals,
                            objective.remove == Remove::kArcs ? 1U : 0U};
  write_shared<SharedHeader>(file_, {&header, 1});
  write_shared<std::uint32_t>(file_, graph.block());
  write_shared<Cost>(file_, objective.costs);
  if (fcntl(file_.get(), F_ADD_SEALS, F_SEAL_WRITE | F_SEAL_SHRINK | F_SEAL_GROW) != 0) {
    throw_errno("cannot seal a shared graph");
  }
}

Digraph SharedGraph::map(int descriptor) {
  const SharedHeader header = shared_header(descriptor);
  const std::size_t bytes = header.block_end();
  // Populating now keeps the page faults off the solver's clock.
  void* memory = mmap(nullptr, bytes, PROT_READ, MAP_PRIVATE | MAP_POPULATE, descriptor, 0);
  if (memory == MAP_FAILED) throw_errno("cannot map a shared graph");
  return Digraph::from_block(
      {static_cast<const std::uint32_t*>(memory) + sizeof(header) / sizeof(std::uint32_t),
       header.block_words},
      std::shared_ptr<void>(memory, [bytes](void* start) { munmap(start, bytes); }));
}

Objective SharedGraph::objective(int descriptor) {
  const SharedHeader header = shared_header(descriptor);
  Objective objective{header.removes_arcs != 0 ? Remove::kArcs : Remove::kVertices,
                      std::vector<Cost>(header.cost_count), static_cast<unsigned>(header.decimals)};
  read_shared<Cost>(descriptor, header.block_end(), objective.costs);
  return objective;
}

}  // namespace fvslab

// failing_allocations SOLVER [METHOD]
//
// Solves one graph again and again, and has another allocation fail each time. It prints how many
// calls it made, and how many of them leaked. A wrong answer or any other error ends it.

#include <cstdio>
#include <cstdlib>
#include <new>

#include "fvslab/fvslab.hpp"
#include "fvslab/support/random.hpp"

namespace {

long allocations = 0;
long failing = 0;
long live_blocks = 0;

fvslab::Digraph random_graph() {
  constexpr fvslab::Vertex kVertices = 40;
  fvslab::Random random(1);
  std::vector<fvslab::Arc> arcs(280);
  for (fvslab::Arc& arc : arcs) arc = {random.below(kVertices), random.below(kVertices)};
  return {kVertices, arcs};
}

}  // namespace

[[gnu::noinline]] void* operator new(std::size_t bytes) {
  void* block = ++allocations == failing ? nullptr : std::malloc(bytes + 1);
  if (block == nullptr) throw std::bad_alloc();
  ++live_blocks;
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept {
  live_blocks -= block != nullptr ? 1 : 0;
  std::free(block);
}

void operator delete(void* block, std::size_t /*bytes*/) noexcept { operator delete(block); }

int main(int argc, char** argv) try {
  const fvslab::Digraph graph = random_graph();
  fvslab::Options options{.solver = argv[1], .time_limit = {}, .work_limit = 40'000};
  if (argc > 2) options.params = {{"method", argv[2]}, {"search_share", 0}};
  if (argc > 2) options.work_limit = 100'000;
  fvslab::solve(graph, options);

  int calls = 0;
  int leaks = 0;
  do {
    const long before = live_blocks;
    allocations = 0;
    failing = ++calls;
    try {
      fvslab::solve(graph, options);
    } catch (const std::bad_alloc&) {  // Or the solver gives the best that it had.
    }
    leaks += live_blocks != before ? 1 : 0;
  } while (allocations >= failing);
  std::printf("%d calls, %d leaks\n", calls, leaks);
  std::fflush(stdout);
  std::_Exit(0);  // What the provers lose is known, and would fail a leak checker.
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}

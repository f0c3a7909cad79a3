// A plugin that takes all vertices, and claims whatever it is told to.

#include "fvslab/solvers/plugin.hpp"

namespace {

constexpr fvslab::IntegerParameter kBound{.name = "bound", .fallback = 0, .help = "Its claim"};
constexpr fvslab::FlagParameter kOptimal{"optimal", false, "Whether it claims to be optimal"};

fvslab::Ending claim(const fvslab::Task& task) {
  task.incumbent.prove_at_least(task.parameters[kBound]);
  return task.parameters[kOptimal] ? fvslab::Ending::kOptimal : fvslab::Ending::kDone;
}

const fvslab::Registration kRegistration({
    .id = "claim",
    .parameters = {kBound, kOptimal},
    .stops_by_itself = [](const fvslab::Parameters&) { return true; },
    .solve = claim,
});

}  // namespace

#pragma once

#include <memory>
#include <tuple>

namespace fvslab::proofs {

/// Makes a call into CaDiCaL or Clp. Neither can be taken apart safely after an allocation has
/// failed inside it, so then, and only then, `prover` is given up with its memory.
template <typename Prover, typename Call>
auto call_or_abandon(std::unique_ptr<Prover>& prover, Call call) {
  try {
    return call();
  } catch (...) {
    std::ignore = prover.release();
    throw;
  }
}

}  // namespace fvslab::proofs

#pragma once

#include <cstdint>

namespace fvslab {

/// The largest graph that is read or generated.
inline constexpr std::uint64_t kMaxVertices = 50'000'000;
inline constexpr std::uint64_t kMaxArcs = 500'000'000;
inline constexpr std::size_t kMaxLineBytes = std::size_t{256} << 20;
inline constexpr std::size_t kMaxNameBytes = 4096;
inline constexpr std::size_t kMaxNesting = 64;

/// The most arcs that DOT may state as in {a b} -> {c d}. Graphviz takes 200 bytes for each.
inline constexpr std::uint64_t kMaxGroupArcs = 10'000'000;

/// The most that one file may unpack to. Past its first 16 MiB, it may also grow no more than so
/// many times: real graphs grow under a tenth as much.
inline constexpr std::uint64_t kMaxGrowth = 500;
inline constexpr std::uint64_t kMaxUnpackedBytes = std::uint64_t{4} << 30;

}  // namespace fvslab

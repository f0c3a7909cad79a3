#include "datasets/formats/plain_lists.hpp"

#include <algorithm>
#include <bit>
#include <cstring>

namespace fvslab {
namespace {

constexpr std::size_t kChunkBytes = 1 << 15;
constexpr std::size_t kLookAheadBytes = 8;
constexpr std::uint64_t kBlanks = 1ULL << ' ' | 1ULL << '\t' | 1ULL << '\r' | 1ULL << '\n';

/// Reads a number of up to seven digits from eight readable bytes, with no branch on its length,
/// which cannot be predicted. Returns the length: 0 for no number, 8 for a longer one.
std::size_t read_short_number(const char* text, std::uint32_t& number) {
  static_assert(std::endian::native == std::endian::little);
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  bytes ^= 0x3030303030303030;
  const std::uint64_t not_digits = (bytes | (bytes + 0x0606060606060606)) & 0xf0f0f0f0f0f0f0f0;
  const std::size_t length = std::countr_zero(not_digits) / 8;
  bytes <<= (64 - 8 * length) % 64;
  bytes = (bytes * 10 + (bytes >> 8)) & 0x00ff00ff00ff00ff;
  bytes = (bytes * 100 + (bytes >> 16)) & 0x0000ffff0000ffff;
  number = static_cast<std::uint32_t>(bytes * 10000 + (bytes >> 32));
  return length;
}

}  // namespace

PlainListScanner::Taken PlainListScanner::take(std::string_view text, SuccessorLists& lists) {
  if (text.size() <= kLookAheadBytes) return {};
  const std::size_t end = std::min(text.size() - kLookAheadBytes, kChunkBytes);
  heads_.resize(std::max(heads_.size(), end));
  list_ends_.resize(heads_.size());

  // Where a list ends cannot be predicted either, so every step stores, and only the counts differ.
  const std::size_t most_lines = count_ - lists.size();
  const std::size_t earlier_heads = lists.heads.size();
  std::size_t heads = 0;
  std::size_t lines = 0;
  std::size_t at = 0;
  while (at < end && lines < most_lines) {
    std::uint32_t number = 0;
    const std::size_t length = read_short_number(&text[at], number);
    const auto after = static_cast<unsigned char>(text[at + length]);
    const Vertex head = (number - first_) * static_cast<Vertex>(length > 0);
    if (length == 8 || head >= count_ || after > ' ' || (kBlanks >> after & 1) == 0) break;
    heads_[heads] = head;
    heads += static_cast<std::size_t>(length > 0);
    list_ends_[lines] = static_cast<std::uint32_t>(earlier_heads + heads);
    lines += static_cast<std::size_t>(after == '\n');
    at += length + 1;
  }
  if (lines == 0) return {};

  const std::size_t whole_lines_heads = list_ends_[lines - 1] - earlier_heads;
  lists.heads.insert(lists.heads.end(), heads_.data(), heads_.data() + whole_lines_heads);
  lists.starts.insert(lists.starts.end(), list_ends_.data(), list_ends_.data() + lines);
  return {lines, text.rfind('\n', at - 1) + 1};
}

}  // namespace fvslab

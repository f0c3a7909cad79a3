#include "solvers/proofs/lemma_stream.hpp"

#include <new>
#include <utility>

namespace fvslab::proofs {

LemmaStream::LemmaStream(LinearSteps& steps) : clauses_(steps) {
  cookie_io_functions_t functions{};
  functions.write = [](void* cookie, const char* bytes, std::size_t size) {
    LemmaStream& stream = *static_cast<LemmaStream*>(cookie);
    try {
      if (!stream.has_failed()) {
        for (const char byte : std::span(bytes, size)) stream.read(byte);
      }
    } catch (const std::exception&) {
      stream.failure_ = std::current_exception();
    }
    return static_cast<ssize_t>(size);
  };
  file_ = fopencookie(this, "w", functions);
  if (file_ == nullptr) throw std::bad_alloc();
  // With no buffer, nothing arrives late: at exit, or by another thread's fflush().
  std::setvbuf(file_, nullptr, _IONBF, 0);
}

/// A record is 'a' or 'd', literals, and 0. A literal is twice its variable, plus 1 if it is
/// negated, in groups of 7 bits with the lowest first.
void LemmaStream::read(unsigned char byte) {
  if (kind_ == 0) {
    kind_ = static_cast<char>(byte);
    return;
  }
  code_ |= (byte & 0x7fU) << shift_;
  shift_ = byte >= 0x80 ? shift_ + 7 : 0;
  if (shift_ > 0) return;
  if (const std::uint32_t code = std::exchange(code_, 0); code != 0) {
    literals_.push_back(static_cast<int>(code / 2) * (code % 2 == 0 ? 1 : -1));
    return;
  }
  std::exchange(kind_, 0) == 'a' ? clauses_.learn(literals_) : clauses_.remove(literals_);
  literals_.clear();
}

}  // namespace fvslab::proofs

#pragma once

#include <cstdio>
#include <exception>

#include "solvers/proofs/hint_finder.hpp"

namespace fvslab::proofs {

/// A file for a SAT solver's trace, in binary DRAT. It stores nothing: each lemma becomes a step as
/// it arrives.
class LemmaStream {
 public:
  explicit LemmaStream(LinearSteps& steps);
  LemmaStream(const LemmaStream&) = delete;
  LemmaStream& operator=(const LemmaStream&) = delete;
  ~LemmaStream() { std::fclose(file_); }

  std::FILE* file() const { return file_; }
  HintFinder& clauses() { return clauses_; }

  /// No exception can pass through the file, so one waits here.
  bool has_failed() const { return failure_ != nullptr; }
  void rethrow_failure() const {
    if (has_failed()) std::rethrow_exception(failure_);
  }

 private:
  void read(unsigned char byte);

  HintFinder clauses_;
  std::FILE* file_;
  std::exception_ptr failure_;

  // The record being read.
  char kind_ = 0;
  std::vector<int> literals_;
  std::uint32_t code_ = 0;
  int shift_ = 0;
};

}  // namespace fvslab::proofs

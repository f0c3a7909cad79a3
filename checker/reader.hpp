#pragma once

#include <istream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "checker/limits.hpp"

namespace fvslab::checker {

using Numbers = std::span<const Number>;

/// Reads one line at a time: perhaps a word, and then whole numbers. It skips the lines that start
/// with %.
class Reader {
 public:
  Reader(std::istream& in, Allowance& allowance) : in_(in), allowance_(allowance) {
    advance();
    if (std::string_view(buffer_.data(), size_)
            .starts_with("\xEF\xBB\xBF")) {  // A byte-order mark.
      for (int i = 0; i < 3; ++i) advance();
    }
  }

  /// False at the end of the input.
  bool next_line() {
    word_.clear();
    numbers_.clear();
    used_ = 0;
    for (;; advance()) {
      if (next_ == kEnd) return false;
      ++line_;
      skip_blanks();
      if (next_ != '%') break;
      while (next_ != '\n' && next_ != '\r' && next_ != kEnd) advance();
      skip_blanks();
      require(at_line_end(), "a line must end with a line feed");
    }
    for (; (next_ >= 'a' && next_ <= 'z') || (next_ == '-' && !word_.empty()); advance()) {
      require(word_.size() < kLongestWord, "the word is too long");
      word_.push_back(static_cast<char>(next_));
    }
    while (skip_blanks(), !at_line_end()) read_number();
    has_line_feed_ = next_ == '\n';
    advance();
    allowance_.earn(numbers_.size());
    return true;
  }

  /// Skips empty lines too.
  bool next_filled_line() {
    while (next_line()) {
      if (!word_.empty() || !numbers_.empty()) return true;
    }
    return false;
  }

  std::uint64_t line() const { return line_; }
  bool has_line_feed() const { return has_line_feed_; }
  std::string_view word() const { return word_; }
  bool has_more() const { return used_ < numbers_.size(); }

  Number number() {
    require(has_more(), "a number is missing");
    return numbers_[used_++];
  }

  Number positive() {
    const Number value = number();
    require(value > 0, "a number must be positive");
    return value;
  }

  /// Whether a list goes on. It ends with the line, or with a 0, which is passed.
  bool in_list() {
    if (!has_more()) return false;
    if (numbers_[used_] != 0) return true;
    ++used_;
    return false;
  }

  Numbers list() {
    const std::size_t first = used_;
    std::size_t size = 0;
    for (; in_list(); ++used_) ++size;
    return Numbers(numbers_).subspan(first, size);
  }

  void require_line_end() const { require(!has_more(), "the line has too many numbers"); }

 private:
  static constexpr int kEnd = -1;
  static constexpr std::size_t kLongestWord = 20;

  void advance() {
    if (at_ == size_) {
      size_ = static_cast<std::size_t>(in_.rdbuf()->sgetn(buffer_.data(), std::ssize(buffer_)));
      at_ = 0;
    }
    next_ = at_ == size_ ? kEnd : static_cast<unsigned char>(buffer_[at_++]);
  }

  bool at_blank() const { return next_ == ' ' || next_ == '\t' || next_ == '\r'; }
  bool at_digit() const { return next_ >= '0' && next_ <= '9'; }
  bool at_line_end() const { return next_ == '\n' || next_ == kEnd; }

  void skip_blanks() {
    while (at_blank()) advance();
  }

  void read_number() {
    const bool is_negative = next_ == '-';
    if (is_negative) advance();
    require(at_digit(), "expected a whole number, in a plain text that is not compressed");
    std::int64_t value = 0;
    for (; at_digit(); advance()) {
      value = 10 * value + (next_ - '0');
      require(value <= kLargestNumber, "a number is too large");
    }
    require(at_blank() || at_line_end(), "expected a blank after a whole number");
    require(numbers_.size() < kLongestLine, "the line is too long");
    numbers_.push_back(static_cast<Number>(is_negative ? -value : value));
  }

  std::istream& in_;
  Allowance& allowance_;
  std::vector<char> buffer_ = std::vector<char>(1 << 14);
  std::size_t size_ = 0;
  std::size_t at_ = 0;
  int next_ = kEnd;  ///< The first character that is not yet used.

  std::uint64_t line_ = 0;
  bool has_line_feed_ = false;
  std::string word_;
  std::vector<Number> numbers_;
  std::size_t used_ = 0;
};

}  // namespace fvslab::checker

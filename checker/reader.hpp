#pragma once

#include <algorithm>
#include <istream>
#include <span>
#include <string>
#include <vector>

#include "checker/limits.hpp"

namespace fvslab::checker {

using Numbers = std::span<const Number>;

/// Reads one line at a time: perhaps a word, and then whole numbers. It skips the lines that start
/// with %.
class Reader {
 public:
  Reader(std::istream& in, Allowance& allowance) : in_(in.rdbuf()), allowance_(allowance) {
    in_.exceptions(std::ios::badbit);
  }

  /// False at the end of the input.
  bool next_line() {
    word_ = {};
    numbers_.clear();
    used_ = 0;
    do {
      if (!read_text()) return false;
    } while (text_.starts_with('%'));
    const char* at = text_.c_str();
    const char* const end = at + text_.size();
    const char* const first = at = after_blanks(at);
    while ((*at >= 'a' && *at <= 'z') || (*at == '-' && at != first)) ++at;
    word_ = {first, at};
    while ((at = after_blanks(at)) != end) numbers_.push_back(read_number(at));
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
  bool has_line_feed() const { return !in_.eof(); }
  std::string_view word() const { return word_; }
  Numbers rest() const { return Numbers(numbers_).subspan(used_); }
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
  static const char* after_blanks(const char* at) {
    while (*at == ' ' || *at == '\t') ++at;
    return at;
  }

  static Number read_number(const char*& at) {
    if (at[0] == 'i' && at[1] == 'n' && at[2] == 'f') return at += 3, kMustStay;
    const int sign = *at == '-' ? -1 : 1;
    const char* const digits = at += sign < 0 ? 1 : 0;
    std::int64_t value = 0;
    while (*at >= '0' && *at <= '9' && value <= kLargestNumber) value = 10 * value + (*at++ - '0');
    require(at != digits && value <= kLargestNumber && *at != '-',
            "expected a whole number below 2^31, in plain text that is not compressed");
    return static_cast<Number>(sign * value);
  }

  /// In pieces, so that a line with no end cannot fill the memory.
  bool read_text() {
    text_.clear();
    if (in_.eof() || in_.peek() == std::istream::traits_type::eof()) return false;
    ++line_;
    do {
      in_.clear();
      in_.getline(piece_.data(), std::ssize(piece_));
      text_.append(piece_.data(), static_cast<std::size_t>(in_.gcount() - (in_.good() ? 1 : 0)));
      require(text_.size() <= kLongestLine, "the line is too long");
    } while (in_.fail() && !in_.eof());
    if (line_ == 1 && text_.starts_with("\xEF\xBB\xBF")) text_.erase(0, 3);  // A byte-order mark.
    if (text_.ends_with('\r')) text_.pop_back();
    require(text_.find('\r') == std::string::npos, "a line must end with a line feed");
    return true;
  }

  std::istream in_;
  Allowance& allowance_;
  std::vector<char> piece_ = std::vector<char>(4096);
  std::uint64_t line_ = 0;
  std::string text_;
  std::string_view word_;
  std::vector<Number> numbers_;
  std::size_t used_ = 0;
};

}  // namespace fvslab::checker

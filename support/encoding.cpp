#include "support/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <vector>

#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

using namespace std::string_view_literals;

std::string converted(std::string bytes, const char* encoding, std::string_view source) {
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError("{}: this system cannot read {}; save the file as UTF-8", source, encoding);
  }
  std::string text(2 * bytes.size(), '\0');
  char* in = bytes.data();
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left > 0) {
    throw InputError("{}: byte {}: broken {} text", source, bytes.size() - in_left + 1, encoding);
  }
  text.resize(text.size() - out_left);
  return text;
}

bool is_separator(char c) { return is_blank(c) || c == ',' || c == ';' || c == '|'; }

/// The places of the carriage returns that are neither before a line feed nor within double quotes.
std::vector<std::size_t> lone_returns(std::string_view text) {
  std::vector<std::size_t> places;
  bool is_quoted = false;
  std::size_t scanned = 0;  // For quotes, which a Windows file thus never needs.
  for (std::size_t at = 0; (at = text.find('\r', at)) != std::string_view::npos; ++at) {
    if (text.substr(at).starts_with("\r\n")) continue;
    for (; scanned < at; ++scanned) {
      if (text[scanned] != '"') continue;
      const char before = scanned > 0 ? text[scanned - 1] : ' ';
      is_quoted = !is_quoted && (is_separator(before) || before == '"');
    }
    if (!is_quoted) places.push_back(at);
  }
  return places;
}

/// Some lines may end in a carriage return and others in a line feed: files get joined, and editors
/// add a last feed. But a return may also be padding, as where paste or awk has moved the last cell
/// of a Windows line.
void end_lines_with_feeds(std::string& text) {
  if (text.find('\n') == std::string::npos) std::ranges::replace(text, '\r', '\n');
  const std::vector<std::size_t> returns = lone_returns(text);
  const auto parts_two_lines = [&](std::size_t at) {
    return at > 0 && text[at - 1] != '\n' && at + 1 < text.size() && !is_separator(text[at + 1]);
  };
  const bool has_inner_feeds = trim(text).find('\n') != std::string_view::npos;
  if (has_inner_feeds && std::ranges::none_of(returns, parts_two_lines)) return;
  for (const std::size_t at : returns) text[at] = '\n';
}

}  // namespace

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text.front());
    const std::size_t length = std::max(std::countl_one(lead), 1);
    if (lead >= 0x80) {
      char32_t code = lead & 0x7fU >> length;
      for (const char next : text.substr(1, length - 1)) code = code << 6 | (next & 0x3f);
      // Only the one right spelling of a real character survives the round trip.
      if (code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ||
          to_utf8(code) != text.substr(0, length))
        return false;
    }
    text.remove_prefix(length);
  }
  return true;
}

std::string to_utf8(char32_t code) {
  if (code < 0x80) return {static_cast<char>(code)};
  std::string bytes;
  for (; code >= 0x40U >> bytes.size(); code >>= 6)
    bytes.insert(bytes.begin(), static_cast<char>(0x80 | (code & 0x3f)));
  bytes.insert(bytes.begin(), static_cast<char>((0xff80U >> bytes.size()) | code));
  return bytes;
}

std::string decode_text(std::string bytes, std::string_view source) {
  if (bytes.starts_with("\xff\xfe\0\0"sv) || bytes.starts_with("\0\0\xfe\xff"sv)) {
    bytes = converted(std::move(bytes), "UTF-32", source);
  } else if (bytes.starts_with("\xff\xfe") || bytes.starts_with("\xfe\xff")) {
    bytes = converted(std::move(bytes), "UTF-16", source);
  }
  if (bytes.starts_with("\xef\xbb\xbf")) bytes.erase(0, 3);
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw InputError(
        "{}: byte {} is zero, so this is not plain text; unpack it, or save it as UTF-8", source,
        zero + 1);
  }
  end_lines_with_feeds(bytes);
  return bytes;
}

}  // namespace fvslab

#include "support/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <bit>
#include <cstdint>

#include "support/error.hpp"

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
  const bool ends_lines_with_cr = bytes.find('\n') == std::string::npos;
  if (ends_lines_with_cr) std::ranges::replace(bytes, '\r', '\n');
  return bytes;
}

}  // namespace fvslab

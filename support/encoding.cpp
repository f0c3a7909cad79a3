#include "support/encoding.hpp"

#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <unicode/ustring.h>

#include <algorithm>
#include <cstdint>

#include "support/error.hpp"

namespace fvslab {
namespace {

/// ICU counts in 32 bits.
std::int32_t capped(std::size_t size) {
  return static_cast<std::int32_t>(std::min<std::size_t>(size, INT32_MAX));
}

/// Carriage returns end lines, unless a line feed follows them.
void end_lines_with_feeds(std::string& text) {
  for (std::size_t at = 0; (at = text.find('\r', at)) != std::string::npos;) {
    const std::size_t end = std::min(text.find_first_not_of('\r', at), text.size());
    if (text[end] != '\n') std::fill(&text[at], &text[end], '\n');
    at = end;
  }
}

}  // namespace

std::string decode_text(std::string bytes, std::string_view source) {
  UErrorCode status = U_ZERO_ERROR;
  std::int32_t mark = 0;
  const char* encoding =
      ucnv_detectUnicodeSignature(bytes.data(), capped(bytes.size()), &mark, &status);
  bytes.erase(0, mark);
  if (mark > 0 && std::string_view(encoding) != "UTF-8") bytes = to_utf8(bytes, encoding, source);
  if (const std::size_t zero = bytes.find('\0'); zero != std::string::npos) {
    throw InputError(
        "{}: byte {} is zero, so this is not plain text; unpack it, or save it as UTF-8", source,
        zero + 1);
  }
  end_lines_with_feeds(bytes);
  return bytes;
}

std::string to_utf8(std::string_view bytes, const std::string& encoding, std::string_view source) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::LocalUConverterPointer from(ucnv_open(encoding.c_str(), &status));
  ucnv_setToUCallBack(from.getAlias(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
  std::u16string units(bytes.size(), 0);
  char16_t* out = units.data();
  const char* in = bytes.data();
  ucnv_toUnicode(from.getAlias(), &out, out + units.size(), &in, in + bytes.size(), nullptr, true,
                 &status);
  if (U_FAILURE(status)) {
    throw InputError("{}:{}: it cannot be read as {}, which it claims to be ({}); save it as UTF-8",
                     source, 1 + std::ranges::count(units, u'\n'), encoding, u_errorName(status));
  }
  std::string text;
  return icu::UnicodeString(units.data(), capped(out - units.data())).toUTF8String(text);
}

std::string to_utf8(char32_t code) {
  std::string text;
  return icu::UnicodeString(static_cast<UChar32>(code)).toUTF8String(text);
}

bool is_utf8(std::string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  u_strFromUTF8(nullptr, 0, nullptr, text.data(), capped(text.size()), &status);
  return status != U_INVALID_CHAR_FOUND;
}

std::string folded(std::string_view text) {
  UErrorCode status = U_ZERO_ERROR;
  std::string result;
  icu::StringByteSink<std::string> sink(&result);
  icu::Normalizer2::getNFKCCasefoldInstance(status)->normalizeUTF8(
      0, {text.data(), capped(text.size())}, sink, nullptr, status);
  return result;
}

}  // namespace fvslab

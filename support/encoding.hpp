#pragma once

#include <string>
#include <string_view>

// Unicode, through ICU. `source` names the file in errors.

namespace fvslab {

/// Turns a text file's bytes into UTF-8 without a byte-order mark, with lines that end in a line
/// feed. Bytes with no mark are taken as UTF-8.
std::string decode_text(std::string bytes, std::string_view source);

/// For bytes whose file states its encoding.
std::string to_utf8(std::string_view bytes, const std::string& encoding, std::string_view source);
std::string to_utf8(char32_t code);

bool is_utf8(std::string_view text);

/// The same for texts that differ only in letter case or Unicode form.
std::string folded(std::string_view text);

}  // namespace fvslab

#include <nlohmann/json.hpp>

#include <map>

#include "analysis/render/document.hpp"
#include "support/json.hpp"

namespace fvslab {

std::string xml_text(std::string_view text) {
  static const std::map<char, std::string_view> kEntities = {
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}};
  std::string out;
  // The trip through JSON mends bytes that are not UTF-8.
  for (const char c : Json::parse(to_text(text)).get<std::string>()) {
    if (kEntities.contains(c)) {
      out += kEntities.at(c);
    } else {
      out += static_cast<unsigned char>(c) < 0x20 ? ' ' : c;
    }
  }
  return out;
}

}  // namespace fvslab

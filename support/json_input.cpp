#include "support/json_input.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <sstream>

#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

using LineByPath = std::map<std::string, std::size_t>;

std::string member_path(const std::string& object, const std::string& key) {
  return object.empty() ? key : fmt::format("{}.{}", object, key);
}

std::string item_path(const std::string& list, std::size_t index) {
  return fmt::format("{}[{}]", list, index);
}

/// Follows the parser through a text and notes the line on which each value starts.
class LineFinder {
 public:
  LineFinder(std::string_view text, std::string_view source, LineByPath& lines)
      : text_(text), source_(source), stream_(std::string(text)), lines_(lines) {}

  Json parse() {
    const auto follow = [this](int, Json::parse_event_t event, Json& value) {
      on(event, value);
      return true;
    };
    try {
      return Json::parse(stream_, follow, true, true);
    } catch (const Json::exception& error) {
      // The library's message starts with its error code and position; the cause follows.
      const std::string_view message = error.what();
      const std::size_t cause = std::min(message.find("syntax error"), message.find("number"));
      throw InputError("{}:{}: not valid JSON: {}", source_, line(),
                       message.substr(cause == std::string_view::npos ? 0 : cause));
    }
  }

 private:
  struct Container {
    std::string path;
    bool is_list = false;
    std::size_t items = 0;
    std::set<std::string> keys;
    std::string last_key;
  };

  /// The line of the last byte read. A line feed read only to end a number does not count.
  std::size_t line() {
    const auto read =
        static_cast<std::size_t>(stream_.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    for (; counted_ + 1 < read; ++counted_) line_ += text_[counted_] == '\n' ? 1 : 0;
    return line_;
  }

  std::string start_value() {
    std::string path;
    if (!open_.empty()) {
      Container& parent = open_.back();
      path = parent.is_list ? item_path(parent.path, parent.items++)
                            : member_path(parent.path, parent.last_key);
    }
    lines_.emplace(path, line());
    return path;
  }

  void on(Json::parse_event_t event, const Json& value) {
    using Event = Json::parse_event_t;
    constexpr std::size_t kDeepestNesting = 64;
    if (event == Event::object_start || event == Event::array_start) {
      if (open_.size() == kDeepestNesting) {
        throw InputError("{}:{}: nested more than {} deep", source_, line(), kDeepestNesting);
      }
      open_.push_back({.path = start_value(), .is_list = event == Event::array_start});
    } else if (event == Event::key) {
      Container& object = open_.back();
      object.last_key = value.get<std::string>();
      if (!object.keys.insert(object.last_key).second) {
        throw InputError("{}:{}: the key {} is repeated", source_, line(), quote(object.last_key));
      }
    } else if (event == Event::value) {
      start_value();
    } else {
      open_.pop_back();
    }
  }

  std::string_view text_;
  std::string_view source_;
  std::istringstream stream_;
  LineByPath& lines_;
  std::vector<Container> open_;
  std::size_t counted_ = 0;
  std::size_t line_ = 1;
};

}  // namespace

struct JsonInput::Document {
  Document(std::string_view text, std::string name)
      : source(std::move(name)), root(LineFinder(text, source, lines).parse()) {}

  std::string source;
  LineByPath lines;
  Json root;
};

JsonInput::JsonInput(std::shared_ptr<const Document> document, const Json& value, std::string path)
    : document_(std::move(document)), value_(&value), path_(std::move(path)) {}

JsonInput JsonInput::parse(std::string_view text, std::string source) {
  const auto document = std::make_shared<const Document>(text, std::move(source));
  return {document, document->root, ""};
}

bool JsonInput::is_list() const { return value_->is_array(); }
bool JsonInput::is_object() const { return value_->is_object(); }
bool JsonInput::is_text() const { return value_->is_string(); }

std::string JsonInput::place() const {
  return fmt::format("{}:{}{}{}", document_->source, document_->lines.at(path_),
                     path_.empty() ? "" : ": ", path_);
}

void JsonInput::fail(std::string_view cause) const { throw InputError("{}: {}", place(), cause); }

void JsonInput::fail_expecting(std::string_view expected) const {
  const bool is_long = value_->is_structured() && !value_->empty();
  const std::string_view kind = is_list() ? "a list" : "an object";
  fail(fmt::format("expected {}, found {}", expected, is_long ? kind : to_text(*value_)));
}

std::vector<std::string> JsonInput::keys() const {
  if (!is_object()) fail_expecting("an object");
  std::vector<std::string> names;
  for (const auto& member : value_->items()) names.push_back(member.key());
  return names;
}

void JsonInput::allow_keys(const std::vector<std::string>& allowed) const {
  for (const std::string& key : keys()) {
    if (std::ranges::count(allowed, key) == 0) {
      at(key).fail(fmt::format("unknown key {}; {}", quote(key), suggest(key, allowed)));
    }
  }
}

std::optional<JsonInput> JsonInput::find(const std::string& key) const {
  if (!is_object()) fail_expecting("an object");
  const auto member = value_->find(key);
  if (member == value_->end()) return std::nullopt;
  return JsonInput(document_, *member, member_path(path_, key));
}

JsonInput JsonInput::at(const std::string& key) const {
  auto member = find(key);
  if (!member) fail(fmt::format("the key {} is missing", quote(key)));
  return std::move(*member);
}

std::vector<JsonInput> JsonInput::items() const {
  if (!is_list() || value_->empty()) fail_expecting("a list with at least one item");
  std::vector<JsonInput> list;
  for (const Json& item : *value_) list.push_back({document_, item, item_path(path_, list.size())});
  return list;
}

std::string JsonInput::raw_text() const {
  if (!is_text()) fail_expecting("a string");
  auto content = value_->get<std::string>();
  if (content.find('\0') != std::string::npos) fail("the string holds a zero byte");
  return content;
}

std::string JsonInput::text() const {
  std::string content = raw_text();
  if (trim(content).empty()) fail("the string is empty");
  if (std::ranges::any_of(content, [](unsigned char c) { return c < 0x20 || c == 0x7f; })) {
    fail(fmt::format("{} holds a control character", quote(content)));
  }
  return content;
}

std::string JsonInput::text_or(const std::string& key, const std::string& fallback) const {
  const auto member = find(key);
  return member ? member->text() : fallback;
}

std::string JsonInput::one_of(const std::vector<std::string>& choices) const {
  std::string choice = text();
  if (std::ranges::count(choices, choice) == 0) {
    fail(fmt::format("{} is not known here; {}", quote(choice), suggest(choice, choices)));
  }
  return choice;
}

std::vector<std::string> JsonInput::texts() const {
  std::vector<std::string> list;
  for (const JsonInput& item : items()) list.push_back(item.text());
  return list;
}

bool JsonInput::flag() const {
  if (!value_->is_boolean()) fail_expecting("true or false");
  return value_->get<bool>();
}

double JsonInput::number(double min, double max) const {
  if (!value_->is_number() || value_->get<double>() < min || value_->get<double>() > max) {
    fail_expecting(fmt::format("a number from {} to {}", min, max));
  }
  return value_->get<double>();
}

std::uint64_t JsonInput::whole_number(std::uint64_t min, std::uint64_t max) const {
  std::optional<std::uint64_t> whole;
  if (value_->is_number_unsigned()) {
    whole = value_->get<std::uint64_t>();
  } else if (value_->is_number_float()) {  // Such as 1e6.
    const auto real = value_->get<double>();
    if (real >= 0 && real <= 0x1p53 && std::floor(real) == real) {
      whole = static_cast<std::uint64_t>(real);
    }
  }
  if (!whole || *whole < min || *whole > max) {
    fail_expecting(fmt::format("a whole number from {} to {}", min, max));
  }
  return *whole;
}

}  // namespace fvslab

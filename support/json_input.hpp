#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/error.hpp"
#include "support/json.hpp"

namespace fvslab {

/// A value in a JSON file that a user wrote. It knows its place, so every refusal names the file,
/// the line and the path, as in "a.json:7: solvers[1].params: ...".
class JsonInput {
 public:
  /// Comments are allowed. A repeated key is an error.
  static JsonInput parse(std::string_view text, std::string source);

  const Json& value() const { return *value_; }
  bool is_list() const;
  bool is_object() const;
  bool is_text() const;

  std::string place() const;
  [[noreturn]] void fail(std::string_view cause) const;

  /// Calls `action`, and puts this value's place in front of any InputError from it.
  template <typename Action>
  decltype(auto) blaming(Action action) const {
    try {
      return action();
    } catch (const InputError& error) {
      fail(error.what());
    }
  }

  std::vector<std::string> keys() const;
  void allow_keys(const std::vector<std::string>& allowed) const;
  std::optional<JsonInput> find(const std::string& key) const;
  JsonInput at(const std::string& key) const;

  /// The items of a list that is not empty.
  std::vector<JsonInput> items() const;
  /// The items of a list, or this value alone.
  std::vector<JsonInput> one_or_more() const { return is_list() ? items() : std::vector{*this}; }

  /// A string that is not empty and has no control characters.
  std::string text() const;
  /// Any string that a command can take as an argument.
  std::string raw_text() const;
  std::string text_or(const std::string& key, const std::string& fallback) const;
  std::string one_of(const std::vector<std::string>& choices) const;
  std::vector<std::string> texts() const;
  bool flag() const;
  double number(double min, double max) const;
  std::uint64_t whole_number(std::uint64_t min, std::uint64_t max) const;

  /// Refuses the value as not being of the expected kind.
  [[noreturn]] void fail_expecting(std::string_view expected) const;

 private:
  struct Document;
  JsonInput(std::shared_ptr<const Document> document, const Json& value, std::string path);

  std::shared_ptr<const Document> document_;
  const Json* value_;
  std::string path_;
};

}  // namespace fvslab

#pragma once

#include <nlohmann/json.hpp>

#include <limits>
#include <optional>
#include <vector>

#include "support/error.hpp"
#include "support/json.hpp"

namespace fvslab {

/// As get_to(), which would silently turn -1, 2.5 or 1e40 into some other count.
template <typename T>
void read_field(const Json& json, T& value) {
  if constexpr (std::is_integral_v<T> && !std::is_same_v<T, bool>) {
    constexpr auto kMost = static_cast<std::uint64_t>(std::numeric_limits<T>::max());
    if (!json.is_number_unsigned() || json.get<std::uint64_t>() > kMost) {
      throw InputError("damaged: expected a whole number from 0 to {}, found {}", kMost,
                       json.is_number() ? to_text(json) : json.type_name());
    }
  }
  json.get_to(value);
}

template <typename T>
void read_field(const Json& json, std::vector<T>& values) {
  const auto& items = json.get_ref<const Json::array_t&>();
  values.assign(items.size(), {});
  for (std::size_t i = 0; i < items.size(); ++i) read_field(items[i], values[i]);
}

}  // namespace fvslab

#define FVSLAB_JSON_READ(field) read_field(nlohmann_json_j.at(#field), nlohmann_json_t.field);

#define FVSLAB_JSON_READ_IF_THERE(field) \
  if (nlohmann_json_j.contains(#field)) FVSLAB_JSON_READ(field)
#define FVSLAB_JSON_EACH(action, ...) NLOHMANN_JSON_EXPAND(NLOHMANN_JSON_PASTE(action, __VA_ARGS__))
#define FVSLAB_JSON_UNWRAP(...) __VA_ARGS__

/// An empty optional is null.
template <typename T>
struct nlohmann::adl_serializer<std::optional<T>> {
  static void to_json(fvslab::Json& json, const std::optional<T>& value) {
    json = value ? fvslab::Json(*value) : fvslab::Json();
  }

  static void from_json(const fvslab::Json& json, std::optional<T>& value) {
    value.reset();
    if (!json.is_null()) fvslab::read_field(json, value.emplace());
  }
};

/// Defines to_json() and from_json() for a struct from the names of its fields. The library's own
/// macro does not serve its order-keeping JSON type.
#define FVSLAB_JSON_FIELDS(Type, ...)                                  \
  void to_json(Json& nlohmann_json_j, const Type& nlohmann_json_t) {   \
    FVSLAB_JSON_EACH(NLOHMANN_JSON_TO, __VA_ARGS__)                    \
  }                                                                    \
  void from_json(const Json& nlohmann_json_j, Type& nlohmann_json_t) { \
    FVSLAB_JSON_EACH(FVSLAB_JSON_READ, __VA_ARGS__)                    \
  }

/// The same for a struct that has grown. `later` lists, in brackets, the fields that an older file
/// lacks; they keep their defaults.
#define FVSLAB_JSON_GROWN_FIELDS(Type, later, ...)                            \
  void to_json(Json& nlohmann_json_j, const Type& nlohmann_json_t) {          \
    FVSLAB_JSON_EACH(NLOHMANN_JSON_TO, __VA_ARGS__, FVSLAB_JSON_UNWRAP later) \
  }                                                                           \
  void from_json(const Json& nlohmann_json_j, Type& nlohmann_json_t) {        \
    FVSLAB_JSON_EACH(FVSLAB_JSON_READ, __VA_ARGS__)                           \
    FVSLAB_JSON_EACH(FVSLAB_JSON_READ_IF_THERE, FVSLAB_JSON_UNWRAP later)     \
  }

#pragma once

#include <string>

#include "support/json.hpp"

namespace fvslab {

/// What made the records of one journal file.
struct Provenance {
  std::string started;  ///< UTC, in ISO 8601.
  std::string version;
  std::string commit;
  std::string compiler;
  std::string flags;
  std::string cpu_model;
  std::string system;
  unsigned jobs = 0;

  friend bool operator==(const Provenance&, const Provenance&) = default;
};

void to_json(Json& json, const Provenance& provenance);
void from_json(const Json& json, Provenance& provenance);

}  // namespace fvslab

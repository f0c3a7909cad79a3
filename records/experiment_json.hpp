#pragma once

#include "records/experiment.hpp"
#include "support/json.hpp"

namespace fvslab {

Json setting_to_json(const Setting& setting);
/// As a JSON object.
std::string settings_text(const Settings& settings);
/// Nothing for null, a list or an object.
std::optional<Setting> setting_from_json(const Json& json);

void to_json(Json& json, const Entry& entry);
void from_json(const Json& json, Entry& entry);
void to_json(Json& json, const Instance& instance);
void from_json(const Json& json, Instance& instance);

}  // namespace fvslab

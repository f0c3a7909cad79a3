#include "records/suite_record.hpp"

#include "records/journal.hpp"
#include "records/json_fields.hpp"

namespace fvslab {

FVSLAB_JSON_FIELDS(SuiteRecord::Member, paper, folder, why_not_run)
FVSLAB_JSON_FIELDS(SuiteRecord, name, description, members)

void write_suite_record(const SuiteRecord& suite, const Path& home) {
  Json json = {{"format", kFormatVersion}};
  json.update(suite);
  write_file(home / "suite.json", to_text(json, 1) + '\n');
}

std::optional<SuiteRecord> read_suite_record(const Path& home) {
  const Path file = home / "suite.json";
  if (!is_regular_file(file)) return std::nullopt;
  try {
    const Json json = Json::parse(read_text(file));
    if (!json.contains("members")) return std::nullopt;  // A suite's config may have this name.
    require_known_format(json);
    return json.get<SuiteRecord>();
  } catch (const Json::exception& error) {
    throw InputError("{}: damaged: {}", file.string(), error.what());
  }
}

}  // namespace fvslab

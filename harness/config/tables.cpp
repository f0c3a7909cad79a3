#include "harness/config/tables.hpp"

#include <algorithm>
#include <set>

#include "harness/config/published.hpp"
#include "harness/config/schema.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

Reading read_reading(const JsonInput& input, const PublishedTable& published,
                     const std::vector<std::string>& labels) {
  input.allow_keys(keys_of("reading"));
  Reading reading{input.at("name").text()};
  const JsonInput columns = input.at("columns");
  columns.allow_keys(published.algorithms);
  for (const std::string& algorithm : columns.keys()) {
    reading.labels[algorithm] = columns.at(algorithm).one_of(labels);
  }
  if (reading.labels.empty()) columns.fail_expecting("a label for at least one algorithm");
  return reading;
}

}  // namespace

std::string read_id(const JsonInput& input, std::set<std::string>& taken) {
  std::string id = input.text();
  if (id.size() > 100 || lowercase(id).find_first_not_of(
                             "abcdefghijklmnopqrstuvwxyz0123456789-_") != std::string::npos) {
    input.fail_expecting("an id of up to 100 letters, digits, - and _");
  }
  if (!taken.insert(lowercase(id)).second) input.fail(fmt::format("the id {} is taken", quote(id)));
  return id;
}

std::vector<TableSpec> read_tables(const JsonInput& list, const std::vector<std::string>& labels,
                                   const Path& base) {
  std::vector<TableSpec> tables;
  std::set<std::string> ids = reserved_ids();
  for (const JsonInput& input : list.items()) {
    input.allow_keys(keys_of("table"));
    TableSpec table{.id = read_id(input.at("id"), ids)};
    const std::string reference = input.at("published").text();
    table.published =
        input.at("published").blaming([&] { return read_published(reference, base); });
    for (const JsonInput& item : input.at("readings").items()) {
      Reading reading = read_reading(item, table.published, labels);
      if (std::ranges::count(table.readings, reading.name, &Reading::name) > 0) {
        item.fail(fmt::format("two readings are named {}", quote(reading.name)));
      }
      table.readings.push_back(std::move(reading));
    }
    if (const auto margin = input.find("margin")) {
      margin->allow_keys(keys_of("margin"));
      table.margin = read_margin(*margin);
    }
    tables.push_back(std::move(table));
  }
  return tables;
}

}  // namespace fvslab

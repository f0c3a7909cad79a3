#include "harness/config/tables.hpp"

#include <algorithm>
#include <set>
#include <span>

#include "harness/config/published.hpp"
#include "harness/config/schema.hpp"
#include "support/log.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

std::string letters_of(std::string_view name) {
  std::string letters = lowercase(name);
  std::erase_if(letters, [](char c) { return c == '-' || c == '_' || c == ' '; });
  return letters;
}

/// A name that the paper lacks becomes a column with no published figures, unless it is only
/// another spelling of one that it has.
void add_own_column(const JsonInput& columns, const std::string& name, PublishedTable& published) {
  if (std::ranges::count(published.algorithms, name) > 0) return;
  const std::string hint = suggest(name, published.algorithms);
  if (std::ranges::count(published.algorithms, letters_of(name), letters_of) > 0)
    columns.at(name).fail(fmt::format("the paper has no column {}; {}", quote(name), hint));
  log_info("{}: {} is added as a column of your own, with no verdict; the others are {}",
           columns.place(), quote(name), join(published.algorithms));
  published.algorithms.push_back(name);
}

/// A column of one's own is no part of a reading of the paper, so it stands in all of them.
void share_own_columns(std::size_t papers_columns, TableSpec& table) {
  for (const std::string& name : std::span(table.published.algorithms).subspan(papers_columns)) {
    const auto first = std::ranges::find_if(
        table.readings, [&](const Reading& reading) { return reading.labels.contains(name); });
    for (Reading& reading : table.readings) reading.labels.emplace(name, first->labels.at(name));
  }
}

Reading read_reading(const JsonInput& input, PublishedTable& published,
                     const std::vector<std::string>& labels) {
  input.allow_keys(keys_of("reading"));
  Reading reading{input.at("name").text()};
  const JsonInput columns = input.at("columns");
  for (const std::string& algorithm : columns.keys()) {
    add_own_column(columns, algorithm, published);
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
    const std::size_t papers_columns = table.published.algorithms.size();
    for (const JsonInput& item : input.at("readings").items()) {
      Reading reading = read_reading(item, table.published, labels);
      if (std::ranges::count(table.readings, reading.name, &Reading::name) > 0) {
        item.fail(fmt::format("two readings are named {}", quote(reading.name)));
      }
      table.readings.push_back(std::move(reading));
    }
    share_own_columns(papers_columns, table);
    if (const auto margin = input.find("margin")) {
      margin->allow_keys(keys_of("margin"));
      table.margin = read_margin(*margin);
    }
    tables.push_back(std::move(table));
  }
  return tables;
}

std::vector<PublishedTable> read_published_columns(const JsonInput& list,
                                                   const std::vector<GraphSource>& sources,
                                                   const Path& base) {
  std::vector<PublishedTable> tables;
  for (const JsonInput& input : list.items()) {
    input.allow_keys(keys_of("published"));
    const std::string name = input.at("table").text();
    PublishedTable& table =
        tables.emplace_back(input.at("table").blaming([&] { return read_published(name, base); }));
    if (const auto columns = input.find("columns")) {
      const std::vector<std::string> all = std::exchange(table.algorithms, {});
      for (const JsonInput& column : columns->items()) {
        if (std::ranges::count(table.algorithms, column.one_of(all)) > 0)
          column.fail("it is listed twice");
        table.algorithms.push_back(column.text());
      }
    }
    if (std::ranges::none_of(table.rows, [&](const PublishedRow& row) {
          return std::ranges::count(sources, row.instance, &GraphSource::name) > 0;
        })) {
      input.fail(fmt::format("{} has none of the config's instances; its first is {}", table.title,
                             table.rows.front().instance));
    }
  }
  return tables;
}

}  // namespace fvslab

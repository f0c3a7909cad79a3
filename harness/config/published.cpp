#include "harness/config/published.hpp"

#include <algorithm>

#include "harness/config/config.hpp"
#include "support/bundle.hpp"
#include "support/csv.hpp"
#include "support/json_input.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kBundledFolder = "results/published/";

std::vector<std::string> bundled_names() {
  std::vector<std::string> names;
  for (const BundledFile& file : bundled_files()) {
    if (file.path.starts_with(kBundledFolder) && file.path.ends_with(".json")) {
      names.push_back(Path(file.path).stem());
    }
  }
  return names;
}

/// The files of one published table: in the program, or on disk.
class Source {
 public:
  Source(const std::string& reference, const Path& base)
      : is_file_(reference.ends_with(".json")),
        description_(is_file_ ? base / reference : Path(kBundledFolder) / (reference + ".json")) {
    if (!is_file_ && std::ranges::count(bundled_names(), reference) == 0) {
      throw InputError("no published table is named {}; {}", quote(reference),
                       suggest(reference, bundled_names()));
    }
  }

  JsonInput description() const { return JsonInput::parse(text_of(description_), description_); }

  CsvTable figures(const std::string& name) const {
    const Path path = description_.parent_path() / name;
    return {text_of(path), path};
  }

 private:
  std::string text_of(const Path& path) const {
    return is_file_ ? read_text(path) : std::string(find_bundled(path.native()).value());
  }

  bool is_file_;
  Path description_;
};

PublishedTable read_protocol(const JsonInput& root) {
  PublishedTable table{.title = root.at("title").text(), .citation = root.at("citation").text()};

  const JsonInput protocol = root.at("protocol");
  protocol.allow_keys({"runs", "cpu_seconds", "machine"});
  table.runs = static_cast<std::uint32_t>(protocol.at("runs").whole_number(1, kMaxRuns));
  if (const auto seconds = protocol.find("cpu_seconds")) {
    table.cpu_seconds = seconds->number(kMinCpuSeconds, kMaxCpuSeconds);
  }
  table.machine = protocol.text_or("machine", "");
  table.note = root.text_or("note", "");
  return table;
}

void read_layout(const JsonInput& layout, PublishedTable& table) {
  layout.allow_keys({"heading", "algorithms", "statistics", "summary_against"});
  table.heading = layout.at("heading").texts();
  table.algorithms = layout.at("algorithms").texts();
  for (const JsonInput& statistic : layout.at("statistics").items()) {
    table.statistics.push_back(statistic.one_of({"min", "avg", "max", "dev", "time_ms", "size"}));
  }
  if (std::ranges::count(table.statistics, "avg") + std::ranges::count(table.statistics, "size") !=
      1) {
    layout.at("statistics").fail("exactly one of avg and size is needed for a verdict");
  }
  if (const auto against = layout.find("summary_against"))
    table.summary_against = against->one_of(table.algorithms);
}

void read_rows(const CsvTable& csv, PublishedTable& table) {
  for (std::size_t line = 0; line < csv.row_count(); ++line) {
    const std::string& instance = csv.text(line, "instance");
    auto row = std::ranges::find(table.rows, instance, &PublishedRow::instance);
    if (row == table.rows.end()) {
      row = table.rows.insert(row, {instance});
      for (const std::string& name : table.heading) row->heading.push_back(csv.text(line, name));
    }
    const std::string& algorithm = csv.text(line, "algorithm");
    if (std::ranges::count(table.algorithms, algorithm) == 0) {
      csv.fail(line, fmt::format("the layout has no algorithm {}; {}", quote(algorithm),
                                 suggest(algorithm, table.algorithms)));
    }
    Figures figures;
    for (const std::string& statistic : table.statistics) {
      if (const auto value = csv.optional_number(line, statistic)) figures[statistic] = *value;
    }
    table.note_decimals(csv.text(line, table.judged_statistic()));
    if (figures.contains("dev") && figures.at("dev") < 0)
      csv.fail(line, "a deviation cannot be negative");
    if (!row->algorithms.emplace(algorithm, figures).second) {
      csv.fail(line, fmt::format("{} on {} is listed twice", algorithm, instance));
    }
  }
}

}  // namespace

Margin read_margin(const JsonInput& input) {
  return {input.at("vertices").number(0, 1e9), input.at("percent").number(0, 100)};
}

PublishedTable read_published(const std::string& reference, const Path& base) {
  const Source source(reference, base);
  const JsonInput root = source.description();
  root.allow_keys({"title", "citation", "note", "figures", "protocol", "layout", "margin"});
  PublishedTable table = read_protocol(root);
  read_layout(root.at("layout"), table);
  if (const auto margin = root.find("margin")) {
    margin->allow_keys({"vertices", "percent", "reason"});
    table.margin = read_margin(*margin);
    table.margin_reason = margin->at("reason").text();
  }
  read_rows(source.figures(root.at("figures").text()), table);
  if (table.rows.empty()) root.at("figures").fail("the table has no rows");
  return table;
}

void read_published_shares(const std::string& reference, const Path& base, FigureSpec& figure) {
  const JsonInput root = Source(reference, base).description();
  root.allow_keys({"title", "citation", "note", "protocol", "shares"});
  const PublishedTable paper = read_protocol(root);
  figure.citation =
      paper.note.empty() ? paper.citation : fmt::format("{}. {}", paper.citation, paper.note);
  figure.paper_runs = paper.runs;
  figure.paper_seconds = paper.cpu_seconds;
  for (const std::string& label : root.at("shares").keys()) {
    const JsonInput windows = root.at("shares").at(label);
    if (windows.items().size() + 1 != figure.windows.size())
      windows.fail("the config has another number of windows");
    PublishedShares& row = figure.published.emplace_back(PublishedShares{label, {}});
    for (const JsonInput& window : windows.items()) {
      if (window.items().size() != figure.classes.size())
        window.fail("the config has another number of classes");
      std::vector<double>& shares = row.shares.emplace_back();
      for (const JsonInput& share : window.items()) shares.push_back(share.number(0, 1));
    }
  }
}

}  // namespace fvslab

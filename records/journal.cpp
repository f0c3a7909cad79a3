#include "records/journal.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <random>
#include <set>
#include <unordered_map>
#include <unordered_set>

#include "records/json_fields.hpp"
#include "records/record_check.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {

FVSLAB_JSON_FIELDS(Provenance, started, version, commit, compiler, flags, cpu_model, system, jobs)

namespace {

std::vector<Path> journal_files(const Path& folder) {
  std::vector<Path> files;
  if (!std::filesystem::exists(folder / "journal")) return files;
  for (const auto& entry : std::filesystem::directory_iterator(folder / "journal")) {
    if (entry.path().extension() == ".jsonl") files.push_back(entry.path());
  }
  std::ranges::sort(files);
  return files;
}

std::size_t next_file_number(const Path& folder) {
  std::size_t highest = 0;
  for (const Path& file : journal_files(folder)) {
    highest = std::max(
        highest,
        parse_number<std::size_t>(split(file.filename().native(), '-').front()).value_or(0));
  }
  return highest + 1;
}

/// A line of a journal.
struct LinePlace {
  Path file;
  std::size_t number = 0;

  void refuse_if(const std::string& contradiction) const {
    if (contradiction.empty()) return;
    throw InputError("{}:{}: the record contradicts itself: {}; delete it to repeat its run",
                     file.string(), number, contradiction);
  }
};

using PlacedVisitor = std::function<void(RunRecord&&, const Provenance&, const LinePlace&)>;

void read_file(const Path& path, const PlacedVisitor& visit) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) throw InputError("{}: cannot open", path.string());
  Provenance provenance;
  std::string line;
  int format = 0;
  for (LinePlace place{path}; std::getline(stream, line);) {
    const std::size_t number = ++place.number;
    if (stream.eof() && !Json::accept(line)) break;
    RunRecord record;
    try {
      const Json json = Json::parse(line);
      if (number == 1) {
        require_known_format(json);
        format = json.at("format");
        json.at("provenance").get_to(provenance);
        continue;
      }
      json.get_to(record);
    } catch (const Json::exception& error) {
      throw InputError("{}:{}: damaged line ({}); delete a damaged record to repeat its run",
                       path.string(), number, error.what());
    } catch (const InputError& error) {
      throw InputError("{}:{}: {}", path.string(), number, error.what());
    }
    place.refuse_if(contradiction_in(record, format));
    visit(std::move(record), provenance, place);
  }
  if (stream.bad()) throw InputError("{}: cannot read", path.string());
}

/// Finds the run that each record is of.
class PlanMatcher {
 public:
  explicit PlanMatcher(const Experiment& experiment)
      : experiment_(experiment), has_other_build_(experiment.entries.size()) {
    for (const Instance& i : experiment.instances) instances_.emplace(i.name, instances_.size());
    for (const Entry& entry : experiment.entries) entries_.emplace(entry.label, entries_.size());
  }

  void start_file() { solved_in_file_.clear(); }

  std::optional<RunId> run_of(const RunRecord& record, const LinePlace& place) {
    const auto instance = instances_.find(record.instance);
    const auto entry = entries_.find(record.label);
    if (instance == instances_.end() || entry == entries_.end() || record.run > experiment_.runs) {
      strays_.try_emplace(record.key, place);
      return std::nullopt;
    }
    const RunId id{instance->second, entry->second, record.run};
    if (record.solver_build != experiment_.entries[id.entry].solver_build)
      has_other_build_[id.entry] = true;
    if (record.key != run_key(experiment_, id)) {
      other_keys_.try_emplace(id.entry, place);
      return std::nullopt;
    }
    place.refuse_if(contradiction_in(record, experiment_, id));
    if (record.valid() && !solved_in_file_.insert(position_of(experiment_, id)).second)
      place.refuse_if("its run has a solution on an earlier line, and no writer does a run twice");
    return id;
  }

  /// Records that were passed over would otherwise vanish from the tables in silence. Only another
  /// build of the solver explains another key, and it may show anywhere in the journal.
  void refuse_the_misplaced() const {
    for (const auto& [entry, place] : other_keys_) {
      if (has_other_build_[entry]) continue;
      place.refuse_if("its key is not that of its instance, label and run in experiment.json");
    }
    for (std::size_t at = 0; at < experiment_.run_count() && !strays_.empty(); ++at) {
      const auto stray = strays_.find(run_key(experiment_, run_at(experiment_, at)));
      if (stray == strays_.end()) continue;
      stray->second.refuse_if("its instance, label or run is not the one that its key stands for");
    }
  }

 private:
  const Experiment& experiment_;
  std::unordered_map<std::string_view, std::size_t> instances_;
  std::unordered_map<std::string_view, std::size_t> entries_;
  std::vector<bool> has_other_build_;
  std::unordered_set<std::size_t> solved_in_file_;
  std::map<std::size_t, LinePlace> other_keys_;  ///< The first of each entry.
  std::map<std::string, LinePlace> strays_;      ///< Those that name no run of the plan, by key.
};

void copy_certificates(const Path& folder, const Path& target) {
  std::set<Path> names;
  read_journal(folder, [&](RunRecord&& record, const Provenance&) {
    if (record.certificate) names.insert(record.certificate->file);
  });
  for (const Path& name : names) {
    if (exists(target / name)) continue;  // A name has its content's hash.
    if (!is_regular_file(symlink_status(folder / name)))
      throw InputError("{}: a record names this certificate, and it is not there",
                       (folder / name).string());
    create_folder((target / name).parent_path());
    AtomicFile copy(target / name);
    read_in_blocks(folder / name, [&](std::string_view block) { copy.write(block); });
    copy.commit();
  }
}

}  // namespace

JournalWriter::JournalWriter(const Path& folder, const Provenance& provenance)
    : last_sync_(std::chrono::steady_clock::now()) {
  create_folder(folder / "journal");
  // The number orders the files; the random part keeps writers on different machines apart.
  path_ = folder / "journal" /
          fmt::format("{:06}-{:08x}.jsonl", next_file_number(folder), std::random_device()());
  file_ = Descriptor::open(path_, O_WRONLY | O_CREAT | O_EXCL | O_APPEND);
  const Json header = {{"format", kFormatVersion}, {"provenance", provenance}};
  file_.write_all(to_text(header) + '\n', path_.native());
}

JournalWriter::~JournalWriter() { fdatasync(file_.get()); }

void JournalWriter::append(const RunRecord& record) {
  file_.write_all(to_text(record) + '\n', path_.native());
  // A written line survives this process. Syncing guards against power loss, and doing it for each
  // of many short runs would take longer than they do.
  const auto now = std::chrono::steady_clock::now();
  if (now - last_sync_ < std::chrono::seconds(1)) return;
  if (fdatasync(file_.get()) != 0) throw_errno(fmt::format("{}: cannot write", path_.string()));
  last_sync_ = now;
}

void read_journal(const Path& folder, const RecordVisitor& visit) {
  for (const Path& path : journal_files(folder)) {
    read_file(path, [&](RunRecord&& record, const Provenance& provenance, const LinePlace&) {
      visit(std::move(record), provenance);
    });
  }
}

void read_planned_runs(
    const Experiment& experiment, const Path& folder,
    const std::function<void(std::size_t, RunRecord&&, const Provenance&)>& visit) {
  PlanMatcher plan(experiment);
  for (const Path& path : journal_files(folder)) {
    plan.start_file();
    read_file(path, [&](RunRecord&& record, const Provenance& provenance, const LinePlace& place) {
      if (const auto id = plan.run_of(record, place))
        visit(position_of(experiment, *id), std::move(record), provenance);
    });
  }
  plan.refuse_the_misplaced();
}

void copy_journal(const Path& folder, const Path& target) {
  copy_certificates(folder, target);
  create_folder(target / "journal");
  for (const Path& file : journal_files(folder)) {
    const Path copy = target / "journal" / file.filename();
    if (!exists(copy) || file_size(copy) < file_size(file)) write_file(copy, read_bytes(file));
  }
}

void require_known_format(const Json& header) {
  int format = 0;
  read_field(header.at("format"), format);
  if (format > kFormatVersion) {
    throw InputError("written in format {} by a newer fvslab; this one reads up to format {}",
                     format, kFormatVersion);
  }
}

}  // namespace fvslab

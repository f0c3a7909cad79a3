#include "records/journal.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <random>

#include "records/json_fields.hpp"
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

void read_file(const Path& path, const RecordVisitor& visit) {
  std::ifstream stream(path, std::ios::binary);
  if (!stream) throw InputError("{}: cannot open", path.string());
  Provenance provenance;
  std::string line;
  for (std::size_t number = 1; std::getline(stream, line); ++number) {
    if (stream.eof() && !Json::accept(line)) break;
    RunRecord record;
    try {
      const Json json = Json::parse(line);
      if (number == 1) {
        require_known_format(json);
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
    visit(std::move(record), provenance);
  }
  if (stream.bad()) throw InputError("{}: cannot read", path.string());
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
  for (const Path& path : journal_files(folder)) read_file(path, visit);
}

void copy_journal(const Path& folder, const Path& target) {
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

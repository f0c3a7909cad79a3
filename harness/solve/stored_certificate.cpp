#include "harness/solve/stored_certificate.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <unistd.h>

#include <functional>
#include <memory>
#include <sstream>

#include "checker/check.hpp"
#include "datasets/formats/pace.hpp"
#include "harness/host/run_clock.hpp"
#include "support/error.hpp"
#include "support/sha256.hpp"

namespace fvslab {
namespace {

constexpr std::size_t kBlockBytes = 1 << 16;

using ArchiveHandle = std::unique_ptr<archive, int (*)(archive*)>;

std::string_view error_in(const ArchiveHandle& handle) {
  const char* error = archive_error_string(handle.get());
  return error == nullptr ? "it is damaged" : error;
}

class Decompressed : public std::streambuf {
 public:
  explicit Decompressed(const Path& file) {
    archive_read_support_filter_gzip(reader_.get());
    archive_read_support_format_raw(reader_.get());
    archive_read_support_format_empty(reader_.get());
    archive_entry* entry = nullptr;
    int status = archive_read_open_filename(reader_.get(), file.c_str(), kBlockBytes);
    if (status == ARCHIVE_OK) status = archive_read_next_header(reader_.get(), &entry);
    if (status == ARCHIVE_EOF) throw checker::Refusal("it is empty");
    if (status != ARCHIVE_OK) fail();
  }

 private:
  int_type underflow() override {
    const la_ssize_t count = archive_read_data(reader_.get(), block_.data(), block_.size());
    if (count < 0) fail();
    setg(block_.data(), block_.data(), block_.data() + count);
    return count == 0 ? traits_type::eof() : traits_type::to_int_type(block_.front());
  }

  [[noreturn]] void fail() const {
    throw checker::Refusal(fmt::format("it cannot be read: {}", error_in(reader_)));
  }

  ArchiveHandle reader_{archive_read_new(), archive_read_free};
  std::vector<char> block_ = std::vector<char>(kBlockBytes);
};

void compress(const Path& plain, const Path& packed) {
  const ArchiveHandle writer(archive_write_new(), archive_write_free);
  const auto require = [&](bool went_well) {
    if (!went_well) throw InputError("{}: cannot write: {}", packed.string(), error_in(writer));
  };
  const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                       archive_entry_free);
  archive_entry_set_filetype(entry.get(), AE_IFREG);
  // With no time stamp, equal certificates are equal files.
  require(archive_write_add_filter_gzip(writer.get()) == ARCHIVE_OK &&
          archive_write_set_filter_option(writer.get(), "gzip", "timestamp", nullptr) ==
              ARCHIVE_OK &&
          archive_write_set_format_raw(writer.get()) == ARCHIVE_OK &&
          archive_write_open_filename(writer.get(), packed.c_str()) == ARCHIVE_OK &&
          archive_write_header(writer.get(), entry.get()) == ARCHIVE_OK);
  read_in_blocks(plain, [&](std::string_view block) {
    require(archive_write_data(writer.get(), block.data(), block.size()) >= 0);
  });
  require(archive_write_close(writer.get()) == ARCHIVE_OK);
}

/// Returns its path from the folder. As the content names it, no run replaces another's.
std::string store(const Path& packed, const Path& folder) {
  Sha256 hash;
  read_in_blocks(packed, [&](std::string_view block) { hash.add(block); });
  std::string name = fmt::format("certificates/{:.16}.cert.gz", hash.finish());
  create_folder((folder / name).parent_path());
  AtomicFile stored(folder / name);
  read_in_blocks(packed, [&](std::string_view block) { stored.write(block); });
  stored.commit();
  return name;
}

bool is_plain_file(const Path& path) {
  std::error_code unknown;
  return is_regular_file(path, unknown) && access(path.c_str(), R_OK) == 0;
}

}  // namespace

CheckedCertificate check_stored_certificate(const Path& file, const Digraph& graph,
                                            const Objective& objective) {
  if (!is_plain_file(file)) return {.fault = "it is missing, or is no file that can be read"};
  std::istringstream pace(pace_text(graph));
  std::istringstream costs(pace_costs_text(graph, objective));
  const checker::Problem problem{objective.remove == Remove::kArcs,
                                 objective.costs.empty() ? nullptr : &costs};
  CheckedCertificate checked;
  const double start = thread_cpu_seconds();
  try {
    Decompressed text(file);
    std::istream certificate(&text);
    certificate.exceptions(std::ios::badbit);
    checked.bound = std::max<std::int64_t>(checker::check(pace, certificate, problem), 0);
  } catch (const checker::Refusal& refusal) {
    checked.fault = refusal.what();
  } catch (const checker::BadGraph& refusal) {
    checked.fault = fmt::format("the checker refuses the graph: {}", refusal.what());
  }
  checked.seconds = thread_cpu_seconds() - start;
  return checked;
}

RunOutcome keep_certificate(const Path& plain, const Digraph& graph, const Objective& objective,
                            const Path& folder) {
  if (!is_plain_file(plain) || std::filesystem::is_empty(plain))
    return {.certificate_fault = "it wrote no certificate"};
  const Path packed = plain.native() + ".stored";
  compress(plain, packed);
  const CheckedCertificate checked = check_stored_certificate(packed, graph, objective);
  const std::string name = store(packed, folder);
  if (!checked.bound)
    return {.certificate_fault = fmt::format("{} is rejected: {}", name, checked.fault)};
  return {.certificate = {name, file_size(packed), *checked.bound, checked.seconds}};
}

}  // namespace fvslab

#include "datasets/formats/archive.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "datasets/formats/size_limits.hpp"
#include "support/error.hpp"

namespace fvslab {
namespace {

namespace fs = std::filesystem;

constexpr int kDeepestArchive = 4;
constexpr std::size_t kBlockBytes = 1 << 16;

class Archive {
 public:
  explicit Archive(Path name) : name_(std::move(name)) {
    for (const auto support : {archive_read_support_filter_gzip, archive_read_support_filter_xz,
                               archive_read_support_filter_bzip2, archive_read_support_filter_zstd,
                               archive_read_support_format_tar, archive_read_support_format_zip,
                               archive_read_support_format_7zip, archive_read_support_format_raw,
                               archive_read_support_format_empty}) {
      support(reader_.get());
    }
  }

  void open_file() { check(archive_read_open_filename(reader_.get(), name_.c_str(), kBlockBytes)); }
  void open_bytes(const std::string& bytes) {
    check(archive_read_open_memory(reader_.get(), bytes.data(), bytes.size()));
  }

  // NOLINTNEXTLINE(misc-no-recursion): kDeepestArchive bounds it.
  void visit_files(const FileVisitor& visit, int depth) {
    archive_entry* entry = nullptr;
    while (check(archive_read_next_header(reader_.get(), &entry)) != ARCHIVE_EOF) {
      if (archive_entry_filetype(entry) != AE_IFREG) continue;
      std::string bytes = read_entry();
      // Whatever is no archive is read as one with a single "raw" entry, already decompressed.
      if (archive_format(reader_.get()) == ARCHIVE_FORMAT_RAW)
        return visit(name_, std::move(bytes));
      if (depth == kDeepestArchive) {
        throw InputError("{}: archives are nested more than {} deep", name_.string(), depth);
      }
      const char* inner_name = archive_entry_pathname(entry);
      Archive inner(name_ / Path(inner_name == nullptr ? "?" : inner_name).relative_path());
      inner.open_bytes(bytes);
      inner.visit_files(visit, depth + 1);
    }
  }

 private:
  la_ssize_t check(la_ssize_t status) const {
    if (status >= 0 || status == ARCHIVE_WARN) return status;
    const char* cause = archive_error_string(reader_.get());
    throw InputError("{}: cannot read: {}", name_.string(), cause == nullptr ? "cut off" : cause);
  }

  std::string read_entry() const {
    std::string bytes;
    for (std::vector<char> block(kBlockBytes);;) {
      const la_ssize_t count = archive_read_data(reader_.get(), block.data(), block.size());
      if (count == 0) return bytes;
      if (count < 0) check(ARCHIVE_FATAL);
      bytes.append(block.data(), count);
      const auto packed = static_cast<std::uint64_t>(archive_filter_bytes(reader_.get(), -1));
      if (bytes.size() > (16 << 20) + kMaxGrowth * packed) {
        throw InputError(
            "{}: byte {}: it unpacks to over {} times its size; if it is a real graph, unpack it "
            "first",
            name_.string(), packed, kMaxGrowth);
      }
      if (bytes.size() > kMaxUnpackedBytes) {
        throw InputError("{}: a file in it unpacks to more than {} GiB", name_.string(),
                         kMaxUnpackedBytes >> 30);
      }
    }
  }

  Path name_;
  std::unique_ptr<archive, int (*)(archive*)> reader_{archive_read_new(), archive_read_free};
};

}  // namespace

std::string decompressed(std::string bytes, const std::string& name) {
  const bool is_bzip2 = bytes.starts_with("BZh") && bytes.size() > 10 &&
                        (bytes.compare(4, 3, "1AY") == 0 || bytes[4] == '\x17');
  if (!bytes.starts_with("\x1f\x8b") &&
      !bytes.starts_with("\xfd"
                         "7zXZ") &&
      !bytes.starts_with("\x28\xb5\x2f\xfd") && !is_bzip2)
    return bytes;
  std::optional<std::string> content;
  Archive archive(name);
  archive.open_bytes(bytes);
  archive.visit_files(
      [&](const Path& /*inner*/, std::string file) {
        if (content)
          throw InputError(
              "{}: it is an archive of several files; unpack it, or use `fvslab datasets import`",
              name);
        content = std::move(file);
      },
      0);
  return std::move(content).value_or("");
}

void for_each_file(const Path& path, const FileVisitor& visit) {
  if (!exists(path)) throw InputError("{}: no such file or folder", path.string());
  std::vector<Path> files;
  if (is_directory(path)) {
    for (const auto& entry : fs::recursive_directory_iterator(path)) {
      if (entry.is_regular_file()) files.push_back(entry.path());
    }
    std::ranges::sort(files);
  } else {
    files.push_back(path);
  }
  for (const Path& file : files) {
    Archive archive(file);
    archive.open_file();
    archive.visit_files(visit, 0);
  }
}

}  // namespace fvslab

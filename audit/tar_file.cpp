#include "audit/tar_file.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <unistd.h>

#include <memory>

#include "support/error.hpp"

namespace fvslab {
namespace {

class TarWriter {
 public:
  explicit TarWriter(const Path& path) : path_(path), file_(path) {
    // GNU's format takes a name of any length as it is, whatever the locale.
    require(archive_write_set_format_gnutar(tar_.get()) == ARCHIVE_OK &&
            archive_write_add_filter_gzip(tar_.get()) == ARCHIVE_OK &&
            archive_write_set_options(tar_.get(), "gzip:!timestamp") == ARCHIVE_OK &&
            archive_write_set_bytes_in_last_block(tar_.get(), 1) == ARCHIVE_OK &&
            archive_write_open(tar_.get(), this, nullptr, take_block, nullptr) == ARCHIVE_OK);
  }

  void add(const Path& name, const Path& source) {
    const std::unique_ptr<archive_entry, void (*)(archive_entry*)> entry(archive_entry_new(),
                                                                         archive_entry_free);
    constexpr time_t kYear2000 = 946'684'800;  // tar warns of a time of 0.
    const bool is_file = is_regular_file(symlink_status(source));
    std::uintmax_t left = is_file ? file_size(source) : 0;
    archive_entry_set_pathname(entry.get(), name.c_str());
    archive_entry_set_mtime(entry.get(), kYear2000, 0);
    archive_entry_set_size(entry.get(), static_cast<la_int64_t>(left));
    archive_entry_set_perm(entry.get(), is_file && access(source.c_str(), X_OK) != 0 ? 0644 : 0755);
    archive_entry_set_filetype(entry.get(), is_file ? AE_IFREG : AE_IFDIR);
    if (is_symlink(source)) {
      archive_entry_set_filetype(entry.get(), AE_IFLNK);
      archive_entry_set_symlink(entry.get(), read_symlink(source).c_str());
    }
    require(archive_write_header(tar_.get(), entry.get()) == ARCHIVE_OK);
    if (!is_file) return;
    read_in_blocks(source, [&](std::string_view block) {
      require(archive_write_data(tar_.get(), block.data(), block.size()) >= 0);
      left -= block.size();
    });
    if (left != 0) throw InputError("{}: it changed while it was packed", source.string());
  }

  void commit() {
    require(archive_write_close(tar_.get()) == ARCHIVE_OK);
    file_.commit();
  }

 private:
  /// No exception may pass through libarchive.
  static la_ssize_t take_block(archive* /*tar*/, void* self, const void* bytes, std::size_t count) {
    auto& writer = *static_cast<TarWriter*>(self);
    try {
      writer.file_.write({static_cast<const char*>(bytes), count});
      return static_cast<la_ssize_t>(count);
    } catch (...) {
      writer.failure_ = std::current_exception();
      return -1;
    }
  }

  void require(bool has_worked) const {
    if (failure_) std::rethrow_exception(failure_);
    if (has_worked) return;
    const char* cause = archive_error_string(tar_.get());
    throw InputError("{}: cannot write: {}", path_.string(), cause == nullptr ? "" : cause);
  }

  Path path_;
  AtomicFile file_;
  std::exception_ptr failure_;
  std::unique_ptr<archive, int (*)(archive*)> tar_{archive_write_new(), archive_write_free};
};

}  // namespace

void write_tar_gz(const std::map<Path, Path>& sources, const Path& archive) {
  TarWriter writer(archive);
  for (const auto& [name, source] : sources) writer.add(name, source);
  writer.commit();
}

}  // namespace fvslab

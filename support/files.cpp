#include "support/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <random>
#include <system_error>

#include "support/encoding.hpp"
#include "support/error.hpp"
#include "support/large_pages.hpp"

namespace fvslab {
namespace {

constexpr std::string_view kDraftExtension = ".partial";

}  // namespace

void throw_errno(const std::string& action) {
  throw std::system_error(errno, std::generic_category(), action);
}

Descriptor::~Descriptor() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

Descriptor Descriptor::open(const Path& path, int flags) {
  const int descriptor = ::open(path.c_str(), flags | O_CLOEXEC, 0666);
  if (descriptor < 0) throw InputError("{}: cannot open: {}", path.string(), std::strerror(errno));
  return Descriptor(descriptor);
}

void Descriptor::write_all(std::string_view bytes, std::string_view name) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written >= 0) {
      bytes.remove_prefix(written);
    } else if (errno != EINTR) {
      throw InputError("{}: cannot write: {}", name, std::strerror(errno));
    }
  }
}

std::string Descriptor::read_all(std::string_view name) const {
  struct stat status {};
  const bool sized = fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode);
  std::string bytes;
  reserve_in_large_pages(bytes, sized ? status.st_size + 1 : 1 << 16);
  for (std::size_t used = 0;;) {
    // Growing writes zeros. In small steps, they are overwritten while still in the cache.
    if (used == bytes.capacity()) bytes.reserve(2 * used);
    if (used == bytes.size()) bytes.resize(std::min(bytes.capacity(), used + (1 << 17)));
    const ssize_t count = ::read(descriptor_, bytes.data() + used, bytes.size() - used);
    if (count > 0) {
      used += count;
    } else if (count == 0) {
      bytes.resize(used);
      return bytes;
    } else if (errno != EINTR) {
      throw InputError("{}: cannot read: {}", name, std::strerror(errno));
    }
  }
}

AtomicFile::AtomicFile(Path path) : path_(std::move(path)) {
  if (path_ == "-") {
    file_ = Descriptor(dup(STDOUT_FILENO));
    return;
  }
  std::error_code unknown;
  if (std::filesystem::is_other(path_, unknown)) {  // Renaming would replace the device itself.
    file_ = Descriptor::open(path_, O_WRONLY);
    return;
  }
  if (std::filesystem::is_symlink(path_, unknown)) path_ = std::filesystem::weakly_canonical(path_);
  draft_ = fmt::format("{}.{:08x}{}", path_.string(), std::random_device()(), kDraftExtension);
  file_ = Descriptor(::open(draft_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (file_.get() < 0) {
    throw InputError("{}: cannot write: {}", path_.string(), std::strerror(errno));
  }
}

AtomicFile::~AtomicFile() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
  buffer_ += bytes;
  if (buffer_.size() >= 1 << 16) flush();
}

void AtomicFile::flush() {
  file_.write_all(buffer_, path_.native());
  buffer_.clear();
}

void AtomicFile::commit() {
  flush();
  if (draft_.empty()) return;
  if (::fsync(file_.get()) != 0 || ::rename(draft_.c_str(), path_.c_str()) != 0) {
    throw InputError("{}: cannot write: {}", path_.string(), std::strerror(errno));
  }
  draft_.clear();
}

bool AtomicFile::is_draft(const Path& path) { return path.extension() == kDraftExtension; }

void write_file(const Path& path, std::string_view content) {
  AtomicFile file(path);
  file.write(content);
  file.commit();
}

std::string read_bytes(const Path& path) {
  const Descriptor file =
      path == "-" ? Descriptor(dup(STDIN_FILENO)) : Descriptor::open(path, O_RDONLY);
  return file.read_all(display_name(path));
}

void read_in_blocks(const Path& path, const std::function<void(std::string_view)>& take) {
  const Descriptor file = Descriptor::open(path, O_RDONLY);
  std::string block(1 << 16, '\0');
  for (ssize_t count = 0; (count = ::read(file.get(), block.data(), block.size())) != 0;) {
    if (count > 0) {
      take({block.data(), static_cast<std::size_t>(count)});
    } else if (errno != EINTR) {
      throw InputError("{}: cannot read: {}", path.string(), std::strerror(errno));
    }
  }
}

std::string display_name(const Path& path) {
  return path == "-" ? "standard input" : path.string();
}

std::string read_text(const Path& path) {
  return decode_text(read_bytes(path), display_name(path));
}

bool lies_within(const Path& path, const Path& folder) {
  const Path way = path.lexically_relative(folder);
  return !way.empty() && *way.begin() != "..";
}

void create_folder(const Path& path) {
  std::error_code error;
  std::filesystem::create_directories(path, error);
  if (error) throw InputError("{}: cannot create the folder: {}", path.string(), error.message());
}

}  // namespace fvslab

#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <utility>

namespace fvslab {

using Path = std::filesystem::path;

/// Throws std::system_error for the current errno.
[[noreturn]] void throw_errno(const std::string& action);

/// Owns an open file descriptor.
class Descriptor {
 public:
  Descriptor() = default;
  explicit Descriptor(int descriptor) : descriptor_(descriptor) {}
  Descriptor(Descriptor&& other) noexcept : descriptor_(std::exchange(other.descriptor_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(descriptor_, other.descriptor_);
    return *this;
  }
  ~Descriptor();

  /// Opens with the flags of open(2). Throws InputError.
  static Descriptor open(const Path& path, int flags);

  int get() const { return descriptor_; }

  /// `name` says what is written to or read from, for errors.
  void write_all(std::string_view bytes, std::string_view name) const;
  std::string read_all(std::string_view name) const;

 private:
  int descriptor_ = -1;
};

/// A file that appears under its name only once it is whole. "-" is standard output.
class AtomicFile {
 public:
  explicit AtomicFile(Path path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  void write(std::string_view bytes);
  void commit();

  /// Whether `path` is a draft that a killed writer left.
  static bool is_draft(const Path& path);

 private:
  void flush();

  Path path_;
  Path draft_;  ///< Empty once committed, and where `path_` is a device or a pipe.
  Descriptor file_;
  std::string buffer_;
};

void write_file(const Path& path, std::string_view content);
std::string read_bytes(const Path& path);

/// For a file that need not fit in memory.
void read_in_blocks(const Path& path, const std::function<void(std::string_view)>& take);

/// What messages call a file; "-" is standard input.
std::string display_name(const Path& path);

/// Reads and decodes a text file; "-" is standard input.
std::string read_text(const Path& path);

void create_folder(const Path& path);

/// Whether a path is `folder` or below it, by their spellings alone.
bool lies_within(const Path& path, const Path& folder);

}  // namespace fvslab

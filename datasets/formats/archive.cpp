#include "datasets/formats/archive.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>

#include <algorithm>
#include <clocale>
#include <memory>
#include <optional>
#include <set>
#include <vector>

#include "datasets/formats/size_limits.hpp"
#include "support/error.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

constexpr int kDeepestArchive = 4;
constexpr std::size_t kBlockBytes = 1 << 16;
constexpr std::string_view kXzMark = "\3757zXZ";
constexpr std::string_view kZstdMark = "\x28\xb5\x2f\xfd";

using BlockVisitor = std::function<void(std::string_view)>;

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1f\x8b"); }

bool is_compressed(std::string_view bytes) {
  const bool is_bzip2 = bytes.starts_with("BZh") && bytes.size() > 10 &&
                        (bytes.substr(4, 3) == "1AY" || bytes[4] == '\x17');
  return is_gzip(bytes) || is_bzip2 || bytes.starts_with(kXzMark) || bytes.starts_with(kZstdMark) ||
         bytes.starts_with("\x50\x2a\x4d\x18");  // The frame that pzstd starts with.
}

bool is_tar(std::string_view bytes) {
  return bytes.size() >= 512 && bytes.substr(257, 5) == "ustar" && bytes[511] == '\0';
}

bool is_packed(std::string_view bytes) {
  return is_compressed(bytes) || is_tar(bytes) || bytes.starts_with("PK\3\4") ||
         bytes.starts_with("PK\5\6") || bytes.starts_with("7z\xbc\xaf");
}

/// What macOS and Windows add to a folder or an archive. The mark is that of "._NAME".
bool is_system_file(const Path& name, std::string_view bytes) {
  const Path file = name.filename();
  return bytes.starts_with(std::string_view("\0\5\26\7", 4)) || file == ".DS_Store" ||
         file == "Thumbs.db" || file == "desktop.ini";
}

[[noreturn]] void fail_damaged(const Path& name, const char* cause) {
  const std::string said = cause == nullptr ? "it ends early" : cause;
  const bool is_foreign = lowercase(said).find("support") != std::string::npos;
  throw InputError("{}: cannot read, as it is {}: {}", name.string(),
                   is_foreign ? "packed in a way that fvslab does not know" : "damaged or cut off",
                   said);
}

/// Tape drives and some servers pad a file with zeros.
bool is_padding(std::string_view bytes) {
  return bytes.find_first_not_of('\0') == std::string_view::npos;
}

void check_limits(const Path& name, std::uint64_t packed, std::uint64_t unpacked,
                  std::size_t held) {
  if (held > kMaxUnpackedBytes)
    throw InputError("{}: a file in it unpacks to over {} GiB", name.string(),
                     kMaxUnpackedBytes >> 30);
  if (unpacked <= (16 << 20) + kMaxGrowth * packed) return;
  throw InputError(
      "{}: it unpacks to over {} times its size; if it is a real graph, unpack it first",
      name.string(), kMaxGrowth);
}

/// With zlib itself, as libarchive does not compare gzip's CRC.
void gunzip(const Path& name, std::string_view bytes, const BlockVisitor& take) {
  z_stream stream{};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer(&stream, inflateEnd);
  for (std::vector<char> block(kBlockBytes);;) {
    const auto offered = static_cast<uInt>(std::min(bytes.size(), kBlockBytes));
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = kBlockBytes;
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) fail_damaged(name, stream.msg);
    bytes.remove_prefix(offered - stream.avail_in);
    take({block.data(), kBlockBytes - stream.avail_out});
    if (status == Z_STREAM_END && is_padding(bytes)) return;
    if (status == Z_STREAM_END) inflateReset(&stream);  // A further member follows.
  }
}

/// Bytes as libarchive reads them. What is in none of its formats has a single "raw" entry.
class Archive {
 public:
  using Features = std::initializer_list<int (*)(archive*)>;

  Archive(const Path& name, std::string_view bytes, Features features)
      : name_(name), bytes_(bytes) {
    for (const auto support : features) support(reader_.get());
    archive_read_support_format_raw(reader_.get());
    archive_read_support_format_empty(reader_.get());
    check(archive_read_open_memory(reader_.get(), bytes.data(), bytes.size()));
  }

  /// Moves to the next plain file, and returns its name.
  std::optional<Path> next_file() {
    // libarchive gives no name that the locale cannot spell.
    static const locale_t utf8 = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    const std::unique_ptr<std::remove_pointer_t<locale_t>, locale_t (*)(locale_t)> restorer(
        uselocale(utf8), uselocale);
    archive_entry* entry = nullptr;
    while (check(archive_read_next_header(reader_.get(), &entry)) != ARCHIVE_EOF) {
      if (archive_entry_is_encrypted(entry) != 0)
        throw InputError("{}: it needs a password; unpack it first", name_.string());
      const char* path = archive_entry_pathname(entry);
      if (archive_entry_filetype(entry) == AE_IFREG) return path == nullptr ? "?" : path;
    }
    return std::nullopt;
  }

  void read_file(const BlockVisitor& take) const {
    for (std::vector<char> block(kBlockBytes);;) {
      const la_ssize_t count = archive_read_data(reader_.get(), block.data(), block.size());
      if (count == 0) return;
      if (count < 0) check(ARCHIVE_FATAL);  // A wrong CRC in a zip file is only a warning.
      take({block.data(), static_cast<std::size_t>(count)});
    }
  }

  bool is_raw() const { return archive_format(reader_.get()) == ARCHIVE_FORMAT_RAW; }
  std::string_view unread() const { return bytes_.substr(archive_filter_bytes(reader_.get(), -1)); }

 private:
  int check(int status) const {
    if (status >= 0 || status == ARCHIVE_WARN) return status;
    fail_damaged(name_, archive_error_string(reader_.get()));
  }

  const Path& name_;
  std::string_view bytes_;
  std::unique_ptr<archive, int (*)(archive*)> reader_{archive_read_new(), archive_read_free};
};

/// Goes on to the very end, where the checksums are.
void decompress(const Path& name, std::string_view bytes, const BlockVisitor& take) {
  if (is_gzip(bytes)) return gunzip(name, bytes, take);
  Archive stream(name, bytes,
                 {archive_read_support_filter_xz, archive_read_support_filter_bzip2,
                  archive_read_support_filter_zstd});
  if (stream.next_file()) stream.read_file(take);
  // libarchive takes a damaged header, or a second one, for the end of the compression.
  if (!is_padding(stream.unread())) fail_damaged(name, "what follows the data is not compressed");
}

/// A tar archive is only checked: it may be too large to hold, and is unpacked file by file.
std::string without_compression(const Path& name, std::string bytes) {
  const std::size_t packed = bytes.size();
  for (int depth = 0; is_compressed(bytes); ++depth) {
    if (depth == kDeepestArchive)
      throw InputError("{}: it is compressed more than {} times over", name.string(), depth);
    std::string content;
    std::uint64_t unpacked = 0;
    decompress(name, bytes, [&](std::string_view block) {
      check_limits(name, packed, unpacked += block.size(), content.size() + block.size());
      if (!is_tar(content)) content += block;
    });
    if (is_tar(content)) break;
    if (content == bytes) fail_damaged(name, "its header is not valid");
    bytes = std::move(content);
  }
  return bytes;
}

// NOLINTNEXTLINE(misc-no-recursion): kDeepestArchive bounds it.
void visit_files(const Path& name, std::string bytes, const FileVisitor& visit, int depth) {
  const std::size_t packed = bytes.size();
  bytes = without_compression(name, std::move(bytes));
  Archive archive(name, bytes,
                  {archive_read_support_filter_gzip, archive_read_support_filter_xz,
                   archive_read_support_filter_bzip2, archive_read_support_filter_zstd,
                   archive_read_support_format_tar, archive_read_support_format_zip,
                   archive_read_support_format_7zip});
  while (const auto inner_name = archive.next_file()) {
    if (archive.is_raw()) return visit(name, std::move(bytes));
    if (depth == kDeepestArchive)
      throw InputError("{}: archives are nested more than {} deep", name.string(), depth);
    std::string file;
    archive.read_file([&](std::string_view block) {
      check_limits(name, packed, file.size() + block.size(), file.size() + block.size());
      file += block;
    });
    if (is_system_file(*inner_name, file)) continue;
    // What zip got on its standard input has no name of its own.
    const Path inner = *inner_name == "-" ? name : name / inner_name->relative_path();
    visit_files(inner, std::move(file), visit, depth + 1);
  }
}

}  // namespace

bool lacks_checksum(std::string_view bytes) {
  return bytes.size() > 7 && ((bytes.starts_with(kXzMark) && bytes[7] == 0) ||
                              (bytes.starts_with(kZstdMark) && (bytes[4] & 4) == 0));
}

Path unpacked_name(Path name) {
  constexpr std::string_view kEndings[] = {".gz",    ".gzip", ".xz",   ".bz2",
                                           ".bzip2", ".zst",  ".zstd", ".zip"};
  while (std::ranges::count(kEndings, lowercase(name.extension().native())) > 0)
    name.replace_extension();
  return name;
}

UnpackedFile unpack(const std::string& name, std::string bytes) {
  if (!is_packed(bytes)) return {name, std::move(bytes)};
  // gzip keeps the file's name, which a download or a pipe may have lost.
  Path inner_name = name;
  if (const Path own = unpacked_name(name);
      is_gzip(bytes) && (own == name || !own.has_extension())) {
    const Path kept =
        Archive(name, bytes, {archive_read_support_filter_gzip}).next_file().value_or("");
    if (kept.has_extension() && kept.extension() != own.extension()) inner_name /= kept.filename();
  }
  std::optional<UnpackedFile> file;
  const auto take = [&](const Path& inner, std::string content) {
    if (inner.filename() == "[Content_Types].xml" || inner.filename() == "mimetype")
      throw InputError("{}: it is a spreadsheet or a like document; save it as CSV", name);
    if (file) {
      throw InputError(
          "{}: it is an archive of several files, such as {} and {}; unpack it, or use `fvslab "
          "datasets import`",
          name, quote(Path(file->name).filename().native()), quote(inner.filename().native()));
    }
    file = {inner == name ? inner_name : inner, std::move(content)};
  };
  visit_files(name, std::move(bytes), take, 0);
  if (!file) throw InputError("{}: there is no file in it", name);
  return std::move(*file);
}

void for_each_file(const Path& path, const FileVisitor& visit) {
  if (!exists(path)) throw InputError("{}: no such file or folder", path.string());
  if (!is_directory(path)) return visit_files(path, read_bytes(path), visit, 0);
  std::set<Path> files;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(path)) {
    if (entry.is_regular_file()) files.insert(entry.path());
  }
  for (const Path& file : files) visit_files(file, read_bytes(file), visit, 0);
}

}  // namespace fvslab

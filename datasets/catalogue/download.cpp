#include "datasets/catalogue/download.hpp"

#include <curl/curl.h>
#include <dlfcn.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <map>
#include <memory>

#include "support/error.hpp"
#include "support/progress.hpp"
#include "support/text.hpp"

namespace fvslab {
namespace {

// From pacechallenge.org/2022/tracks.
constexpr std::array<RemoteArchive, 4> kArchives = {{
    {"pace2022", "the 100 public heuristic-track instances",
     "https://heibox.uni-heidelberg.de/f/4fc21bd9748140bd8307/?dl=1"},
    {"pace2022-all", "all 200 heuristic-track instances",
     "https://heibox.uni-heidelberg.de/f/97634323e3cb4aab8291/?dl=1"},
    {"pace2022-exact", "the 100 public exact-track instances",
     "https://heibox.uni-heidelberg.de/f/be4337d9e4234bca8606/?dl=1"},
    {"pace2022-exact-all", "all 200 exact-track instances",
     "https://heibox.uni-heidelberg.de/f/75c18a4d83b642db9a58/?dl=1"},
}};

/// libcurl brings thirty other libraries, and each would slow the fork of every run. So it is
/// loaded only when it is needed.
template <typename Function>
Function* from_libcurl(const char* name) {
  static void* const library = dlopen("libcurl.so.4", RTLD_NOW);
  void* function = library == nullptr ? nullptr : dlsym(library, name);
  if (function == nullptr)
    throw InputError("cannot load libcurl.so.4; install the package libcurl4");
  return reinterpret_cast<Function*>(function);
}
#define LIBCURL(function) from_libcurl<decltype(function)>(#function)

/// The bytes that have arrived, and what names the version of the file that they are from.
struct Received {
  const Descriptor& file;
  std::uint64_t bytes = 0;
  std::string version;

  void discard() {
    if (ftruncate(file.get(), 0) != 0 || lseek(file.get(), 0, SEEK_SET) != 0)
      throw InputError("cannot empty the download: {}", std::strerror(errno));
    bytes = 0;
  }
};

/// One attempt at a download. It asks only for what is missing.
class Transfer {
 public:
  Transfer(const std::string& url, Received& received, Progress& progress)
      : received_(received), start_(received.bytes), progress_(progress) {
    set(CURLOPT_URL, url.c_str());
    set(CURLOPT_PROTOCOLS, long{CURLPROTO_HTTP | CURLPROTO_HTTPS});
    set(CURLOPT_USERAGENT, "fvslab/" FVSLAB_VERSION);
    set(CURLOPT_FOLLOWLOCATION, 1L);
    set(CURLOPT_MAXREDIRS, 10L);
    set(CURLOPT_CONNECTTIMEOUT, 30L);
    set(CURLOPT_LOW_SPEED_LIMIT, 1L);
    set(CURLOPT_LOW_SPEED_TIME, 60L);
    set(CURLOPT_ERRORBUFFER, error_.data());
    set(CURLOPT_HEADERFUNCTION, &on_header);
    set(CURLOPT_HEADERDATA, this);
    set(CURLOPT_WRITEFUNCTION, &on_data);
    set(CURLOPT_WRITEDATA, this);
    set(CURLOPT_NOPROGRESS, 0L);
    set(CURLOPT_XFERINFOFUNCTION, &on_progress);
    set(CURLOPT_XFERINFODATA, this);
    // A libcurl that was moved, as in our archive, would look for certificates where it was built.
    for (const char* file :
         {"/etc/ssl/certs/ca-certificates.crt", "/etc/pki/tls/certs/ca-bundle.crt"}) {
      if (access(file, R_OK) == 0) set(CURLOPT_CAINFO, file);
    }
    if (start_ == 0) return;
    set(CURLOPT_RANGE, fmt::format("{}-", start_).c_str());
    if (received.version.empty()) return;
    condition_ = "If-Range: " + received.version;
    request_headers_.data = condition_.data();
    set(CURLOPT_HTTPHEADER, &request_headers_);
  }

  bool perform() {
    code_ = LIBCURL(curl_easy_perform)(handle_.get());
    if (status() == kBadRange || is_misplaced_) received_.discard();
    return code_ == CURLE_OK && status() / 100 == 2;
  }

  std::string fault() const {
    if (status() >= 300 && code_ == CURLE_OK)
      return fmt::format("the server answered {}", status());
    return write_fault_.empty() ? error_.data() : write_fault_;
  }

  /// In seconds. The header has a number or a date.
  std::int64_t asked_wait() {
    const std::string& text = headers_["retry-after"];
    if (const auto seconds = parse_number<std::int64_t>(text)) return *seconds;
    return text.empty() ? 0 : LIBCURL(curl_getdate)(text.c_str(), nullptr) - std::time(nullptr);
  }

  bool fault_may_pass() const {
    if (is_misplaced_) return true;
    if (code_ != CURLE_OK) {
      return code_ == CURLE_COULDNT_CONNECT || code_ == CURLE_COULDNT_RESOLVE_HOST ||
             code_ == CURLE_PARTIAL_FILE || code_ == CURLE_OPERATION_TIMEDOUT ||
             code_ == CURLE_GOT_NOTHING || code_ == CURLE_RECV_ERROR || code_ == CURLE_SEND_ERROR ||
             code_ == CURLE_HTTP2_STREAM;
    }
    return status() >= 500 || status() == 408 || status() == 429 || status() == kBadRange;
  }

 private:
  static constexpr long kPartial = 206;
  static constexpr long kBadRange = 416;

  long status() const {
    long status = 0;
    LIBCURL(curl_easy_getinfo)(handle_.get(), CURLINFO_RESPONSE_CODE, &status);
    return status;
  }

  static std::size_t on_header(char* bytes, std::size_t /*one*/, std::size_t count,
                               Transfer* self) {
    const std::string_view line(bytes, count);
    if (line.starts_with("HTTP/")) self->headers_.clear();  // After a redirect.
    if (const std::size_t colon = line.find(':'); colon != std::string_view::npos)
      self->headers_[lowercase(line.substr(0, colon))] = trim(line.substr(colon + 1));
    return count;
  }

  /// A server may ignore the range, or have another version by now, and send it all.
  void begin_body() {
    if (status() == kPartial) {
      is_misplaced_ = !headers_["content-range"].starts_with(fmt::format("bytes {}-", start_));
      if (is_misplaced_) throw InputError("the server sent another part than was asked for");
      return;
    }
    received_.discard();
    start_ = 0;
    const std::string& tag = headers_["etag"];
    received_.version = tag.empty() || tag.starts_with("W/") ? headers_["last-modified"] : tag;
  }

  template <typename Value>
  void set(CURLoption option, Value value) {
    LIBCURL(curl_easy_setopt)(handle_.get(), option, value);
  }

  static std::size_t on_data(char* bytes, std::size_t /*one*/, std::size_t count, Transfer* self) {
    try {
      if (self->status() / 100 != 2) return count;
      if (!std::exchange(self->has_body_, true)) self->begin_body();
      self->received_.file.write_all({bytes, count}, "the download");
      self->received_.bytes += count;
      return count;
    } catch (const InputError& error) {
      self->write_fault_ = error.what();
      return 0;
    }
  }

  static int on_progress(Transfer* self, curl_off_t total, curl_off_t done, curl_off_t /*upload*/,
                         curl_off_t /*uploaded*/) {
    self->progress_.update(fmt::format("{} MB", self->received_.bytes / 1'000'000),
                           total > 0 ? static_cast<double>(done) / static_cast<double>(total) : 0);
    return 0;
  }

  Received& received_;
  std::uint64_t start_;
  std::string condition_;
  curl_slist request_headers_{};
  std::map<std::string, std::string> headers_;
  bool has_body_ = false;
  bool is_misplaced_ = false;
  Progress& progress_;
  std::array<char, CURL_ERROR_SIZE> error_{};
  std::string write_fault_;
  CURLcode code_ = CURLE_OK;
  std::unique_ptr<CURL, void (*)(CURL*)> handle_{LIBCURL(curl_easy_init)(),
                                                 LIBCURL(curl_easy_cleanup)};
};

Descriptor nameless_file(const Path& folder) {
  create_folder(folder);
  std::string name = folder / "download-XXXXXX";
  Descriptor file(mkstemp(name.data()));
  if (file.get() < 0)
    throw InputError("{}: cannot write: {}", folder.string(), std::strerror(errno));
  unlink(name.c_str());
  return file;
}

}  // namespace

std::span<const RemoteArchive> remote_archives() { return kArchives; }

Download::Download(const std::string& url, const Path& folder, unsigned retries)
    : file_(nameless_file(folder)) {
  constexpr std::int64_t kLongestWait = 600;
  Received received{file_};
  for (unsigned attempt = 0;; ++attempt) {
    Progress progress("connecting", 1);
    Transfer transfer(url, received, progress);
    if (transfer.perform()) return;
    if (attempt == retries || !transfer.fault_may_pass()) {
      throw InputError(
          "{}: {}. If you can get the archive another way, use `fvslab datasets import`", url,
          transfer.fault());
    }
    const std::int64_t asked = transfer.asked_wait();
    if (asked > kLongestWait) {
      throw InputError("{}: {}, and asks to try again after {}", url, transfer.fault(),
                       duration_text(static_cast<double>(asked)));
    }
    const std::chrono::duration<double> wait(
        std::max(static_cast<double>(asked), 0.25 * (1 << std::min(attempt, 7U))));
    progress.print(fmt::format("{}; trying again in {:g} s", transfer.fault(), wait.count()));
    std::this_thread::sleep_for(wait);
  }
}

}  // namespace fvslab

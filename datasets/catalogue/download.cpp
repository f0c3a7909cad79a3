#include "datasets/catalogue/download.hpp"

#include <curl/curl.h>
#include <dlfcn.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <cstring>
#include <map>
#include <memory>
#include <optional>
#include <thread>
#include <utility>

#include "datasets/catalogue/content_range.hpp"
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

/// The first of these variables that is set and not empty.
const char* first_variable(std::initializer_list<const char*> names) {
  for (const char* name : names) {
    if (const char* value = std::getenv(name); value != nullptr && *value != '\0') return value;
  }
  return nullptr;
}

/// libcurl itself reads no variable, and one that was moved, as in our archive, would look for
/// certificates where it was built.
const char* certificate_file() {
  if (const char* chosen = first_variable({"CURL_CA_BUNDLE", "SSL_CERT_FILE"})) return chosen;
  for (const char* file :
       {"/etc/pki/tls/certs/ca-bundle.crt", "/etc/ssl/certs/ca-certificates.crt"}) {
    if (access(file, R_OK) == 0) return file;
  }
  return nullptr;
}

/// The bytes that have arrived, and what is known of the file that they are from.
struct Received {
  const Descriptor& file;
  std::uint64_t bytes = 0;
  /// A strong validator. Without one, parts may be of two versions and are never joined.
  std::string version;
  std::optional<std::uint64_t> size;

  void discard() {
    if (ftruncate(file.get(), 0) != 0 || lseek(file.get(), 0, SEEK_SET) != 0)
      throw InputError("cannot empty the download: {}", std::strerror(errno));
    bytes = 0;
    version.clear();
    size.reset();
  }
};

/// One attempt at a download. It asks only for what is missing.
class Transfer {
 public:
  Transfer(const std::string& url, Received& received, Progress& progress)
      : received_(received), progress_(progress) {
    if (received.version.empty()) received.discard();
    start_ = received.bytes;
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
    if (const char* file = certificate_file()) {
      set(CURLOPT_CAINFO, file);
      set(CURLOPT_PROXY_CAINFO, file);
    }
    if (const char* folder = first_variable({"SSL_CERT_DIR"})) {
      set(CURLOPT_CAPATH, folder);
      set(CURLOPT_PROXY_CAPATH, folder);
    }
    if (start_ == 0) return;
    set(CURLOPT_RANGE, fmt::format("{}-", start_).c_str());
    condition_ = "If-Range: " + received.version;
    request_headers_.data = condition_.data();
    set(CURLOPT_HTTPHEADER, &request_headers_);
  }

  enum class End { kWhole, kPart, kFault };

  End perform() {
    code_ = LIBCURL(curl_easy_perform)(handle_.get());
    const bool is_success = code_ == CURLE_OK && status() / 100 == 2;
    if (is_success && !has_body_) take_body({});
    // Where the size was never said, only this tells that the last part was the last.
    if (status() == kBadRange && start_ > 0 &&
        lowercase(headers_["content-range"]) == fmt::format("bytes */{}", start_) &&
        received_.size.value_or(start_) == start_) {
      return End::kWhole;
    }
    if (status() == kBadRange || is_misplaced_) received_.discard();
    if (!is_success || !body_fault_.empty()) return End::kFault;
    if (!part_ || received_.bytes == received_.size) return End::kWhole;
    // A server may send less than was asked for.
    if (received_.bytes == part_->last + 1 && !received_.version.empty()) return End::kPart;
    body_fault_ = "the server sent only a part of the file";
    code_ = CURLE_PARTIAL_FILE;
    return End::kFault;
  }

  std::string fault() const {
    if (!body_fault_.empty()) return body_fault_;
    if (code_ == CURLE_OK) return fmt::format("the server answered {}", status());
    if (code_ != CURLE_PEER_FAILED_VERIFICATION) return error_.data();
    return fmt::format("{} (SSL_CERT_FILE can name a certificate to trust)", error_.data());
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

  /// By RFC 9110, sections 8.8 and 13.1.5: a date serves only where there is no entity tag, and if
  /// the file cannot have changed again within the second that it names.
  std::string strong_validator() {
    const std::string& tag = headers_["etag"];
    if (!tag.empty()) return tag.starts_with("W/") ? "" : tag;
    const auto time_of = [this](const char* name) {
      return LIBCURL(curl_getdate)(headers_[name].c_str(), nullptr);
    };
    const std::time_t modified = time_of("last-modified");
    return modified >= 0 && time_of("date") > modified ? headers_["last-modified"] : "";
  }

  /// Whether a 206 reply goes on where the bytes that we have end, in the same file.
  bool part_fits() {
    if (!part_ || part_->first != start_) return false;
    if (start_ == 0) return true;
    // A reply to If-Range need not repeat the date.
    const bool is_dated = received_.version.ends_with("GMT");
    const std::string& version = headers_[is_dated ? "last-modified" : "etag"];
    const bool is_same_version = version.empty() || version == received_.version;
    return is_same_version &&
           (!received_.size || (part_->last < *received_.size &&
                                part_->size.value_or(*received_.size) == received_.size));
  }

  /// A server may ignore the range, or have another version by now, and send it all.
  void begin_body() {
    if (status() == kPartial) {
      part_ = ContentRange::parse(headers_["content-range"]);
      is_misplaced_ = !part_fits();
    } else {
      received_.discard();
      start_ = 0;
      received_.size = parse_number<std::uint64_t>(headers_["content-length"]);
    }
    if (start_ == 0) received_.version = strong_validator();
    if (part_ && part_->size) received_.size = part_->size;
  }

  bool take_body(std::string_view bytes) {
    try {
      if (!std::exchange(has_body_, true)) begin_body();
      is_misplaced_ = is_misplaced_ || (part_ && received_.bytes + bytes.size() > part_->last + 1);
      if (is_misplaced_) throw InputError("the server sent another part than was asked for");
      received_.file.write_all(bytes, "the download");
      received_.bytes += bytes.size();
      return true;
    } catch (const InputError& error) {
      body_fault_ = error.what();
      return false;
    }
  }

  template <typename Value>
  void set(CURLoption option, Value value) {
    LIBCURL(curl_easy_setopt)(handle_.get(), option, value);
  }

  static std::size_t on_data(char* bytes, std::size_t /*one*/, std::size_t count, Transfer* self) {
    return self->status() / 100 != 2 || self->take_body({bytes, count}) ? count : 0;
  }

  static int on_progress(Transfer* self, curl_off_t total, curl_off_t done, curl_off_t /*upload*/,
                         curl_off_t /*uploaded*/) {
    self->progress_.update(fmt::format("{} MB", self->received_.bytes / 1'000'000),
                           total > 0 ? static_cast<double>(done) / static_cast<double>(total) : 0);
    return 0;
  }

  Received& received_;
  std::uint64_t start_ = 0;
  std::optional<ContentRange> part_;  ///< Of a 206 reply.
  std::string condition_;
  curl_slist request_headers_{};
  std::map<std::string, std::string> headers_;
  bool has_body_ = false;
  bool is_misplaced_ = false;
  Progress& progress_;
  std::array<char, CURL_ERROR_SIZE> error_{};
  std::string body_fault_;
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
  for (unsigned attempt = 0;;) {
    Progress progress("connecting", 1);
    Transfer transfer(url, received, progress);
    const Transfer::End end = transfer.perform();
    if (end == Transfer::End::kWhole) return;
    if (end == Transfer::End::kPart) continue;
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
        std::max(static_cast<double>(asked), 0.25 * (1 << std::min(attempt++, 7U))));
    progress.print(fmt::format("{}; trying again in {:g} s", transfer.fault(), wait.count()));
    std::this_thread::sleep_for(wait);
  }
}

}  // namespace fvslab

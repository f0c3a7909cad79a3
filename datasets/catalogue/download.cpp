#include "datasets/catalogue/download.hpp"

#include <curl/curl.h>
#include <dlfcn.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <memory>

#include "support/error.hpp"
#include "support/progress.hpp"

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

/// One attempt at a download.
class Transfer {
 public:
  Transfer(const std::string& url, const Descriptor& file, Progress& progress)
      : file_(file), progress_(progress) {
    set(CURLOPT_URL, url.c_str());
    set(CURLOPT_PROTOCOLS_STR, "http,https");
    set(CURLOPT_FOLLOWLOCATION, 1L);
    set(CURLOPT_MAXREDIRS, 10L);
    set(CURLOPT_FAILONERROR, 1L);
    set(CURLOPT_CONNECTTIMEOUT, 30L);
    set(CURLOPT_LOW_SPEED_LIMIT, 1L);
    set(CURLOPT_LOW_SPEED_TIME, 60L);
    set(CURLOPT_ERRORBUFFER, error_.data());
    set(CURLOPT_WRITEFUNCTION, &on_data);
    set(CURLOPT_WRITEDATA, this);
    set(CURLOPT_NOPROGRESS, 0L);
    set(CURLOPT_XFERINFOFUNCTION, &on_progress);
    set(CURLOPT_XFERINFODATA, this);
  }

  bool perform() { return (code_ = LIBCURL(curl_easy_perform)(handle_.get())) == CURLE_OK; }

  std::string fault() const { return write_fault_.empty() ? error_.data() : write_fault_; }

  bool fault_may_pass() const {
    if (code_ != CURLE_HTTP_RETURNED_ERROR) {
      return code_ == CURLE_COULDNT_CONNECT || code_ == CURLE_COULDNT_RESOLVE_HOST ||
             code_ == CURLE_PARTIAL_FILE || code_ == CURLE_OPERATION_TIMEDOUT ||
             code_ == CURLE_GOT_NOTHING || code_ == CURLE_RECV_ERROR || code_ == CURLE_SEND_ERROR ||
             code_ == CURLE_HTTP2_STREAM;
    }
    long status = 0;
    LIBCURL(curl_easy_getinfo)(handle_.get(), CURLINFO_RESPONSE_CODE, &status);
    return status >= 500 || status == 408 || status == 429;
  }

 private:
  template <typename Value>
  void set(CURLoption option, Value value) {
    LIBCURL(curl_easy_setopt)(handle_.get(), option, value);
  }

  static std::size_t on_data(char* bytes, std::size_t /*one*/, std::size_t count, Transfer* self) {
    try {
      self->file_.write_all({bytes, count}, "the download");
      return count;
    } catch (const InputError& error) {
      self->write_fault_ = error.what();
      return 0;
    }
  }

  static int on_progress(Transfer* self, curl_off_t total, curl_off_t done, curl_off_t /*upload*/,
                         curl_off_t /*uploaded*/) {
    self->progress_.update(fmt::format("{} MB", done / 1'000'000),
                           total > 0 ? static_cast<double>(done) / static_cast<double>(total) : 0);
    return 0;
  }

  const Descriptor& file_;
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

Download::Download(const std::string& url, const Path& folder, unsigned retries) {
  for (unsigned attempt = 0;; ++attempt) {
    file_ = nameless_file(folder);
    Progress progress("connecting", 1);
    Transfer transfer(url, file_, progress);
    if (transfer.perform()) return;
    if (attempt == retries || !transfer.fault_may_pass()) {
      throw InputError(
          "{}: {}. If you can get the archive another way, use `fvslab datasets import`", url,
          transfer.fault());
    }
    progress.print(fmt::format("{}; trying again", transfer.fault()));
    std::this_thread::sleep_for(std::chrono::milliseconds(250 << std::min(attempt, 7U)));
  }
}

}  // namespace fvslab

#pragma once

#include <atomic>
#include <string>
#include <thread>
#include <vector>

#include "support/files.hpp"

namespace fvslab {

/// An HTTP server on 127.0.0.1 that gives each connection the next of its replies, verbatim.
class LoopbackServer {
 public:
  explicit LoopbackServer(std::vector<std::string> replies);
  LoopbackServer(const LoopbackServer&) = delete;
  LoopbackServer& operator=(const LoopbackServer&) = delete;
  ~LoopbackServer();

  const std::string& url() const { return url_; }
  int requests() const { return requests_; }
  /// The text of a request that has been answered.
  const std::string& request(int index) const { return texts_.at(index); }

  static std::string reply(const std::string& head, const std::string& body = "");

 private:
  Descriptor socket_;
  std::string url_;
  std::vector<std::string> texts_;
  std::atomic<int> requests_ = 0;
  std::thread thread_;
};

}  // namespace fvslab

#include "tests/helpers/loopback_server.hpp"

#include <fmt/format.h>
#include <netinet/in.h>
#include <sys/socket.h>

namespace fvslab {

LoopbackServer::LoopbackServer(std::vector<std::string> replies)
    : socket_(socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0)), texts_(replies.size()) {
  sockaddr_in address{.sin_family = AF_INET, .sin_addr = {htonl(INADDR_LOOPBACK)}};
  auto* generic = reinterpret_cast<sockaddr*>(&address);
  socklen_t size = sizeof address;
  if (bind(socket_.get(), generic, size) != 0 || listen(socket_.get(), 4) != 0 ||
      getsockname(socket_.get(), generic, &size) != 0) {
    throw_errno("cannot listen on the loopback interface");
  }
  url_ = fmt::format("http://127.0.0.1:{}/archive", ntohs(address.sin_port));
  thread_ = std::thread([this, replies = std::move(replies)] {
    for (const std::string& text : replies) {
      const Descriptor client(accept4(socket_.get(), nullptr, nullptr, SOCK_CLOEXEC));
      if (client.get() < 0) return;
      std::string& request = texts_[requests_];
      for (char c = 0; !request.ends_with("\r\n\r\n") && recv(client.get(), &c, 1, 0) == 1;)
        request += c;
      ++requests_;
      send(client.get(), text.data(), text.size(), MSG_NOSIGNAL);
    }
  });
}

LoopbackServer::~LoopbackServer() {
  shutdown(socket_.get(), SHUT_RDWR);
  thread_.join();
}

std::string LoopbackServer::reply(const std::string& head, const std::string& body) {
  return fmt::format("HTTP/1.1 {}\r\nConnection: close\r\nContent-Length: {}\r\n\r\n{}", head,
                     body.size(), body);
}

}  // namespace fvslab

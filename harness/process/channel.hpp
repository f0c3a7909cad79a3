#pragma once

#include <utility>

#include "support/files.hpp"

namespace fvslab {

/// One end of a link between two processes. It carries plain structs, each perhaps with an open
/// file. Both calls return false when the other end is gone.
class Channel {
 public:
  Channel() = default;
  static std::pair<Channel, Channel> make_pair();

  template <typename Message>
  bool send(const Message& message, int file = -1) const {
    return send_bytes(&message, sizeof message, file);
  }

  template <typename Message>
  bool receive(Message& message, Descriptor* file = nullptr) const {
    return receive_bytes(&message, sizeof message, file);
  }

  int descriptor() const { return socket_.get(); }

 private:
  explicit Channel(int socket) : socket_(socket) {}
  bool send_bytes(const void* bytes, std::size_t size, int file) const;
  bool receive_bytes(void* bytes, std::size_t size, Descriptor* file) const;

  Descriptor socket_;
};

}  // namespace fvslab

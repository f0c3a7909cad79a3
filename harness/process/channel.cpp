#include "harness/process/channel.hpp"

#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>

namespace fvslab {
namespace {

/// A message with room for one file descriptor.
struct Envelope {
  Envelope(void* bytes, std::size_t size) : content{bytes, size} {
    header.msg_iov = &content;
    header.msg_iovlen = 1;
    header.msg_control = control.data();
    header.msg_controllen = control.size();
  }

  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(int))> control{};
  iovec content;
  msghdr header{};
};

}  // namespace

std::pair<Channel, Channel> Channel::make_pair() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0, ends.data()) != 0) {
    throw_errno("cannot create a socket pair");
  }
  return {Channel(ends[0]), Channel(ends[1])};
}

bool Channel::send_bytes(const void* bytes, std::size_t size, int file) const {
  Envelope envelope(const_cast<void*>(bytes), size);
  if (file < 0) {
    envelope.header.msg_controllen = 0;
  } else {
    cmsghdr* attachment = CMSG_FIRSTHDR(&envelope.header);
    attachment->cmsg_level = SOL_SOCKET;
    attachment->cmsg_type = SCM_RIGHTS;
    attachment->cmsg_len = CMSG_LEN(sizeof file);
    std::memcpy(CMSG_DATA(attachment), &file, sizeof file);
  }
  return TEMP_FAILURE_RETRY(sendmsg(socket_.get(), &envelope.header, MSG_NOSIGNAL)) ==
         static_cast<ssize_t>(size);
}

bool Channel::receive_bytes(void* bytes, std::size_t size, Descriptor* file) const {
  Envelope envelope(bytes, size);
  if (TEMP_FAILURE_RETRY(recvmsg(socket_.get(), &envelope.header, MSG_CMSG_CLOEXEC)) !=
      static_cast<ssize_t>(size)) {
    return false;
  }
  if (cmsghdr* attachment = CMSG_FIRSTHDR(&envelope.header); attachment && file) {
    int received = -1;
    std::memcpy(&received, CMSG_DATA(attachment), sizeof received);
    *file = Descriptor(received);
  }
  return true;
}

}  // namespace fvslab

#include "harness/worker/outcome_file.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cstring>
#include <type_traits>

namespace fvslab {
namespace {

/// Visits the fields of an outcome in the order in which they are stored.
template <typename Outcome, typename Archive>
void for_each_field(Outcome& o, Archive& archive) {
  archive(o.stop, o.outcome, o.error, o.peak_memory_mb, o.cpu_after_signal, o.stderr_tail,
          o.samples, o.solution, o.cpu_seconds, o.wall_seconds, o.work, o.trace, o.ticks,
          o.is_printed, o.suspended, o.has_progress, o.progress_fault, o.machine_fault,
          o.lower_bound, o.busiest_seconds, o.reported_better, o.kernel, o.certificate.file,
          o.certificate.bytes, o.certificate.bound, o.certificate.check_seconds,
          o.certificate_fault);
}

template <typename T>
concept Sequence = requires(T sequence) {
  sequence.data();
};

struct Packer {
  std::string bytes;

  void operator()(const auto&... fields) { (pack(fields), ...); }

  template <typename T>
  void pack(const T& field) {
    if constexpr (Sequence<T>) {
      pack(field.size());
      bytes.append(reinterpret_cast<const char*>(field.data()), field.size() * sizeof(field[0]));
    } else {
      static_assert(std::is_trivially_copyable_v<T>);
      bytes.append(reinterpret_cast<const char*>(&field), sizeof field);
    }
  }
};

struct Unpacker {
  std::string_view bytes;
  bool whole = true;

  void operator()(auto&... fields) { (unpack(fields), ...); }

  template <typename T>
  void unpack(T& field) {
    if constexpr (Sequence<T>) {
      std::size_t count = 0;
      unpack(count);
      whole = whole && count <= bytes.size() / sizeof(field[0]);
      field.resize(whole ? count : 0);
      copy_to(field.data(), field.size() * sizeof(field[0]));
    } else {
      copy_to(&field, sizeof field);
    }
  }

  void copy_to(void* target, std::size_t size) {
    whole = whole && size <= bytes.size();
    if (!whole || size == 0) return;
    std::memcpy(target, bytes.data(), size);
    bytes.remove_prefix(size);
  }
};

}  // namespace

OutcomeFile::OutcomeFile() : file_(memfd_create("fvslab-outcome", MFD_CLOEXEC)) {
  if (file_.get() < 0) throw_errno("cannot create a file in memory");
}

void OutcomeFile::put(const RunOutcome& outcome) const {
  Packer packer;
  for_each_field(outcome, packer);
  file_.write_all(packer.bytes, "shared memory");
}

std::optional<RunOutcome> OutcomeFile::take() const {
  lseek(file_.get(), 0, SEEK_SET);
  const std::string bytes = file_.read_all("shared memory");
  lseek(file_.get(), 0, SEEK_SET);
  if (ftruncate(file_.get(), 0) != 0) throw_errno("cannot empty a file in memory");
  RunOutcome outcome;
  Unpacker unpacker{bytes};
  for_each_field(outcome, unpacker);
  return unpacker.whole ? std::optional(std::move(outcome)) : std::nullopt;
}

}  // namespace fvslab

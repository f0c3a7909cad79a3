#include "solvers/proofs/hidden_variables.hpp"

#include <unistd.h>

#include <set>
#include <vector>

namespace fvslab::proofs {
namespace {

std::mutex environment_mutex;

}  // namespace

HiddenVariables::HiddenVariables(std::string_view prefix) : lock_(environment_mutex) {
  std::vector<char*> shown;
  bool hides = false;
  for (char** entry = environ; entry != nullptr && *entry != nullptr; ++entry) {
    if (std::string_view(*entry).starts_with(prefix)) {
      hides = true;
    } else {
      shown.push_back(*entry);
    }
  }
  if (!hides) return;
  shown.push_back(nullptr);
  // Another thread may still be walking a list after it is withdrawn, so each distinct one stays.
  static std::set<std::vector<char*>> lists;
  char* const* list = lists.insert(std::move(shown)).first->data();
  whole_ = environ;
  environ = const_cast<char**>(list);
}

HiddenVariables::~HiddenVariables() {
  if (whole_ != nullptr) environ = whole_;
}

}  // namespace fvslab::proofs

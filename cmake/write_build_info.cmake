# Script: writes OUTPUT, the source file behind harness/host/build_info.hpp. It runs at every build and
# touches OUTPUT only when something changed.
set(commit unknown)
if(EXISTS "${ROOT}/.git")
  execute_process(COMMAND git describe --always --dirty --abbrev=12 --exclude=*
                  WORKING_DIRECTORY "${ROOT}" OUTPUT_VARIABLE described RESULT_VARIABLE failed
                  OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  if(NOT failed)
    set(commit "${described}")
  endif()
endif()

file(GLOB_RECURSE sources "${ROOT}/graph/*pp" "${ROOT}/solvers/*pp" "${ROOT}/library/*pp"
     "${ROOT}/support/random.hpp")
set(fingerprint "${COMPILER} ${FLAGS}")
foreach(source IN LISTS sources)
  file(SHA256 "${source}" digest)
  string(APPEND fingerprint " ${digest}")
endforeach()
string(SHA256 fingerprint "${fingerprint}")
string(SUBSTRING "${fingerprint}" 0 16 fingerprint)

file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include "harness/host/build_info.hpp"

fvslab::BuildInfo fvslab::build_info() {
  return {"@VERSION@", "@commit@", "@COMPILER@", R"flags(@FLAGS@)flags", "@fingerprint@"};
}
]])

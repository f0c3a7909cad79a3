# Finds what the program needs beyond the library, and settles FVSLAB_BUILD_PROGRAM. Inside another
# project, the program is built by default only if all of that is there.
if(PROJECT_IS_TOP_LEVEL OR DEFINED FVSLAB_BUILD_PROGRAM)
  set(mode REQUIRED)
  option(FVSLAB_BUILD_PROGRAM "Build the program as well as the library" ON)
  if(NOT FVSLAB_BUILD_PROGRAM)
    return()
  endif()
else()
  set(mode "")
  set(FVSLAB_BUILD_PROGRAM ON)
endif()

macro(fvslab_note_find what found)
  if(NOT ${found})
    message(STATUS "fvslab: ${what} was not found, so only the library is built")
    set(FVSLAB_BUILD_PROGRAM OFF)
  endif()
endmacro()

macro(fvslab_find_package name)
  find_package(${name} ${ARGN} ${mode})
  fvslab_note_find(${name} ${name}_FOUND)
endmacro()

fvslab_find_package(CLI11)
fvslab_find_package(CURL)
fvslab_find_package(ICU COMPONENTS uc)
fvslab_find_package(LibArchive)
fvslab_find_package(nlohmann_json 3.9)
fvslab_find_package(OpenSSL COMPONENTS Crypto)
fvslab_find_package(pugixml)
fvslab_find_package(spdlog)
fvslab_find_package(TBB 2021)
fvslab_find_package(ZLIB)
find_path(FVSLAB_BOOST_HEADERS boost/math/distributions.hpp ${mode})
fvslab_note_find(Boost FVSLAB_BOOST_HEADERS)
find_library(FVSLAB_CGRAPH cgraph ${mode})
fvslab_note_find(Graphviz FVSLAB_CGRAPH)

# Vega draws the report's charts. npm and conda-forge have it whole, and Debian as separate modules.
find_path(FVSLAB_VEGA_FOLDER NAMES vega.min.js vega-view.min.js
          HINTS ${CMAKE_PREFIX_PATH} ENV CMAKE_PREFIX_PATH ENV CONDA_PREFIX
          PATHS ${CMAKE_SYSTEM_PREFIX_PATH}
          PATH_SUFFIXES lib/node_modules/vega-cli/node_modules/vega/build lib/node_modules/vega/build
                        share/javascript/vega
          DOC "The folder of vega.min.js, or of Vega's modules" ${mode})
fvslab_note_find(Vega FVSLAB_VEGA_FOLDER)

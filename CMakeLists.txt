cmake_minimum_required(VERSION 3.22)
project(fvslab VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Benchmarks and reproduces heuristics for Directed Feedback Vertex Set")

option(FVSLAB_BUILD_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(FVSLAB_BUILD_PYTHON "Offer the target fvslab_python, which makes the Python package" OFF)
option(FVSLAB_WERROR "Treat warnings as errors" OFF)
option(FVSLAB_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(FVSLAB_UNITY "Compile the files of a folder as one unit, which is faster" ON)
set(FVSLAB_COLD_FLAGS -Og CACHE STRING "How Release optimises code in which no run spends its time")
option(FVSLAB_FUZZ "Build the libFuzzer targets; needs Clang and FVSLAB_SANITIZE" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_INSTALL_RPATH_USE_LINK_PATH ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

find_package(fmt 8 REQUIRED)
include(cmake/find_program_libraries.cmake)
include(cmake/find_provers.cmake)
include(cmake/compiler_options.cmake)
include(cmake/add_folder.cmake)
include(cmake/add_plugin.cmake)

add_custom_target(fvslab_check_includes
                  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}"
                          -P "${PROJECT_SOURCE_DIR}/cmake/check_includes.cmake"
                  COMMENT "Checking that includes follow the flow" VERBATIM)

foreach(folder support graph solvers library)
  add_subdirectory(${folder})
endforeach()
if(FVSLAB_BUILD_PYTHON)
  add_subdirectory(python)
endif()
if(NOT FVSLAB_BUILD_PROGRAM)
  return()
endif()

foreach(folder datasets records checker harness analysis audit cli packaging)
  add_subdirectory(${folder})
endforeach()

if(FVSLAB_BUILD_TESTS)
  enable_testing()
  add_subdirectory(examples)
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
if(FVSLAB_FUZZ)
  add_subdirectory(tests/fuzz)
endif()

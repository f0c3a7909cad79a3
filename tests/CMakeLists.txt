find_package(GTest REQUIRED)
find_library(FVSLAB_GLPK glpk REQUIRED)
include(GoogleTest)

# Plain versions of the algorithms: oracles for the tests, yardsticks for the benchmarks.
file(GLOB reference CONFIGURE_DEPENDS reference/*.cpp)
add_library(fvslab_reference STATIC ${reference})
target_link_libraries(fvslab_reference PUBLIC fvslab_solvers PRIVATE "${FVSLAB_GLPK}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *_test.cpp helpers/*.cpp)
add_executable(fvslab_tests ${sources})
target_link_libraries(fvslab_tests PRIVATE fvslab_analysis fvslab_harness fvslab_builtin_solvers
                                           fvslab_checker fvslab_prover_headers fvslab_reference
                                           GTest::gmock_main)
# The work is done in the libraries; optimising the tests themselves only slows the build.
target_compile_options(fvslab_tests PRIVATE -O0)
set_target_properties(fvslab_tests PROPERTIES UNITY_BUILD ${FVSLAB_UNITY} UNITY_BUILD_BATCH_SIZE 6)
target_compile_definitions(fvslab_tests PRIVATE FVSLAB_PROGRAM="$<TARGET_FILE:fvslab>"
                                                FVSLAB_SOURCE="${PROJECT_SOURCE_DIR}")
# Compiled here too, so that warnings and clang-tidy reach it with any compiler.
add_library(fvslab_fuzz_targets OBJECT fuzz/targets.cpp)
target_link_libraries(fvslab_fuzz_targets PRIVATE fvslab_datasets fvslab_records)

add_executable(misbehave programs/misbehave.cpp)
add_executable(failing_allocations library/failing_allocations.cpp)
target_link_libraries(failing_allocations PRIVATE fvslab::library)
file(GLOB plugins CONFIGURE_DEPENDS programs/*_plugin.cpp)
foreach(source IN LISTS plugins)
  cmake_path(GET source STEM plugin)
  fvslab_add_plugin(${plugin} "${source}")
  add_dependencies(fvslab_tests ${plugin})
endforeach()
add_dependencies(fvslab_tests fvslab_man_page failing_allocations misbehave random_order
                 fvslab-check)
gtest_discover_tests(fvslab_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES)

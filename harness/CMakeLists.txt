fvslab_add_folder(harness USES fvslab_graph fvslab_datasets fvslab_solvers fvslab_records
                  PRIVATE TBB::tbb ${CMAKE_DL_LIBS})
fvslab_compile_by_folder(fvslab_harness COLD)
# This one is on a solver's clock.
set_source_files_properties(solve/registered_solver.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
string(JOIN " " flags ${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}} ${FVSLAB_CODE_FLAGS})
add_custom_target(
  fvslab_build_info
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DVERSION=${PROJECT_VERSION}"
          "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" "-DFLAGS=${flags}"
          "-DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp"
          -P "${PROJECT_SOURCE_DIR}/cmake/write_build_info.cmake"
  BYPRODUCTS build_info.cpp
  COMMENT "Recording the commit and the solver fingerprint"
  VERBATIM)
target_sources(fvslab_harness PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp")

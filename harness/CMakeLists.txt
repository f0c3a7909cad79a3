# Every run passes through these, so they are optimised in full.
file(GLOB each_run CONFIGURE_DEPENDS process/*.cpp solve/*.cpp worker/*.cpp)
add_library(fvslab_each_run OBJECT ${each_run})
target_link_libraries(fvslab_each_run PRIVATE fvslab_checker fvslab_datasets fvslab_solve
                                              fvslab_records LibArchive::LibArchive)
fvslab_compile_by_folder(fvslab_each_run)

file(GLOB_RECURSE rest CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM rest ${each_run})
fvslab_add_folder(harness SOURCES ${rest}
                  USES fvslab_graph fvslab_datasets fvslab_solve fvslab_records
                  PRIVATE fvslab_each_run fvslab_checker LibArchive::LibArchive TBB::tbb rt
                          ${CMAKE_DL_LIBS})
fvslab_compile_by_folder(fvslab_harness COLD)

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

# The one file that the library needs.
fvslab_add_folder(text SOURCES text.cpp USES fmt::fmt)
if(NOT FVSLAB_BUILD_PROGRAM)
  return()
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources "${CMAKE_CURRENT_SOURCE_DIR}/text.cpp")
fvslab_add_folder(support SOURCES ${sources} USES fvslab_text nlohmann_json::nlohmann_json
                  PRIVATE ICU::uc OpenSSL::Crypto spdlog::spdlog)
fvslab_compile_by_folder(fvslab_support)

file(GLOB bundled CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/datasets/manifests/*.csv"
     "${PROJECT_SOURCE_DIR}/harness/config/*.json"
     "${PROJECT_SOURCE_DIR}/examples/starter/*/*.*"
     "${PROJECT_SOURCE_DIR}/results/published/*.csv"
     "${PROJECT_SOURCE_DIR}/results/published/*.json")
file(GLOB assets CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/analysis/report/assets/*")
file(GLOB configs CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/configs/*.json")
list(FILTER configs EXCLUDE REGEX "/schema\\.json$")
list(APPEND bundled ${assets} ${configs})

if(EXISTS "${FVSLAB_VEGA_FOLDER}/vega-view.min.js")
  foreach(module canvas dataflow encode event-selector expression format functions loader parser
                 runtime scale scenegraph selection statistics time transforms util view
                 view-transforms)
    list(APPEND bundled "${FVSLAB_VEGA_FOLDER}/vega-${module}.min.js")
  endforeach()
else()
  list(APPEND bundled "${FVSLAB_VEGA_FOLDER}/vega.min.js")
endif()

set(writer "${PROJECT_SOURCE_DIR}/cmake/write_bundle.cmake")
add_custom_command(
  OUTPUT bundled_files.cpp
  COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DFILES=${bundled}"
          -DOUTPUT=bundled_files.cpp -P "${writer}"
  DEPENDS ${bundled} "${writer}"
  COMMENT "Bundling configs, manifests, published figures and the report's scripts"
  VERBATIM)
target_sources(fvslab_support PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/bundled_files.cpp")
set_source_files_properties(bundled_files.cpp PROPERTIES COMPILE_OPTIONS -Wno-overlength-strings)

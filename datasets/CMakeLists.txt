fvslab_add_folder(datasets USES fvslab_graph fvslab_support
                  PRIVATE LibArchive::LibArchive pugixml::pugixml ZLIB::ZLIB ${FVSLAB_CGRAPH}
                          ${CMAKE_DL_LIBS})
target_include_directories(fvslab_datasets SYSTEM PRIVATE ${CURL_INCLUDE_DIRS})
fvslab_compile_by_folder(fvslab_datasets)
# The options that replace the deprecated ones are missing from the libcurl of older clusters.
target_compile_definitions(fvslab_datasets PRIVATE CURL_DISABLE_DEPRECATION
                                                   FVSLAB_VERSION="${PROJECT_VERSION}")

find_file(FVSLAB_CGRAPH_HEADER graphviz/cgraph.h REQUIRED)
file(STRINGS "${FVSLAB_CGRAPH_HEADER}" has_agreadline REGEX "agreadline")
if(has_agreadline)
  target_compile_definitions(fvslab_datasets PRIVATE FVSLAB_HAS_AGREADLINE)
endif()

# fvslab_compile_by_folder(TARGET [COLD])
#
# Compiles the files of each of the target's folders as one unit. Most of a file's compile time is
# that of the library templates that it uses, and its neighbours use the same. So two files of one
# folder cannot share a name even in an unnamed namespace. A COLD target is one where no run spends
# its time, and is optimised less.
function(fvslab_compile_by_folder target)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${FVSLAB_UNITY} UNITY_BUILD_MODE GROUP)
  if(COLD IN_LIST ARGN)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${FVSLAB_COLD_FLAGS}>)
  endif()
endfunction()

# fvslab_add_folder(NAME [SOURCES file...] [USES target...] [PRIVATE target...])
#
# Makes the current folder the library fvslab_NAME.
function(fvslab_add_folder name)
  cmake_parse_arguments(PARSE_ARGV 1 folder "" "" "SOURCES;USES;PRIVATE")
  if(NOT folder_SOURCES)
    file(GLOB_RECURSE folder_SOURCES CONFIGURE_DEPENDS *.cpp)
  endif()
  add_library(fvslab_${name} STATIC ${folder_SOURCES})
  target_include_directories(fvslab_${name} PUBLIC "${PROJECT_SOURCE_DIR}")
  target_link_libraries(fvslab_${name} PUBLIC ${folder_USES} PRIVATE ${folder_PRIVATE})
endfunction()

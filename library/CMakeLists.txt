fvslab_add_folder(solve USES fvslab_solvers)
fvslab_compile_by_folder(fvslab_solve)

# The parts of solve(). They are compiled once, for the program, the shared library and Python.
set(parts builtin_solvers solvers graph solve text)
list(TRANSFORM parts PREPEND fvslab_)
set_target_properties(${parts} PROPERTIES POSITION_INDEPENDENT_CODE ON)
add_library(fvslab_shared_parts INTERFACE)
foreach(part IN LISTS parts)
  # Without this, position-independent code is inlined less.
  target_compile_options(${part} PRIVATE -fno-semantic-interposition)
  target_sources(fvslab_shared_parts INTERFACE $<TARGET_OBJECTS:${part}>)
endforeach()
target_link_libraries(fvslab_shared_parts INTERFACE fvslab_shared_provers fmt::fmt)

# Our headers as callers and plugins include them: copies that name each other as "fvslab/...".
set(public_headers "${PROJECT_BINARY_DIR}/include")
function(fvslab_copy_header header copy)
  file(READ "../${header}" text)
  string(REPLACE "#include \"" "#include \"fvslab/" text "${text}")
  file(CONFIGURE OUTPUT "${public_headers}/fvslab/${copy}" CONTENT "@text@" @ONLY)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "../${header}")
endfunction()
fvslab_copy_header(library/fvslab.hpp fvslab.hpp)
file(GLOB_RECURSE headers CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}"
     "${PROJECT_SOURCE_DIR}/graph/*.hpp" "${PROJECT_SOURCE_DIR}/solvers/*.hpp"
     "${PROJECT_SOURCE_DIR}/support/*.hpp")
foreach(header IN LISTS headers)
  fvslab_copy_header(${header} ${header})
endforeach()

# It is shared, so a caller needs none of the libraries under it to link, and gets every solver: a
# linker would drop their registrations from an archive.
add_library(fvslab_library SHARED)
add_library(fvslab::library ALIAS fvslab_library)
target_link_libraries(fvslab_library PRIVATE fvslab_shared_parts)
target_link_options(fvslab_library PRIVATE
                    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
target_compile_features(fvslab_library INTERFACE cxx_std_20)
target_include_directories(fvslab_library INTERFACE "$<BUILD_INTERFACE:${public_headers}>")
set_target_properties(fvslab_library PROPERTIES OUTPUT_NAME fvslab EXPORT_NAME library
                      SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})

include(GNUInstallDirs)
install(TARGETS fvslab_library EXPORT fvslabTargets INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
foreach(header fvslab graph/costs graph/digraph solvers/budget solvers/incumbent solvers/parameters
               solvers/plugin solvers/reduction support/random)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES "${public_headers}/fvslab/${header}.hpp"
          DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/fvslab/${folder}")
endforeach()

include(CMakePackageConfigHelpers)
set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/fvslab")
install(EXPORT fvslabTargets NAMESPACE fvslab:: DESTINATION "${package_folder}")
write_basic_package_version_file(fvslabConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ../packaging/fvslabConfig.cmake "${CMAKE_CURRENT_BINARY_DIR}/fvslabConfigVersion.cmake"
              ../cmake/add_plugin.cmake DESTINATION "${package_folder}")

# The build folder is such a package too, so that a plugin can be built with nothing installed.
if(PROJECT_IS_TOP_LEVEL)
  export(EXPORT fvslabTargets NAMESPACE fvslab:: FILE "${PROJECT_BINARY_DIR}/fvslabTargets.cmake")
  foreach(file ../packaging/fvslabConfig.cmake ../cmake/add_plugin.cmake)
    configure_file(${file} "${PROJECT_BINARY_DIR}" COPYONLY)
  endforeach()
endif()

# The target fvslab_python leaves the package in the build folder, as python/fvslab/.
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(package "${CMAKE_CURRENT_BINARY_DIR}/fvslab")
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
Python_add_library(fvslab_python MODULE WITH_SOABI ${sources})
target_include_directories(fvslab_python PRIVATE "${PROJECT_SOURCE_DIR}")
target_link_libraries(fvslab_python PRIVATE fvslab_shared_parts pybind11::headers)
target_compile_definitions(fvslab_python PRIVATE FVSLAB_VERSION="${PROJECT_VERSION}")
target_link_options(fvslab_python PRIVATE
                    "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
set_target_properties(fvslab_python PROPERTIES OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}"
                                               CXX_VISIBILITY_PRESET hidden EXCLUDE_FROM_ALL ON)
fvslab_compile_by_folder(fvslab_python)

file(GLOB files CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" fvslab/*.py* fvslab/py.typed)
foreach(file IN LISTS files)
  configure_file(${file} ${file} COPYONLY)
endforeach()

if(SKBUILD)
  install(TARGETS fvslab_python DESTINATION fvslab COMPONENT python)
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(fvslab ${sources})
target_link_libraries(fvslab PRIVATE fvslab_analysis fvslab_harness fvslab_builtin_solvers
                                     CLI11::CLI11)
fvslab_compile_by_folder(fvslab COLD)
add_dependencies(fvslab fvslab_check_includes)
# A plugin takes the API from the program that loads it.
set_target_properties(fvslab PROPERTIES ENABLE_EXPORTS ON)

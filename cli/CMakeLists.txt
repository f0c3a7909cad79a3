fvslab_add_folder(cli USES fvslab_analysis fvslab_audit fvslab_harness PRIVATE CLI11::CLI11)
fvslab_compile_by_folder(fvslab_cli COLD)

# The linker keeps the first copy of each template that it meets, so the optimised code comes first.
add_executable(fvslab)
foreach(folder solvers graph solve each_run datasets records text support)
  target_sources(fvslab PRIVATE $<TARGET_OBJECTS:fvslab_${folder}>)
endforeach()
target_link_libraries(fvslab PRIVATE fvslab_builtin_solvers fvslab_cli)
add_dependencies(fvslab fvslab_check_includes)
# A plugin takes the API from the program that loads it.
set_target_properties(fvslab PROPERTIES ENABLE_EXPORTS ON)

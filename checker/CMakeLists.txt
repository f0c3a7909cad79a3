# It links nothing of ours, so that a fault in the solvers cannot hide in it too.
fvslab_add_folder(checker SOURCES check.cpp)

add_executable(fvslab-check main.cpp)
target_link_libraries(fvslab-check PRIVATE fvslab_checker)

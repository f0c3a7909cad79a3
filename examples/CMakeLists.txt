fvslab_add_plugin(random_order plugin/random_order.cpp)
fvslab_add_plugin(my_rule starter/reduction/my_rule.cpp)

# Compiled here too, so that warnings and clang-tidy reach it.
add_library(break_cycles OBJECT library/break_cycles.cpp)
target_link_libraries(break_cycles PRIVATE fvslab::library)

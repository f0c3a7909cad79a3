# A program of its own, built against an installed fvslab.
cmake_minimum_required(VERSION 3.22)
project(break_cycles LANGUAGES CXX)

find_package(fvslab REQUIRED)
add_executable(break_cycles break_cycles.cpp)
target_link_libraries(break_cycles PRIVATE fvslab::library)

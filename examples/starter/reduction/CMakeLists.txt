# A plugin as a project of its own, built against an installed fvslab or its build folder:
#   cmake -B build -DCMAKE_PREFIX_PATH=FOLDER && cmake --build build
cmake_minimum_required(VERSION 3.22)
project(my_rule LANGUAGES CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
find_package(fvslab REQUIRED)
fvslab_add_plugin(my_rule my_rule.cpp)

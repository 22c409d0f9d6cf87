# The examples in C and C++, as a project of a user's. Each prints expected.txt.
cmake_minimum_required(VERSION 3.22)
project(antideriv_examples C CXX)

if(NOT TARGET antideriv::c)
  find_package(antideriv 0.2 REQUIRED)
endif()

add_executable(example_c example.c)
target_link_libraries(example_c PRIVATE antideriv::c)

add_executable(example_cpp example.cpp)
target_link_libraries(example_cpp PRIVATE antideriv::ode)

cmake_minimum_required(VERSION 3.22)
project(antideriv VERSION 0.1.0 DESCRIPTION "Symbolic integration and differential equations" LANGUAGES CXX)

option(ANTIDERIV_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})

list(APPEND CMAKE_MODULE_PATH ${PROJECT_SOURCE_DIR}/cmake)
include(Layer)
find_package(FLINT REQUIRED)
find_package(fmt REQUIRED)
if(ANTIDERIV_BUILD_TESTS)
  enable_testing()
  find_package(GTest REQUIRED)
endif()

foreach(layer libcore libmatch integrate ode script testsuites cli)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${layer}/CMakeLists.txt)
    add_subdirectory(${layer})
  endif()
endforeach()

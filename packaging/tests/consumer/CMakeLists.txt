# A user's project, written for release 0.1.
# It fetches antideriv if ANTIDERIV_URL is set, and otherwise finds an installed one.
cmake_minimum_required(VERSION 3.22)
project(consumer CXX)

if(ANTIDERIV_URL)
  include(FetchContent)
  FetchContent_Declare(antideriv GIT_REPOSITORY ${ANTIDERIV_URL} GIT_TAG ${ANTIDERIV_TAG})
  FetchContent_MakeAvailable(antideriv)
  enable_language(C)
  add_subdirectory(${antideriv_SOURCE_DIR}/examples/programs examples)
else()
  find_package(antideriv 0.1 REQUIRED COMPONENTS core match integrate ode batch)
endif()

add_executable(consumer consumer.cpp)
target_link_libraries(consumer PRIVATE antideriv::antideriv)
# A program that uses this project sees none of its private headers.
target_compile_definitions(consumer PRIVATE EXPECT_PUBLIC_HEADERS_ONLY)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
# One set of objects serves the static libraries, the shared ones and the Python module.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition -Wall -Wextra -Wno-missing-field-initializers)

# antideriv_layer(NAME [USES layers...] [LIBRARIES targets...])
# The library antideriv::NAME from src/, and the test program NAME_tests from tests/.
# Inside this build a layer sees the src/ headers of the layers that it uses.
function(antideriv_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LIBRARIES")
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(antideriv_${name} ${sources})
  add_library(antideriv::${name} ALIAS antideriv_${name})
  target_compile_features(antideriv_${name} PUBLIC cxx_std_20)
  target_include_directories(antideriv_${name} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                                      $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/src>)
  list(TRANSFORM layer_USES PREPEND antideriv::)
  target_link_libraries(antideriv_${name} PUBLIC ${layer_USES} PRIVATE FLINT::FLINT fmt::fmt ${layer_LIBRARIES})

  file(GLOB_RECURSE tests CONFIGURE_DEPENDS tests/*.cpp)
  if(ANTIDERIV_BUILD_TESTS AND tests)
    add_executable(${name}_tests ${tests})
    target_compile_options(${name}_tests PRIVATE -O0)
    target_include_directories(${name}_tests PRIVATE tests)
    target_link_libraries(${name}_tests PRIVATE antideriv::${name} GTest::gtest_main FLINT::FLINT fmt::fmt
                                                ${layer_LIBRARIES})
    add_test(NAME ${name} COMMAND ${name}_tests WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  endif()
endfunction()

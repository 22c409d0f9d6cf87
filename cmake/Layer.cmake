set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
# One set of objects serves the static libraries, the shared ones and the Python module.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options(-fno-semantic-interposition -Wall -Wextra -Wno-missing-field-initializers)
# Hardware balls bound the rounding of doubles, which the x87 would hold with more digits and a wider range.
if(CMAKE_SIZEOF_VOID_P EQUAL 4)
  include(CheckCXXSymbolExists)
  check_cxx_symbol_exists(__i386__ "" ANTIDERIV_IS_I386)
  if(ANTIDERIV_IS_I386)
    add_compile_options(-msse2 -mfpmath=sse)
  endif()
endif()
if(ANTIDERIV_WARNINGS_AS_ERRORS)
  # GCC 12 sees overlapping copies in std::string where there are none.
  add_compile_options(-Werror $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>)
endif()

# Set for every target of this project, and so not for those of a project that fetches it.
define_property(TARGET PROPERTY ANTIDERIV_INTERNAL INHERITED
                BRIEF_DOCS "Sees the layers' internal/ headers" FULL_DOCS "Sees the layers' internal/ headers")
set_property(DIRECTORY PROPERTY ANTIDERIV_INTERNAL ON)

# antideriv_layer(NAME [USES layers...] [LIBRARIES targets...])
# The static library antideriv::NAME from src/, and the test program NAME_tests from tests/.
# Inside this build a layer sees the internal/ headers of the layers that it uses, and never their src/.
function(antideriv_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;LIBRARIES")
  list(PREPEND layer_LIBRARIES FLINT::FLINT fmt::fmt)
  if(ANTIDERIV_INSTALL AND EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
    antideriv_install_layer(${name} "${layer_USES}" "${layer_LIBRARIES}")
  endif()

  file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
  add_library(antideriv_${name} STATIC ${sources})
  add_library(antideriv::${name} ALIAS antideriv_${name})
  target_compile_features(antideriv_${name} PUBLIC cxx_std_20)
  target_include_directories(antideriv_${name} PRIVATE src PUBLIC include
                             $<$<BOOL:$<TARGET_PROPERTY:ANTIDERIV_INTERNAL>>:${CMAKE_CURRENT_SOURCE_DIR}/internal>)
  antideriv_unite_folders(antideriv_${name})
  list(TRANSFORM layer_USES PREPEND antideriv::)
  target_link_libraries(antideriv_${name} PUBLIC ${layer_USES} PRIVATE ${layer_LIBRARIES})

  file(GLOB_RECURSE tests CONFIGURE_DEPENDS tests/*.cpp)
  if(ANTIDERIV_BUILD_TESTS AND tests)
    add_executable(${name}_tests ${tests})
    antideriv_unite_folders(${name}_tests)
    target_compile_options(${name}_tests PRIVATE -O0)
    target_include_directories(${name}_tests PRIVATE src tests)
    target_link_libraries(${name}_tests PRIVATE antideriv::${name} GTest::gtest_main ${layer_LIBRARIES})
    add_test(NAME ${name} COMMAND ${name}_tests WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES LABELS native)
  endif()
endfunction()

# Most of a file's compile time goes to headers, so a folder as one file takes a fraction of the time of its files.
# The price is that two files of one folder cannot give the same name to their private helpers.
function(antideriv_unite_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${ANTIDERIV_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(RELATIVE_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endfunction()

# What is installed as antideriv::NAME: the same objects as a shared library, with the public headers alone.
function(antideriv_install_layer name uses libraries)
  set(shared antideriv_shared_${name})
  add_library(${shared} SHARED $<TARGET_OBJECTS:antideriv_${name}>)
  set_target_properties(${shared} PROPERTIES
    EXPORT_NAME ${name} OUTPUT_NAME antideriv-${name} LINKER_LANGUAGE CXX
    VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR}
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib INSTALL_RPATH $<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>)
  target_compile_features(${shared} INTERFACE cxx_std_20)
  list(TRANSFORM uses PREPEND antideriv_shared_)
  target_link_libraries(${shared} PUBLIC ${uses} PRIVATE ${libraries})
  # A layer that reaches for a later one fails here.
  target_link_options(${shared} PRIVATE $<$<PLATFORM_ID:Linux>:LINKER:--no-undefined>)
  install(TARGETS ${shared} EXPORT antideriv INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(DIRECTORY include/ TYPE INCLUDE)
  set_property(GLOBAL APPEND PROPERTY ANTIDERIV_INSTALLED_LAYERS ${name})
endfunction()

# antideriv_pytest(NAME FOLDER)
# A test that runs pytest on the folder, with the command and the Python module of this build.
function(antideriv_pytest name folder)
  if(NOT ANTIDERIV_BUILD_TESTS OR NOT ANTIDERIV_BUILD_PYTHON)
    return()
  endif()
  find_package(Python REQUIRED COMPONENTS Interpreter)
  add_test(NAME ${name} COMMAND Python::Interpreter -B -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}/${folder}
           WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "ANTIDERIV_BUILD=${PROJECT_BINARY_DIR};PYTHONPATH=${PROJECT_BINARY_DIR}/python")
endfunction()

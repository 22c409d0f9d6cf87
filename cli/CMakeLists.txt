find_package(CLI11 REQUIRED)
find_library(LIBEDIT_LIBRARY edit REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(antideriv_commands STATIC ${sources})
antideriv_unite_folders(antideriv_commands)
target_include_directories(antideriv_commands PRIVATE src PUBLIC internal)
target_link_libraries(antideriv_commands PUBLIC antideriv::batch antideriv::script fmt::fmt
                      PRIVATE CLI11::CLI11 Threads::Threads ${LIBEDIT_LIBRARY})
# CLI11 is slow to optimise, and runs once.
set_source_files_properties(src/command_line.cpp PROPERTIES COMPILE_OPTIONS -O0
                            COMPILE_DEFINITIONS ANTIDERIV_VERSION="${PROJECT_VERSION}")

add_executable(antideriv main.cpp)
target_link_libraries(antideriv PRIVATE antideriv_commands)
# Small allocations are a quarter of the work, and mimalloc halves their cost. The sanitizers need their own allocator.
find_library(MIMALLOC_LIBRARY mimalloc)
if(MIMALLOC_LIBRARY AND NOT "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "-fsanitize")
  target_link_libraries(antideriv PRIVATE ${MIMALLOC_LIBRARY})
endif()
antideriv_pytest(command tests)

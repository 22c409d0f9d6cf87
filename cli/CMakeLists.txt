find_package(CLI11 REQUIRED)
find_library(LIBEDIT_LIBRARY edit REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
add_library(antideriv_commands STATIC ${sources})
antideriv_unite_folders(antideriv_commands)
target_include_directories(antideriv_commands PRIVATE src PUBLIC internal)
target_link_libraries(antideriv_commands PUBLIC antideriv::batch antideriv::script fmt::fmt
                      PRIVATE antideriv::plot CLI11::CLI11 Threads::Threads ${LIBEDIT_LIBRARY})
set(lightly_optimised "")
if(NOT "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "-O0|-fsanitize")
  set(lightly_optimised $<$<NOT:$<CONFIG:Debug>>:-O1>)
endif()
# CLI11 is slow to optimise, and runs once. Not -O0: the linker would give everybody this file's std::string.
set_source_files_properties(src/command_line.cpp PROPERTIES COMPILE_OPTIONS "${lightly_optimised}"
                            COMPILE_DEFINITIONS ANTIDERIV_VERSION="${PROJECT_VERSION}")

# Small allocations are a quarter of the work, and this more than halves their cost. The sanitizers need their own.
add_library(antideriv_allocator INTERFACE)
if(NOT "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_RELEASE}" MATCHES "-fsanitize")
  target_sources(antideriv_allocator INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/allocator.cpp)
  find_library(MIMALLOC_LIBRARY mimalloc)
  if(MIMALLOC_LIBRARY)
    target_link_libraries(antideriv_allocator INTERFACE ${MIMALLOC_LIBRARY})
  endif()
endif()

add_executable(antideriv main.cpp)
target_link_libraries(antideriv PRIVATE antideriv_commands antideriv_allocator)
antideriv_pytest(command tests)

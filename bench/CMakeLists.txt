find_package(benchmark REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS micro/*.cpp)
add_executable(antideriv_benchmarks ${sources})
antideriv_unite_folders(antideriv_benchmarks)
target_link_libraries(antideriv_benchmarks PRIVATE antideriv::batch benchmark::benchmark fmt::fmt FLINT::FLINT)
target_compile_definitions(antideriv_benchmarks PRIVATE OWN_SUITES="${PROJECT_SOURCE_DIR}/testsuites/data")

file(GLOB sources CONFIGURE_DEPENDS comparison/*.cpp)
add_executable(antideriv_side_by_side ${sources})
antideriv_unite_folders(antideriv_side_by_side)
target_link_libraries(antideriv_side_by_side PRIVATE antideriv::batch fmt::fmt)
target_compile_definitions(antideriv_side_by_side PRIVATE PEERS="${CMAKE_CURRENT_SOURCE_DIR}/peers"
                           GIAC_PEER="${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/giac_peer")

# The same allocator as the command's.
if(TARGET antideriv_allocator)
  target_link_libraries(antideriv_benchmarks PRIVATE antideriv_allocator)
  target_link_libraries(antideriv_side_by_side PRIVATE antideriv_allocator)
endif()

# Built only by ./side-by-side.
find_library(GIAC_LIBRARY giac)
if(GIAC_LIBRARY)
  add_executable(giac_peer EXCLUDE_FROM_ALL peers/giac.cpp)
  target_link_libraries(giac_peer PRIVATE ${GIAC_LIBRARY} gmp)
  # Its headers do not compile as C++20.
  set_target_properties(giac_peer PROPERTIES CXX_STANDARD 17)
endif()

antideriv_pytest(bench tests)

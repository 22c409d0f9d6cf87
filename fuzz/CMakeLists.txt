# antideriv_fuzzer(NAME LAYER [SOURCES...])
# The program fuzz_NAME from NAME.cpp. It links the layer and compiles the given sources of later layers by itself,
# so that most readers are fuzzed without an instrumented integrator.
# Without libFuzzer, NAME.cpp is still compiled, to keep it sound.
function(antideriv_fuzzer name layer)
  if(ANTIDERIV_BUILD_FUZZERS)
    file(GLOB sources CONFIGURE_DEPENDS ${name}.cpp ${ARGN})
    add_executable(fuzz_${name} ${sources})
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  else()
    add_library(fuzz_${name} OBJECT ${name}.cpp)
    target_compile_options(fuzz_${name} PRIVATE -O0)
  endif()
  target_include_directories(fuzz_${name} PRIVATE
                             $<TARGET_PROPERTY:antideriv_layers,INTERFACE_INCLUDE_DIRECTORIES>)
  foreach(source IN LISTS ARGN)
    string(REGEX REPLACE "/src/.*" /src own_headers ${source})
    target_include_directories(fuzz_${name} PRIVATE ${own_headers})
  endforeach()
  target_link_libraries(fuzz_${name} PRIVATE antideriv::${layer} fmt::fmt nlohmann_json::nlohmann_json Iconv::Iconv)
  add_dependencies(fuzzers fuzz_${name})
endfunction()

add_custom_target(fuzzers)
set(suites ../testsuites/src)
antideriv_fuzzer(expression core)
antideriv_fuzzer(latex core)
antideriv_fuzzer(pattern match)
antideriv_fuzzer(script core ../script/src/language/*.cpp)
antideriv_fuzzer(ode ode)
antideriv_fuzzer(solvers ode)
antideriv_fuzzer(suite core ${suites}/text/*.cpp ${suites}/suites/*.cpp ${suites}/grading/*.cpp
                 ${suites}/results/record.cpp)

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)

set(ANTIDERIV_PYTHON_PACKAGE ${PROJECT_BINARY_DIR}/python/antideriv CACHE PATH "Where the Python package is built")
Python_add_library(antideriv_python MODULE WITH_SOABI src/background.cpp src/module.cpp src/operations.cpp)
set_target_properties(antideriv_python PROPERTIES OUTPUT_NAME _native CXX_VISIBILITY_PRESET hidden
                      LIBRARY_OUTPUT_DIRECTORY ${ANTIDERIV_PYTHON_PACKAGE})
target_link_libraries(antideriv_python PRIVATE antideriv::batch antideriv::script antideriv::plot pybind11::headers
                      FLINT::FLINT Threads::Threads)
target_link_options(antideriv_python PRIVATE
                    $<$<PLATFORM_ID:Linux>:LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map>)
set_source_files_properties(src/module.cpp PROPERTIES COMPILE_DEFINITIONS ANTIDERIV_VERSION="${PROJECT_VERSION}")

# With the sources beside the module, the package can be imported from the build folder.
file(GLOB sources RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/antideriv CONFIGURE_DEPENDS antideriv/*.py)
foreach(source ${sources})
  add_custom_command(OUTPUT ${ANTIDERIV_PYTHON_PACKAGE}/${source} DEPENDS antideriv/${source}
                     COMMAND ${CMAKE_COMMAND} -E copy ${CMAKE_CURRENT_SOURCE_DIR}/antideriv/${source}
                             ${ANTIDERIV_PYTHON_PACKAGE}/${source})
  target_sources(antideriv_python PRIVATE ${ANTIDERIV_PYTHON_PACKAGE}/${source})
endforeach()

antideriv_pytest(python tests)

include(CMakePackageConfigHelpers)

add_library(antideriv_all INTERFACE)
set_target_properties(antideriv_all PROPERTIES EXPORT_NAME antideriv)
add_custom_target(antideriv_installed ALL)
get_property(layers GLOBAL PROPERTY ANTIDERIV_INSTALLED_LAYERS)
list(REVERSE layers)
foreach(layer IN LISTS layers)
  target_link_libraries(antideriv_all INTERFACE antideriv_shared_${layer})
  add_dependencies(antideriv_installed antideriv_shared_${layer})
  string(APPEND link_flags " -lantideriv-${layer}")
endforeach()
install(TARGETS antideriv_all EXPORT antideriv)

# The headers show no other library, so the package has no dependency to find.
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/antideriv)
install(EXPORT antideriv NAMESPACE antideriv:: FILE antideriv-targets.cmake DESTINATION ${package_folder})
write_basic_package_version_file(antideriv-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES antideriv-config.cmake ${CMAKE_CURRENT_BINARY_DIR}/antideriv-config-version.cmake
        DESTINATION ${package_folder})

file(RELATIVE_PATH libdir_to_includedir ${CMAKE_INSTALL_FULL_LIBDIR} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
foreach(package antideriv antideriv-c)
  configure_file(${package}.pc.in ${package}.pc @ONLY)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${package}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endforeach()

install(FILES ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC PATTERN tests EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/testsuites/data/ DESTINATION ${CMAKE_INSTALL_DATADIR}/antideriv/problems)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/examples DESTINATION ${CMAKE_INSTALL_DATADIR}/antideriv OPTIONAL)

if(ANTIDERIV_BUILD_COMMAND)
  add_executable(antideriv_describe describe.cpp)
  target_compile_options(antideriv_describe PRIVATE -O0)
  target_link_libraries(antideriv_describe PRIVATE antideriv_commands)
  target_compile_definitions(antideriv_describe PRIVATE ANTIDERIV_VERSION="${PROJECT_VERSION}")
  add_custom_command(OUTPUT antideriv.1.gz antideriv.bash DEPENDS antideriv_describe
                     COMMAND antideriv_describe man > antideriv.1 COMMAND gzip -9nf antideriv.1
                     COMMAND antideriv_describe bash > antideriv.bash)
  add_custom_target(antideriv_manual DEPENDS antideriv.1.gz antideriv.bash)
  add_dependencies(antideriv_installed antideriv antideriv_manual)
  install(TARGETS antideriv)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/antideriv.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/antideriv.bash RENAME antideriv
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  antideriv_pytest(installation tests)
  antideriv_pytest(manual ../docs/tests)
endif()

# The tests build these programs as projects of their own. The target gives clang-tidy their flags.
add_library(antideriv_consumer OBJECT EXCLUDE_FROM_ALL tests/consumer/consumer.cpp ../examples/programs/example.cpp)
target_link_libraries(antideriv_consumer PRIVATE antideriv::antideriv)

include(debian/Package.cmake)

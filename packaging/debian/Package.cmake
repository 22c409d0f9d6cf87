# The Debian package, which cpack makes.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The antideriv authors <noreply@example.org>"
    CACHE STRING "The package's maintainer. Debian demands an address, so the default has a placeholder")
set(CPACK_PACKAGE_DIRECTORY ${PROJECT_BINARY_DIR})
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION "A command and libraries for C++ and C that integrate and solve differential
equations, and check every answer. Whole suites of problems can be run in
parallel.")
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

# A package that links a C++ library is held to this minor version, and one that links the C library only from below.
set(control ${CMAKE_CURRENT_BINARY_DIR}/debian)
set(shlibs "")
foreach(layer IN LISTS layers)
  get_target_property(binary_version antideriv_shared_${layer} SOVERSION)
  string(APPEND shlibs "libantideriv-${layer} ${binary_version} antideriv (>= ${PROJECT_VERSION})")
  if(NOT layer STREQUAL "c")
    math(EXPR next_minor "${PROJECT_VERSION_MINOR} + 1")
    string(APPEND shlibs ", antideriv (<< ${PROJECT_VERSION_MAJOR}.${next_minor})")
  endif()
  string(APPEND shlibs "\n")
endforeach()
file(CONFIGURE OUTPUT ${control}/shlibs CONTENT "${shlibs}")
file(CONFIGURE OUTPUT ${control}/triggers CONTENT "activate-noawait ldconfig\n")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA ${control}/shlibs ${control}/triggers)
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)

set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/AddChangelog.cmake)
include(CPack)

# The core is named first, so that the dynamic linker meets its flint_throw before FLINT's.
antideriv_layer(c USES core ode)
target_compile_definitions(antideriv_c PRIVATE ANTIDERIV_VERSION="${PROJECT_VERSION}")
if(TARGET antideriv_shared_c)
  # Its binary interface only grows, and its users need neither a C++ compiler nor the other layers' names.
  set_target_properties(antideriv_shared_c PROPERTIES
                        SOVERSION 0 INTERFACE_COMPILE_FEATURES "" INTERFACE_LINK_LIBRARIES "")
endif()

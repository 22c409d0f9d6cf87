include(${CMAKE_CURRENT_LIST_DIR}/antideriv-targets.cmake)

foreach(_antideriv_component IN LISTS antideriv_FIND_COMPONENTS)
  if(antideriv_FIND_REQUIRED_${_antideriv_component} AND NOT TARGET antideriv::${_antideriv_component})
    set(antideriv_FOUND FALSE)
    set(antideriv_NOT_FOUND_MESSAGE "antideriv has no layer ${_antideriv_component}")
  endif()
endforeach()

antideriv_layer(batch USES ode LIBRARIES TBB::tbb nlohmann_json::nlohmann_json Iconv::Iconv)

# The report's page becomes one string in the library.
set(page ${CMAKE_CURRENT_SOURCE_DIR}/src/reports/page)
foreach(part data.js typeset.js problems.js overview.js)
  file(READ ${page}/${part} text)
  string(APPEND script "${text}")
endforeach()
file(READ ${page}/style.css style)
file(READ ${page}/page.html html)
string(CONFIGURE "${html}" html @ONLY)
file(CONFIGURE OUTPUT generated/report_page.hpp @ONLY CONTENT
     "#include <string_view>\n\nconstexpr std::string_view report_page = R\"page(@html@)page\";\n")
file(GLOB parts ${page}/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${parts})
set_source_files_properties(src/reports/html_report.cpp PROPERTIES
                            INCLUDE_DIRECTORIES ${CMAKE_CURRENT_BINARY_DIR}/generated)

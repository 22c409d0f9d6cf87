#pragma once

#include "reports/runs.hpp"

// Text from a suite stays text in each of these: it cannot become markup or a spreadsheet formula.
namespace antideriv::suites {

/// One page that needs no other file, with the runs side by side.
std::string html_report(const std::vector<Run>& runs);
/// A test suite for each file of each run.
std::string junit_report(const std::vector<Run>& runs);
/// A row for each record of each run.
std::string csv_report(const std::vector<Run>& runs);

}  // namespace antideriv::suites

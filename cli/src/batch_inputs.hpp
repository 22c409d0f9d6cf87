#pragma once

#include "command.hpp"
#include "suites/suite.hpp"

namespace antideriv::cli {

/// Throws an input Error if results at `output` would destroy a suite or a rule file of this run.
void protect_batch_inputs(const std::string& output, const suites::Suite& suite, const Arguments& arguments);
void warn_of_doubled_files(const suites::Suite& suite);

}  // namespace antideriv::cli

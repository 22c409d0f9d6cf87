#pragma once

#include "antideriv/batch.hpp"
#include "command.hpp"
#include "steps/printing.hpp"

namespace antideriv::cli {

/// Prints a result in the format that the arguments ask for, and gives the exit status. `record` says what the problem
/// was and how long it took. With positive `digits`, formulas are written in decimals. A list goes one item to a line.
///
/// Standard output gets steps, answers and partial answers; caveats and reasons go to standard error.
int print_result(const Result& result, Record record, const Arguments& arguments, int digits = 0);

std::string steps_as_json(const std::vector<Step>& steps);

}  // namespace antideriv::cli

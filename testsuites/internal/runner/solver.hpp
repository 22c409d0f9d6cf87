#pragma once

#include "antideriv/batch.hpp"
#include "antideriv/ode.hpp"
#include "suites/problem.hpp"

namespace antideriv::suites {

/// Parses, solves and grades. Whatever goes wrong is told in the record.
Record solve_problem(const Problem& problem, const Context& context, bool prove = false);
/// The record of a problem as understood, before any attempt at it.
Record understand_problem(const Problem& problem);
/// The record of a problem as its file has it.
Record unparsed_record(const Problem& problem);
/// Fills in the problem and the variable.
void set_problem(Record& record, const OdeProblem& ode);
/// Sets the grade that the record's answer earns against the problem's reference.
void grade_record(Record& record, const Problem& problem);

}  // namespace antideriv::suites

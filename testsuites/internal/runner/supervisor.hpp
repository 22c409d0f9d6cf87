#pragma once

#include "runner/pipeline.hpp"

namespace antideriv::suites {

/// Solves every problem exactly once and gives the records to the sink in input order, in the way the options ask.
/// Throws an Error when the context is cancelled.
void solve_all(const ProblemSource& source, const Solver& solver, const RecordSink& sink, const Context& context,
               const BatchOptions& options);

}  // namespace antideriv::suites

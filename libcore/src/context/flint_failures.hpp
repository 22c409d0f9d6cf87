#pragma once

namespace antideriv {

/// From now on a failure inside FLINT or Arb throws an Error, in every thread, where it would abort the process.
/// What the failed call had allocated is lost.
void catch_flint_failures();

/// Whether this thread is within a BudgetScope.
bool is_computing();

}  // namespace antideriv

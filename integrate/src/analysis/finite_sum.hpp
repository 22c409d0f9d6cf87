#pragma once

#include "analysis/answers.hpp"

namespace antideriv::analysis {

struct Sum {
    Expr term;
    Expr k;
    Expr low;
    Expr high;
};

/// The first `count` terms, added up.
Expr first_terms(const Sum& problem, int count);

/// A closed form for finite limits, which has been compared with a few short sums.
Result finite_sum(const Sum& problem, const Context& context);

}  // namespace antideriv::analysis

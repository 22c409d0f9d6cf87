#pragma once

#include "cre/fraction.hpp"

namespace antideriv {

using FractionRow = std::vector<Fraction>;

struct LinearSolution {
    /// With every free unknown zero. Later unknowns are the free ones.
    FractionRow particular;
    /// A basis of the solutions of the homogeneous system.
    std::vector<FractionRow> null_space;
};

/// Each row holds the coefficients of the unknowns and then the right side. Empty if there is no solution.
std::optional<LinearSolution> solve_linear_system(std::vector<FractionRow> rows, std::size_t unknowns);
/// The same, where the kernels may be dependent: `vanishes` tells whether an entry is zero in spite of its form.
std::optional<LinearSolution> solve_linear_system(std::vector<FractionRow> rows, std::size_t unknowns,
                                                  FunctionRef<bool(const Fraction&)> vanishes);

}  // namespace antideriv

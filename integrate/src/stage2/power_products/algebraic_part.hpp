#pragma once

#include "stage2/power_products/radical_part.hpp"

namespace antideriv {

/// exact * Q * H in the smallest of several forms, up to a locally constant term.
/// The linear factors among the integrand's own suggest some of the forms.
Expr algebraic_part(const RadicalPart& h, const PartialFractions& exact,
                    const std::vector<PolynomialPower>& factors = {});

}  // namespace antideriv

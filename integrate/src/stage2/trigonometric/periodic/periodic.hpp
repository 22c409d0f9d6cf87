#pragma once

#include "expr/cost.hpp"
#include "method/integrator.hpp"

namespace antideriv::trigonometric {

/// The integral of a product of powers of rational functions of sin(u) and cos(u), with u linear in x, and perhaps
/// of an exponential.
MaybeExpr integrate_periodic(const Expr& f, const Expr& x, Integrator& integrator);

/// Such an integrand as the derivative of `exact`, which is of the same kind, plus terms with only simple poles.
struct ExactAndRest {
    Expr exact;
    Exprs rest;
};
std::optional<ExactAndRest> split_exact_part(const Expr& f, const Expr& x);

}  // namespace antideriv::trigonometric

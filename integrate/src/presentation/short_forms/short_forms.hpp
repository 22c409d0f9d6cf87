#pragma once

#include "antideriv/context.hpp"
#include "expr/tree.hpp"

// Other forms of a value, which may be shorter. Each equals the value wherever the context holds.
namespace antideriv {

/// For a value that is multiplied out: rational multiples of logarithms, with the same cofactor, as one logarithm.
Expr with_joined_logarithms(const Expr& e, const Context& context);
/// log(u^2) as 2*log(u), however the square is written.
Expr with_lowered_logarithms(const Expr& e, const Context& context);
/// As for logarithms, for constant angles, each of which becomes a multiple of pi if it is one.
Expr with_joined_angles(const Expr& e);
/// atan(u) as pi/2 - atan(1/u), for those u of known sign for which that shortens the whole.
Expr with_complementary_angles(const Expr& e, const Context& context);
/// 2*atan(u), for a u with roots, as an inverse function of what may have none.
Expr with_doubled_angles(const Expr& e, const Context& context);

/// gamma(u + r) with the number r moved into [0, 1), or (0, 1] if it is alone. With `reflect`, u has no minus sign, and
/// a lone r is at most 1/2.
Expr with_reduced_gammas(const Expr& e, bool reflect);
/// gamma(2*u) by Legendre's formula, if gamma(u) or gamma(u + 1/2) occurs too.
Expr with_halved_gammas(const Expr& e);
/// z*gamma(z) as gamma(z + 1), and quotients as beta, wherever that is shorter.
Expr with_absorbed_factors(const Expr& e);
/// The arguments with parameters of the gammas and betas in the numerators of `e`, which is undefined at their poles.
Exprs arguments_with_poles(const Expr& e);

/// The real part, if the imaginary part vanishes when all is written in functions of real arguments.
Expr without_imaginary_part(const Expr& e, const Context& context);

}  // namespace antideriv

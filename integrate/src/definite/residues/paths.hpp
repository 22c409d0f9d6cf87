#pragma once

#include "complex_plane/poles.hpp"
#include "real_line/interval.hpp"

// What the contours share.
namespace antideriv {

/// 1 for the real line, 1/2 for an even integrand over half of it, and otherwise nothing.
MaybeExpr share_of_line(const Definite& integral, const Context& context);

using LineEngine = MaybeExpr (*)(const Expr& f, const Expr& x, const Context& context);
/// Gives the engine an integrand over the whole line: f, half of an even f, or from (0, inf) that in log(x).
MaybeExpr over_whole_line(const Definite& integral, LineEngine engine, const Context& context);

/// Whether f, which is meromorphic at each of the points, has no pole there.
bool has_no_pole_at(const Expr& f, const Expr& x, Operands points, const Context& context);

/// The zeros and poles of a rational function other than z = 0, each with its order as its one coefficient.
std::optional<PoleExpansion> divisor_of(const Expr& u, const Expr& z, const Context& context);

/// The c of u = c z^n + ..., at infinity.
Expr leading_coefficient(const Expr& u, const Expr& z);

/// A sum of residues, real if it can be, and as short as trigonometry makes it.
Expr tidy_residues(const Expr& total, const Context& context);

}  // namespace antideriv

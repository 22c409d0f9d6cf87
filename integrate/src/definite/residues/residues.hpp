#pragma once

#include "real_line/interval.hpp"

// Cauchy's theorem on the classical contours (Whittaker and Watson, chapter 6). Each engine may throw OpenSign.
// A pole on the path counts half. That gives each term's finite part, and so their sum if the integrand has no pole.
namespace antideriv {

/// Rational functions times waves, a logarithm or an arctangent, over the real line, or over half of it if even.
MaybeExpr integrate_around_half_plane(const Definite& integral, const Context& context);

/// x^k exp(a x) R(exp(b x)) over the real line, and x^a log(x)^k R(x^b) over (0, inf).
MaybeExpr integrate_around_strip(const Definite& integral, const Context& context);

/// A proper rational function of x times one of exp(b x) that decays, over the real line, or half of it if even.
MaybeExpr integrate_with_digamma_kernel(const Definite& integral, const Context& context);

/// Functions of exp(%i x) over whole periods, or over half periods if even.
MaybeExpr integrate_around_circle(const Definite& integral, const Context& context);

}  // namespace antideriv

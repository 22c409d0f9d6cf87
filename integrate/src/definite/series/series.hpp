#pragma once

#include "real_line/interval.hpp"

// A known series against known moments. Each engine may throw OpenSign.
namespace antideriv {

/// Powers and exponentials times rational functions, logarithms or polylogarithms of exp(-b x), over (0, inf); and the
/// same in x = -log(t), over (0, 1) or (1, inf).
MaybeExpr integrate_geometric_series(const Definite& integral, const Context& context);

/// Binet's and Hermite's integrals against 1/(exp(c x) - 1), and their kin, over (0, inf).
MaybeExpr integrate_abel_plana(const Definite& integral, const Context& context);

/// A function with a known Fourier series against waves or another such function, by Parseval's theorem.
MaybeExpr integrate_fourier_series(const Definite& integral, const Context& context);

/// x^s times sums of polygamma, log_gamma, Hurwitz's zeta, logarithms and powers of a + b x, over (0, inf).
MaybeExpr integrate_shifted_powers(const Definite& integral, const Context& context);

/// J_m(c u) J_n(c v)/(u^j v^k), or the same with I, where u and v are the distances from the two ends.
MaybeExpr integrate_bessel_convolution(const Definite& integral, const Context& context);

/// pFq(c u^p (1 - u)^q) against u^a (1 - u)^b, alone or times a Gauss function of 1 - u, where u runs over (0, 1) and
/// is a power of a linear form, or a squared sine.
MaybeExpr integrate_by_beta_moments(const Definite& integral, const Context& context);

/// Products of logarithms, arctangents and polylogarithms with rational functions, whose singular points a change of
/// variable takes to 0, infinity and the fourth roots of unity. The data are numeric.
MaybeExpr integrate_to_euler_sums(const Definite& integral, const Context& context);

}  // namespace antideriv

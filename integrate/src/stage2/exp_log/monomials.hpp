#pragma once

#include "method/integrator.hpp"

// Taking integrands apart by logarithmic derivatives, which see through branches: (c*x^2)^p has degree 2*p.
namespace antideriv::transcendental {

struct Factors {
    Expr chosen;
    Expr others;
};
Factors split_factors_by(const Expr& e, Predicate test);
Factors split_rational_factors(const Expr& e, const Expr& x);

/// The g of a + b*g.
Expr function_in(const Expr& form, const Expr& x);

bool is_natural(const Expr& e);
/// b^u with b free of x, or a power of a constant times such.
bool is_exponential(const Expr& e, const Expr& x);

/// e'/e, as a sum over the factors of e.
Expr log_derivative(const Expr& e, const Expr& x);
/// a/b, if it is free of x as a rational function of its kernels.
MaybeExpr constant_ratio(const Expr& a, const Expr& b, const Expr& x);

/// A function that is, locally, a constant times w^degree.
struct Monomial {
    Expr value;
    Expr degree;
};
/// `e` as a sum of monomials in the w whose logarithmic derivative is `rate`.
/// If w is a power of a linear form, that is passed too, and polynomials are written in its powers.
std::optional<std::vector<Monomial>> as_monomials(const Expr& e, const Expr& rate, const MaybeExpr& linear,
                                                  const Expr& x);

/// Likewise where w is a power of a quotient t of linear forms: the rational factors must be a sum of powers of t.
std::optional<std::vector<Monomial>> as_monomials_in_quotient(const Expr& e, const Expr& rate, const Expr& x);

/// factor * e, with the factor taken into the sums of `e` that stand alone beside constants.
Expr times_each_term(const Expr& factor, const Expr& e, const Expr& x);
/// Integrates a sum term by term, and gives up at the first term that fails.
MaybeExpr integrate_each_term(const Expr& f, const Expr& x, Integrator& integrator);

}  // namespace antideriv::transcendental

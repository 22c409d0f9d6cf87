#include "stage2/exp_log/settled.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "stage2/exp_log/monomials.hpp"
#include "stage2/trigonometric/settled.hpp"

namespace antideriv::transcendental {
namespace {

/// Products and powers of sums of powers of x: no nested radical, and no sum of different radicals.
bool is_power_product(const Expr& e, const Expr& x) {
    if (free_of(e, x) || is_rational_in(e, x)) return true;
    if (e.is_power()) return free_of(e.exponent(), x) && is_power_product(e.base(), x);
    const auto fits = [&](const Expr& operand) {
        const Expr dependent = split_factors(operand, x).dependent;
        if (e.is_product()) return is_power_product(operand, x);
        return dependent.is_one() || (dependent.base() == x && free_of(dependent.exponent(), x));
    };
    return !e.is_call() && std::all_of(e.operands().begin(), e.operands().end(), fits);
}

/// Bessel's, the gamma function and their like are left out: they integrate by recurrences.
bool is_defined_by_integral(Fn f) {
    return f == Fn::log || is_inverse_circular(f) || is_inverse_hyperbolic(f) ||
           (f >= Fn::erf && f <= Fn::expintegral_chi) || f == Fn::gamma_incomplete || f == Fn::polylog ||
           (f >= Fn::lambert_w && f <= Fn::elliptic_pi) || f == Fn::hypergeometric || f == Fn::appell_f1;
}

/// Whether no substitution is left to try for the argument u: it is a binomial, or for a logarithm a product of them.
bool has_plain_argument(const Expr& g, const Expr& x) {
    const Expr& u = g.operands().back();
    if (!is_power_product(u, x) || (g.operands().size() > 1 && !free_of(g[0], x))) return false;
    const Exprs sums = collect(u, [&](const Expr& e) { return e.is_sum() && !free_of(e, x); });
    const auto is_binomial = [&](const Expr& e) { return function_in(e, x).base() == x; };
    return (sums.size() <= 1 || g.is(Fn::log)) && std::all_of(sums.begin(), sums.end(), is_binomial);
}

/// The g of a power of a + b*g, if g is defined by an integral.
MaybeExpr primitive_in(const Expr& factor, const Expr& x) {
    const Expr g = function_in(factor.base(), x);
    if (!g.is_call() || !is_defined_by_integral(g.function()) || !free_of(factor.exponent(), x)) return std::nullopt;
    return g.function() >= Fn::elliptic_f || has_plain_argument(g, x) ? MaybeExpr(g) : std::nullopt;
}

/// Whether x occurs only in exponentials and trigonometric functions, of arguments that pass the test.
bool is_periodic_in(const Expr& e, const Expr& x, Predicate test) {
    if (free_of(e, x)) return true;
    if (e.is_call() && (is_circular(e.function()) || is_hyperbolic(e.function()))) return test(e[0]);
    if (e.is_power() && free_of(e.base(), x)) return test(e.exponent());
    return !e.is_atom() && std::all_of(e.operands().begin(), e.operands().end(),
                                       [&](const Expr& operand) { return is_periodic_in(operand, x, test); });
}

}  // namespace

bool is_settled(const Integrand& integrand) {
    const Expr& x = integrand.x;
    if ((integrand.features & ~feature::power) == 0) return false;
    if ((integrand.features & (feature::piecewise | feature::arbitrary)) != 0) return false;
    if (is_settled_periodic(integrand)) return true;
    const auto is_polynomial = [&](const Expr& e) { return is_polynomial_in(e, x); };
    const auto is_linear = [&](const Expr& e) { return is_polynomial(e) && as_linear(e, x); };
    Exprs primitives;
    Exprs algebraic;
    Exprs periodic;
    for (const Expr& factor : factors_of(integrand.f)) {
        const bool can_be_expanded = factor.base().is_sum() && is_natural(factor.exponent());
        if (is_power_product(factor, x)) {
            algebraic.push_back(factor);
        } else if (const MaybeExpr g = primitive_in(factor, x)) {
            if (std::find(primitives.begin(), primitives.end(), *g) != primitives.end()) return false;
            primitives.push_back(*g);
        } else if (!can_be_expanded && is_periodic_in(factor, x, is_polynomial)) {
            periodic.push_back(factor);
        } else {
            return false;
        }
    }
    if (!primitives.empty()) return true;
    return algebraic.size() == 1 && !is_natural(algebraic[0].exponent()) && is_linear(algebraic[0].base()) &&
           is_periodic_in(product(periodic), x, is_linear);
}

}  // namespace antideriv::transcendental

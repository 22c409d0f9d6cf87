#include "driver/skipping.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "shapes/shapes.hpp"
#include "stage2/trigonometric/settled.hpp"

namespace antideriv {
namespace {

/// Bessel's, the gamma function and their like are left out: they integrate by recurrences.
bool is_defined_by_integral(const Expr& g) {
    using enum Family;
    return is_in(g, logarithm, inverse_circular, inverse_hyperbolic, error_function, fresnel, exponential_integral,
                 incomplete_gamma, polylogarithm, lambert, incomplete_elliptic, hypergeometric);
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
    if (!is_defined_by_integral(g) || !free_of(factor.exponent(), x)) return std::nullopt;
    const bool takes_any_argument = is_in(g, Family::incomplete_elliptic, Family::hypergeometric);
    return takes_any_argument || has_plain_argument(g, x) ? MaybeExpr(g) : std::nullopt;
}

/// Whether x occurs only in exponentials and trigonometric functions, of arguments that pass the test.
bool is_periodic_in(const Expr& e, const Expr& x, Predicate test) {
    if (free_of(e, x)) return true;
    if (is_in(e, Family::circular, Family::hyperbolic)) return test(e[0]);
    if (e.is_power() && free_of(e.base(), x)) return test(e.exponent());
    return !e.is_atom() && std::all_of(e.operands().begin(), e.operands().end(),
                                       [&](const Expr& operand) { return is_periodic_in(operand, x, test); });
}

/// A sum of short terms is best integrated term by term, in linear time. The exception is a few terms with constants
/// such as log(2), whose integral often factors.
bool is_plain_sum(const Expr& f) {
    constexpr std::size_t largest_term = 10;
    constexpr std::size_t most_terms_factored = 24;
    const auto is_short = [](const Expr& term) { return term.size() <= largest_term; };
    const auto is_named_constant = [](const Expr& e) { return (e.is_call() || is_exp(e)) && is_constant(e); };
    const Operands terms = terms_of(f);
    return std::all_of(terms.begin(), terms.end(), is_short) &&
           (terms.size() > most_terms_factored || !contains(f, is_named_constant));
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

bool is_algebraic_in_logarithms(const Integrand& integrand) {
    const Expr& x = integrand.x;
    Features features = 0;
    for (const Expr& factor : factors_of(integrand.f)) {
        const Expr g = function_in(factor.base(), x);
        features |= features_of(g.is(Fn::log) && is_natural(factor.exponent()) ? log_derivative(g[0], x) : factor, x);
    }
    return (features & ~(feature::radical | feature::logarithm | feature::inverse)) == 0;
}

bool is_tangled(const Integrand& integrand) {
    constexpr std::size_t smallest_tangle = 32;
    const Expr& f = integrand.f;
    if (f.size() < smallest_tangle || has_parameters(f) || is_plain_sum(f)) return false;
    return contains(f, [&](const Expr& e) {
        return e.is_sum() && (e.size() >= smallest_tangle || features_of(e, integrand.x) != 0);
    });
}

bool is_mixed(const Integrand& integrand) {
    if ((integrand.features & (feature::special | feature::arbitrary)) != 0) return true;
    return contains(integrand.f, [&](const Expr& e) {
        if (e.is_call() && !e.operands().empty()) return features_of(e[0], integrand.x) != 0;
        const auto is_varying = [&](const Expr& term) { return !free_of(term, integrand.x); };
        const Operands terms = terms_of(e);
        return std::count_if(terms.begin(), terms.end(), is_varying) > 1 && features_of(e, integrand.x) != 0;
    });
}

}  // namespace antideriv

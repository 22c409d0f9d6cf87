#include <algorithm>
#include <numeric>

#include "cre/compact.hpp"
#include "cre/recognise.hpp"
#include "engines/hermite/hyperexponential.hpp"
#include "expr/function_info.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

/// exp(n*g + constant) for an inverse function g. For a circular g it is exp(n*%i*g + constant).
struct InverseExponential {
    Expr g;
    Expr n;
    Expr constant;

    Expr unit() const { return is_inverse_circular(g.function()) ? constants::i() : 1; }
    bool is_tangent() const { return g.is(Fn::atan) || g.is(Fn::acot) || g.is(Fn::atanh) || g.is(Fn::acoth); }
    /// The v for which unit * g = atanh(v).
    Expr tangent() const { return unit() * (g.is(Fn::atan) || g.is(Fn::atanh) ? g[0] : 1 / g[0]); }
};

std::optional<InverseExponential> as_inverse_exponential(const Expr& e, const Expr& x) {
    if (!is_exp(e)) return std::nullopt;
    const auto [constant, varying] = split_terms(e.exponent(), x);
    const auto [n, g] = split_factors(varying, x);
    if (!is_in(g, Family::inverse_circular, Family::inverse_hyperbolic)) return std::nullopt;
    return InverseExponential{g, is_inverse_circular(g.function()) ? n / constants::i() : n, constant};
}

/// exp(n*atanh(v)) = (1+v)^(n/2)/(1-v)^(n/2), and exp(g) = cosh(g) + sinh(g) for the others.
/// Odd n gives sqrt(1-v^2), unless the roots of 1+v and 1-v are better kept apart.
MaybeExpr as_algebraic(const InverseExponential& e, bool roots_apart) {
    const Expr& n = e.n;
    const Expr sign = looks_negative(n) ? -1 : 1;
    if (!e.is_tangent()) {
        if (!n.is_integer()) return std::nullopt;
        return pow(cosh(e.unit() * e.g) + sign * sinh(e.unit() * e.g), sign * n);
    }
    const Expr v = e.tangent();
    const auto one_plus = [](const Expr& multiple, const Expr& w) { return 1 + distribute(multiple, w); };
    const bool is_reciprocal = e.g.is(Fn::acot) || e.g.is(Fn::acoth);
    const Expr w = is_reciprocal ? v : distribute(e.unit(), e.g[0]);
    if (!roots_apart && n.is_integer() && !(n / 2).is_integer())
        return pow(one_plus(sign, w), sign * n) * pow(1 - v * v, -sign * n / 2);
    return pow(one_plus(1, w), n / 2) * pow(one_plus(-1, w), -n / 2);
}

/// Whether a factor of f is a root of a + b*v.
bool has_root_of_linear_form_in(const Expr& v, const Expr& f, const Expr& x) {
    return std::any_of(factors_of(f).begin(), factors_of(f).end(), [&](const Expr& factor) {
        return factor.base().is_sum() && !factor.exponent().is_integer() &&
               function_in(factor.base(), x) == function_in(v, x);
    });
}

/// The integral, if it is a rational multiple of the integrand.
MaybeExpr exact_integral(const Expr& f, const Expr& x) {
    const auto [rational, h] = split_rational_factors(f, x);
    Ring ring{rational};
    const auto rate = rational_in(ring, log_derivative(h, x), x);
    if (!rate) return std::nullopt;
    const Hyperexponential function(ring, ring.index_of(x), *rate);
    const Reduction reduction = function.reduce(ring(rational));
    if (!is_zero(reduction.remainder)) return std::nullopt;
    const std::vector<Fraction> terms = function.exact_terms(reduction);
    return std::accumulate(terms.begin(), terms.end(), Fraction()).to_expr() * h;
}

}  // namespace

MaybeExpr exponential_of_inverse(const Integrand& integrand, Integrator& integrator) {
    const Expr &f = integrand.f, &x = integrand.x;
    Replacements algebraic;
    bool has_circular_tangent = false;
    for (const Expr& exponential : collect(f, [](const Expr& part) { return is_exp(part); })) {
        const auto parts = as_inverse_exponential(exponential, x);
        if (!parts) continue;
        const InverseExponential& e = *parts;
        const MaybeExpr form = as_algebraic(e, has_root_of_linear_form_in(e.tangent(), f, x));
        if (!form) return std::nullopt;
        if (!e.n.is_integer() && !f.is_sum()) {
            if (MaybeExpr integral = exact_integral(f, x)) return integral;
        }
        has_circular_tangent |= e.g.is(Fn::atan) || e.g.is(Fn::acot);
        algebraic.emplace_back(exponential, exp(e.constant) * *form);
    }
    if (algebraic.empty()) return std::nullopt;
    const Expr g = substitute(f, algebraic);
    // In t = %i*x the factors 1 + %i*x and 1 + x^2 are seen to share a root.
    if (has_circular_tangent) {
        const Expr& i = constants::i();
        const Expr rotated = -i * substitute(g, x, -i * x);
        const auto is_complex_sum = [&](const Expr& e) { return e.is_sum() && !free_of(e, x) && !free_of(e, i); };
        if (!contains(rotated, is_complex_sum)) return integrator.integrate_substituted(rotated, x, i * x);
    }
    return integrator.integrate(g, x);
}

}  // namespace antideriv::transcendental

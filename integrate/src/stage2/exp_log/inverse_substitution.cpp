// u = asin(v) and its kin.
#include <algorithm>

#include "expr/function_info.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/inverse_functions.hpp"
#include "stage2/exp_log/polynomial_in_logarithms/terms.hpp"
#include "stage2/exp_log/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

/// r(v) as y(u)^(2k) times what remains, where `square` is y^2 in v.
Expr with_powers_of_radical(const Expr& r, const Expr& square, const Expr& v, const Expr& y) {
    Ring ring{r};
    const Fraction f = ring(r).factored();
    const Fraction y_squared = ring(square);
    const auto factors = f.factors();
    std::optional<long> k;
    for (const auto& [base, exponent] : y_squared.factors()) {
        if (base == ring(v)) continue;
        const auto own =
            std::find_if(factors.begin(), factors.end(), [b = base](const auto& p) { return p.first == b; });
        const long multiple = own == factors.end() ? 0 : own->second;
        if (!k || multiple < *k * exponent) k = multiple * exponent;
    }
    const long power = k.value_or(0);
    return (f / y_squared.pow(power)).to_expr() * pow(y, 2 * power);
}

/// The exponents of a function that is locally a constant times v^at_zero (v-p)^at_p (v+p)^at_minus_p.
struct Exponents {
    Expr at_zero;
    Expr at_p;
    Expr at_minus_p;
};

std::optional<Exponents> exponents_in(const Expr& e, const Expr& v, const Expr& p, const Expr& x) {
    // v (v^2 - p^2) dlog(e)/dv is a quadratic a v^2 + b v + c.
    const Expr slope = diff(v, x);
    const Expr quadratic = rational_form(log_derivative(e, x) * v * (v * v - p * p) / slope);
    const Expr linear = rational_form(diff(quadratic, x) / slope);
    const Expr a = rational_form(diff(linear, x) / (2 * slope));
    if (!a.is_number()) return std::nullopt;
    const Expr difference = rational_form((linear - 2 * a * v) / p);
    const Expr at_zero = rational_form((a * v * v + difference * p * v - quadratic) / (p * p));
    if (!difference.is_number() || !at_zero.is_number()) return std::nullopt;
    return Exponents{at_zero, (a - at_zero + difference) / 2, (a - at_zero - difference) / 2};
}

/// A function of u = g that is locally a constant times `e`, if `e` is a product of powers of w, w-p and w+p.
/// The last two are squares in u/2, and their product is a square in u.
MaybeExpr as_monomial_in_angle(const Expr& e, const Expr& g, const InverseAngle& angle, const Expr& u, const Expr& x) {
    const bool circular = is_inverse_circular(g.function());
    const auto sine = circular ? sin : sinh;
    const auto cosine = circular ? cos : cosh;
    const Ratio ratio = ratio_of(g.function());
    const bool is_cosine = ratio == Ratio::cosine || ratio == Ratio::secant;
    const bool is_tangent = ratio == Ratio::tangent || ratio == Ratio::cotangent;
    const auto exponents = exponents_in(e, angle.w, angle.p, x);
    if (!exponents) return std::nullopt;
    const auto& [at_zero, at_p, at_minus_p] = *exponents;
    if (!(2 * at_p).is_integer() || !(2 * at_minus_p).is_integer()) return std::nullopt;
    if (is_tangent) {
        if (at_p != at_minus_p) return std::nullopt;
        return pow(sine(u), at_zero) * pow(cosine(u), -at_zero - 2 * at_p);
    }
    const Expr excess = at_p - at_minus_p;
    const int side = looks_negative(excess) ? -1 : 1;
    const Expr half = !is_cosine ? cosine(u / 2 + side * angle.p * constants::pi() / 4)
                      : side > 0 ? sine(u / 2)
                                 : cosine(u / 2);
    return pow(is_cosine ? cosine(u) : sine(u), at_zero) * pow(half, 2 * side * excess) *
           pow(is_cosine ? sine(u) : cosine(u), 2 * (side > 0 ? at_minus_p : at_p));
}

/// The integral of outer(u) * cofactor, where x is rational in the argument of g = u.
MaybeExpr by_rational_inverse(const Expr& outer, const Expr& cofactor, const Expr& g, const InverseAngle& angle,
                              const Expr& u, const Expr& x, Integrator& integrator) {
    const Expr v = dummy_symbol({outer, cofactor, g, u});
    const auto map = as_mobius(g[0], x);
    if (!map) return std::nullopt;
    const Problem problem{cofactor / diff(g, x), x};
    TermAlgebra algebra(problem);
    const auto terms = algebra.terms(problem.integrand);
    if (!terms) return std::nullopt;
    const Expr y_of_v = call(angle.radical, {call(g.function(), {v})});
    const Expr y_of_u = call(angle.radical, {u});
    const auto reciprocal = algebra.single_term(1 / substitute(y_of_v, v, g[0]));
    if (!reciprocal) return std::nullopt;
    Exprs integrals;
    for (Term term : *terms) {
        const bool has_y = !algebra.hyperexponential(term.radical).is_rational();
        if (has_y) term = algebra.times(term, *reciprocal);
        const Hyperexponential& hermite = algebra.hyperexponential(term.radical);
        if (!hermite.is_rational()) return std::nullopt;
        const Expr r = substitute((term.coefficient / hermite.unit()).to_expr(), x, map->inverse(v));
        const Expr in_v = with_powers_of_radical(r, y_of_v * y_of_v, v, y_of_u) * (has_y ? y_of_u : 1);
        const Expr in_u = substitute(in_v, v, call(inverse_of(g.function()), {u}));
        const MaybeExpr integral = integrator.integrate_substituted(outer * in_u, u, g);
        if (!integral) return std::nullopt;
        integrals.push_back(term.radical * hermite.unit().to_expr() * *integral);
    }
    return sum(integrals);
}

}  // namespace

MaybeExpr function_of_inverse(const Integrand& integrand, Integrator& integrator) {
    const Expr &f = integrand.f, &x = integrand.x;
    const Exprs calls = collect(f, [&](const Expr& e) {
        return is_in(e, Family::inverse_circular, Family::inverse_hyperbolic) && !free_of(e, x);
    });
    const auto angle = calls.size() == 1 ? inverse_angle(calls[0]) : std::nullopt;
    if (!angle) return std::nullopt;
    const Expr& g = calls[0];
    const Expr u = dummy_symbol({f});
    const auto [outer, cofactor] = split_factors_by(substitute(f, g, u), [&](const Expr& e) { return free_of(e, x); });
    if (!free_of(cofactor, u) || (features_of(cofactor * g[0], x) & ~feature::power) != 0) return std::nullopt;
    if (MaybeExpr integral = by_rational_inverse(outer, cofactor, g, *angle, u, x, integrator)) return integral;
    if (is_polynomial_in(outer, u)) return std::nullopt;  // Parts keep the answer algebraic.

    const Expr in_x = cofactor / diff(g, x);
    const MaybeExpr in_u = as_monomial_in_angle(in_x, g, *angle, u, x);
    const MaybeExpr integral = in_u ? integrator.integrate_substituted(outer * *in_u, u, g) : std::nullopt;
    return integral ? MaybeExpr(in_x / substitute(*in_u, u, g) * *integral) : std::nullopt;
}

}  // namespace antideriv::transcendental

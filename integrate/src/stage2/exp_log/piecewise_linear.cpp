#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "numeric/program.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/transcendental.hpp"
#include "tidy/common_factor.hpp"

namespace antideriv::transcendental {
namespace {

/// The derivative of the logarithm of an exponential, or of an inverse tangent of a tangent, if it is constant.
MaybeExpr constant_slope(const Expr& e, const Expr& x) {
    if (!e.is_call() || free_of(e, x)) return std::nullopt;
    const Expr& inner = e[0];
    MaybeExpr slope;
    if (e.is(Fn::log) && is_exponential(split_factors(inner, x).dependent, x)) {
        slope = log_derivative(inner, x);
    } else if ((e.is(Fn::atanh) || e.is(Fn::acoth)) && (inner.is(Fn::tanh) || inner.is(Fn::coth))) {
        slope = diff(inner[0], x);
    } else if ((e.is(Fn::atan) || e.is(Fn::acot)) && (inner.is(Fn::tan) || inner.is(Fn::cot))) {
        slope = (e.is(Fn::atan) == inner.is(Fn::tan) ? 1 : -1) * diff(inner[0], x);
    }
    return slope && free_of(*slope, x) ? slope : std::nullopt;
}

/// Whether `e` is an inverse sine or cosine of a sine or cosine of a linear form: a zigzag, whose slope changes sign.
bool is_zigzag(const Expr& e, const Expr& x) {
    const bool is_periodic = (e.is(Fn::asin) || e.is(Fn::acos)) && (e[0].is(Fn::sin) || e[0].is(Fn::cos));
    const bool is_hyperbolic = (e.is(Fn::asinh) && e[0].is(Fn::sinh)) || (e.is(Fn::acosh) && e[0].is(Fn::cosh));
    return (is_periodic || is_hyperbolic) && as_linear(e[0][0], x);
}

/// Whether a locally constant term is zero at small positive values of its symbols, as log(exp(x)) - x is.
bool vanishes_near_zero(const Expr& offset) {
    std::vector<std::pair<Expr, Ball>> point;
    for (const Expr& name : symbols_of(offset))
        point.emplace_back(name, Ball(1 / (2.3 + static_cast<double>(point.size()))));
    return evaluate(offset, point).contains_zero();
}

/// The integral of p^n q^m for a natural n, by parts until p is gone.
MaybeExpr by_parts(const Expr& p, const Expr& p_slope, const Expr& n, const Expr& q, const Expr& q_slope,
                   const Expr& m) {
    if (!n.to_int() || n.number().sign() < 0) return std::nullopt;
    if (m.is_integer() && m.number().sign() < 0 && m.number() + n.number() >= -1) return std::nullopt;
    Exprs terms;
    Expr coefficient = 1;
    for (int j = 0; j <= *n.to_int(); ++j) {
        coefficient /= q_slope * (m + j + 1);
        terms.push_back(coefficient * pow(p, n - j) * pow(q, m + j + 1));
        coefficient *= -p_slope * (n - j);
    }
    return sum(terms);
}

Expr exponent_of(const Expr& base, const Expr& f) {
    for (const Expr& factor : factors_of(f)) {
        if (factor.base() == base) return factor.exponent();
    }
    return 0;
}

}  // namespace

MaybeExpr piecewise_linear(const Integrand& integrand, Integrator& integrator) {
    const Expr &f = integrand.f, &x = integrand.x;
    const Exprs calls = collect(f, [&](const Expr& e) { return constant_slope(e, x) || is_zigzag(e, x); });
    if (calls.empty()) return std::nullopt;
    const Expr& g = calls[0];
    const Expr slope = is_zigzag(g, x) ? diff(g, x) : *constant_slope(g, x);

    const Expr m = exponent_of(x, f);
    const Expr n = exponent_of(g, f);
    if (free_of(m * n, x) && f == pow(x, m) * pow(g, n)) {
        const MaybeExpr lowering_x = by_parts(x, 1, m, g, slope, n);
        const MaybeExpr lowering_g = by_parts(g, slope, n, x, 1, m);
        if (lowering_x && lowering_g) return smaller(*lowering_x, *lowering_g);
        if (lowering_x || lowering_g) return lowering_x ? lowering_x : lowering_g;
    }
    const Expr offset = dummy_symbol({f});
    const Expr k = free_of(slope, x) ? slope : dummy_symbol({f, offset});
    const MaybeExpr integral = integrator.integrate(substitute(f, g, k * x + offset), x);
    if (!integral) return std::nullopt;
    const bool is_defined_at_zero = attempt([&] { return MaybeExpr(substitute(*integral, offset, 0)); }).has_value();
    if (!is_defined_at_zero && vanishes_near_zero(g - slope * x)) {
        // Unless g is periodic or even, the offset is then zero on the whole real line.
        if (is_inverse_circular(g.function()) || g.is(Fn::acosh)) return std::nullopt;
        return integrator.integrate(substitute(f, g, (g.is(Fn::asinh) ? diff(g[0][0], x) : slope) * x), x);
    }
    Replacements meanings{{offset, g - slope * x}};
    if (k != slope) meanings.emplace_back(k, slope);
    return substitute(*integral, meanings);
}

}  // namespace antideriv::transcendental

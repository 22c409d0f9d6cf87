#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "rewriting/table.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/transcendental.hpp"

namespace antideriv::transcendental {
namespace {

/// log(c b^u) is linear if its derivative is constant.
MaybeExpr logarithm_of_exponential(const Bindings& match, const Context&) {
    const auto [v, x] = match.get("v", "x");
    if (!is_exponential(split_factors(v, x).dependent, x)) return std::nullopt;
    const Expr slope = log_derivative(v, x);
    return free_of(slope, x) ? MaybeExpr(log(substitute(v, x, 0)) + slope * x) : std::nullopt;
}

/// The linear function that a call equals on one of its pieces.
MaybeExpr principal_piece(const Expr& e, const Expr& x) {
    // Most calls are turned away here, before the table is compiled.
    if (!e.is_call() || free_of(e, x) || (features_of(e[0], x) & (feature::trigonometric | feature::exponential)) == 0)
        return std::nullopt;
    static const RuleSet pieces =
        rule_table({{"u v", when::anything}},  // The argument of each inner function is linear.
                   {
                       {"log(v)", logarithm_of_exponential},
                       {"atan(tan(linear(u)))", "u"},
                       {"acot(cot(linear(u)))", "u"},
                       {"atan(cot(linear(u)))", "%pi/2 - u"},
                       {"acot(tan(linear(u)))", "%pi/2 - u"},
                       {"atanh(tanh(linear(u)))", "u"},
                       {"acoth(coth(linear(u)))", "u"},
                       {"atanh(coth(linear(u)))", "u - %i*%pi/2"},
                       {"acoth(tanh(linear(u)))", "u - %i*%pi/2"},
                       {"asin(sin(linear(u)))", "u"},
                       {"acos(cos(linear(u)))", "u"},
                       {"asin(cos(linear(u)))", "%pi/2 - u"},
                       {"acos(sin(linear(u)))", "%pi/2 - u"},
                       {"asinh(sinh(linear(u)))", "u"},
                       {"acosh(cosh(linear(u)))", "u"},
                   });
    return apply_first(pieces, e, {{"x", x}});
}

/// Whether the slope changes sign from piece to piece.
bool is_zigzag(const Expr& g) { return g.is(Fn::asin) || g.is(Fn::acos) || g.is(Fn::asinh) || g.is(Fn::acosh); }

/// A series has no derivative by its parameters, so no function of x may come to stand there.
bool has_series_with_parameter(const Expr& e, const Expr& k) {
    return contains(e,
                    [&](const Expr& u) { return u.is(Fn::hypergeometric) && !(free_of(u[0], k) && free_of(u[1], k)); });
}

/// The integral of p^n q^m for a natural n, by parts until p is gone.
MaybeExpr by_parts(const Expr& p, const Expr& p_slope, const Expr& n, const Expr& q, const Expr& q_slope,
                   const Expr& m) {
    const int steps = n.to_int().value_or(-1);
    if (steps < 0) return std::nullopt;
    if (m.is_integer() && m.number().sign() < 0 && m.number() + n.number() >= -1) return std::nullopt;
    Exprs terms;
    Expr coefficient = 1;
    for (int j = 0; j <= steps; ++j) {
        coefficient /= q_slope * (m + j + 1);
        terms.push_back(coefficient * pow(p, n - j) * pow(q, m + j + 1));
        coefficient *= -p_slope * (n - j);
    }
    return sum(terms);
}

}  // namespace

MaybeExpr piecewise_linear(const Integrand& integrand, Integrator& integrator) {
    const Expr &f = integrand.f, &x = integrand.x;
    const Exprs calls =
        collect(f, node_flag::holds_call, [&](const Expr& e) { return principal_piece(e, x).has_value(); });
    const MaybeExpr piece = calls.empty() ? std::nullopt : principal_piece(calls[0], x);
    if (!piece) return std::nullopt;
    const Expr& g = calls[0];
    const Expr slope = diff(is_zigzag(g) ? g : *piece, x);

    static const Pattern powers = method_pattern("x^m*g^n", {{"m n", when::free_of("x")}});
    if (const auto match = powers.match(f, {{"x", x}, {"g", g}})) {
        const auto [m, n] = match->get("m", "n");
        const MaybeExpr lowering_x = by_parts(x, 1, m, g, slope, n);
        const MaybeExpr lowering_g = by_parts(g, slope, n, x, 1, m);
        if (lowering_x && lowering_g) return smaller(*lowering_x, *lowering_g);
        if (lowering_x || lowering_g) return lowering_x ? lowering_x : lowering_g;
    }
    const Expr offset = dummy_symbol({f});
    const Expr k = free_of(slope, x) ? slope : dummy_symbol({f, offset});
    const MaybeExpr integral = integrator.integrate(substitute(f, g, k * x + offset), x);
    if (!integral || (k != slope && has_series_with_parameter(*integral, k))) return std::nullopt;
    const bool is_defined_at_zero = attempt([&] { return MaybeExpr(substitute(*integral, offset, 0)); }).has_value();
    if (!is_defined_at_zero && zero_test(substitute(*piece, x, 0)) == ZeroTest::zero) {
        // The offset is zero on the principal piece. Unless g is periodic or even, that is the whole real line.
        if (is_inverse_circular(g.function()) || g.is(Fn::acosh)) return std::nullopt;
        return integrator.integrate(substitute(f, g, *piece), x);
    }
    Replacements meanings{{offset, g - slope * x}};
    if (k != slope) meanings.emplace_back(k, slope);
    for (const auto& [name, meaning] : meanings) integrator.note_substitution(name, meaning);
    return substitute(*integral, meanings);
}

}  // namespace antideriv::transcendental

// Maps that preserve the measure of the line (Glasser, "A remarkable property of definite integrals", 1983).
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "antideriv/io.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "logic/assumptions.hpp"
#include "rewriting/table.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

/// The k of u = k*(x - sum c_j/(x - b_j)) + constant, if all c_j are positive and all b_j real.
MaybeExpr glasser_slope(const Expr& u, const Expr& x, const Context& context) {
    const Expr fractions = partfrac(u, x);
    const auto [polynomial, poles] =
        partition_expression(fractions, Kind::sum, [&](const Expr& term) { return is_polynomial_in(term, x); });
    const auto line = as_linear(polynomial, x);
    if (!line || poles.is_zero() || !is_real(polynomial, context)) return std::nullopt;
    for (const Expr& term : terms_of(poles)) {
        const auto reciprocal = as_linear(1 / term, x);
        if (!reciprocal || !is_real(reciprocal->constant, context)) return std::nullopt;
        if (!is_negative(reciprocal->slope * line->slope, context)) return std::nullopt;
    }
    return line->slope;
}

Exprs sums_with_poles(const Expr& f, const Expr& x) {
    Exprs found =
        collect(f, [&](const Expr& e) { return e.is_sum() && is_rational_in(e, x) && !is_polynomial_in(e, x); });
    std::ranges::reverse(found);
    return found;
}

/// F(image) for f = F(u), if x occurs in f only by way of u.
MaybeExpr outer_function(const Expr& f, const Expr& u, const Expr& x, const Expr& image) {
    const Expr t = dummy_symbol({f, x});
    const Expr outer = substitute(f, {{u, t}, {negate_terms(u), -t}});
    return free_of(outer, x) ? MaybeExpr(substitute(outer, t, image)) : std::nullopt;
}

}  // namespace

/// Each branch of u covers the line, and their slopes dx/du add up to 1/k. On (0, inf), k*x - c/x has one branch, and
/// an even F sees only the mean slope.
Evaluation by_glasser(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    if (!is_whole_line(integral) && !is_half_line(integral)) return {};
    for (const Expr& u : sums_with_poles(f, x)) {
        const MaybeExpr outer = outer_function(f, u, x, x);
        const MaybeExpr slope = outer ? glasser_slope(u, x, context) : std::nullopt;
        if (!outer || !slope) continue;
        const bool is_even = is_rationally_zero(substitute(*outer, x, -x) - *outer);
        if (is_half_line(integral) && (!is_even || !free_of(rational_form(x * (u - *slope * x)), x))) continue;
        return from_further(solver.evaluate({*outer, x, low, high}, context), 1 / refine(abs(*slope), context), 0,
                            to_string(u) + " -> " + to_string(x));
    }
    return {};
}

/// a*x^n + b/x^n is y^2 + 2*sqrt(a*b) for y = sqrt(a)*x^(n/2) - sqrt(b)/x^(n/2), whose two terms have equal shares in
/// dy.
Evaluation by_cauchy_schloemilch(const Definite& integral, const Context& context, DefiniteSolver& solver) {
    const auto& [f, x, low, high] = integral;
    if (!is_half_line(integral)) return {};
    for (const Expr& u : collect(f, [](const Expr& e) { return e.is_sum(); })) {
        const auto [c, powers] = split_terms(u, x);
        if (!powers.is_sum() || powers.operands().size() != 2) continue;
        for (const std::size_t first : {0, 1}) {
            const auto [a, power] = split_factors(powers[first], x);
            const auto [b, reciprocal] = split_factors(powers[1 - first], x);
            if (power.base() != x || !(power * reciprocal).is_one()) continue;
            const Expr n = power.exponent();
            const int sign = looks_negative(a) ? -1 : 1;
            const Expr least = 2 * refine(sqrt(a * b), context);
            const MaybeExpr outer = outer_function(f / pow(x, n / 2 - 1), u, x, c + sign * x * x + sign * least);
            if (!outer) continue;
            for (const Expr& positive : {sign * a, sign * b, n * n}) {
                if (!is_positive(positive, context)) return unsure("", positive);
            }
            return from_further(solver.evaluate({*outer, x, low, high}, context),
                                refine(2 / (abs(n) * sqrt(sign * a)), context), 0,
                                "the inner function is " + to_string(u));
        }
    }
    return {};
}

}  // namespace antideriv

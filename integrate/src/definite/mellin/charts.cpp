#include "definite/mellin/charts.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/polynomial.hpp"
#include "definite/mellin/algebra/powers.hpp"
#include "expr/function_info.hpp"
#include "expr/ratios.hpp"
#include "series/constants.hpp"

namespace antideriv::mellin {
namespace {

constexpr int largest_expanded_multiple = 6;

/// A new variable x for an angle: the angle, its cosine and sine, circular or hyperbolic, and its derivative.
struct Angle {
    Expr value;
    Expr cosine;
    Expr sine;
    Expr rate;
};

bool is_of_linear(const Expr& e, Family family, const Expr& x) { return is_in(e, family) && as_linear(e[0], x); }

/// The functions of the family that are no plain factors of `f`, and so cannot be left to the table.
Exprs inner_functions(const Expr& f, Family family, const Expr& x) {
    Exprs found;
    for (const Expr& factor : factors_of(f)) {
        const bool is_plain = is_of_linear(factor, family, x) && ratio_of(factor.function()) <= Ratio::cosine;
        for (const Expr& e : collect(is_plain ? 0 : factor, [&](const Expr& u) { return is_of_linear(u, family, x); }))
            add_new(found, e);
    }
    return found;
}

bool has_logarithm(const Expr& f, const Expr& x) {
    return contains(f, [&](const Expr& e) { return e.is(Fn::log) && e[0].base() == x; });
}

/// f(angle) d(angle), where f is a function of x.
Expr in_angle(const Expr& f, const Expr& x, Family family, const Angle& angle) {
    const Expr c = call(function_with(family, Ratio::cosine), {x});
    const Expr s = call(function_with(family, Ratio::sine), {x});
    const Expr expanded = replace(f, [&](const Expr& e) -> MaybeExpr {
        const auto line = is_in(e, family) ? as_linear(e[0], x) : std::nullopt;
        if (!line) return std::nullopt;
        const auto wave = [&](Ratio ratio) {
            const Expr u = call(function_with(family, ratio), {expand(line->constant) + line->slope * x});
            const bool is_small = line->slope.is_integer() && line->slope.number().abs() <= largest_expanded_multiple;
            return is_small ? trigexpand(u) : u;
        };
        return ratio_from(ratio_of(e.function()), wave(Ratio::cosine), wave(Ratio::sine));
    });
    return substitute(expanded, {{c, angle.cosine}, {s, angle.sine}, {x, angle.value}}) * angle.rate;
}

/// Over (0, pi/2).
bool visit_quarter_period(const Expr& f, const Expr& x, ChartVisitor visit) {
    const Expr root = sqrt(1 - x * x);
    const Angle by_cosine{acos(x), x, root, 1 / root};
    const Expr secant = sqrt(1 + x * x);
    const Angle by_tangent{atan(x), 1 / secant, x / secant, 1 / (1 + x * x)};
    return visit({in_angle(f, x, Family::circular, by_cosine), Range::unit}) ||
           visit({in_angle(substitute(f, x, constants::pi() / 2 - x), x, Family::circular, by_cosine), Range::unit}) ||
           visit({in_angle(f, x, Family::circular, by_tangent), Range::half_line});
}

/// The rate k of an exp(k x) or a hyperbolic function, if one stands within another function or a sum.
MaybeExpr inner_rate(const Expr& f, const Expr& x) {
    const auto argument = [&](const Expr& u) {
        return is_exp(u) ? as_linear(u[1], x) : is_in(u, Family::hyperbolic) ? as_linear(u[0], x) : std::nullopt;
    };
    MaybeExpr rate;
    for (const Expr& factor : factors_of(f)) {
        const bool is_plain = argument(factor) && (is_exp(factor) || ratio_of(factor.function()) <= Ratio::cosine);
        for (const Expr& u : collect(is_plain ? 0 : factor, [&](const Expr& e) { return argument(e).has_value(); })) {
            const Expr k = argument(u).value_or(Linear{}).slope;
            // The rate of a denominator matters most, as the others may only be powers of the new variable.
            if (!looks_complex(k) && (!rate || !factor.is_sum())) rate = looks_negative(k) ? negate_terms(k) : k;
        }
    }
    return rate;
}

/// With exp(x) for the new variable, or exp(-x).
Expr in_exponential(const Expr& f, const Expr& x, int sign) {
    const Expr g = map_bottom_up(f, [&](const Expr& e) {
        if (!is_of_linear(e, Family::hyperbolic, x)) return e;
        const Expr rising = exp(e[0]);
        return ratio_from(ratio_of(e.function()), (rising + 1 / rising) / 2, (rising - 1 / rising) / 2);
    });
    return substitute(g, x, sign * log(x)) / x;
}

/// f with x/k for x. Only a rate that is known to be positive is used; any other is left as it is.
Expr rescaled(const Expr& f, const Expr& x, const Expr& rate, const Context& context) {
    const Expr k = is_negative(rate, context) ? negate_terms(rate) : rate;
    return is_positive(k, context) ? substitute(f, x, x / k) / k : f;
}

bool visit_charts_of_half_line(const Expr& f, const Expr& x, const Context& context, ChartVisitor visit) {
    if (visit({f, Range::half_line})) return true;
    const MaybeExpr rate = inner_rate(f, x);
    if (!rate) return false;
    const Expr g = rescaled(f, x, *rate, context);
    if (substitute(g, x, -x) == g && visit({in_exponential(g, x, 1) / 2, Range::half_line})) return true;
    if (!inner_functions(g, Family::hyperbolic, x).empty()) {
        const Expr cosine = sqrt(1 + x * x);
        const Expr root = sqrt(1 - x * x);
        if (visit({in_angle(g, x, Family::hyperbolic, {asinh(x), cosine, x, 1 / cosine}), Range::half_line}) ||
            visit({in_angle(g, x, Family::hyperbolic, {acosh(1 / x), 1 / x, root / x, 1 / (x * root)}), Range::unit}))
            return true;
    }
    return visit({in_exponential(g, x, -1), Range::unit});
}

}  // namespace

bool visit_charts_of_interval(const Definite& integral, const Context& /*context*/, ChartVisitor visit) {
    const auto& [f, x, low, high] = integral;
    const Expr length = over_one_denominator(high + negate_terms(low));
    if (visit({length * substitute(f, x, low + length * x), Range::unit}) ||
        visit({length * substitute(f, x, high - length * x), Range::unit}))
        return true;
    if (!inner_functions(f, Family::circular, x).empty()) {
        const Expr scale = 2 * length / constants::pi();
        return !free_of(length, constants::pi()) &&
               visit_quarter_period(scale * substitute(f, x, low + scale * x), x, visit);
    }

    if (has_logarithm(f, x) && low.is_zero() && high.is_one())
        return visit({substitute(f * x, x, exp(-x)), Range::half_line});
    return !low.is_zero() &&
           visit({substitute(f, x, (low + high * x) / (1 + x)) * length / pow(1 + x, 2), Range::half_line});
}

bool visit_charts_of_ray(const Expr& f, const Expr& x, const Expr& low, const Context& context, ChartVisitor visit) {
    if (visit_charts_of_half_line(substitute(f, x, low + x), x, context, visit)) return true;
    if (!is_positive(low, context)) return false;

    return visit({substitute(f * x, x, low / x) / x, Range::unit}) ||
           (has_logarithm(f, x) && low.is_one() && visit({substitute(f * x, x, exp(x)), Range::half_line}));
}

bool visit_charts_of_line(const Expr& f, const Expr& x, const Context& context, ChartVisitor visit) {
    const MaybeExpr rate = inner_rate(f, x);
    return rate && visit({in_exponential(rescaled(f, x, *rate, context), x, 1), Range::half_line});
}

}  // namespace antideriv::mellin

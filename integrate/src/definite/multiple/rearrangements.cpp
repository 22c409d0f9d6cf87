#include "definite/multiple/rearrangements.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "definite/regions/pieces.hpp"
#include "expr/cost.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "series/constants.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

/// A limit of the inner integral, on a stretch of x where it is constant or strictly monotonic.
struct Border {
    Expr at_low;
    Expr at_high;
    /// 1 if it rises, -1 if it falls, 0 if it is constant.
    int trend = 0;
    /// x as a function of y.
    Expr inverse;

    const Expr& least() const { return trend < 0 ? at_high : at_low; }
    const Expr& greatest() const { return trend < 0 ? at_low : at_high; }
};

Expr point_between(const Expr& low, const Expr& high) {
    if (infinite_sign(low) != 0) return infinite_sign(high) != 0 ? 0 : high - 1;
    return infinite_sign(high) != 0 ? low + 1 : (low + high) / 2;
}

/// The ends of the interval with the breaks of `e` between them, if all are known.
std::optional<Exprs> cut_at_breaks(const Definite& e, const Context& context) {
    const Breaks breaks = find_breaks(e.f, e.x, context);
    const Placement placement = place_breaks(breaks, e.low, e.high, context);
    if (!breaks.unlocated.empty() || !placement.is_complete()) return std::nullopt;
    Exprs points = placement.inside;
    points.insert(points.begin(), e.low);
    points.push_back(e.high);
    return points;
}

/// The sign that the integrand has between all its zeros and breaks.
std::optional<int> steady_sign(const Definite& u, const Context& context) {
    const auto [pieces, undecided] = pieces_of(u, context);
    if (!is_constant(undecided)) return std::nullopt;
    std::optional<int> sign;
    for (const auto& [f, x, low, high] : pieces) {
        const std::optional<Exprs> points = cut_at_breaks({1 / f, x, low, high}, context);
        if (!points) return std::nullopt;
        for (std::size_t k = 1; k < points->size(); ++k) {
            const std::optional<int> here =
                apparent_sign(substitute(f, x, point_between((*points)[k - 1], (*points)[k])), context);
            if (!here || (sign && sign != here)) return std::nullopt;
            sign = here;
        }
    }
    return sign;
}

/// The stretch is that of `curve`, whose integrand is the limit. Its slope has no zero inside.
std::optional<Border> border_of(const Definite& curve, const Expr& y, const Context& context) {
    const auto& [w, x, low, high] = curve;
    const Context inside = inside_of(curve, context);

    if (free_of(w, x)) return Border{w, w};
    const Limit first = limit(w, x, low, Side::right, context);
    const Limit last = limit(w, x, high, Side::left, context);
    const int trend = apparent_sign(substitute(diff(w, x), x, point_between(low, high)), context).value_or(0);
    const auto is_known = [](const Limit& end) { return end.is_finite() || end.outcome == Limit::Outcome::infinite; };
    if (trend == 0 || !is_known(first) || !is_known(last)) return std::nullopt;
    for (const Root& root : solve(w - y, x, context).roots) {
        if (!seems_zero(substitute(root.value, y, w) - x, inside)) continue;
        return Border{first.is_finite() ? refine(first.value, context) : -trend * constants::infinity(),
                      last.is_finite() ? refine(last.value, context) : trend * constants::infinity(), trend,
                      root.value};
    }
    return std::nullopt;
}

/// Rising and distinct; empty if two cannot be compared.
std::optional<Exprs> in_rising_order(const Exprs& values, const Context& context) {
    Exprs sorted;
    for (const Expr& value : values) {
        auto place = sorted.begin();
        std::optional<int> order = 1;
        while (place != sorted.end() && (order = compare_points(value, *place, context)) == 1) ++place;
        if (!order) return std::nullopt;
        if (order != 0) sorted.insert(place, value);
    }
    return sorted;
}

/// Between the heights of the corners, each border either bounds x or does not matter.
bool add_slabs(const DoubleIntegral& strip, const Context& context, std::vector<DoubleIntegral>& slabs) {
    const auto& [f, y, bottom, top] = strip.inner;
    const auto below = border_of({bottom, strip.x, strip.low, strip.high}, y, context);
    const auto above = border_of({top, strip.x, strip.low, strip.high}, y, context);
    if (!below || !above) return false;
    const auto heights = in_rising_order({below->at_low, below->at_high, above->at_low, above->at_high}, context);
    if (!heights) return false;
    for (std::size_t k = 1; k < heights->size(); ++k) {
        DoubleIntegral slab{{f, strip.x, strip.low, strip.high}, y, (*heights)[k - 1], (*heights)[k]};
        if (below->trend != 0 && compare_points(slab.low, below->greatest(), context) == -1)
            (below->trend > 0 ? slab.inner.high : slab.inner.low) = below->inverse;
        if (above->trend != 0 && compare_points(slab.high, above->least(), context) == 1)
            (above->trend > 0 ? slab.inner.low : slab.inner.high) = above->inverse;
        slabs.push_back(slab);
    }
    return true;
}

/// Which of -r, 0 and r the limits are, and the r.
struct Extent {
    bool has_negative;
    bool has_positive;
    Expr r;
};

std::optional<Extent> extent_of(const Expr& low, const Expr& high, const Context& context) {
    if (low.is_zero()) return Extent{false, true, high};
    if (high.is_zero()) return Extent{true, false, negate_terms(low)};
    const bool is_unbounded = infinite_sign(low) != 0 || infinite_sign(high) != 0;
    const bool is_centred = is_unbounded ? low == -high : seems_zero(low + high, context);
    return is_centred ? std::optional(Extent{true, true, high}) : std::nullopt;
}

/// The angles of the quadrants, in right angles.
std::pair<int, int> quadrants(const Extent& across, const Extent& up) {
    if (across.has_negative && across.has_positive) return {up.has_positive ? 0 : 2, up.has_negative ? 4 : 2};
    if (across.has_positive) return {up.has_negative ? -1 : 0, up.has_positive ? 1 : 0};
    return {up.has_positive ? 1 : 2, up.has_negative ? 3 : 2};
}

/// On the whole plane. The breaks in each variable do not tell: 1/(x^2 + y^2) has none for a generic other one.
bool is_continuous(const Expr& e, const Expr& x, const Expr& y, const Context& context) {
    if (e.is_atom() || (free_of(e, x) && free_of(e, y))) return true;
    if (!std::ranges::all_of(e.operands(), [&](const Expr& u) { return is_continuous(u, x, y, context); }))
        return false;
    if (e.is_sum() || e.is_product()) return true;
    if (e.is_power()) {
        return is_positive(e.base(), context) ||
               (is_positive(e.exponent(), context) && (e.exponent().is_integer() || is_real(e.base(), context)));
    }
    if (e.is(Fn::log)) return is_positive(e[0], context);
    if (e.is(Fn::atan) || e.is(Fn::tanh) || e.is(Fn::asinh)) return is_real(e[0], context);
    if (e.is(Fn::bessel_j) || e.is(Fn::bessel_i)) return e[0].is_integer();
    return e.is(Fn::sin) || e.is(Fn::cos) || e.is(Fn::sinh) || e.is(Fn::cosh) || e.is(Fn::sinc) || e.is(Fn::abs) ||
           is_in(e, Family::error_function, Family::fresnel, Family::airy);
}

}  // namespace

std::optional<DoubleIntegral> as_double_integral(const Definite& integral, const Context& context) {
    const auto [inner, factor] = split_factors_by(integral.f, [](const Expr& e) { return contains(e, Fn::integral); });
    if (!inner.is(Fn::integral) || !binds_variable(inner)) return std::nullopt;
    const Expr outside = list(
        Exprs{factor, integral.x, integral.low, integral.high, inner[2], inner[3], list(assumed_conditions(context))});
    const Expr y = free_of(outside, inner[1]) ? inner[1] : dummy_symbol({inner, outside});
    DoubleIntegral found{
        {factor * substitute(inner[0], inner[1], y), y, inner[2], inner[3]}, integral.x, integral.low, integral.high};
    const auto make_rising = [&](Expr& low, Expr& high, std::optional<int> order) {
        if (order == 1) {
            std::swap(low, high);
            found.inner.f = -found.inner.f;
        }
        return order.value_or(0) != 0;
    };
    if (!make_rising(found.low, found.high, compare_points(found.low, found.high, context))) return std::nullopt;
    const Definite range{0, found.x, found.low, found.high};
    std::optional<int> order = compare_points(inner[2], inner[3], inside_of(range, context));
    if (!order && infinite_sign(inner[2]) == 0 && infinite_sign(inner[3]) == 0)
        order = steady_sign({inner[2] - inner[3], found.x, found.low, found.high}, context);
    return make_rising(found.inner.low, found.inner.high, order) ? std::optional(found) : std::nullopt;
}

std::vector<DoubleIntegral> exchanged(const DoubleIntegral& integral, const Context& context) {
    const Expr& x = integral.x;
    const Definite& inner = integral.inner;
    const Exprs corners =
        cut_at_breaks({list(Exprs{inner.low, inner.high}), x, integral.low, integral.high}, context).value_or(Exprs{});
    std::vector<DoubleIntegral> slabs;
    for (std::size_t j = 1; j < corners.size(); ++j) {
        const Context inside = inside_of({0, x, corners[j - 1], corners[j]}, context);
        const Definite smooth{inner.f, inner.x, refine(inner.low, inside), refine(inner.high, inside)};
        Exprs steepness;
        for (const Expr& w : {smooth.low, smooth.high}) {
            if (!free_of(w, x)) steepness.push_back(1 / diff(w, x));
        }
        const std::optional<Exprs> turns = cut_at_breaks({list(steepness), x, corners[j - 1], corners[j]}, context);
        if (!turns) return {};
        for (std::size_t k = 1; k < turns->size(); ++k) {
            if (!add_slabs({smooth, x, (*turns)[k - 1], (*turns)[k]}, context, slabs)) return {};
        }
    }
    return slabs;
}

std::optional<DoubleIntegral> in_polar_coordinates(const DoubleIntegral& integral, const Context& context) {
    const auto& [f, y, bottom, top] = integral.inner;
    const Expr& x = integral.x;
    const auto across = extent_of(integral.low, integral.high, context);
    const auto up = extent_of(bottom, top, context);
    if (!across || !up || infinite_sign(across->r) != infinite_sign(up->r)) return std::nullopt;
    // The ellipse is (x, y) = (r cos t, aspect r sin t), for r up to its half width.
    Expr aspect = 1;
    if (infinite_sign(up->r) == 0) {
        const Expr square = ratsimp(pow(up->r, 2) / (pow(across->r, 2) - x * x));
        if (!free_of(square, x)) return std::nullopt;
        aspect = refine(sqrt(square), context);
    }
    // The variables keep their names: x is the angle, and y the radius.
    const Context inside = inside_of({0, y, 0, constants::infinity()}, context);
    const Expr polar = substitute(f, {{x, y * cos(x)}, {y, aspect * y * sin(x)}});
    const Expr plain = map_bottom_up(polar, [&](const Expr& e) {
        return e.is_sum() ? smaller(e, factor(ratsubst(1 - pow(cos(x), 2), pow(sin(x), 2), e))) : e;
    });
    const auto [first, last] = quadrants(*across, *up);
    const Expr right_angle = constants::pi() / 2;
    return DoubleIntegral{
        {refine(aspect * y * plain, inside), y, 0, across->r}, x, first * right_angle, last * right_angle};
}

bool is_proper(const DoubleIntegral& integral, const Context& context) {
    const Definite& inner = integral.inner;
    return std::ranges::all_of(Exprs{inner.f, inner.low, inner.high, integral.low, integral.high}, [&](const Expr& e) {
        return free_of(e, constants::infinity()) && is_continuous(e, integral.x, inner.x, context);
    });
}

Expr majorant(const Expr& f, const Context& context) {
    if (is_nonnegative(f, context)) return f;
    if (is_nonpositive(f, context)) return negate_terms(f);
    const auto bound = [&](const Expr& e) { return majorant(e, context); };
    if (f.is_sum() || f.is_product()) return map_operands(f, bound);
    if (is_exp(f)) {
        const auto [growth, phase] = rectangular(f.exponent());
        if (is_real(growth, context) && is_real(phase, context)) return exp(growth);
    }
    if (f.is_power() && is_positive(f.exponent(), context)) return pow(bound(f.base()), f.exponent());
    const bool is_bounded = f.is(Fn::sin) || f.is(Fn::cos) || f.is(Fn::sinc) || f.is(Fn::tanh) || f.is(Fn::erf) ||
                            f.is(Fn::atan) || (f.is(Fn::bessel_j) && f[0].is_integer());
    return is_bounded && is_real(f.operands().back(), context) ? 2 : abs(f);
}

}  // namespace antideriv

#include "definite/antiderivative/primitive.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "numeric/arb.hpp"

namespace antideriv {
namespace {

/// Arb takes long over a special function of a huge argument.
bool may_be_slow_near(const Expr& e, const Expr& x, const Expr& point) {
    const auto explodes = [&](const Expr& u) {
        return !is_polynomial_in(u.exponent(), x) || (is_in(u, Family::hyperbolic) && !is_polynomial_in(u[0], x));
    };
    return contains(e, [&](const Expr& u) {
        return u.is_call() && function_info(u.function()).function_class > FunctionClass::elementary &&
               (infinite_sign(point) != 0 || contains(u, explodes));
    });
}

}  // namespace

Ball uncompared_edge(const Expr& point, Side side) {
    constexpr long negligible_octave = -3 * uncompared_closeness;
    Ball edge = beside(point, side, uncompared_closeness, Primitive::usual_precision);
    if (mag_cmp_2exp_si(arb_radref(acb_realref(raw(edge))), negligible_octave) > 0)
        return beside(point, side, uncompared_closeness, 16 * Primitive::usual_precision);
    acb_get_mid(raw(edge), raw(edge));
    return edge;
}

Ball Primitive::operator()(const Ball& point, long precision) {
    constexpr std::size_t most_known = 16;
    if (!compiled_) compiled_.emplace(formula_, x_);
    if (precision != usual_precision) return (*compiled_)(point, precision);
    for (const auto& [place, value] : known_) {
        if (acb_equal(raw(place), raw(point)) != 0) return value;
    }
    Ball value = (*compiled_)(point, precision);
    if (known_.size() < most_known) known_.emplace_back(point, value);
    return value;
}

bool Primitive::has_limit(const Limit& claim, const Expr& point, Side side) {
    return (claim.is_finite() && attempt([&] { return has_settled_at(claim.value, point, side); })) ||
           confirms(claim, formula_, x_, point, side);
}

/// The test by which confirms() would end, made at once at the two of its points where it mostly does.
bool Primitive::has_settled_at(const Expr& value, const Expr& point, Side side) {
    constexpr double settled = 1e-9;
    constexpr long coarse_precision = 96;
    constexpr long sharp_bits = 40;
    if (may_be_slow_near(formula_, x_, point)) return false;
    const Ball target =
        value.is_number() ? Ball(value.number(), coarse_precision) : RealFunction(value, x_)(Ball(), coarse_precision);
    if (!target.is_finite()) return false;
    const auto error_at = [&](const Ball& place, long precision) {
        return difference((*this)(place, precision), target, precision);
    };
    const double error = error_at(uncompared_edge(point, side), usual_precision).magnitude();
    double scale = target.contains_zero() ? 0 : target.magnitude();
    if (error <= settled * scale) return true;
    const Ball first_error = error_at(beside(point, side, 1, coarse_precision), coarse_precision);
    if (first_error.is_finite() && first_error.accurate_bits() > sharp_bits)
        scale = std::max(scale, std::min(first_error.magnitude(), 1.0));
    if (error <= settled * scale) return true;
    const long precision = coarse_precision + 4 * uncompared_closeness;
    return error_at(beside(point, side, 2 * uncompared_closeness, precision), precision).magnitude() <= settled * scale;
}

}  // namespace antideriv

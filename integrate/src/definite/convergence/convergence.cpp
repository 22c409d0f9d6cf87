// Convergence by comparison with a power, and by Dirichlet's test.
#include "definite/convergence/convergence.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "definite/quadrature/enclosure.hpp"
#include "logic/assumptions.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

bool is_real_wave(const Expr& e, const Context& context) {
    if (is_exp(e)) return looks_complex(e) && is_real(distribute(constants::i(), e.exponent()), context);
    return (e.is(Fn::sin) || e.is(Fn::cos)) && is_real(e[0], context);
}

/// Sizes near one side of a point. With t for the distance, or for 1/|x| at infinity, e has the *order* k if
/// |e| < t^j in the end, for each j < k.
class Vicinity {
public:
    Vicinity(const Definite& integral, const Expr& point, Side side, const Context& context)
        : x_(integral.x),
          point_(point),
          side_(side),
          is_far_(infinite_sign(point) != 0),
          context_(context),
          inside_(inside_of(integral, context)) {}

    Expr undecided;

    bool is_integrable(const Expr& f, Convergence kind) {
        if (is_far_ && kind == Convergence::perhaps_conditional) {
            const auto [wave, amplitude] = split_factors_by(f, [&](const Expr& u) { return is_steady_wave(u); });
            const bool is_lone = !wave.is_one() && !wave.is_product();
            if (is_lone && exceeds(exact_order(amplitude), 0)) return true;
        }
        const int critical = is_far_ ? 1 : -1;
        if (exceeds(attempt([&] { return order(f); }), critical)) return true;
        const Expr distance = is_far_ ? infinite_sign(point_) / x_ : static_cast<int>(side_) * (x_ - point_);
        return is_constant(undecided) && limit_of(f / pow(distance, critical + rational(1, 8))).is_finite();
    }

private:
    Limit limit_of(const Expr& e) const { return limit(e, x_, point_, side_, context_); }

    void ask(const Expr& u) {
        if (is_constant(undecided)) undecided = u;
    }

    bool exceeds(const MaybeExpr& order, const Expr& bound) {
        if (!order || infinite_sign(*order) != 0) return order && infinite_sign(*order) > 0;
        const std::optional<int> sign = apparent_sign(*order - bound, context_);
        if (!sign) ask(*order - bound);
        return sign == 1;
    }

    /// Its integrals over all stretches have a common bound.
    bool is_steady_wave(const Expr& e) const {
        const auto line = is_real_wave(e, inside_) ? as_linear(e.operands().back(), x_) : std::nullopt;
        return line && (is_constant(line->slope) || implies(sign_of(line->slope, context_), Sign::nonzero));
    }

    /// The limit of log|e|/log(t). Positive terms cannot cancel; else it takes L'Hôpital's rule.
    MaybeExpr exact_order(const Expr& e) {
        if (free_of(e, x_)) return 0;
        if (e.is_power() && e.exponent().is_number()) {
            const MaybeExpr base = exact_order(e.base());
            return base ? MaybeExpr(distribute(e.exponent(), *base)) : std::nullopt;
        }
        if (e.is_sum() && std::ranges::all_of(e.operands(), [&](const Expr& u) { return is_positive(u, inside_); }))
            return least_order(e, &Vicinity::exact_order);
        const Expr rate = distribute(is_far_ ? -x_ : x_ - point_, log_derivative(e, x_));
        const Limit found = limit_of(rate);
        if (found.is_finite()) return is_real(found.value, context_) ? MaybeExpr(found.value) : std::nullopt;
        ask(found.value);
        const bool is_steep = found.outcome == Limit::Outcome::infinite && is_real(e, inside_);
        const int sign = is_steep ? eventual_sign(rate, x_, point_, side_, context_).value_or(0) : 0;
        return sign == 0 ? std::nullopt : MaybeExpr(sign * constants::infinity());
    }

    MaybeExpr order(const Expr& e) {
        if (free_of(e, x_)) return 0;
        if (is_real_wave(e, inside_) && (is_exp(e) || !limit_of(e[0]).is_finite())) return 0;
        if (e.is_power() && free_of(e.exponent(), x_) && is_positive(e.exponent(), context_)) {
            const MaybeExpr base = order(e.base());
            return !base || infinite_sign(*base) != 0 ? base : distribute(e.exponent(), *base);
        }
        if (e.is_product()) return order_of_product(e);
        if (MaybeExpr exact = exact_order(e)) return exact;
        if (e.is_sum()) return least_order(e, &Vicinity::order);
        return limit_of(e).is_finite() ? MaybeExpr(0) : std::nullopt;
    }

    MaybeExpr order_of_product(const Expr& e) {
        Exprs orders;
        for (const Expr& factor : e.operands()) {
            const MaybeExpr own = order(factor);
            if (!own) return std::nullopt;
            if (infinite_sign(*own) < 0) return exact_order(e);
            orders.push_back(*own);
        }
        return is_among(orders, constants::infinity()) ? constants::infinity() : sum(orders);
    }

    MaybeExpr least_order(const Expr& e, MaybeExpr (Vicinity::*order_of)(const Expr&)) {
        Expr least = constants::infinity();
        for (const Expr& term : e.operands()) {
            const MaybeExpr own = (this->*order_of)(term);
            const std::optional<int> comparison = own ? compare_points(*own, least, context_) : std::nullopt;
            if (own && !comparison && infinite_sign(*own) == 0 && infinite_sign(least) == 0) ask(*own - least);
            if (!comparison) return std::nullopt;
            if (comparison == -1) least = *own;
        }
        return least;
    }

    const Expr& x_;
    const Expr& point_;
    Side side_;
    bool is_far_;
    const Context& context_;
    Context inside_;
};

/// The breaks of what is not known to keep its sign between the limits.
Breaks breaks_inside(const Expr& e, const Definite& integral, const Context& context) {
    return find_breaks(e, integral.x, inside_of(integral, context));
}

Evaluation by_comparison(const Definite& integral, const Context& context, Convergence kind) {
    const Breaks breaks = breaks_inside(integral.f, integral, context);
    const Placement placement = place_breaks(breaks, integral.low, integral.high, context);
    if (!placement.doubtful.empty()) return unsure("a singularity may lie inside", placement.doubtful[0].undecided);
    if (!breaks.unlocated.empty() || !placement.unlisted.empty()) return {};
    const Exprs points = subdivision(integral, placement);
    for (std::size_t k = 1; k < points.size(); ++k) {
        const Definite piece{integral.f, integral.x, points[k - 1], points[k]};
        for (const Side side : {Side::right, Side::left}) {
            Vicinity near(piece, side == Side::right ? piece.low : piece.high, side, context);
            if (!near.is_integrable(integral.f, kind)) return unsure("it may diverge", near.undecided);
        }
    }
    return solved(0);
}

bool is_enclosed_by_quadrature(const Definite& integral) {
    constexpr long bits = 8;
    constexpr long most_evaluations = 5000;
    return enclose_integral(integral, {.bits = bits, .most_evaluations = most_evaluations}).is_finite();
}

}  // namespace

Evaluation test_convergence(const Definite& integral, const Context& context, Convergence kind) {
    if (contains(integral.f, Fn::user)) return {};
    const Evaluation found = by_comparison(integral, context, kind);
    const bool may_try = !found.is_solved() && integral.is_numeric() && kind == Convergence::perhaps_conditional;
    return may_try && is_enclosed_by_quadrature(integral) ? solved(0) : found;
}

bool is_smooth_inside(const Expr& e, const Definite& integral, const Context& context) {
    Breaks breaks = breaks_inside(e, integral, context);
    add_crossings(e, integral.x, inside_of(integral, context), breaks);
    const Placement placement = place_breaks(breaks, integral.low, integral.high, context);
    return breaks.unlocated.empty() && placement.is_complete() && placement.inside.empty();
}

}  // namespace antideriv

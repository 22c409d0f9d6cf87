#include "definite/convergence/growth.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "expr/function_info.hpp"
#include "expr/ratios.hpp"
#include "logic/assumptions.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

/// From the most to the least that is known. A bound with zeros is also one of a function that vanishes ever nearer.
enum class Fit { exact, bound, bound_with_zeros };

/// coefficient * t^order, as t falls to 0. That is the distance from the point, or 1/|x|.
struct Growth {
    Expr coefficient = 1;
    Expr order;
    Fit fit = Fit::exact;
    /// 1 or -1 if it grows or falls faster than any power. Then only the sign of the coefficient counts.
    int steepness = 0;
    /// Whether there is also a power of log(1/t).
    bool has_logarithm = false;
};
using MaybeGrowth = std::optional<Growth>;

class Gauge {
public:
    Gauge(const Expr& x, const Expr& point, Side side, const Context& context)
        : x_(x), point_(point), side_(static_cast<int>(side)), context_(context) {}

    MaybeGrowth operator()(const Expr& e) {
        if (free_of(e, x_)) return Growth{e};
        if (e == x_) {
            if (infinite_sign(point_) != 0) return Growth{infinite_sign(point_), -1};
            return point_.is_zero() ? Growth{side_, 1} : Growth{point_};
        }
        if (e.is_sum()) return of_sum(e);
        if (e.is_product()) return of_product(e);
        if (!e.is_power()) return of_call(e);
        if (free_of(e.exponent(), x_)) return of_power(e.base(), e.exponent());
        return free_of(e.base(), x_) ? of_exponential(e.exponent() * log(e.base())) : std::nullopt;
    }

    /// The sign of the power of t, or the sign that an exponential is as good as.
    Sign decay(const Growth& g) const {
        return g.steepness == 0 ? sign(g.order) : g.steepness < 0 ? Sign::positive : Sign::negative;
    }

private:
    /// For generic parameters.
    Sign sign(const Expr& u) const {
        const Sign found = sign_of(u, context_);
        if (is_constant(u)) return implies(found, Sign::nonzero) || u.is_zero() ? found : Sign::unknown;
        return found == Sign::nonnegative ? Sign::positive : found == Sign::nonpositive ? Sign::negative : found;
    }
    bool is_large(const Growth& g) const { return g.fit == Fit::exact && decay(g) == Sign::negative; }
    MaybeExpr finite_limit(const Growth& g) const {
        const Sign falls = decay(g);
        if (falls == Sign::positive) return 0;
        return falls == Sign::zero && g.fit == Fit::exact && !g.has_logarithm ? MaybeExpr(g.coefficient) : std::nullopt;
    }

    MaybeGrowth of_product(const Expr& e) {
        Growth total;
        for (const Expr& factor : e.operands()) {
            const MaybeGrowth g = (*this)(factor);
            if (!g || g->steepness * total.steepness < 0) return std::nullopt;
            total = {total.coefficient * g->coefficient, total.order + g->order, std::max(total.fit, g->fit),
                     total.steepness != 0 ? total.steepness : g->steepness, total.has_logarithm || g->has_logarithm};
        }
        return total;
    }

    MaybeGrowth of_power(const Expr& base, const Expr& n) {
        const MaybeGrowth g = (*this)(base);
        if (!g) return g;
        const int side = n.is_number() ? n.number().sign() : 0;
        if ((g->fit != Fit::exact && side <= 0) || (g->steepness != 0 && side == 0)) return std::nullopt;
        return Growth{pow(g->coefficient, n), multiply_out(g->order * n), g->fit, g->steepness * side,
                      g->has_logarithm};
    }

    MaybeGrowth of_sum(const Expr& e) {
        MaybeGrowth top;
        for (const Expr& term : e.operands()) {
            const MaybeGrowth g = (*this)(term);
            if (!g) return g;
            const Sign excess = !top                             ? Sign::negative
                                : g->steepness != top->steepness ? sign(top->steepness - g->steepness)
                                : g->steepness != 0              ? Sign::zero
                                                                 : sign(g->order + negate_terms(top->order));
            if (excess == Sign::negative) {
                top = g;
            } else if (excess == Sign::zero) {
                top->coefficient += g->coefficient;
                top->has_logarithm = top->has_logarithm || g->has_logarithm;
                if (g->fit != Fit::exact || top->has_logarithm || top->steepness != 0) top->fit = Fit::bound;
            } else if (excess != Sign::positive) {
                return std::nullopt;
            }
        }
        if (!top) return top;
        top->fit = std::min(top->fit, Fit::bound);
        const bool is_plain = top->fit == Fit::exact && top->steepness == 0 && !top->has_logarithm;
        if (is_plain && top->order.is_zero()) return with_limit(e, top->coefficient);
        if (is_plain && apparent_zero_test(top->coefficient, context_) != ZeroTest::nonzero) top->fit = Fit::bound;
        return top;
    }

    /// What tends to zero at a finite point is the integral of its derivative.
    MaybeGrowth with_limit(const Expr& e, const Expr& value) {
        constexpr int most_derivatives = 4;
        if (apparent_zero_test(value, context_) == ZeroTest::nonzero) return Growth{value};
        const bool has_slope = value.is_zero() && infinite_sign(point_) == 0 && derivatives_++ < most_derivatives;
        const MaybeGrowth slope = has_slope ? (*this)(diff(e, x_)) : std::nullopt;
        if (!slope || slope->steepness != 0 || slope->fit != Fit::exact || sign(slope->order + 1) != Sign::positive)
            return Growth{.fit = Fit::bound};
        return Growth{side_ * slope->coefficient / (slope->order + 1), slope->order + 1, Fit::exact, 0,
                      slope->has_logarithm};
    }

    /// A rate of either sign is taken to fall, as it does for some of the parameters.
    MaybeGrowth of_exponential(const Expr& u) {
        const MaybeGrowth g = (*this)(u);
        if (!g) return g;
        if (const MaybeExpr centre = finite_limit(*g)) return Growth{exp(*centre)};
        const Sign rate = is_large(*g) ? sign(g->coefficient) : Sign::unknown;
        if (rate == Sign::unknown) return std::nullopt;
        return Growth{.steepness = rate == Sign::positive ? 1 : -1};
    }

    MaybeGrowth of_call(const Expr& e) {
        const Operands arguments = e.operands();
        const auto is_fixed = [&](const Expr& u) { return free_of(u, x_); };
        if (!std::ranges::all_of(arguments.first(arguments.size() - 1), is_fixed)) return std::nullopt;
        const Expr& u = arguments.back();
        if (is_in(e, Family::circular, Family::hyperbolic) && ratio_of(e.function()) > Ratio::cosine) {
            const auto wave = [&](Ratio ratio) { return call(function_with(family_of(e.function()), ratio), {u}); };
            return (*this)(ratio_from(ratio_of(e.function()), wave(Ratio::cosine), wave(Ratio::sine)));
        }
        const MaybeGrowth g = (*this)(u);
        if (!g) return g;
        if (e.is(Fn::log)) {
            const Sign falls = g->fit == Fit::exact && g->steepness == 0 ? decay(*g) : Sign::unknown;
            if (falls == Sign::positive || falls == Sign::negative)
                return Growth{.coefficient = -g->order, .has_logarithm = true};
            const MaybeExpr centre = falls == Sign::zero ? finite_limit(*g) : std::nullopt;
            return centre ? with_limit(e, log(*centre)) : std::nullopt;
        }
        if (const MaybeExpr centre = finite_limit(*g)) return of_call_near(e, *centre);
        return is_large(*g) && !looks_complex(u) ? of_call_far_out(e, *g) : std::nullopt;
    }

    MaybeGrowth of_call_near(const Expr& e, const Expr& centre) {
        using enum Family;
        if (is_in(e, circular, hyperbolic, error_function) || e.is(Fn::asin) || e.is(Fn::acos) ||
            ((e.is(Fn::atan) || e.is(Fn::asinh)) && is_real(centre, context_)))
            return with_limit(e, call(e.function(), {centre}));
        if (!centre.is_zero()) {
            const bool is_regular = is_in(e, bessel, struve, airy, confluent, fresnel);
            return is_regular ? MaybeGrowth({.fit = Fit::bound}) : std::nullopt;
        }
        if (e.is(Fn::hypergeometric)) return Growth{};
        const auto near_zero = function_info(e.function()).traits.near_zero;
        const MaybeExpr form = near_zero != nullptr ? near_zero(e.operands()) : std::nullopt;
        return form ? (*this)(*form) : std::nullopt;
    }

    MaybeGrowth of_call_far_out(const Expr& e, const Growth& argument) {
        const Sign side = sign(argument.coefficient);
        if (side == Sign::unknown) return std::nullopt;
        if (is_in(e, Family::circular) || e.is(Fn::bessel_j)) return Growth{.fit = Fit::bound_with_zeros};
        if (is_in(e, Family::hyperbolic))
            return Growth{.coefficient = e.is(Fn::sinh) ? argument.coefficient : 1, .steepness = 1};
        if (side == Sign::positive && (e.is(Fn::bessel_k) || e.is(Fn::erfc) || e.is(Fn::airy_ai)))
            return Growth{.steepness = -1};
        return e.is(Fn::atan) || e.is(Fn::erf) ? MaybeGrowth({.fit = Fit::bound}) : std::nullopt;
    }

    const Expr& x_;
    const Expr& point_;
    int side_;
    const Context& context_;
    int derivatives_ = 0;
};

}  // namespace

bool plainly_vanishes(const Expr& e, const Expr& x, const Expr& point, Side side) {
    return attempt([&] {
        const Context context;
        Gauge gauge(x, point, side, context);
        const MaybeGrowth g = gauge(e);
        return g && gauge.decay(*g) == Sign::positive;
    });
}

bool may_plainly_vanish(const Expr& e, const Expr& x, const Expr& point, Side side, const Context& context) {
    return attempt([&] {
        Gauge gauge(x, point, side, context);
        const MaybeGrowth g = gauge(e);
        if (!g) return false;
        const Sign falls = gauge.decay(*g);
        return g->fit == Fit::bound_with_zeros || (falls != Sign::unknown && !implies(falls, Sign::nonpositive));
    });
}

}  // namespace antideriv

#include "definite/quadrature/enclosure.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "definite/quadrature/bounds/balls.hpp"
#include "definite/quadrature/ends.hpp"
#include "definite/quadrature/pieces/pieces.hpp"
#include "logic/cases.hpp"
#include "real_line/approach.hpp"
#include "shapes/parts.hpp"

namespace antideriv {
namespace {

/// The integral over a piece with no break inside.
class PieceEncloser {
public:
    /// The paths of a tail are pieces again, of a greater depth.
    PieceEncloser(const Definite& piece, const Accuracy& accuracy, int depth)
        : piece_(piece), accuracy_(accuracy), depth_(depth), precision_(accuracy.precision + spare_bits) {}

    Ball area() const {
        const auto& [f, x, low, high] = piece_;
        const bool is_bounded = infinite_sign(low) == 0 && infinite_sign(high) == 0;
        // A singular end is given a stretch of its own, in the distance from it.
        const Expr reach = is_bounded ? (high - low) / 2 : 1;
        const bool is_low_singular = is_singular(low);
        const bool is_high_singular = is_singular(high);
        const Expr from = is_low_singular ? low + reach : low;
        const Expr to = is_high_singular ? high - reach : high;
        Ball total;
        if (is_low_singular) add(total, from_singular_end(moved(f, x, low, x), reach));
        if (is_high_singular && total.is_finite()) add(total, from_singular_end(moved(f, x, high, -x), reach));
        if (!total.is_finite() || (is_low_singular && is_high_singular)) return total;
        add(total, is_bounded                 ? quadrature(f, x, value(from), value(to), accuracy_)
                   : infinite_sign(high) != 0 ? to_infinity(f, from)
                                              : to_infinity(substitute(f, x, -x), -to));
        return total;
    }

private:
    static constexpr long spare_bits = 128;
    static constexpr int most_depth = 2;

    void add(Ball& total, const Ball& part) const { acb_add(raw(total), raw(total), raw(part), precision_); }
    Ball value(const Expr& point) const {
        Ball ball = evaluate(point, {}, precision_);
        arb_zero(acb_imagref(raw(ball)));
        return ball;
    }
    bool is_singular(const Expr& end) const {
        const auto is_singular_at_zero = [&](const Expr& e) {
            return (e.is(Fn::log) || !is_natural(e.exponent())) && e[0] == piece_.x;
        };
        if (end.is_zero() && contains(piece_.f, is_singular_at_zero)) return true;
        return infinite_sign(end) == 0 && !is_analytic_at(piece_.f, piece_.x, value(end), accuracy_.precision);
    }
    static Ball power_of_two(long exponent) {
        Ball power(1.0);
        acb_mul_2exp_si(raw(power), raw(power), exponent);
        return power;
    }

    Ball from_singular_end(const Expr& g, const Expr& reach) const {
        const Ball width = value(reach);
        const long least_closeness = std::max(2L, 2 - arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(raw(width)))));
        return with_tail(g, least_closeness, [&](long closeness) {
            return quadrature(g, piece_.x, power_of_two(-closeness), width, accuracy_);
        });
    }

    Ball to_infinity(const Expr& f, const Expr& from) const {
        const Expr& x = piece_.x;
        const Ball start = value(from);
        const long octave = start.real() > 1 ? arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(raw(start)))) : 0;
        return with_tail(substitute(f, x, 1 / x) / (x * x), std::max(2L, octave),
                         [&](long closeness) { return quadrature(f, x, start, power_of_two(closeness), accuracy_); });
    }

    /// The first tail of g that can be integrated, and the rest up to it.
    Ball with_tail(const Expr& g, long least_closeness, FunctionRef<Ball(long closeness)> rest) const {
        for (const Tail& tail : tails_of(g, piece_.x, least_closeness, accuracy_, depth_ == 0)) {
            if (depth_ == most_depth && !tail.paths.empty()) continue;
            Ball total = tail.area;
            for (const Definite& path : tail.paths) {
                if (total.is_finite()) add(total, PieceEncloser(path, accuracy_, depth_ + 1).area());
            }
            if (!total.is_finite()) continue;
            add(total, rest(tail.closeness));
            return total;
        }
        return bounds::indeterminate();
    }

    const Definite& piece_;
    const Accuracy& accuracy_;
    int depth_;
    long precision_;
};

}  // namespace

Ball enclose_integral(const Definite& integral, const Accuracy& accuracy) {
    // Quadrature knows abs and floor, but piecewise only as steps.
    const Expr f = cases_as_steps(integral.f);
    Ball total;
    for (const Definite& piece : between_breaks({f, integral.x, integral.low, integral.high}, f)) {
        if (!total.is_finite()) break;
        acb_add(raw(total), raw(total), raw(PieceEncloser(piece, accuracy, 0).area()), 2 * accuracy.precision);
    }
    return total;
}

}  // namespace antideriv

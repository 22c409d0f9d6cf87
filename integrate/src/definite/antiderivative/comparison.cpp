#include "definite/antiderivative/comparison.hpp"

#include <algorithm>
#include <cmath>

#include "cre/polynomial.hpp"
#include "definite/quadrature/discs/disc_function.hpp"
#include "definite/quadrature/pieces/pieces.hpp"
#include "definite/quadrature/quadrature.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "numeric/arb.hpp"
#include "real_line/approach.hpp"

namespace antideriv {
namespace {

class Comparison {
public:
    Comparison(const Definite& piece, Primitive& antiderivative, bool has_breaks)
        : piece_(piece), antiderivative_(antiderivative), has_breaks_(has_breaks) {}

    Agreement agreement() {
        const Ball from = uncompared_edge(piece_.low, Side::right);
        const Ball to = uncompared_edge(piece_.high, Side::left);
        if (difference(to, from, precision).real() <= 0) return Agreement::everywhere;
        const bool open_below = infinite_sign(piece_.low) != 0;
        const bool is_bounded = !open_below && infinite_sign(piece_.high) == 0;
        const Ball& start = open_below ? to : from;
        const Ball& end = open_below ? from : to;
        const Ball reach = window(start, end, most_change);
        const bool is_whole = reach.overlaps(end);
        if (explodes_at(start)) return std::min(between(moderate_start(start, reach), reach), Agreement::on_a_stretch);
        if (is_whole || (is_bounded && window(start, end, most_spanned_change).overlaps(end))) {
            const Agreement whole = between(start, end);
            if (whole != Agreement::unknown) return whole;
        }
        Agreement part = is_whole ? Agreement::unknown : between(start, reach);
        // Waves may crowd towards an end, as those of sin(1/x) do.
        if (part == Agreement::unknown && is_bounded) part = between(inward(from, to), inward(to, from));
        return std::min(part, Agreement::on_a_stretch);
    }

private:
    static constexpr long compared_bits = 44;
    static constexpr long precision = Primitive::usual_precision;
    static constexpr long highest_precision = 16 * precision;
    /// How much the arguments of exponentials and waves may change on a stretch, and on a piece that is tried whole.
    static constexpr double most_change = 100;
    static constexpr double most_spanned_change = 2000;

    Agreement between(const Ball& from, const Ball& to) {
        const Ball area = area_between(from, to, {compared_bits, scale(from, to), precision});
        if (!area.is_finite()) return Agreement::unknown;
        for (const long bits : {precision, 4 * precision, highest_precision}) {
            const Ball rise = difference(antiderivative_(to, bits), antiderivative_(from, bits), bits);
            if (!rise.is_finite()) continue;
            if (!rise.overlaps(area)) return Agreement::differs;
            if (rise.accurate_bits() >= compared_bits || rise.magnitude() <= 2 * area.magnitude() + 1e-30)
                return Agreement::everywhere;
        }
        return Agreement::unknown;
    }

    /// Next to an end at which doubles lose their digits, the distance from it is the variable.
    Ball area_between(Ball from, Ball to, const Accuracy& accuracy) const {
        const Expr& x = piece_.x;
        Ball total;
        const auto add = [&](const Ball& part) { acb_add(raw(total), raw(total), raw(part), precision); };
        for (const Expr& end : {piece_.low, piece_.high}) {
            if (!has_breaks_ || end.is_zero() || infinite_sign(end) != 0) continue;
            const Ball centre = evaluate(end, {}, precision);
            const bool is_first = is_edge_of(from, centre);
            Ball& edge = is_first ? from : to;
            if (!is_edge_of(edge, centre) || !loses_digits_at(edge, accuracy)) continue;
            const Ball near = difference(edge, centre, precision);
            edge = moderate_start(edge, is_first ? to : from);
            const Ball far = difference(edge, centre, precision);
            add(quadrature(around(end), x, is_first ? near : far, is_first ? far : near, accuracy));
        }
        if (total.is_finite()) add(quadrature(piece_.f, x, from, to, accuracy));
        return total;
    }

    static bool is_edge_of(const Ball& point, const Ball& end) {
        return difference(point, end, precision).magnitude() < std::ldexp(2.0, -uncompared_closeness);
    }

    /// As 1/sqrt(1 - x^2) does next to 1.
    bool loses_digits_at(const Ball& edge, const Accuracy& accuracy) const {
        if (has_flag(piece_.f, node_flag::holds_other_call)) return false;
        const discs::Disc value = discs::DiscFunction(piece_.f, piece_.x, {})(discs::Disc::enclosing(edge));
        return !(value.radius <
                 std::ldexp(1.0, static_cast<int>(accuracy.scale - accuracy.bits + uncompared_closeness)));
    }

    /// f(point + x), in which the constant terms of small polynomials have cancelled.
    Expr around(const Expr& point) const {
        constexpr int highest_degree = 8;
        const auto is_high = [](const Expr& u) { return u.exponent().to_int().value_or(0) > highest_degree; };
        return map_bottom_up(moved(piece_.f, piece_.x, point, piece_.x), [&](const Expr& e) {
            return e.is_sum() && is_polynomial_in(e, piece_.x) && !contains(e, is_high) ? multiply_out(e) : e;
        });
    }

    /// As exp(1/x) does at 0. No quadrature can follow that.
    bool explodes_at(const Ball& point) const {
        constexpr long most_octaves = 100'000;
        if (!contains(piece_.f,
                      [](const Expr& e) { return !e.exponent().is_number() || is_in(e, Family::hyperbolic); }))
            return false;
        const Ball value = RealFunction(piece_.f, piece_.x)(point, precision);
        return value.is_finite() && !value.contains_zero() &&
               arf_cmpabs_2exp_si(arb_midref(acb_realref(raw(value))), most_octaves) > 0;
    }

    /// An eighth of the way to the end, or of a unit if that is less.
    static Ball moderate_start(const Ball& start, const Ball& end) {
        return difference(start, Ball(std::clamp(difference(start, end, precision).real(), -1.0, 1.0) / 8), precision);
    }

    /// A small part of the way from one end to the other.
    static Ball inward(const Ball& end, const Ball& other) {
        constexpr long share_bits = 6;
        Ball step = difference(end, other, precision);
        acb_mul_2exp_si(raw(step), raw(step), -share_bits);
        return difference(end, step, precision);
    }

    /// The binary exponent of the integrand's size, or 0 if that is more.
    long scale(const Ball& from, const Ball& to) const {
        constexpr double least_size = 1e-60;
        RealFunction f(piece_.f, piece_.x);
        double size = least_size;
        for (const double share : {1.0, 0.0, 0.519, 0.137, 0.883}) {
            size = std::max(size, f(Ball(from.real() + share * (to.real() - from.real())), 64).magnitude());
            if (size >= 1) return 0;
        }
        return std::ilogb(size);
    }

    /// The point, on the way to `end`, up to which the arguments of exponentials and waves change by no more than so
    /// much. The first half of the way is not counted, since an argument may be infinite at the start.
    Ball window(const Ball& start, const Ball& end, double change) const {
        constexpr double shortest = 1e-9;
        const Exprs waves = collect(piece_.f, [&](const Expr& e) {
            if (e.is_power()) return !free_of(e.exponent(), piece_.x);
            return is_in(e, Family::circular, Family::hyperbolic, Family::rounding) ||
                   (e.is_call() && function_info(e.function()).function_class > FunctionClass::elementary);
        });
        Ball step = difference(start, end, highest_precision);
        for (const Expr& wave : waves) {
            RealFunction argument(wave.operands().back(), piece_.x);
            const auto at = [&](const Ball& distance) {
                return argument(difference(start, distance, precision), precision);
            };
            while (step.magnitude() > shortest) {
                const Ball near(std::copysign(std::min(1.0, step.magnitude()) / 2, step.real()));
                if (difference(at(step), at(near), precision).magnitude() < change) break;
                acb_mul_2exp_si(raw(step), raw(step), -1);
            }
        }
        return difference(start, step, highest_precision);
    }

    const Definite& piece_;
    Primitive& antiderivative_;
    bool has_breaks_;
};

}  // namespace

Agreement compare_with_quadrature(const Definite& piece, Primitive& antiderivative, bool has_breaks) {
    return Comparison(piece, antiderivative, has_breaks).agreement();
}

}  // namespace antideriv

// In x = 1/t a tail is a sum of waves A(x) exp(i phase(x)), from x = R on. Each is taken along a ray R + (1 + i m) s
// instead, on which it falls exponentially. Cauchy's theorem allows that if A and the phase are analytic in the wedge
// between the two paths; and the vertical line that closes them adds nothing in the limit if Re(phase') keeps the sign
// of m there and A/phase' tends to zero. Those conditions are proved by bounds.
#include "definite/quadrature/waves.hpp"

#include <algorithm>
#include <map>

#include "definite/quadrature/bounds/balls.hpp"
#include "definite/quadrature/bounds/localise.hpp"
#include "definite/quadrature/continuation.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

using bounds::Bound;
using bounds::Bounder;

Ball width_at(long closeness) {
    Ball width(1.0);
    acb_mul_2exp_si(raw(width), raw(width), -closeness);
    return width;
}

/// `e` at t = 1/x, for an x off the negative axis.
Expr with_inverse(const Expr& e, const Expr& t, const Expr& x) {
    return replace(e, [&](const Expr& part) {
        return part.base() == t && free_of(part.exponent(), t) ? MaybeExpr(pow(x, -part.exponent())) : std::nullopt;
    });
}

/// The amplitudes, by their real phases.
std::map<Expr, Expr, ExprLess> amplitudes_of(const Expr& h, Bounder& bounder) {
    const Expr& t = bounder.variable();
    const Expr& i = constants::i();
    const Expr in_exponentials = replace(h, [&](const Expr& e) -> MaybeExpr {
        if (!(e.is(Fn::sin) || e.is(Fn::cos)) || !bounder.is_large(bounder(e[0]))) return std::nullopt;
        return e.is(Fn::cos) ? exp(i * e[0]) / 2 + exp(-i * e[0]) / 2 : i * exp(-i * e[0]) / 2 - i * exp(i * e[0]) / 2;
    });
    std::map<Expr, Expr, ExprLess> amplitudes;
    const Expr flat = multiply_out(in_exponentials, t);
    for (const Expr& term : terms_of(flat)) {
        Expr amplitude = 1;
        Expr exponent = 0;
        for (const Expr& factor : factors_of(term)) is_exp(factor) ? exponent += factor[1] : amplitude *= factor;
        Expr phase = 0;
        exponent = multiply_out(exponent);
        for (const Expr& part : terms_of(exponent)) {
            const Bound bound = bounder(part);
            bounder.is_imaginary(bound) && bounder.is_large(bound) ? phase += part / i : amplitude *= exp(part);
        }
        amplitudes[phase] += amplitude;
    }
    return amplitudes;
}

/// One wave in the wedge x = w/t, where w = 1 + i slope.
class Wedge {
public:
    Wedge(const Continuation& wave, const Expr& t, long closeness, long precision)
        : t_(t), w_(dummy_symbol({wave.formula, t})), closeness_(closeness), precision_(precision) {
        amplitude_ = turned(wave.formula[0]);
        frequency_ = turned(distribute(-t * t, diff(wave.formula[1], t)));
        for (const Expr& guard : wave.guards) guards_.push_back(turned(guard));
    }

    /// Whether the conditions hold for all slopes between the two, which have one sign.
    bool admits(double from, double to, int depth = 0) const {
        constexpr int most_depth = 4;
        Ball w(1, from);
        acb_union(raw(w), raw(w), raw(Ball(1, to)), precision_);
        if (holds_along(w, to > 0 ? 1 : -1)) return true;
        const double middle = (from + to) / 2;
        return depth < most_depth && admits(middle, to, depth + 1) && admits(from, middle, depth + 1);
    }

private:
    Expr turned(const Expr& e) const { return substitute(e, t_, t_ / w_); }

    bool holds_along(const Ball& w, int side) const {
        Bounder bounder(t_, closeness_, precision_, {{w_, w}});
        const auto is_off_cut = [&](const Expr& guard) {
            const Bound bound = bounder(guard);
            return bounder.has_real_rate(bound) && bounds::is_off_cut(bound.factor);
        };
        const Bound frequency = bounder(frequency_);
        if (!frequency.rate.is_zero() || bounds::real_sign(frequency.factor) != side) return false;
        Bound ratio = bounder(amplitude_);
        ratio.order -= frequency.order;
        ratio.logs -= frequency.logs;
        return bounder.tends_to_zero(ratio) && std::ranges::all_of(guards_, is_off_cut);
    }

    Expr t_;
    Expr w_;
    long closeness_;
    long precision_;
    Expr amplitude_;
    Expr frequency_;
    Exprs guards_;
};

/// Arb evaluates kummer_u well on wide balls only where its asymptotic series reaches the precision.
bool is_asymptotic(const Expr& h, const Expr& t, long closeness, long precision) {
    constexpr double size_per_bit = 0.7;
    return !contains(h, [&](const Expr& e) {
        if (!e.is(Fn::kummer_u) || free_of(e, t)) return false;
        const double size = evaluate(e[2], {{t, width_at(closeness)}}).magnitude();
        const bool grows = evaluate(e[2], {{t, width_at(closeness + 1)}}).magnitude() > size;
        return grows && size < size_per_bit * static_cast<double>(precision);
    });
}

}  // namespace

std::optional<std::vector<Definite>> without_waves(const Expr& g, const Expr& t, long closeness, long precision) {
    Bounder bounder(t, closeness, precision);
    const Expr h = localised(g * t * t, bounder, bounds::Means::identities);
    if (!is_asymptotic(h, t, closeness, precision)) return std::nullopt;
    const Expr start = pow(2, closeness);
    std::vector<Definite> paths;
    bool has_waves = false;
    for (const auto& [phase, amplitude] : amplitudes_of(h, bounder)) {
        if (amplitude.is_zero()) continue;
        if (phase.is_zero()) {
            paths.push_back({with_inverse(amplitude, t, t), t, start, constants::infinity()});
            continue;
        }
        const Continuation wave = continuation_of(list(Exprs{amplitude, phase}), t, width_at(closeness), precision);
        const Wedge wedge(wave, t, closeness, precision);
        const int side = bounds::real_sign(bounder(phase).factor);
        const std::array slopes{Number(side), Number(side, 4)};
        const auto slope =
            std::ranges::find_if(slopes, [&](const Number& m) { return wedge.admits(0, m.to_double()); });
        if (side == 0 || slope == slopes.end()) return std::nullopt;
        const Expr direction = 1 + constants::i() * *slope;
        const Expr along = wave.formula[0] * exp(constants::i() * wave.formula[1]);
        paths.push_back({direction * with_inverse(along, t, start + direction * t), t, 0, constants::infinity()});
        has_waves = true;
    }
    return has_waves ? std::optional(paths) : std::nullopt;
}

double greatest_phase(const Expr& g, const Expr& t, long closeness, long precision) {
    Bounder bounder(t, closeness, precision);
    constexpr double most_turns_while_falling = 8;
    double greatest = 0;
    const auto may_turn = [&](const Expr& e) {
        return (is_exp(e) || is_in(e, Family::circular, Family::rounding)) && !free_of(e, t);
    };
    const bool may_hide_waves = has_flag(g, node_flag::holds_wave | node_flag::holds_other_call);
    for (const Expr& e : collect(may_hide_waves ? localised(g, bounder, bounds::Means::identities) : g, may_turn)) {
        const Ball phase = evaluate(e.operands().back(), {{t, width_at(closeness)}}, precision + closeness);
        const bool is_damped = is_exp(e) && std::abs(phase.imaginary()) < -most_turns_while_falling * phase.real();
        if (!is_damped) greatest = std::max(greatest, std::abs(is_exp(e) ? phase.imaginary() : phase.real()));
    }
    return greatest;
}

}  // namespace antideriv

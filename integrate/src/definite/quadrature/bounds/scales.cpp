// Arithmetic on the scales t^order * log(1/t)^logs * exp(rate).
#include <algorithm>
#include <cmath>

#include "definite/quadrature/bounds/balls.hpp"
#include "definite/quadrature/bounds/bounder.hpp"

#include ANTIDERIV_ARB_HEADER(acb_hypgeom.h)

namespace antideriv::bounds {
namespace {

bool grows(const Number& order, const Number& logs) { return order.sign() < 0 || (order.is_zero() && logs.sign() > 0); }

/// A short rational that is at most -Re(value), or any order will do.
std::optional<Number> order_below_negative(const Ball& value, long precision) {
    constexpr double highest_order = 1000;
    constexpr long grid = 1024;
    const double order = -upper_end(value, precision).real();
    if (!(order > -highest_order)) return std::nullopt;
    return Number(std::lround(std::min(order, highest_order) * grid) - 1, grid);
}

}  // namespace

bool is_off_cut(const Ball& ball) {
    return ball.is_finite() && (real_sign(ball) > 0 || arb_contains_zero(acb_imagref(raw(ball))) == 0);
}

Bounder::Bounder(Expr t, long closeness, long precision, Constants constants)
    : t_(std::move(t)), closeness_(closeness), precision_(precision), constants_(std::move(constants)) {
    arb_const_log2(acb_realref(raw(least_logarithm_)), precision);
    acb_mul_si(raw(least_logarithm_), raw(least_logarithm_), closeness, precision);
}

Bound Bounder::unbounded() { return {indeterminate()}; }

Ball Bounder::times(Ball a, const Ball& b) const {
    acb_mul(raw(a), raw(a), raw(b), precision_);
    return a;
}

Ball Bounder::power(const Ball& base, const Ball& exponent) const {
    Ball result;
    acb_pow(raw(result), raw(base), raw(exponent), precision_);
    if (result.is_finite() || !base.is_finite() || !exponent.is_real() || real_sign(exponent) <= 0) return result;
    acb_pow(raw(result), raw(greatest_size(base, precision_)), raw(exponent), precision_);
    return times(result, unit_disc());
}

Ball Bounder::at_width(const Number& order, const Number& logs) const {
    const Number octaves = -closeness_ * order;
    Ball value(octaves.is_integer() ? 1.0 : 2.0);
    if (octaves.is_integer()) {
        acb_mul_2exp_fmpz(raw(value), raw(value), fmpq_numref(raw(octaves)));
    } else {
        arb_pow_fmpq(acb_realref(raw(value)), acb_realref(raw(value)), raw(octaves), precision_);
    }
    return logs.is_zero() ? value : times(value, power(least_logarithm_, Ball(logs, precision_)));
}

/// All values of t^order * log(1/t)^logs. It peaks where log(1/t) = logs/order.
Ball Bounder::range(const Number& order, const Number& logs) const {
    constexpr long log_2_in_percent = 69;
    if (order.is_zero() && logs.is_zero()) return Ball(1.0);
    if (grows(order, logs)) return indeterminate();
    if (logs <= order * Number(closeness_ * log_2_in_percent, 100))
        return times(at_width(order, logs), unit_interval());
    Ball peak(-1.0);
    acb_exp(raw(peak), raw(peak), precision_);
    return times(power(times(peak, Ball(logs / order, precision_)), Ball(logs, precision_)), unit_interval());
}

/// The integral of t^(order-1) * log(1/t)^logs over the tail.
Ball Bounder::moment(const Number& order, const Number& logs) const {
    if (order.is_zero() && logs < -1) return times(at_width(0, logs + 1), Ball(-1 / (logs + 1), precision_));
    if (order.sign() <= 0) return indeterminate();
    if (logs.is_zero()) return times(at_width(order, 0), Ball(1 / order, precision_));
    const Ball count(logs + 1, precision_);
    Ball gamma = times(least_logarithm_, Ball(order, precision_));
    acb_hypgeom_gamma_upper(raw(gamma), raw(count), raw(Ball(gamma)), 0, precision_);
    return times(gamma, power(Ball(1 / order, precision_), count));
}

Ball Bounder::enclosure(const Bound& bound) {
    if (bound.rate.is_zero() && bound.order.is_zero() && bound.logs.is_zero()) return bound.factor;
    const Bound plain = without_rate(bound);
    return times(plain.factor, range(plain.order, plain.logs));
}

Ball Bounder::integral(const Bound& bound) {
    const Bound plain = without_rate(bound);
    return times(plain.factor, moment(plain.order + 1, plain.logs));
}

bool Bounder::tends_to_zero(const Bound& bound) {
    const Bound plain = without_rate(bound);
    return plain.factor.is_finite() && grows(-plain.order, -plain.logs);
}

bool Bounder::is_large(const Bound& bound) {
    return bound.factor.is_finite() && tends_to_zero({Ball(1.0), -bound.order, -bound.logs, negate_terms(bound.rate)});
}

bool Bounder::has_real_rate(const Bound& bound) { return bound.rate.is_zero() || is_real((*this)(bound.rate)); }

bool Bounder::is_imaginary(const Bound& bound) {
    return arb_is_zero(acb_realref(raw(bound.factor))) != 0 && has_real_rate(bound);
}

Bound Bounder::product(const Bound& a, const Bound& b) const {
    return {times(a.factor, b.factor), a.order + b.order, a.logs + b.logs, a.rate + b.rate};
}

Bound Bounder::add(const Bound& a, const Bound& b) {
    const auto in_scale_of = [&](Bound main, const Bound& other) {
        const Expr rate = other.rate == main.rate ? 0 : other.rate + negate_terms(main.rate);
        const Ball rest = enclosure({other.factor, other.order - main.order, other.logs - main.logs, rate});
        acb_add(raw(main.factor), raw(main.factor), raw(rest), precision_);
        return main;
    };
    if (!a.factor.is_finite() || !b.factor.is_finite()) return unbounded();
    Bound first = in_scale_of(a, b);
    if (first.factor.is_finite() && !first.factor.contains_zero()) return first;
    Bound second = in_scale_of(b, a);
    return !first.factor.is_finite() || (second.factor.is_finite() && !second.factor.contains_zero()) ? second : first;
}

Bound Bounder::without_rate(const Bound& bound) {
    if (bound.rate.is_zero() || !bound.factor.is_finite()) return bound;
    Bound plain{bound.factor, bound.order, bound.logs};
    Exprs terms;
    for (const Expr& term : terms_of(bound.rate)) {
        if (!is_imaginary((*this)(term))) terms.push_back(term);
    }
    if (terms.size() < terms_of(bound.rate).size()) plain.factor = times(plain.factor, unit_disc());
    const Bound exponent = (*this)(sum(terms));
    Ball value = enclosure(exponent);
    if (!value.is_finite()) return product(plain, falling_exponential(exponent));
    acb_exp(raw(value), raw(value), precision_);
    return product(plain, {value});
}

/// A power of t that is at least as large as exp(exponent).
Bound Bounder::falling_exponential(const Bound& exponent) {
    if (!exponent.factor.is_finite() || !has_real_rate(exponent)) return unbounded();
    const Ball top = upper_end(exponent.factor, precision_);
    const Ball phase = exponent.factor.is_real() ? unit_interval() : unit_disc();
    const bool is_logarithmic = exponent.rate.is_zero() && exponent.order.is_zero();
    if (real_sign(top) >= 0 && !(is_logarithmic && exponent.logs.is_one())) return unbounded();
    if (is_logarithmic) {
        if (exponent.logs < 1) return {phase};
        const auto order = order_below_negative(times(top, at_width(0, exponent.logs - 1)), precision_);
        return order ? Bound{phase, *order} : unbounded();
    }
    // The exponent is below -b/t^p, and exp(-b/t^p)/t^m rises with t on the tail if m <= b p/width^p.
    const Bound inverse = without_rate({Ball(1.0), -exponent.order, -exponent.logs, negate_terms(exponent.rate)});
    const Number p = inverse.logs.sign() > 0 ? inverse.order / 2 : inverse.order;
    const Ball size = times(inverse.factor, range(inverse.order - p, inverse.logs));
    if (p.sign() <= 0 || !size.is_finite()) return unbounded();
    Ball value = times(top, at_width(-p, 0));
    acb_div(raw(value), raw(value), raw(greatest_size(size, precision_)), precision_);
    const Number m =
        std::max(Number(0), order_below_negative(times(value, Ball(p, precision_)), precision_).value_or(0));
    acb_exp(raw(value), raw(upper_end(value, precision_)), precision_);
    return {times(times(phase, value), at_width(-m, 0)), m};
}

}  // namespace antideriv::bounds

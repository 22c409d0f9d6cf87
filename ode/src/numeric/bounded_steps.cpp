// Moore's Taylor method with Corliss and Rihm's a priori enclosure. Let y_k be the Taylor coefficients at the start,
// and Y(B) enclose the n-th coefficient of every solution through a point of the box B. If the sum of y_k s^k for k < n
// and Y(B) s^n lies in B for all s from 0 to h, the solution exists that far, and the same sum encloses it.
#include "numeric/bounded_steps.hpp"

#include <algorithm>
#include <limits>

#include "cells/cells.hpp"
#include "numeric/arb.hpp"

namespace antideriv::odes {
namespace {

/// It stands for log2 of zero, and a few of it may still be added in 32 bits.
constexpr long exponent_of_zero = -(1L << 28);

long exponent_of(mag_srcptr bound) {
    if (mag_is_zero(bound) != 0) return exponent_of_zero;
    if (mag_is_inf(bound) != 0) return -exponent_of_zero;
    const bool is_moderate = fmpz_bits(MAG_EXPREF(bound)) < 28;
    return is_moderate ? fmpz_get_si(MAG_EXPREF(bound)) : -fmpz_sgn(MAG_EXPREF(bound)) * exponent_of_zero;
}

template <class T>
std::vector<T> with_variable(std::vector<T> values, const T& x) {
    values.push_back(x);
    return values;
}

}  // namespace

long log_bound(const Ball& value) {
    Ball bound;
    acb_get_mag(arb_radref(acb_realref(raw(bound))), raw(value));
    return log_radius(bound);
}

long log_radius(const Ball& value) {
    return std::max(exponent_of(arb_radref(acb_realref(raw(value)))), exponent_of(arb_radref(acb_imagref(raw(value)))));
}

long largest(const Balls& values, long (*measure)(const Ball&)) {
    return measure(*std::ranges::max_element(values, {}, measure));
}

BoundedSteps::BoundedSteps(const System& system, int terms, long precision)
    : terms_(terms),
      precision_(precision),
      series_(with_variable(system.unknowns, system.x), terms + 1, precision),
      plain_(with_variable(system.unknowns, system.x)) {
    for (const Expr& slope : system.slopes) {
        slopes_.push_back(series_.add(slope));
        plain_slopes_.push_back(plain_.add(slope));
    }
    for (const Expr& u : switches_of(list(system.slopes), Switches::branches)) {
        if (!is_constant(u)) switches_.push_back(series_.add(u));
    }
}

/// Whether the slopes keep one case and one branch all over the box that was last given.
bool BoundedSteps::is_analytic() {
    for (const auto slot : slopes_) series_.coefficient(slot, 0);
    const auto is_clear = [&](auto slot) {
        const Ball& u = series_.coefficient(slot, 0);
        return u.is_real() && !u.contains_zero();
    };
    const auto holds = [&](const SeriesProgram::Case& item) {
        const arb_srcptr u = acb_realref(raw(series_[item.argument][0]));
        return (!item.low || arb_gt(u, acb_realref(raw(*item.low))) != 0) &&
               (!item.high || arb_lt(u, acb_realref(raw(*item.high))) != 0);
    };
    return std::ranges::all_of(switches_, is_clear) && std::ranges::all_of(series_.cases(), holds);
}

/// The first coefficients of each unknown, for all solutions through the box.
std::optional<std::vector<Balls>> BoundedSteps::expanded(const Ball& x, const Balls& box, int count) {
    series_.restart();
    series_.append(box.size(), x);
    series_.append(box.size(), Ball(1.0));
    for (std::size_t i = 0; i < box.size(); ++i) series_.append(i, box[i]);
    if (!is_analytic()) return std::nullopt;
    for (int k = 1; k < count; ++k) {
        for (std::size_t i = 0; i < box.size(); ++i) {
            Ball next = series_.coefficient(slopes_[i], k - 1);
            if (!next.is_finite()) return std::nullopt;
            acb_div_si(raw(next), raw(next), k, precision_);
            series_.append(i, std::move(next));
        }
    }
    std::vector<Balls> coefficients;
    for (std::size_t i = 0; i < box.size(); ++i) coefficients.emplace_back(series_[i].begin(), series_[i].end());
    return coefficients;
}

bool BoundedSteps::start(const Ball& x, const Balls& values) {
    x_ = x;
    centre_ = expanded(x, values, terms_).value_or(std::vector<Balls>{});
    return !centre_.empty();
}

long BoundedSteps::promising_length(long tolerance) const {
    long length = std::numeric_limits<long>::max();
    for (const Balls& series : centre_) {
        for (const int k : {terms_ - 2, terms_ - 1}) length = std::min(length, (tolerance - log_bound(series[k])) / k);
    }
    return length;
}

Ball BoundedSteps::polynomial_at(const Balls& coefficients, const Ball& last, const Ball& s) const {
    Ball value = last;
    for (auto c = coefficients.rbegin(); c != coefficients.rend(); ++c) {
        acb_mul(raw(value), raw(value), raw(s), precision_);
        acb_add(raw(value), raw(value), raw(*c), precision_);
    }
    return value;
}

/// `next_terms` encloses the coefficients after those of the centre, over a box.
std::optional<Balls> BoundedSteps::proved_step(
    const Ball& h, long tolerance, FunctionRef<std::optional<Balls>(const Ball& x, const Balls& box)> next_terms) {
    constexpr int tries = 4;
    Ball range;
    arb_union(acb_realref(raw(range)), acb_realref(raw(range)), acb_realref(raw(h)), precision_);
    Ball xs;
    acb_add(raw(xs), raw(x_), raw(range), precision_);
    Balls box;
    for (const Balls& series : centre_) box.push_back(polynomial_at(series, Ball(), range));
    for (int turn = 0; turn < tries; ++turn) {
        // A part that has not begun to move needs room too.
        const long least = std::max(largest(box, log_radius) - precision_ / 2, -4 * precision_);
        const bool is_real = std::ranges::all_of(box, &Ball::is_real);
        for (Ball& value : box) {
            const long margin = std::max(log_radius(value) - 4, least);
            if (!is_real) arb_add_error_2exp_si(acb_imagref(raw(value)), margin);
            arb_add_error_2exp_si(acb_realref(raw(value)), margin);
        }
        const std::optional<Balls> next = next_terms(xs, box);
        if (!next) return std::nullopt;
        const Balls& last = *next;
        if (largest(last, log_radius) + std::ssize(centre_[0]) * std::int64_t{log_bound(h) - 1} > tolerance)
            return std::nullopt;
        bool is_inside = true;
        for (std::size_t i = 0; i < box.size(); ++i) {
            Ball reached = polynomial_at(centre_[i], last[i], range);
            is_inside = is_inside && acb_contains(raw(box[i]), raw(reached)) != 0;
            box[i] = std::move(reached);
        }
        if (!is_inside) continue;
        for (std::size_t i = 0; i < box.size(); ++i) box[i] = polynomial_at(centre_[i], last[i], h);
        return box;
    }
    return std::nullopt;
}

std::optional<Balls> BoundedSteps::step(const Ball& h, long tolerance) {
    return proved_step(h, tolerance, [&](const Ball& x, const Balls& box) -> std::optional<Balls> {
        const auto all = expanded(x, box, terms_ + 1);
        if (!all) return std::nullopt;
        Balls last;
        for (const Balls& series : *all) last.push_back(series.back());
        return last;
    });
}

std::optional<Balls> BoundedSteps::rough_step(const Ball& x, const Balls& values, const Ball& h) {
    x_ = x;
    centre_.clear();
    for (const Ball& value : values) centre_.push_back({value});
    return proved_step(h, -exponent_of_zero, [&](const Ball& xs, const Balls& box) -> std::optional<Balls> {
        plain_.run(with_variable(box, xs), precision_);
        Balls slopes;
        for (const Program::Slot slot : plain_slopes_) slopes.push_back(plain_[slot]);
        return std::ranges::all_of(slopes, &Ball::is_finite) ? std::optional(slopes) : std::nullopt;
    });
}

}  // namespace antideriv::odes

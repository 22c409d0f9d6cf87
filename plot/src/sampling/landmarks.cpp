#include "sampling/landmarks.hpp"

#include <numbers>

#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "context/work_done.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "real_line/breaks.hpp"
#include "sampling/evaluator.hpp"

namespace antideriv::plot {
namespace {

constexpr long work_per_search = 300'000;
constexpr long work_for_landmarks = 2'000'000;
constexpr double plain_radius = 3;
constexpr double most_periods = 30;
constexpr double most_lattice_points = 400;
constexpr double farthest_landmark = 1e100;
/// The exponent past which an exponential dwarfs the rest.
constexpr double steep_exponent = 2;
/// Waves beat if their frequencies differ by at most this share.
constexpr double beating_share = 0.25;

bool has_wave_in(const Expr& e, const Expr& x) {
    return contains(e, [&](const Expr& part) { return is_in(part, Family::circular) && !free_of(part, x); });
}

bool is_algebraic_in(const Expr& e, const Expr& x) {
    return !contains(e, [&](const Expr& part) {
        return part.is_call() ? !part.is(Fn::abs) && !free_of(part, x) : !free_of(part.exponent(), x);
    });
}

/// The values of its last argument between which a function shows its shape.
std::vector<int> telling_arguments(const Expr& call) {
    using enum Family;
    if (is_in(call, circular, jacobi, mathieu)) return {-6, -1, 1, 6};
    if (is_in(call, airy)) return {-9, 1};
    if (call.is(Fn::bessel_i) || call.is(Fn::bessel_k) || call.is(Fn::struve_l)) return {-3, 3};
    if (is_in(call, bessel, sinc, struve, hankel)) return {-10, 10};
    if (is_in(call, logarithm)) return {0, 3};
    if (is_in(call, sign, cases, list, relation, logic, binder) || call.is(Fn::asin) || call.is(Fn::acos)) return {};
    return {-3, 3};
}

class Surveyor {
public:
    explicit Surveyor(const Expr& x) : x_(x) {}

    Landmarks survey(const Expr& e) {
        const Breaks breaks = breaks_of([&] { return e; });
        marks_.points = values_of(breaks.points);
        for (const auto& [offset, period] : breaks.lattices)
            marks_.lattices.push_back({real_value(offset), std::abs(real_value(period))});
        for (const Expr& u : switches_of(e)) {
            add_zeros(marks_.features, [&] { return u; });
            add_transition(u);
        }
        for (const Expr& part : collect(e, [&](const Expr& u) { return !u.is_atom() && !free_of(u, x_); })) {
            if (has_work()) attempt(work_per_search, [&] { return add_reach(part), true; });
        }
        for (const Expr& item : items_of(e)) {
            if (is_condition(item)) continue;
            add_zeros(marks_.features, [&] { return item; });
            add_zeros(marks_.features, [&] { return diff(item, x_); });
        }
        return marks_;
    }

private:
    using Maker = FunctionRef<Expr()>;

    bool has_work() const { return work_done() < last_work_; }

    Breaks breaks_of(Maker make) const {
        if (!has_work()) return {};
        return attempt(work_per_search, [&] { return std::optional(find_breaks(make(), x_, Context())); })
            .value_or(Breaks{});
    }

    static std::vector<double> values_of(const Exprs& points) {
        std::vector<double> values;
        for (const Expr& point : points) {
            if (const double value = real_value(point); std::abs(value) < farthest_landmark) values.push_back(value);
        }
        return values;
    }

    /// Those of waves have no end, and so say nothing of a range.
    void add_zeros(Range& range, Maker make) {
        const Breaks zeros = breaks_of([&] {
            const Expr u = make();
            return has_wave_in(u, x_) ? Expr(1) : 1 / u;
        });
        for (const double zero : values_of(zeros.points)) range.include(marks_.points.emplace_back(zero));
    }

    /// c + k*exp(u) passes from one term to the other, as in the logistic curve.
    void add_transition(const Expr& sum) {
        const Split terms = split_terms(sum, x_);
        const Split factors = split_factors(terms.dependent, x_);
        if (terms.free.is_zero() || !is_exp(factors.dependent)) return;
        for (const int side : {-1, 1}) {
            add_zeros(marks_.features, [&] {
                return factors.dependent.exponent() - log(abs(terms.free / factors.free)) + rational(5 * side, 2);
            });
        }
    }

    void add_levels(const Expr& u, const std::vector<int>& levels) {
        if (!is_algebraic_in(u, x_)) return;
        for (const int level : levels) add_zeros(marks_.reach, [&] { return u - level; });
    }

    void add_reach(const Expr& part) {
        if (part.is_sum()) return add_spread_of_roots(part);
        if (part.is_power() && !free_of(part.exponent(), x_)) {
            if (!free_of(part.base(), x_)) return add_levels(part.base(), {0, 2});
            return add_exponential(is_exp(part) ? part.exponent() : part.exponent() * log(part.base()));
        }
        if (!part.is_call()) return;
        const Expr& u = is_in(part, Family::jacobi) ? part[0] : part.operands().back();
        if (!u.is(Fn::list) && !is_condition(u)) add_levels(u, telling_arguments(part));
        if (const auto line = is_in(part, Family::circular) ? as_linear(u, x_) : std::nullopt)
            add_period(real_value(line->slope));
    }

    /// A part of a beat would look like resonance.
    void add_period(double rate) {
        const double frequency = std::abs(rate);
        marks_.shortest_period = std::min(marks_.shortest_period, 2 * std::numbers::pi / frequency);
        for (const double other : frequencies_) {
            const Range pair{std::min(frequency, other), std::max(frequency, other)};
            if (pair.is_wide() && pair.width() <= beating_share * pair.high)
                marks_.reach = hull(marks_.reach, around(0, 1.2 * std::numbers::pi / pair.width()));
        }
        frequencies_.push_back(frequency);
    }

    void add_exponential(const Expr& u) {
        add_levels(u, {-5, 1});
        const auto line = as_linear(u, x_);
        if (!line) return;
        const std::complex<double> rate = Evaluator(line->slope, {}).complex_at({});
        if (rate.imag() != 0) {
            add_period(rate.imag());
            marks_.reach = hull(marks_.reach, around(0, 6 / std::abs(rate.imag())));
        }
        const double end = (steep_exponent - real_value(line->constant)) / rate.real();
        if (std::isfinite(end))
            marks_.calm = overlap(marks_.calm, rate.real() > 0 ? Range{-endless, end} : Range{end, endless});
    }

    /// Complex roots too set a scale. |p(c)/leading|^(1/n) is the mean distance of the roots from their centre c.
    void add_spread_of_roots(const Expr& p) {
        constexpr long highest_degree = 60;
        const auto coefficients =
            is_polynomial_in(p, x_) ? polynomial_coefficients(p, x_, highest_degree) : std::nullopt;
        if (!coefficients || coefficients->size() < 3) return;
        const long n = std::ssize(*coefficients) - 1;
        const Expr centre = -(*coefficients)[n - 1] / (n * coefficients->back());
        const double product = std::abs(real_value(substitute(p, x_, centre) / coefficients->back()));
        const Range spread = around(real_value(centre), 2.4 * std::pow(product, 1 / static_cast<double>(n)));
        if (spread.is_wide() && spread.width() < farthest_landmark) marks_.reach = hull(marks_.reach, spread);
    }

    const Expr& x_;
    const std::int64_t last_work_ = work_done() + work_for_landmarks;
    Landmarks marks_;
    std::vector<double> frequencies_;
};

}  // namespace

void Landmarks::merge(const Landmarks& other) {
    features = hull(features, other.features);
    reach = hull(reach, other.reach);
    calm = overlap(calm, other.calm);
    shortest_period = std::min(shortest_period, other.shortest_period);
}

Range Landmarks::natural_range() const {
    const Range tamed = overlap(reach.padded(0.1), calm);
    const Range shown = tamed.is_wide() ? tamed : reach.padded(0.1);
    Range range = hull(features.padded(0.6), shown);
    if (range.is_empty()) return around(0, plain_radius);
    if (!range.is_wide()) return around(range.middle(), std::max(plain_radius, 1e-8 * std::abs(range.middle())));
    if (!features.is_empty()) range = hull(range, around(features.middle(), features.width() / 2 + range.width() / 10));
    if (range.width() <= most_periods * shortest_period) return range;
    const Range near_waves = around(range.nearest_to(0), most_periods * shortest_period / 2);
    const Range cut = hull(features.padded(0.1), overlap(range, near_waves));
    return cut.is_wide() ? cut : range;
}

std::vector<double> Landmarks::points_in(Range range) const {
    std::vector<double> inside;
    for (const double point : points) {
        if (range.holds(point)) inside.push_back(point);
    }
    for (const auto& [offset, period] : lattices) {
        const double first = std::ceil((range.low - offset) / period);
        const double count = std::floor((range.high - offset) / period) - first + 1;
        for (int k = 0; k < count && count <= most_lattice_points; ++k) inside.push_back(offset + (first + k) * period);
    }
    return inside;
}

Landmarks landmarks_of(const Expr& e, const Expr& x) { return Surveyor(x).survey(e); }

bool has_period_in_pi(const Expr& e, const Expr& x) {
    return contains(e, [&](const Expr& part) {
        const auto line = is_in(part, Family::circular) ? as_linear(part[0], x) : std::nullopt;
        return line && line->slope.is_number();
    });
}

}  // namespace antideriv::plot

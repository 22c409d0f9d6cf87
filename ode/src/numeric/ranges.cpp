// Interval arithmetic with infinite ends, which balls lack.
#include "numeric/ranges.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "algebra/periods.hpp"
#include "context/budget.hpp"
#include "numeric/program.hpp"

namespace antideriv::odes {
namespace {

constexpr double endless = std::numeric_limits<double>::infinity();
/// Far above the rounding errors, which are not tracked.
constexpr double clearance = 1e-9;

struct Range {
    double low = -endless;
    double high = endless;

    bool is_bounded() const { return std::isfinite(low) && std::isfinite(high); }
    Range magnitude() const { return {std::max({low, -high, 0.0}), std::max(-low, high)}; }
};
/// Empty if the values may not be real.
using MaybeRange = std::optional<Range>;

/// An overflow or an undefined end must not narrow the range.
Range between(double a, double b) {
    constexpr double largest = std::numeric_limits<double>::max();
    if (std::isnan(a) || std::isnan(b)) return {};
    return {std::min({a, b, largest}), std::max({a, b, -largest})};
}

Range operator*(const Range& a, const Range& b) {
    const auto times = [](double p, double q) { return p == 0 || q == 0 ? 0 : p * q; };
    const auto [low, high] =
        std::minmax({times(a.low, b.low), times(a.low, b.high), times(a.high, b.low), times(a.high, b.high)});
    return between(low, high);
}

MaybeRange range_of_call(Fn f, const Range& u) {
    const auto monotonic = [](const Range& r, double (*g)(double)) { return between(g(r.low), g(r.high)); };
    switch (f) {
        case Fn::sin:
        case Fn::cos:
        case Fn::signum: return Range{-1, 1};
        case Fn::unit_step: return Range{u.low > 0 ? 1.0 : 0.0, u.high > 0 ? 1.0 : 0.0};
        case Fn::floor:
        case Fn::ceiling: return between(std::floor(u.low), std::ceil(u.high));
        case Fn::abs: return u.magnitude();
        case Fn::cosh: return monotonic(u.magnitude(), std::cosh);
        case Fn::sinh: return monotonic(u, std::sinh);
        case Fn::tanh: return monotonic(u, std::tanh);
        case Fn::atan: return monotonic(u, std::atan);
        case Fn::asinh: return monotonic(u, std::asinh);
        case Fn::erf: return monotonic(u, std::erf);
        case Fn::erfc: return monotonic(u, std::erfc);
        case Fn::erfi: return Range{u.low > 0 ? u.low : -endless, u.high < 0 ? u.high : endless};
        case Fn::log: return u.low >= 0 ? MaybeRange(monotonic(u, std::log)) : std::nullopt;
        default: return std::nullopt;
    }
}

/// The values on the ray x >= start. Other symbols take all real values.
class Ray {
public:
    Ray(Expr x, double start) : x_(std::move(x)), start_(start) {}

    MaybeRange operator()(const Expr& e, bool may_differentiate = true) const {
        if (e.is_symbol()) return e == x_ ? Range{start_, endless} : Range{};
        if (is_constant(e)) return value_at_start(e);
        std::vector<Range> parts;
        for (const Expr& operand : e.operands()) {
            const MaybeRange part = (*this)(operand, may_differentiate);
            if (!part) return std::nullopt;
            parts.push_back(*part);
        }
        if (e.is_call()) return parts.size() == 1 ? range_of_call(e.function(), parts[0]) : std::nullopt;
        if (e.is_power()) return power(parts[0], parts[1], e.exponent());
        Range all = parts[0];
        for (const Range& part : std::span(parts).subspan(1))
            all = e.is_sum() ? between(all.low + part.low, all.high + part.high) : all * part;
        if (all.is_bounded() || e.is_sum() || !may_differentiate) return all;
        return decaying_product(e, parts).value_or(all);
    }

private:
    MaybeRange value_at_start(const Expr& e) const {
        const Ball value = evaluate(e, {{x_, Ball(start_)}});
        return value.is_finite() && value.is_real() ? MaybeRange(between(value.real(), value.real())) : std::nullopt;
    }

    static MaybeRange power(Range base, const Range& exponent, const Expr& exact) {
        const auto k = exact.to_int();
        if (k && *k % 2 == 0) base = base.magnitude();
        if (k && *k < 0 && base.low < 0 && base.high >= 0) return Range{};
        if (k) return between(std::pow(base.low, *k), std::pow(base.high, *k));
        if (base.low < 0) return std::nullopt;
        const Range logarithm = exponent * between(std::log(base.low), std::log(base.high));
        return between(std::exp(logarithm.low), std::exp(logarithm.high));
    }

    /// Bounded waves times a part m with m'/m <= 0, as in x exp(-x) sin(x).
    MaybeRange decaying_product(const Expr& e, const std::vector<Range>& parts) const {
        const auto is_uneven = [](const Expr& part) { return part.is_call() && !part.is(Fn::log); };
        Range waves{1, 1};
        Expr m = 1;
        Expr rate = 0;
        for (std::size_t i = 0; i < parts.size(); ++i) {
            if (contains(e[i], is_uneven)) {
                waves = waves * parts[i];
            } else {
                m *= e[i];
                rate += diff(e[i], x_) / e[i];
            }
        }
        const MaybeRange growth = (*this)(multiply_out(rate), false);
        const MaybeRange first = value_at_start(m);
        if (!growth || growth->high > 0 || !first) return std::nullopt;
        return waves * between(0, first->low);
    }

    Expr x_;
    double start_;
};

}  // namespace

bool keeps_sign_beyond(const Expr& u, const Expr& x, double start, int direction) {
    const Ray range(x, direction * start);
    const auto is_clear = [&](const Expr& e) {
        const MaybeRange values = range(e);
        return values && values->magnitude().low > clearance;
    };
    return attempt([&] {
        // floor(v) lies between v - 1 and v.
        Expr unknowns = u + x;
        const Expr forward = map_bottom_up(substitute(u, x, direction * x), [&](const Expr& e) {
            if (!is_staircase(e)) return e;
            const Expr angle = dummy_symbol({unknowns});
            unknowns += angle;
            return e[0] + (sin(angle) + (e.is(Fn::floor) ? -1 : 1)) / 2;
        });
        if (is_clear(forward)) return true;
        // One term may outweigh the others.
        const Expr spread = multiply_out(forward);
        const Operands terms = terms_of(spread);
        return std::any_of(terms.begin(), terms.end(), [&](const Expr& term) {
            const Operands factors = factors_of(term);
            const auto is_nonzero = [&](const Expr& f) { return is_exp(f) || is_constant(f) || is_clear(f.base()); };
            return std::all_of(factors.begin(), factors.end(), is_nonzero) && is_clear(distribute(1 / term, spread));
        });
    });
}

bool is_bounded_everywhere(const Expr& u) {
    const MaybeRange values = Ray(dummy_symbol({u}), 0)(u, false);
    return values && values->is_bounded();
}

}  // namespace antideriv::odes

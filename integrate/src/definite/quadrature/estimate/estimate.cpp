#include "definite/quadrature/estimate/estimate.hpp"

#include <cmath>

#include "context/budget.hpp"
#include "definite/quadrature/estimate/oscillation.hpp"
#include "definite/quadrature/estimate/rules.hpp"
#include "definite/quadrature/pieces/pieces.hpp"
#include "logic/cases.hpp"
#include "method/allowances.hpp"

namespace antideriv {
namespace estimation {
namespace {

/// Divides the interval until a rule serves on each part. Only the end at 0 is expected to be singular.
class Subdivider {
public:
    Subdivider(const Expr& g, const Expr& t, Real mass_elsewhere) : curve_(g, t), mass_(mass_elsewhere) {}

    std::optional<Estimate> from_zero(Real b, int depth = 0) {
        constexpr int most_depth = 44;
        constexpr Real next_share = 0.125;
        std::vector<Term> terms;
        auto found = gauss_legendre(curve_, 0, b, terms);
        // Gauss's points stay clear of the ends, and would miss a narrow peak there.
        if (!is_good(found) || !is_level_near_zero(terms.front().point)) found = tanh_sinh(curve_, b);
        if (found && !std::isfinite(found->error)) return std::nullopt;
        const bool matters = found && found->mass > curve_.tolerance() * mass_;
        if (is_good(found) && !(matters && curve_.switch_between(b * curve_.tolerance(), b))) return accepted(found);
        if (depth == most_depth) return accepted(found);
        // The part away from 0 first, since its mass says what may be neglected.
        auto upper = between(b * next_share, b);
        const auto lower = upper ? from_zero(b * next_share, depth + 1) : upper;
        return upper && lower ? std::optional(*upper += *lower) : std::nullopt;
    }

private:
    bool is_good(const std::optional<Estimate>& found) const {
        return found && found->error <= curve_.tolerance() * (mass_ + found->mass);
    }

    bool is_level_near_zero(Real first_point) {
        const std::optional<Complex> first = curve_(first_point);
        const std::optional<Complex> nearer = curve_(first_point * 1e-6L);
        return first && nearer && std::abs(*nearer) < 4 * std::abs(*first);
    }

    std::optional<Estimate> between(Real a, Real b) {
        constexpr Real shortest_share = 0x1p-34L;
        std::optional<Real> point = curve_.switch_between(a, b);
        if (!point) {
            std::vector<Term> terms;
            const auto found = gauss_legendre(curve_, a, b, terms);
            if (is_good(found) || b - a < shortest_share * b) return accepted(found);
            // The parts that are negligible beside this one need not be resolved.
            if (found) mass_ = std::max(mass_, found->mass / 16);
            point = (a + b) / 2;
        }
        auto lower = between(a, *point);
        const auto upper = lower ? between(*point, b) : lower;
        return lower && upper ? std::optional(*lower += *upper) : std::nullopt;
    }

    /// What no division has mended is a singularity. It ends the estimate unless it is slight.
    std::optional<Estimate> accepted(const std::optional<Estimate>& found) {
        constexpr Real slight = 1e-7L;
        if (!found || found->error > slight * (mass_ + found->mass)) return std::nullopt;
        mass_ += found->mass;
        return found;
    }

    Curve curve_;
    Real mass_;
};

/// The integral of g from 0 to the width.
std::optional<Estimate> from_zero(const Expr& g, const Expr& t, Real width, Real mass_elsewhere) {
    const Expr inverted = substitute(g, t, 1 / t) / (t * t);
    if (const Exprs phases = growing_phases(inverted, t); !phases.empty()) {
        if (auto found = oscillating_tail(inverted, t, 1 / width, phases)) return found;
    }
    return Subdivider(g, t, mass_elsewhere).from_zero(width);
}

/// An inner integral may have a break where its integrand has one at its limits.
Expr source_of_breaks(const Expr& f) {
    Exprs parts;
    const Expr outside = replace(f, [&](const Expr& e) -> MaybeExpr {
        if (!is_inner_integral(e)) return std::nullopt;
        for (const Expr& limit : {e[2], e[3]}) {
            if (infinite_sign(limit) != 0) continue;
            parts.push_back(limit);
            parts.push_back(
                attempt([&] { return MaybeExpr(source_of_breaks(substitute(e[0], e[1], limit))); }).value_or(0));
        }
        return 1;
    });
    if (outside == f) return f;
    parts.push_back(outside);
    return list(parts);
}

/// Each piece is taken in two halves, each in the distance from its end, or the inverse distance at infinity.
std::optional<Estimate> rising(const Definite& integral) {
    constexpr Real rounding = 0x1p-48L;
    constexpr long precision = 256;
    const Definite whole{cases_as_steps(integral.f), integral.x, integral.low, integral.high};
    Estimate total;
    for (const auto& [f, x, low, high] : between_breaks(whole, source_of_breaks(whole.f))) {
        const bool is_bounded = infinite_sign(low) == 0 && infinite_sign(high) == 0;
        const Real width = is_bounded ? evaluate(high - low, {}, precision).real() / 2 : 1;
        for (const int side : {1, -1}) {
            const Expr& end = side > 0 ? low : high;
            const Expr& other = side > 0 ? high : low;
            const Expr g =
                infinite_sign(end) == 0 ? moved(f, x, end, side * x) : moved(f, x, other, -side / x) / (x * x);
            const auto half = from_zero(g, x, width, total.mass);
            if (!half) return std::nullopt;
            total += *half;
        }
    }
    total.error += rounding * total.mass;
    return total;
}

}  // namespace
}  // namespace estimation

std::optional<Estimate> estimate_integral(const Definite& integral) {
    const auto& [f, x, low, high] = integral;
    const std::optional<int> order = compare_points(low, high, {});
    if (!order) return std::nullopt;
    if (order == 0 || f.is_zero()) return Estimate{};
    const Definite oriented = order < 0 ? integral : Definite{-f, x, high, low};
    const bool is_nested = contains(f, estimation::is_inner_integral);
    return attempt(is_nested ? nested_estimate_work : estimate_work, [&] { return estimation::rising(oriented); });
}

}  // namespace antideriv

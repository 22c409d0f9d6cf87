// An oscillating tail is faded out smoothly around y = L. What its waves then leave out falls like exp(-(omega L)^2),
// whatever their frequencies. What does not oscillate leaves out powers of L, and those are extrapolated away.
#include "definite/quadrature/estimate/oscillation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "definite/quadrature/estimate/rules.hpp"
#include "expr/function_info.hpp"

namespace antideriv::estimation {
namespace {

/// The fading is erfc(steepness (y/L - 1))/2, which is 1 or 0 farther than the spread from y/L = 1.
constexpr Real steepness = 7;
constexpr Real spread = 0.75;

class FadedTail {
public:
    FadedTail(const Expr& h, const Expr& y, Real start) : curve_(h, y), start_(start), end_(start), step_(start) {}

    std::optional<Estimate> estimate() {
        constexpr int most_fadings = 90;
        constexpr std::size_t extrapolated_count = 7;
        constexpr Real extrapolation_tolerance = 1e-10L;
        std::vector<Complex> sums;
        Complex previous_limit;
        Real previous_change = std::numeric_limits<Real>::infinity();
        Real centre = start_ / (1 - spread);
        for (int fading = 0; fading < most_fadings; ++fading, centre *= std::numbers::sqrt2_v<Real>) {
            if (!march_to(centre * (1 + spread))) return std::nullopt;
            if (const Real rest = mass_beyond(end_ / 2); rest < curve_.tolerance() * total_.mass)
                return Estimate{total_.value, total_.error + rest, total_.mass};
            sums.push_back(faded_around(centre));
            if (sums.size() < 3) continue;
            const Real change = std::abs(sums.back() - sums[sums.size() - 2]);
            if (change < curve_.tolerance() * total_.mass && narrows_to(sums.back()))
                return Estimate{sums.back(), total_.error + change, total_.mass};
            if (sums.size() < extrapolated_count) continue;
            const Complex limit = extrapolated(std::span(sums).last(extrapolated_count));
            const Real limit_change = std::abs(limit - std::exchange(previous_limit, limit));
            const Real error = std::max(limit_change, std::exchange(previous_change, limit_change) / 10);
            const bool approaches = std::abs(sums.back() - limit) < std::abs(sums[sums.size() - 3] - limit);
            if (error < extrapolation_tolerance * total_.mass && approaches && narrows_to(limit))
                return Estimate{limit, total_.error + error, total_.mass};
        }
        return std::nullopt;
    }

private:
    /// In panels that are as long as the waves and the fading allow.
    bool march_to(Real goal) {
        constexpr Real longest_share = 0.5;
        constexpr Real shortest_share = 1e-13L;
        while (end_ < goal) {
            step_ = std::min(step_, longest_share * end_);
            if (step_ < shortest_share * end_) return false;
            const Real next = curve_.switch_between(end_, end_ + step_).value_or(end_ + step_);
            const std::size_t count = terms_.size();
            const auto panel = gauss_legendre(curve_, end_, next, terms_);
            if (!panel) return false;
            const Real allowed = curve_.tolerance() * (total_.mass / 16 + panel->mass);
            if (panel->error > allowed) {
                terms_.resize(count);
                step_ = (next - end_) * 0.7L;
                continue;
            }
            total_ += *panel;
            if (panel->error <= allowed / 1000) step_ = std::max(step_, (next - end_) * 1.2L);
            end_ = next;
        }
        return true;
    }

    Real mass_beyond(Real point) const {
        Real mass = 0;
        for (const Term& term : terms_) mass += term.point > point ? std::abs(term.area) : 0;
        return mass;
    }

    Complex faded_around(Real centre) const {
        Complex sum;
        for (const Term& term : terms_)
            sum += term.area * Real{std::erfc(static_cast<double>(steepness * (term.point / centre - 1))) / 2};
        return sum;
    }

    /// Whether the integral up to y swings less widely about the limit than it did two octaves earlier.
    bool narrows_to(const Complex& limit) const {
        constexpr Real most_ratio = 0.95;
        Real early = 0;
        Real late = 0;
        Complex sum;
        for (const auto& [point, area] : terms_) {
            const Real swing = std::abs(sum + area / Real{2} - limit);
            if (point > end_ / 8 && point < end_ / 4) early = std::max(early, swing);
            if (point > end_ / 2) late = std::max(late, swing);
            sum += area;
        }
        return late < most_ratio * early;
    }

    Curve curve_;
    Real start_;
    Real end_;
    Real step_;
    Estimate total_;
    std::vector<Term> terms_;
};

/// The largest of a few values from y to 2y.
std::optional<Real> size_near(Curve& curve, Real y) {
    constexpr int probes = 6;
    Real size = 0;
    for (int k = 1; k <= probes; ++k) {
        const std::optional<Complex> value = curve(y * std::pow(Real{2}, static_cast<Real>(k) / (probes + 1)));
        if (!value) return std::nullopt;
        size = std::max(size, std::abs(*value));
    }
    return size;
}

/// The area of one wave is about h/phase'. If it tends to a constant, fading would give Abel's sum of a divergent
/// integral.
bool keeps_its_area(const Expr& h, const Expr& y, Real start, const Expr& phase) {
    Curve area(h / diff(phase, y), y);
    const std::optional<Real> far = size_near(area, start * 0x1p20L);
    const std::optional<Real> farther = far ? size_near(area, start * 0x1p60L) : far;
    return far && farther && *farther > *far / 8;
}

bool may_oscillate(const Expr& e) {
    if (e.is_power()) return !e.exponent().is_number();
    if (!e.is_call() || e.operands().empty() || is_in(e, Family::binder, Family::arbitrary)) return false;
    return is_in(e, Family::circular, Family::rounding) ||
           function_info(e.function()).function_class > FunctionClass::elementary;
}

}  // namespace

Exprs growing_phases(const Expr& h, const Expr& y) {
    constexpr double large = 100;
    Exprs phases;
    for (const Expr& part : collect(h, may_oscillate)) {
        const Expr phase = !part.is_power() ? part.operands().back()
                           : is_exp(part)   ? part.exponent()
                                            : part.exponent() * log(part.base());
        if (free_of(phase, y)) continue;
        const Ball far = evaluate(phase, {{y, Ball(0x1p36)}});
        if (far.is_finite() && (part.is_power() ? std::abs(far.imaginary()) : far.magnitude()) > large)
            add_new(phases, phase);
    }
    return phases;
}

std::optional<Estimate> oscillating_tail(const Expr& h, const Expr& y, Real start, Operands phases) {
    const auto lasts = [&](const Expr& phase) { return keeps_its_area(h, y, start, phase); };
    return std::ranges::all_of(phases, lasts) ? std::nullopt : FadedTail(h, y, start).estimate();
}

}  // namespace antideriv::estimation

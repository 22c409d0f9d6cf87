#include "definite/check/confirm.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "definite/check/samples.hpp"
#include "definite/quadrature/enclosure.hpp"
#include "definite/quadrature/estimate/estimate.hpp"
#include "method/allowances.hpp"
#include "real_line/approach.hpp"

namespace antideriv {
namespace {

using Verdict = Confirmation::Verdict;

constexpr long checked_bits = 30;
/// Agreement counts if it is this close, relative to the value; for the value 0, to the mass of the integrand.
constexpr double closest_miss = 0x1p-23;

/// The value of a constant: sharp, or exactly zero if no precision tells it from zero. Empty if it has none.
std::optional<Ball> sharp_value(const Expr& constant, const Expr& x) {
    RealFunction formula(constant, x);
    Ball value;
    for (const long precision : {96, 384, 1536}) {
        value = formula(Ball(), precision);
        if (value.is_finite() && value.accurate_bits() > 2 * checked_bits) return value;
    }
    return value.is_finite() && value.contains_zero() && value.magnitude() < 0x1p-700 ? std::optional(Ball())
                                                                                      : std::nullopt;
}

Verdict by_estimate(const Estimate& estimate, const Ball& claim, Estimate::Real size) {
    constexpr double usual_underestimate = 30;
    constexpr double worst_underestimate = 1e4;
    const auto miss = std::abs(estimate.value - std::complex<Estimate::Real>(claim.real(), claim.imaginary()));
    const auto doubt = estimate.error + std::ldexp(size, -checked_bits);
    if (miss > worst_underestimate * doubt) return Verdict::refuted;
    const bool agrees = std::max(miss, estimate.error) <= closest_miss * size && miss <= usual_underestimate * doubt;
    return agrees ? Verdict::confirmed : Verdict::unknown;
}

/// Compares claims that hold no parameters: with an enclosure where one can be had, and else with an estimate.
class Comparer {
public:
    Verdict operator()(const Definite& integral, const Ball& claim) {
        if (!claim.contains_zero()) {
            const Verdict verdict = by_enclosure(integral, claim, claim.magnitude());
            if (verdict != Verdict::unknown) return verdict;
        }
        const std::optional<Estimate> estimate = estimate_integral(integral);
        if (!estimate) return Verdict::unknown;
        // A claim of zero says nothing of the accuracy that is needed.
        const Estimate::Real size = claim.contains_zero() ? estimate->mass : claim.magnitude();
        if (claim.contains_zero()) {
            if (const Verdict verdict = by_enclosure(integral, claim, static_cast<double>(size));
                verdict != Verdict::unknown)
                return verdict;
        }
        const Verdict verdict = by_estimate(*estimate, claim, size);
        rests_on_estimate = rests_on_estimate || verdict == Verdict::confirmed;
        return verdict;
    }

    bool rests_on_estimate = false;

private:
    Verdict by_enclosure(const Definite& integral, const Ball& claim, double size) const {
        constexpr long most_evaluations = 5000;
        // One failure is enough to expect more, and each may cost the whole allowance.
        if (rests_on_estimate || !std::isnormal(size)) return Verdict::unknown;
        return attempt(checking_enclosure_work,
                       [&]() -> std::optional<Verdict> {
                           for (const long bits : {checked_bits, 2 * checked_bits}) {
                               const long scale = std::ilogb(size) + checked_bits - bits;
                               const Ball area = enclose_integral(
                                   integral, {.bits = bits, .scale = scale, .most_evaluations = most_evaluations});
                               if (!area.is_finite()) break;
                               if (!area.overlaps(claim)) return Verdict::refuted;
                               if (difference(area, claim, 4 * bits).magnitude() <= closest_miss * size)
                                   return Verdict::confirmed;
                           }
                           return std::nullopt;
                       })
            .value_or(Verdict::unknown);
    }
};

}  // namespace

Confirmation confirm_value(const Definite& integral, const Expr& value, const Context& context) {
    constexpr int most_variants = 3;
    std::vector<std::vector<ParameterSample>> variants{samples_for(integral, value, context, 0)};
    Comparer compare;
    // Empty where the value or the integrand is undefined: the conditions of the answer leave such points out.
    const auto verdict_at = [&](const ParameterSample& sample) {
        return attempt([&]() -> std::optional<Verdict> {
            const std::optional<Ball> claim = sharp_value(substitute(value, sample.values), integral.x);
            if (!claim) return std::ranges::count(sample.cell, 0) > 0 ? std::nullopt : std::optional(Verdict::unknown);
            const Definite numeric = integral.with(sample.values);
            return attempt([&] { return std::optional(compare(numeric, *claim)); }).value_or(Verdict::unknown);
        });
    };
    bool is_compared = false;
    for (const ParameterSample& first : std::vector(variants.front())) {
        std::optional<Verdict> verdict = verdict_at(first);
        for (int variant = 1; variant < most_variants && verdict == Verdict::unknown; ++variant) {
            if (std::ssize(variants) == variant) variants.push_back(samples_for(integral, value, context, variant));
            const auto other = std::ranges::find(variants[variant], first.cell, &ParameterSample::cell);
            if (other != variants[variant].end() && other->values != first.values)
                verdict = verdict_at(*other).value_or(Verdict::unknown);
        }
        if (verdict && verdict != Verdict::confirmed) return {*verdict};
        is_compared = is_compared || verdict;
    }
    if (!is_compared) return {};
    return {Verdict::confirmed,
            compare.rests_on_estimate ? "the value was confirmed by a numerical estimate, not by an enclosure" : ""};
}

}  // namespace antideriv

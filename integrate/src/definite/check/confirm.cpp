#include "definite/check/confirm.hpp"

#include <algorithm>
#include <cmath>

#include "context/budget.hpp"
#include "definite/check/samples.hpp"
#include "definite/quadrature/enclosure.hpp"
#include "expr/function_info.hpp"
#include "method/allowances.hpp"
#include "real_line/approach.hpp"

namespace antideriv {
namespace {

using Verdict = Confirmation::Verdict;

constexpr long checked_bits = 30;
/// So many cells must agree. Where there are more, up to so many are searched for a disagreement.
constexpr std::size_t confirmed_cells = 12;
constexpr std::size_t searched_cells = 36;
constexpr std::size_t searched_cells_with_special_functions = 16;
constexpr long work_for_further_cells = 2'000'000;
/// Agreement counts if it is this close, relative to the value; for the value 0, to the mass of the integrand.
constexpr double closest_miss = 0x1p-23;

bool is_special_call(const Expr& e) {
    return e.is_call() && function_info(e.function()).function_class > FunctionClass::elementary;
}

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

std::string note_on(bool rests_on_estimate, bool is_complete) {
    const std::string estimate = " by a numerical estimate, not by an enclosure";
    const std::string gaps = " at samples that may miss some cases of the parameters";
    if (!rests_on_estimate && is_complete) return "";
    return "the value was confirmed" + (is_complete ? estimate : rests_on_estimate ? estimate + "," + gaps : gaps);
}

}  // namespace

/// For a claim that holds no parameters: with an enclosure where one can be had, and else with an estimate.
Verdict Confirmer::compare(const Definite& integral, const Ball& claim) {
    if (integral.f.is_zero()) return claim.contains_zero() ? Verdict::confirmed : Verdict::refuted;
    Quadratures& known = known_[list(Exprs{integral.f, integral.x, integral.low, integral.high})];
    if (!claim.contains_zero()) {
        const Verdict verdict = by_enclosure(integral, claim, claim.magnitude(), known);
        if (verdict != Verdict::unknown) return verdict;
    }
    if (!known.is_estimated) known.estimate = estimate_integral(integral);
    known.is_estimated = true;
    if (!known.estimate) return Verdict::unknown;
    const Estimate estimate = *known.estimate;
    // A claim of zero says nothing of the accuracy that is needed.
    const Estimate::Real size = claim.contains_zero() ? estimate.mass : claim.magnitude();
    if (claim.contains_zero()) {
        const Verdict verdict = by_enclosure(integral, claim, static_cast<double>(size), known);
        if (verdict != Verdict::unknown) return verdict;
    }
    const Verdict verdict = by_estimate(estimate, claim, size);
    rests_on_estimate_ = rests_on_estimate_ || verdict == Verdict::confirmed;
    return verdict;
}

Verdict Confirmer::by_enclosure(const Definite& integral, const Ball& claim, double size, Quadratures& known) const {
    constexpr long most_evaluations = 5000;
    if (!std::isnormal(size)) return Verdict::unknown;
    const auto verdict_of = [&](const Ball& area) {
        if (!area.overlaps(claim)) return Verdict::refuted;
        const bool is_close = difference(area, claim, 8 * checked_bits).magnitude() <= closest_miss * size;
        return is_close ? Verdict::confirmed : Verdict::unknown;
    };
    Verdict verdict = known.enclosure ? verdict_of(*known.enclosure) : Verdict::unknown;
    // One failure is enough to expect more, and each may cost the whole allowance.
    if (verdict != Verdict::unknown || rests_on_estimate_ || known.defies_enclosure) return verdict;
    known.defies_enclosure = !attempt(checking_enclosure_work, [&] {
        for (const long bits : {checked_bits, 2 * checked_bits}) {
            const long scale = std::ilogb(size) + checked_bits - bits;
            const Ball area =
                enclose_integral(integral, {.bits = bits, .scale = scale, .most_evaluations = most_evaluations});
            if (!area.is_finite()) break;
            known.enclosure = area;
            verdict = verdict_of(area);
            if (verdict != Verdict::unknown) return true;
        }
        return false;
    });
    return verdict;
}

Confirmation Confirmer::operator()(const Definite& integral, const Expr& value, const Context& context) {
    constexpr int most_variants = 3;
    const Sampling sampling = samples_for(integral, value, context, 0, confirmed_cells);
    std::vector<std::vector<ParameterSample>> variants{sampling.samples};
    rests_on_estimate_ = false;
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
    for (const ParameterSample& first : sampling.samples) {
        std::optional<Verdict> verdict = verdict_at(first);
        for (int variant = 1; variant < most_variants && verdict == Verdict::unknown; ++variant) {
            if (std::ssize(variants) == variant)
                variants.push_back(samples_for(integral, value, context, variant, confirmed_cells).samples);
            const auto other = std::ranges::find(variants[variant], first.cell, &ParameterSample::cell);
            if (other != variants[variant].end() && other->values != first.values)
                verdict = verdict_at(*other).value_or(Verdict::unknown);
        }
        if (verdict && verdict != Verdict::confirmed) return {*verdict};
        is_compared = is_compared || verdict;
    }
    if (!is_compared) return {};
    bool is_refuted = false;
    const auto confirms_further_cells = [&] {
        const std::size_t most =
            contains(integral.f, is_special_call) ? searched_cells_with_special_functions : searched_cells;
        const Sampling further = samples_for(integral, value, context, 0, most);
        bool all_agree = further.is_complete;
        for (const ParameterSample& sample : further.samples) {
            if (std::ranges::count(sampling.samples, sample.values, &ParameterSample::values) > 0) continue;
            const std::optional<Verdict> verdict = verdict_at(sample);
            is_refuted = verdict == Verdict::refuted;
            if (is_refuted) return false;
            all_agree = all_agree && verdict != Verdict::unknown;
            checkpoint();  // A verdict is also empty if the work has run out.
        }
        return all_agree;
    };
    const bool is_complete = sampling.is_complete || attempt(work_for_further_cells, confirms_further_cells);
    if (is_refuted) return {Verdict::refuted};
    return {Verdict::confirmed, note_on(rests_on_estimate_, is_complete)};
}

}  // namespace antideriv

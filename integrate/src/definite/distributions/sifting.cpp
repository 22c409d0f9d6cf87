// The sifting property of impulses: Gelfand and Shilov, Generalized Functions, volume 1.
#include "definite/distributions/sifting.hpp"

#include <algorithm>

#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"
#include "series/provisos.hpp"
#include "support/format.hpp"

namespace antideriv {
namespace {

constexpr int highest_impulse_order = 100;

MaybeExpr value_at_point(const Expr& e, const Expr& x, const Expr& point, const Context& context) {
    return attempt([&] { return MaybeExpr(refine(substitute(e, x, point), context)); });
}

/// Whether the point is a break of `e` for all values of the parameters, or may be one that has no closed form.
bool breaks_at(const Expr& e, const Expr& x, const Expr& point, const Context& context) {
    const Breaks breaks = find_breaks(e, x, without_provisos(context));
    const auto is_here = [&](const Expr& p) { return seems_zero(p - point, context); };
    const auto passes_here = [&](const Lattice& l) {
        return seems_zero(sin(constants::pi() * (point - l.offset) / l.period), context);
    };
    const auto vanishes_here = [&](const Expr& u) {
        return seems_zero(value_at_point(u, x, point, context).value_or(0), context);
    };
    return std::ranges::any_of(breaks.points, is_here) || std::ranges::any_of(breaks.lattices, passes_here) ||
           std::ranges::any_of(breaks.unlocated, vanishes_here);
}

/// The value that makes `e` continuous at the point.
Evaluation continuous_value(const Expr& e, const Expr& x, const Expr& point, const Context& context) {
    const auto singular = [&](const Expr& undecided) {
        return unsure(
            fmt::format("the impulse at {} = {} meets a jump or a singularity", to_string(x), to_string(point)),
            undecided);
    };
    if (!breaks_at(e, x, point, context)) {
        // For some parameters a jump may still lie on the point.
        for (const Expr& part : collect(e, [&](const Expr& u) { return is_relation(u) && !free_of(u, x); })) {
            const Expr gap = value_at_point(part[0] - part[1], x, point, context).value_or(0);
            if (!apparent_sign(gap, context)) return singular(gap);
        }
        for (const Expr& step :
             collect(e, [&](const Expr& u) { return is_in(u, Family::rounding) && !free_of(u, x); })) {
            const Expr level = value_at_point(step[0], x, point, context).value_or(0);
            if (!is_constant(level)) rely_on_nonzero(sin(constants::pi() * level), context);
        }
        const MaybeExpr value = value_at_point(e, x, point, context);
        return value ? solved(*value) : singular(0);
    }
    const Limit left = limit(e, x, point, Side::left, context);
    const Limit right = left.is_finite() ? limit(e, x, point, Side::right, context) : left;
    if (!right.is_finite()) return singular(right.diverges() ? 0 : right.value);
    return seems_zero(left.value - right.value, context) ? solved(right.value) : singular(0);
}

}  // namespace

std::optional<ImpulseTerm> as_impulse_term(const Expr& term, const Expr& x) {
    for (const Expr& factor : factors_of(term)) {
        if (!factor.is(Fn::dirac_delta) || free_of(factor, x)) continue;
        const std::optional<int> order = factor.operands().size() == 1 ? 0 : factor[1].to_int();
        if (order && *order <= highest_impulse_order) return ImpulseTerm{term / factor, factor[0], *order};
    }
    return std::nullopt;
}

Evaluation locate_spikes(const Definite& where, const Context& context, std::vector<Spike>& spikes) {
    const auto& [u, x, low, high] = where;
    const auto not_located = [&](const Expr& undecided) {
        return unsure("the zeros of " + to_string(where.f) + " could not be placed", undecided);
    };
    const Expr plain = with_absolute_values(u);
    // With steps in it, u may vanish on a whole interval.
    const auto is_step = [](const Expr& e) { return is_defined_by_cases(e) && !e.is(Fn::abs); };
    if (looks_complex(u) || contains(plain, Fn::user) || contains(plain, is_step)) return not_located(0);
    if (const auto line = as_linear(u, x)) rely_on_nonzero(line->slope, context);
    const Breaks breaks = find_breaks(1 / u, x, context);
    if (!breaks.unlocated.empty()) return not_located(0);

    // The order of the zeros does not matter, so each is placed alone.
    std::vector<Breaks> singles;
    for (const Expr& point : breaks.points) singles.push_back({.points = {point}});
    for (const Lattice& lattice : breaks.lattices) singles.push_back({.lattices = {lattice}});
    for (const Breaks& single : singles) {
        const Placement placement = place_breaks(single, low, high, context);
        if (!placement.doubtful.empty()) return not_located(placement.doubtful[0].undecided);
        if (!placement.is_complete()) return not_located(placement.undecided);
        std::vector<Spike> found;
        for (const Expr& point : placement.inside) found.push_back({point});
        if (placement.at_low) found.push_back({low, true});
        if (placement.at_high) found.push_back({high, true});
        for (const Spike& spike : found) {
            const auto is_known = [&](const Spike& other) { return seems_zero(other.point - spike.point, context); };
            if (std::ranges::any_of(spikes, is_known)) continue;
            // The poles and corners of u are among the breaks.
            const Limit height = limit(u, x, spike.point, spike.point == high ? Side::left : Side::right, context);
            if (height.outcome == Limit::Outcome::infinite) continue;
            const ZeroTest test = height.is_finite() ? apparent_zero_test(height.value, context) : ZeroTest::unknown;
            if (test == ZeroTest::unknown) return not_located(0);
            test == ZeroTest::zero ? spikes.push_back(spike) : rely_on_nonzero(height.value, context);
        }
    }
    return solved(0);
}

// With u for the variable, the weight is signum(u') (-d/du)^n (g/u').
Evaluation weight_at(const ImpulseTerm& term, const Expr& x, const Expr& point, const Context& context) {
    const Expr slope = diff(term.u, x);
    const Evaluation steepness = continuous_value(slope, x, point, context);
    if (!steepness.is_solved() || seems_zero(steepness.value, context))
        return unsure(fmt::format("the zero of {} at {} is not simple", to_string(term.u), to_string(point)));
    rely_on_nonzero(steepness.value, context);

    Expr density = term.g / slope;
    Evaluation weight = continuous_value(density, x, point, context);
    for (int k = 0; k < term.n && weight.is_solved(); ++k) {
        density = -diff(density, x) / slope;
        weight = continuous_value(density, x, point, context);
    }
    weight.value = with_absolute_values(refine(call(Fn::signum, {steepness.value}) * weight.value, context));
    return weight;
}

}  // namespace antideriv

// Finds where an antiderivative jumps although the integrand is real and bounded, and cancels the jumps.
#include <algorithm>
#include <deque>
#include <memory>

#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "logic/cases.hpp"
#include "logic/conditions.hpp"
#include "method/allowances.hpp"
#include "numeric/arb.hpp"
#include "presentation/forms.hpp"
#include "presentation/jump_finder.hpp"
#include "presentation/jump_sources.hpp"
#include "presentation/values.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "real_line/interval.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

/// How many signs of parameters may divide the answer into cases.
constexpr int most_divisions = 2;

/// The sum of the jumps on a lattice up to x, for heights that are constant, polynomial or geometric in their number.
/// The first few heights suggest the law; the caller looks for jumps again.
MaybeExpr stairs(Lattice lattice, JumpFinder& jumps, const Expr& x, const Context& context) {
    constexpr int highest_degree = 4;
    // Of the equivalent offsets, the last that is not positive gives the shortest argument.
    const Expr whole = call(Fn::ceiling, {rational_form(lattice.offset / lattice.period)});
    if (whole.is_number()) lattice.offset = lattice[-whole.number()];
    const Expr n = call(Fn::floor, {multiply_out((x - lattice.offset) / lattice.period)});

    Exprs differences;  // The diagonal of Newton's table that ends in the latest height.
    Exprs heights;
    Expr total;
    Expr binomial = n;
    int zeros_in_a_row = 0;
    for (int k = 0; k <= highest_degree + 3; ++k) {
        const MaybeExpr jump = jumps.height(lattice[k]);
        if (!jump) return std::nullopt;
        heights.push_back(*jump);
        differences.push_back(*jump);
        for (int i = k - 1; i >= 0; --i) differences[i] = differences[i + 1] - differences[i];
        const Expr leading = cancelled_value(differences[0], context);
        // Unless the integrand is periodic, one difference may vanish by symmetry.
        zeros_in_a_row = seems_zero(leading, context) ? zeros_in_a_row + 1 : 0;
        if (zeros_in_a_row >= (jumps.is_wave ? 1 : 2) && !total.is_zero()) return total;
        if (k > 0) binomial *= (k == 1 ? n + 1 : n + 1 - k) / (k + 1);
        if (zeros_in_a_row == 0) total += leading * binomial;
        if (k == 2 && !heights[0].is_zero() && zeros_in_a_row == 0 &&
            seems_zero(heights[0] * heights[2] - pow(heights[1], 2), context)) {
            const Expr ratio = compact(heights[1] / heights[0]);
            return compact(heights[1] / (ratio - 1)) * pow(ratio, n);
        }
    }
    return std::nullopt;
}

/// A step function with the periodic jumps.
MaybeExpr staircase(JumpFinder& jumps, const Expr& x, const Context& context) {
    const Exprs& points = jumps.periodic;
    const Expr spacing = jumps.period / std::ssize(points);
    bool is_even = points.size() > 1;
    for (std::size_t i = 1; i < points.size(); ++i) {
        is_even = is_even && seems_zero(points[i] - points[i - 1] - spacing, context);
    }
    if (MaybeExpr one = is_even ? stairs({points[0], spacing}, jumps, x, context) : std::nullopt) return one;
    Exprs terms;
    for (const Expr& point : points) {
        const MaybeExpr term = stairs({point, jumps.period}, jumps, x, context);
        if (!term) return std::nullopt;
        terms.push_back(*term);
    }
    return sum(terms);
}

/// Forms of a term that differ from it by a locally constant amount, and jump elsewhere or nowhere.
Exprs other_forms(const Expr& term, const Expr& x, const Context& context) {
    const Expr& u = term[0];
    if (term.is(Fn::acot)) return {-atan(u)};
    if (!has_poles(u, x)) return {};
    if (term.is(Fn::atan)) return {-atan(compact(1 / u))};
    if (term.is(Fn::log) && is_real(u, context)) return {log(u * u) / 2};
    if (!term.is(Fn::atanh) && !term.is(Fn::acoth)) return {};
    const Expr quotient = rational_form((1 + u) / (1 - u));
    const Expr logarithm = log(quotient / numeric_factor(quotient).abs()) / 2;
    const bool is_periodic = contains(u, [](const Expr& e) { return e.is_call() && is_circular(e.function()); });
    return is_periodic ? Exprs{logarithm} : Exprs{atanh(compact(1 / u)), logarithm};
}

/// signum(sin(v)) as (-1)^floor(v/pi), which steps at the very points where a staircase does.
Expr with_alternating_signs(const Expr& e, const Expr& x, const Context& context) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (!part.is(Fn::signum) || !(part[0].is(Fn::sin) || part[0].is(Fn::cos))) return std::nullopt;
        const auto line = as_linear(part[0][0], x);
        const int direction = line ? apparent_sign(line->slope, context).value_or(0) : 0;
        if (direction == 0) return std::nullopt;
        const Expr turns = multiply_out(direction * part[0][0] / constants::pi());
        if (part[0].is(Fn::cos)) return pow(-1, call(Fn::floor, {turns + rational(1, 2)}));
        return direction * pow(-1, call(Fn::floor, {turns}));
    });
}

/// How far from `start`, to one side, balls show that no real u vanishes, and no complex one meets an axis.
Number free_stretch(const Exprs& watched, const Expr& x, const Number& start, int side) {
    constexpr int most_steps = 120;
    constexpr long precision = 64;
    constexpr long farthest = 1'000'000;
    const Number shortest(1, 1024);
    std::deque<RealFunction> curves;
    for (const Expr& u : watched) curves.emplace_back(u, x);
    Number reached = start;
    Number step(1, 4);
    for (int i = 0; i < most_steps && step >= shortest && reached.abs() < farthest; ++i) {
        Ball stretch(reached, precision);
        const Ball next(reached + side * step, precision);
        arb_union(acb_realref(raw(stretch)), acb_realref(raw(stretch)), acb_realref(raw(next)), precision);
        const bool is_free = std::all_of(curves.begin(), curves.end(), [&](RealFunction& curve) {
            const Ball value = curve(stretch, precision);
            return arb_is_nonzero(acb_realref(raw(value))) != 0 &&
                   (arb_is_zero(acb_imagref(raw(value))) != 0 || arb_is_nonzero(acb_imagref(raw(value))) != 0);
        });
        if (is_free) reached += side * step;
        step *= is_free ? Number(2) : Number(1, 4);
    }
    return reached.abs() < farthest ? reached : side * farthest;
}

/// The interval just right of `start` that holds none of the points, if their order is known.
MaybeExpr interval_between(const Exprs& points, const Number& start, const Context& context) {
    Exprs ends{-constants::infinity(), constants::infinity()};
    for (const Expr& point : points) {
        const std::optional<int> side = apparent_sign(point - start, context);
        Expr& end = ends[side == 1 ? 1 : 0];
        const std::optional<int> order = compare_points(point, end, context);
        if (!side || !order) return std::nullopt;
        if (order == (side == 1 ? -1 : 1)) end = point;
    }
    return list(ends);
}

Continuity continuity_of(JumpFinder& jumps, const Expr& f, const Expr& x, const Context& context) {
    const Exprs& unlocated = jumps.breaks.unlocated;
    std::optional<Exprs> points = jumps.all_jumps();
    if (!points || (!unlocated.empty() && symbols_of(f).size() > 1)) return {.may_jump = true};
    if (unlocated.empty())
        return points->empty() ? Continuity{} : Continuity{true, interval_between(*points, 0, context)};
    const Number start(1, 1024);
    points->insert(points->end(), {free_stretch(unlocated, x, start, -1), free_stretch(unlocated, x, start, 1)});
    return {true, points->back() == start ? std::nullopt : interval_between(*points, start, context)};
}

/// An interval that is free of jumps for all parameters, if their sources are poles of waves that hold none.
MaybeExpr interval_between_poles(const Exprs& sources, const Expr& x, const Context& context) {
    const auto is_fixed_pole = [&](const Expr& e) {
        return is_in(e, Family::circular) && symbols_of(e).size() == 1 && as_linear(e[0], x);
    };
    if (!std::all_of(sources.begin(), sources.end(), is_fixed_pole)) return std::nullopt;
    const auto points = representative_points(find_breaks(list(sources), x, context).lattices, {}, context);
    return points && !points->empty() ? interval_between(*points, 0, context) : std::nullopt;
}

/// An expression of open sign that decides whether a break is real, or which way a lattice runs.
MaybeExpr open_margin_of(const Breaks& breaks, const Context& context) {
    Exprs margins;
    for (const Expr& part : collect(list(breaks.points), has_branch_cut)) {
        if (part.is_power() || part.is(Fn::log)) margins.push_back(part[0]);
    }
    for (const Lattice& lattice : breaks.lattices) margins.push_back(lattice.period);
    for (const Expr& margin : margins) {
        if (is_constant(margin)) continue;
        const auto [above, below] = split_quotient(margin);
        const Sign sign = sign_of(above * below, context);
        if (implies(sign, Sign::real) && implies(Sign::negative, sign) && implies(Sign::positive, sign))
            return above * below;
    }
    return std::nullopt;
}

Expr continuous(Expr best, const Expr& f, const Expr& x, const Context& context, Continuity& continuity, int divisions);

/// One continuous form for each sign of the margin.
MaybeExpr continuous_by_sign(const Expr& margin, const Expr& antiderivative, const Expr& f, const Expr& x,
                             const Context& context, Continuity& continuity, int divisions) {
    std::vector<Case> cases;
    Continuity both;
    for (const Fn relation : {Fn::greater, Fn::less}) {
        const Expr condition = simplify_condition(call(relation, {margin, 0}));
        const auto region = assuming(context, condition);
        if (!region) return std::nullopt;
        Continuity own{.may_jump = true};
        const Expr form = continuous(antiderivative, f, x, *region, own, divisions);
        cases.push_back({form, cases.empty() ? condition : truth(true)});
        both.may_jump = both.may_jump || own.may_jump;
    }
    continuity = both;
    return cases[0].value == cases[1].value ? cases[0].value : piecewise(cases);
}

Expr continuous(Expr best, const Expr& f, const Expr& x, const Context& context, Continuity& continuity,
                int divisions) {
    const std::vector<Replacements> samples = parameter_samples(list(Exprs{f, best}), x, context);
    if (samples.empty()) return best;
    auto jumps = std::make_unique<JumpFinder>(best, f, x, samples, context);
    if (const MaybeExpr margin = divisions > 0 ? open_margin_of(jumps->breaks, context) : std::nullopt) {
        if (const auto form = continuous_by_sign(*margin, best, f, x, context, continuity, divisions - 1)) return *form;
    }
    const auto improves = [&](const Expr& candidate) {
        auto remaining = std::make_unique<JumpFinder>(candidate, f, x, samples, context);
        if (std::pair(remaining->count(), remaining->breaks.unlocated.size()) >=
            std::pair(jumps->count(), jumps->breaks.unlocated.size())) {
            return false;
        }
        best = candidate;
        jumps = std::move(remaining);
        return true;
    };

    const bool may_jump = jumps->count() > 0 || !jumps->breaks.unlocated.empty();
    if (const Expr form = may_jump ? with_arguments_in_unit_disc(best, x, context) : best; form != best) improves(form);
    Exprs terms;
    if (jumps->count() > 0) replace_terms(best, x, [&](const Expr& term) { return terms.emplace_back(term); });
    for (const Expr& term : terms) {
        for (const Expr& form : jumps->count() > 0 ? other_forms(term, x, context) : Exprs{}) {
            if (improves(replace_terms(best, x, [&](const Expr& e) { return e == term ? form : e; }))) break;
        }
    }
    if (const MaybeExpr steps = jumps->periodic.empty() ? std::nullopt : staircase(*jumps, x, context)) {
        improves(with_alternating_signs(best, x, context) - *steps);
    }
    Exprs steps;
    for (const Expr& point : jumps->isolated) {
        steps.push_back(jumps->height(point).value_or(0) * call(Fn::signum, {x - point}) / 2);
    }
    if (!steps.empty()) improves(best - sum(steps));
    continuity = continuity_of(*jumps, f, x, context);
    return best;
}

}  // namespace

Expr cancel_jumps(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context,
                  Continuity& continuity) {
    const auto is_unsettled = [&](const Expr& e) {
        return e.is_symbol() && e != x && !implies(sign_of(e, context), Sign::nonzero);
    };
    // Nothing is promised of a complex integrand.
    const Exprs sources = looks_complex(f) ? Exprs{} : jump_sources(antiderivative, x);
    // The divisor of an unwound tangent has no zero.
    const auto is_regular = [&](const Expr& e) {
        return e.exponent() == -1 && e.base().is_sum() && contains(e, Fn::cos) &&
               implies(sign_of(e.base(), context), Sign::nonzero);
    };
    continuity = {.may_jump = !std::all_of(sources.begin(), sources.end(), is_regular)};
    if (!continuity.may_jump || contains(f, Fn::user)) return antiderivative;
    const bool has_cases = contains(f, node_flag::holds_other_call, is_defined_by_cases);
    if (contains(f, is_unsettled) && !has_cases) {
        continuity.interval = attempt(work_for_jumps, [&] { return interval_between_poles(sources, x, context); });
        return antiderivative;
    }
    const int divisions = has_cases ? most_divisions : 0;
    return attempt(work_for_jumps,
                   [&] { return MaybeExpr(continuous(antiderivative, f, x, context, continuity, divisions)); })
        .value_or(antiderivative);
}

}  // namespace antideriv

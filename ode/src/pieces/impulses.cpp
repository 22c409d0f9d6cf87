// With H = unit_step(x - b): (H p)' = H p' + p(b) δ, and a δ^(m) is the sum of (-1)^i C(m, i) a^(i)(b) δ^(m-i).
#include "pieces/impulses.hpp"

#include <algorithm>
#include <map>

#include "algebra/forms.hpp"
#include "algebra/periods.hpp"
#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "logic/cases.hpp"
#include "logic/conditions.hpp"
#include "real_line/interval.hpp"
#include "series/limit.hpp"
#include "solutions/solutions.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

/// factor * δ^(order)(x - b), in one of the equations.
struct Impulse {
    std::size_t equation;
    Expr factor;
    int order;
};
using ImpulsesByPlace = std::map<Expr, std::vector<Impulse>, ExprLess>;

/// Takes them out of the equations.
std::optional<ImpulsesByPlace> take_impulses(OdeSystem& system, const Context& context) {
    ImpulsesByPlace found;
    for (std::size_t i = 0; i < system.equations.size(); ++i) {
        Expr& lhs = system.equations[i];
        for (const Expr& delta : collect(lhs, [](const Expr& e) { return e.is(Fn::dirac_delta); })) {
            const Expr name = dummy_symbol({lhs});
            const Expr named = substitute(lhs, delta, name);
            const Expr factor = diff(named, name);
            const auto line = as_linear(delta[0], system.x);
            const auto order = delta.operands().size() == 1 ? 0 : delta[1].to_int();
            if (!line || !order || !is_polynomial_in(named, name) || !free_of(factor, name) ||
                contains(factor, Fn::dirac_delta) || !system.unknowns_in(factor + delta).empty())
                return std::nullopt;
            const Expr scale = refine(abs(line->slope), context) * pow(line->slope, *order);
            found[multiply_out(-line->constant / line->slope)].push_back({i, factor / scale, *order});
            lhs = substitute(named, name, 0);
        }
    }
    return found;
}

/// For each unknown, the polynomial that starts with the jumps of its states at the place.
std::optional<Exprs> jumps_at(const Expr& place, std::vector<Impulse> impulses, const OdeSystem& system) {
    const Expr& x = system.x;
    Exprs heights;
    Exprs polynomials;
    for (const Expr& y : system.unknowns) {
        Expr& polynomial = polynomials.emplace_back(0);
        Number factorial = 1;
        const int order = system.order_of(y);
        for (int j = 0; j < order; factorial *= ++j) {
            const Expr height = heights.emplace_back(dummy_symbol({list(heights), list(system.equations)}));
            polynomial += height * pow(x + negate_terms(place), j) / factorial;
            for (std::size_t i = 0; i < system.equations.size(); ++i) {
                for (int k = j + 1; k <= order; ++k)
                    impulses.push_back({i, height * diff(system.equations[i], derivative_symbol(y, k)), k - 1 - j});
            }
        }
    }
    // A factor that holds an unknown, or jumps here itself, allows no impulse.
    Exprs equations;
    std::map<std::pair<std::size_t, int>, Expr> strengths;
    const auto changes_here = [&](const Expr& part) { return substitute(part[0], x, place).is_zero(); };
    for (const Impulse& impulse : impulses) {
        if (!system.unknowns_in(impulse.factor).empty() ||
            std::ranges::any_of(cases_in(impulse.factor, Exprs{x}), changes_here)) {
            if (!depends_on(impulse.factor, heights)) return std::nullopt;
            equations.push_back(split_constant(impulse.factor, heights).dependent);
            continue;
        }
        Number binomial = 1;
        for (int i = 0; i <= impulse.order; ++i) {
            strengths[{impulse.equation, impulse.order - i}] +=
                binomial * substitute(diff(impulse.factor, x, i), x, place);
            binomial = binomial * (i - impulse.order) / (i + 1);
        }
    }
    for (const auto& strength : strengths) equations.push_back(strength.second);
    const auto values = solve_linear(equations, heights);
    if (!values) return std::nullopt;
    Replacements chosen;
    Replacements open;
    for (const Expr& height : heights) open.emplace_back(height, 0);
    for (std::size_t k = 0; k < heights.size(); ++k) chosen.emplace_back(heights[k], substitute((*values)[k], open));
    for (Expr& polynomial : polynomials) polynomial = substitute(polynomial, chosen);
    return polynomials;
}

/// Of two points whose order is not known, 0 or else the first is meant to be the lower.
void place_between(const Expr& place, Exprs points, Smoothed& smoothed) {
    if (compare_points(points[0], points[1], smoothed.context).value_or(points[1].is_zero() ? 1 : -1) == 1)
        std::swap(points[0], points[1]);
    for (const auto& [low, high] : {std::pair(points[0], points[1]), {points[0], place}, {place, points[1]}}) {
        const Expr condition = call(Fn::less, {low, high});
        if (is_infinite(low) || is_infinite(high) || decide(condition, smoothed.context)) continue;
        if (auto known = assuming(smoothed.context, condition)) {
            smoothed.context = *std::move(known);
            smoothed.conditions.push_back(condition);
        }
    }
}

}  // namespace

Expr Smoothed::restored(const Expr& solution) const {
    if (solution.is(Fn::list)) return map_operands(solution, [&](const Expr& part) { return restored(part); });
    Replacements less;
    for (std::size_t i = 0; i < jumps.size(); ++i) {
        const Expr& y = system.unknowns[i];
        if (!is_explicit(solution, y)) {
            less.emplace_back(y, y - jumps[i]);
            continue;
        }
        const Expr whole = solution[1] + jumps[i];
        if (jumps[i].is_zero()) return solution;
        if (!contains(whole, Fn::piecewise)) return equation(y, collected(whole, system.x));
        const auto as_case = [](const Expr& e) -> MaybeExpr {
            if (!e.is(Fn::unit_step)) return std::nullopt;
            return piecewise(std::vector<Case>{{0, call(Fn::less, {e[0], 0})}, {1, truth(true)}});
        };
        return equation(y, with_cases_outside(solution[1] + replace(jumps[i], as_case), context));
    }
    return substitute(solution, less);
}

std::optional<Smoothed> without_impulses(const OdeSystem& system, const Context& context) {
    const Expr& x = system.x;
    Smoothed smoothed{system, Exprs(system.unknowns.size()), {}, context};
    const Exprs points = system.condition_points();
    OdeSystem& plain = smoothed.system;
    const auto impulses = take_impulses(plain, context);
    if (!impulses) return std::nullopt;
    for (const auto& [place, acting] : *impulses) {
        const auto polynomials = jumps_at(place, acting, plain);
        if (!polynomials) return std::nullopt;
        if (points.size() == 2) place_between(place, points, smoothed);
        for (std::size_t i = 0; i < polynomials->size(); ++i)
            smoothed.jumps[i] += call(Fn::unit_step, {x + negate_terms(place)}) * (*polynomials)[i];
    }
    const auto value_of_jumps = [&](const Expr& e, const Expr& point) {
        const auto is_no_later = [&](const Expr& other) {
            return other == point || compare_points(other, point, smoothed.context) == -1;
        };
        const bool is_last = points.size() > 1 && std::ranges::all_of(points, is_no_later);
        return substitute(replace(e,
                                  [&](const Expr& part) -> MaybeExpr {
                                      if (!part.is(Fn::unit_step)) return std::nullopt;
                                      if (infinite_sign(point) != 0) return infinite_sign(point) > 0 ? 1 : 0;
                                      const Expr gap = multiply_out(substitute(part[0], x, point));
                                      smoothed.touches_a_condition = smoothed.touches_a_condition || gap.is_zero();
                                      return gap.is_zero() ? Expr(is_last ? 1 : 0)
                                                           : refine(call(Fn::unit_step, {gap}), smoothed.context);
                                  }),
                          x, point);
    };
    Replacements shifted;
    Replacements at_points;
    for (std::size_t i = 0; i < system.unknowns.size(); ++i) {
        const Expr& y = system.unknowns[i];
        shifted.emplace_back(y, y + smoothed.jumps[i]);
        for (const Expr& value : point_values(list(system.conditions), y)) {
            const Expr jump = diff(smoothed.jumps[i], x, required(derivative_order(value, y)));
            at_points.emplace_back(value, value + value_of_jumps(jump, value[0]));
        }
    }
    for (Expr& lhs : plain.equations) lhs = plain.along(lhs, shifted);
    for (Expr& condition : plain.conditions) condition = substitute(condition, at_points);
    plain = with_start(plain);
    return smoothed;
}

}  // namespace antideriv::odes

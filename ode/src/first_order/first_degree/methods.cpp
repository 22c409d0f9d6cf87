#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/node.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "first_order/first_degree/signatures.hpp"

namespace antideriv::odes {
namespace {

/// The searches multiply out and factor, which cannot be interrupted.
bool is_too_large_to_search(const Expr& f) {
    constexpr int highest_power = 64;
    return contains(
        f, [](const Expr& e) { return e.exponent().is_number() && e.exponent().number().abs() > highest_power; });
}

/// Whether three given functions of one variable occur, and no derivative or integral. The searches take them for
/// independent, and find only changes of variables that would have left such a trace.
bool is_too_general_to_search(const Ode& problem) {
    constexpr std::size_t many = 3;
    if (contains(problem.lhs, Fn::derivative) || contains(problem.lhs, Fn::integral)) return false;
    return std::ranges::any_of(Exprs{problem.x, problem.y}, [&](const Expr& variable) {
        const auto is_given = [&](const Expr& e) {
            return e.is(Fn::user) && e.operands().size() == 1 && e[0] == variable;
        };
        return collect(problem.lhs, is_given).size() >= many;
    });
}

/// A quick test, so that the next method gets its turn if this one chose a wrong branch.
bool seems_first_integral(const Expr& f, const Slope& slope) {
    constexpr int points = 6;
    if (free_of(f, slope.y)) return false;
    const Germ germ = sampled_germ(f, slope.variables(), 1);
    if ((germ.derivative(0) / germ.derivative(1) + sampled_germ(slope.f, {}, 0)).seems_zero()) return true;
    return seems_zero(diff(f, slope.x) / diff(f, slope.y) + slope.f, points);
}

/// Whether p is written in a single power above the first, and else only as a factor of terms.
bool has_one_higher_power(const Expr& lhs, const Expr& p) {
    int higher = 0;
    for (const Expr& term : terms_of(lhs)) {
        for (const Expr& factor : factors_of(term)) {
            if (factor == p || free_of(factor, p)) continue;
            if (factor.base() != p || factor.exponent().to_int() < 2) return false;
            ++higher;
        }
    }
    return higher == 1;
}

}  // namespace

MaybeExpr first_integral(const Slope& slope, Effort effort, Solver& solver) {
    const Expr lhs = derivative_symbol(slope.y, 1) + negate_terms(slope.f);
    std::optional<SlopeGerms> germs;
    for (const SlopeMethod& method : slope_methods()) {
        if (method.effort > effort || (method.effort > Effort::classical && is_too_large_to_search(slope.f))) continue;
        if (method.effort == Effort::search && contains(slope.f, Fn::user) &&
            is_too_general_to_search(solver.problem()))
            break;
        if (method.may_apply != nullptr) {
            if (!germs) germs = SlopeGerms::of(slope, Germ::highest_order);
            if (!method.may_apply(*germs)) continue;
        }
        const MaybeExpr level_curves = solver.step(
            method.name, lhs, slope.x,
            [&]() -> MaybeExpr {
                const MaybeExpr found = method.apply(slope, solver);
                if (!found) return std::nullopt;
                if (seems_first_integral(*found, slope)) return equation(*found, solver.constant(1));
                solver.count_dropped();
                return std::nullopt;
            },
            method.effort <= Effort::classical ? ample_work : searching_work);
        if (level_curves) return (*level_curves)[0];
    }
    return std::nullopt;
}

std::optional<Bindings> match_equation(const Pattern& shape, const Slope& slope, FunctionRef<bool()> hint) {
    const Expr& y = slope.y;
    const Expr dy = derivative_symbol(y, 1);
    const Bindings parameters{{"x", slope.x}, {"y", y}, {"dy", dy}};
    const Expr lhs = slope.n * dy + slope.m;
    const bool hides_nothing = free_of(slope.n, y) && is_polynomial_in(slope.m, y);
    auto match =
        attempt(matching_work, [&] { return shape.match(hides_nothing ? multiply_out(lhs, y) : lhs, parameters); });
    if (match || hides_nothing || !hint()) return match;
    return shape.match(multiply_out(dy - simplified(slope.f, slope.variables()), y), parameters);
}

std::optional<Slope> as_slope(const Ode& ode) {
    const Expr p = ode.derivative(1);
    if (ode.order != 1 || has_one_higher_power(ode.lhs, p) || !is_rational_in(ode.lhs, p)) return std::nullopt;
    const Expr n = diff(ode.lhs, p);
    if (free_of(n, p)) {
        const bool may_cancel = has_flag(n, node_flag::holds_sum) && !sampled_germ(n, {}, 0).is_nonzero();
        if (may_cancel && is_rationally_zero(n)) return std::nullopt;
        return Slope(substitute(ode.lhs, p, 0), n, ode.x, ode.y);
    }
    if (is_polynomial_in(ode.lhs, p)) {
        const Expr curvature = diff(n, p);
        if (!curvature.is_sum() || !seems_zero(curvature)) return std::nullopt;
    }
    Ring ring{ode.lhs};
    const int kernel = ring.index_of(p);
    const auto numerator = Polynomial::from(ring(ode.lhs).numerator(), kernel);
    if (!numerator || numerator->degree() != 1) return std::nullopt;
    return Slope((*numerator)[0].to_expr(), (*numerator)[1].to_expr(), ode.x, ode.y);
}

Exprs first_degree(const Ode& ode, Solver& solver) {
    const auto slope = as_slope(ode);
    const MaybeExpr found = slope ? first_integral(*slope, Effort::search, solver) : std::nullopt;
    if (!found) return {};
    return {equation(*found, solver.constant(1))};
}

}  // namespace antideriv::odes

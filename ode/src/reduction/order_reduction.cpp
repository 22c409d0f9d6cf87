#include "reduction/order_reduction.hpp"

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "antideriv/io.hpp"
#include "context/budget.hpp"
#include "reduction/curves.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

Expr condition(const Expr& u, int order, const Expr& point, const Expr& value) {
    return user_call(derivative_symbol(u, order).name(), Exprs{point}) - value;
}

/// The equation with the given expressions put for y, y', ..., without factors that hold no derivative of u.
Ode changed(const Ode& ode, const Exprs& jet, const Expr& x, const Expr& u, Replacements values = {}) {
    for (int k = 0; k <= ode.order; ++k) values.emplace_back(ode.derivative(k), jet[k]);
    const Expr lhs = substitute(ode.lhs, values);
    Exprs factors = irreducible_factors(local_form(lhs, Exprs{ode.x, ode.y, x}));
    std::erase_if(factors, [&](const Expr& factor) { return order_in(factor, u) == 0; });
    const Expr core = product(factors);
    return {core, x, u, order_in(core, u)};
}

/// Solves with the conditions first, because fixed constants may spare a hard quadrature.
Exprs solve_lower(Ode lower, Solver& solver) {
    if (lower.order == 0) return {};
    Exprs solutions = solver.solve(lower);
    if (!solutions.empty() || lower.conditions.empty()) return solutions;
    lower.conditions.clear();
    return solver.solve(lower);
}

/// The solutions, unless only the singular ones of the lower equation could be carried back.
Exprs if_general(const Exprs& solutions, const Ode& ode, const Solver& solver) {
    return ode.conditions.empty() && free_of(list(solutions), solver.constant(1)) ? Exprs{} : solutions;
}

/// Euler's operator annihilates total derivatives.
bool seems_total_derivative(const Expr& e, const Ode& ode) {
    Expr variation = 0;
    for (int k = ode.order; k >= 0; --k) variation = diff(e, ode.derivative(k)) - ode.total_derivative(variation);
    return seems_zero(variation);
}

}  // namespace

MaybeExpr total_integral(Expr e, const Ode& ode, Solver& solver) {
    Exprs variables = ode.jet();
    variables.push_back(ode.x);
    Expr integral = 0;
    for (int k = ode.order; k > 0; --k) {
        const MaybeExpr coefficient = without(diff(e, ode.derivative(k)), ode.derivative(k), variables);
        const MaybeExpr part =
            coefficient ? solver.closed_quadrature(*coefficient, ode.derivative(k - 1)) : std::nullopt;
        const MaybeExpr rest =
            part ? without(e - ode.total_derivative(*part), ode.derivative(k), variables) : std::nullopt;
        if (!rest) return std::nullopt;
        integral += *part;
        e = *rest;
    }
    const MaybeExpr rest = without(e, ode.y, variables);
    return rest ? MaybeExpr(integral + solver.quadrature(*rest, ode.x)) : std::nullopt;
}

void offer_first_integral(const Expr& integral, const Ode& ode, Solver& solver) {
    const Ode& problem = solver.problem();
    const MaybeExpr law =
        ode.lhs == problem.lhs && problem.conditions.empty() ? ode.highest_derivative() : std::nullopt;
    if (!law || !seems_zero(substitute(ode.total_derivative(integral), ode.derivative(ode.order), *law))) return;
    solver.explain("no solution was found, only the first integral " +
                   to_string(equation(neat(integral), solver.constant(1))));
}

Exprs in_slope(const Ode& ode, Parameter parameter, Solver& solver) {
    if (ode.order < 2 || !free_of(ode.lhs, ode.y)) return {};
    const Expr u = solver.fresh("u");
    Replacements lowered;
    for (int k = 1; k <= ode.order; ++k) lowered.emplace_back(ode.derivative(k), derivative_symbol(u, k - 1));
    Ode lower{substitute(ode.lhs, lowered), ode.x, u, ode.order - 1};
    if (const auto initial = initial_values(ode)) {
        for (int k = 1; k < ode.order; ++k)
            lower.conditions.push_back(condition(u, k - 1, initial->point, initial->values[k]));
    }
    solver.note(u, ode.derivative(1));
    const Expr& t = curve_parameter();
    const Expr& constant = solver.constant(ode.order);
    Exprs solutions;
    for (const Expr& solution : solve_lower(lower, solver)) {
        if (is_explicit(solution, u)) {
            solutions.push_back(equation(ode.y, solver.quadrature(solution[1], ode.x) + constant));
            continue;
        }
        for (const auto& [x, slope] : as_curves(solution, lower, parameter, solver.context())) {
            solutions.push_back(
                parametric_solution(ode, t, x, short_quadrature(slope * diff(x, t), t, solver) + constant));
        }
    }
    return if_general(solutions, ode, solver);
}

Expr short_quadrature(const Expr& f, const Expr& x, Solver& solver) {
    constexpr std::size_t max_growth = 8;
    Expr closed = solver.quadrature(f, x);
    if (!contains(closed, Fn::elliptic_f) || closed.size() <= max_growth * f.size()) return closed;
    const auto [constant, integrand] = split_factors(f, x);
    return constant * call(Fn::integral, {integrand, x});
}

Exprs equilibria(const Ode& ode, Solver& solver) {
    return attempt([&] {
        Replacements at_rest;
        for (int k = 1; k <= ode.order; ++k) at_rest.emplace_back(ode.derivative(k), 0);
        const Expr balance = substitute(ode.lhs, at_rest);
        Exprs solutions;
        for (const Expr& value :
             balance.is_zero() ? Exprs{solver.constant(1)} : isolate(balance, 0, ode.y, solver.context())) {
            if (free_of(value, constants::i())) solutions.push_back(equation(ode.y, value));
        }
        return solutions;
    });
}

Exprs in_phase_plane(const Ode& ode, Parameter parameter, Solver& solver) {
    if (ode.order < 2 || !free_of(ode.lhs, ode.x)) return {};
    const Expr& y = ode.y;
    const Expr p = solver.fresh("p");
    Exprs jet{y, p};
    while (std::ssize(jet) <= ode.order) jet.push_back(p * Ode{0, y, p}.total_derivative(jet.back()));
    Ode lower = changed(ode, jet, y, p);
    if (const auto initial = initial_values(ode); initial && ode.order == 2) {
        lower.conditions = {condition(p, 0, initial->values[0], initial->values[1])};
    }
    solver.note(p, ode.derivative(1));
    const Expr& t = curve_parameter();
    const Expr& constant = solver.constant(ode.order);
    Exprs solutions;
    // Two branches often differ only in sign.
    Replacements times;
    for (const Expr& solution : solve_lower(lower, solver)) {
        const Exprs speeds = as_graphs(solution, p, solver.context());
        for (const Expr& speed : speeds) {
            if (speed.is_zero()) continue;
            const bool is_opposite = !times.empty() && times.back().first == -speed;
            times.emplace_back(
                speed, is_opposite ? negate_terms(times.back().second) : short_quadrature(1 / speed, y, solver));
            solutions.push_back(equation(times.back().second - ode.x, constant));
        }
        if (!speeds.empty()) continue;
        for (const auto& [y_value, slope] : as_curves(solution, lower, parameter, solver.context())) {
            solutions.push_back(
                parametric_solution(ode, t, short_quadrature(diff(y_value, t) / slope, t, solver) + constant, y_value));
        }
    }
    if (if_general(solutions, ode, solver).empty()) return {};
    for (const Expr& rest : equilibria(ode, solver)) solutions.push_back(rest);
    return solutions;
}

Exprs missing_unknown(const Ode& ode, Solver& solver) { return in_slope(ode, Parameter::unknown, solver); }
Exprs autonomous(const Ode& ode, Solver& solver) { return in_phase_plane(ode, Parameter::unknown, solver); }

Exprs total_derivative(const Ode& ode, Solver& solver) {
    constexpr int highest_order = 4;
    if (ode.order < 2 || ode.order > highest_order) return {};
    const Expr& x = ode.x;
    const Expr& y = ode.y;
    const Expr p = ode.derivative(1);
    const Expr leading = diff(ode.lhs, ode.derivative(ode.order));
    if (!free_of(leading, ode.derivative(ode.order))) return {};
    Exprs factors{1};
    for (const Expr& factor : {Expr(1), 1 / p, 1 / y, p, y, x, x * x, 1 / x, x * y}) add_new(factors, factor / leading);
    for (const Expr& factor : factors) {
        if (!seems_total_derivative(factor * ode.lhs, ode)) continue;
        const MaybeExpr integral = total_integral(factor * ode.lhs, ode, solver);
        if (!integral) continue;
        const Expr level = simpler_first_integral(*integral, Exprs{x, y, p}, ode.derivative(ode.order - 1), ode.lhs);
        const Ode lower{level - solver.constant(ode.order), x, y, ode.order - 1};
        if (Exprs solutions = solver.solve(lower); !solutions.empty()) return solutions;
        offer_first_integral(*integral, ode, solver);
    }
    return {};
}

Exprs homogeneous_in_unknown(const Ode& ode, Solver& solver) {
    if (ode.order < 2) return {};
    Expr weighted = 0;
    for (const Expr& derivative : ode.jet()) weighted += derivative * diff(ode.lhs, derivative);
    // For a linear equation this gives Riccati's, which leads back.
    if (!seems_constant(weighted / ode.lhs, ode.jet()) || seems_zero(weighted - ode.lhs)) return {};
    const Expr u = solver.fresh("u");
    Exprs jet{1};
    while (std::ssize(jet) <= ode.order) jet.push_back(u * jet.back() + Ode{0, ode.x, u}.total_derivative(jet.back()));
    solver.note(u, ode.derivative(1) / ode.y);
    Exprs solutions;
    for (const Expr& solution : solve_lower(changed(ode, jet, ode.x, u), solver)) {
        if (!is_explicit(solution, u)) continue;
        solutions.push_back(equation(ode.y, solver.constant(ode.order) * solver.exp_quadrature(solution[1], ode.x)));
    }
    return if_general(solutions, ode, solver);
}

Exprs scale_invariant(const Ode& ode, Solver& solver) {
    const Expr& x = ode.x;
    const Expr top = ode.derivative(ode.order);
    if (ode.order < 2 || free_of(ode.lhs, x) || !free_of(diff(ode.lhs, top), top)) return {};
    // For y^(n) = f: x f_x + sum of (k - j) y^(j) f_j = (k - n) f.
    const Expr f = -substitute(ode.lhs, top, 0) / diff(ode.lhs, top);
    Expr with_k = -f;
    Expr without_k = x * diff(f, x) + ode.order * f;
    Exprs variables{x};
    for (int j = 0; j < ode.order; ++j) {
        const Expr& derivative = variables.emplace_back(ode.derivative(j));
        with_k += derivative * diff(f, derivative);
        without_k -= j * derivative * diff(f, derivative);
    }
    const MaybeExpr k = constant_value(-without_k / with_k, variables);
    if (!k) return {};
    const Expr t = solver.fresh("t");
    const Expr u = solver.fresh("u");
    Exprs jet{u};  // At x = 1.
    for (int j = 0; j < ode.order; ++j)
        jet.push_back((*k - j) * jet.back() + Ode{0, t, u}.total_derivative(jet.back()));
    solver.note(t, log(x));
    solver.note(u, ode.y / pow(x, *k));
    Exprs solutions;
    for (const Expr& solution : solve_lower(changed(ode, jet, t, u, {{x, 1}}), solver)) {
        if (is_parametric(solution)) {
            const Expr& s = solution[0][1];
            solutions.push_back(parametric_solution(ode, curve_parameter(), exp(s), exp(*k * s) * solution[1][1]));
        } else if (is_explicit(solution, u)) {
            solutions.push_back(
                equation(ode.y, pow(x, *k) * local_form(put(solution[1], t, log(x), Exprs{x}), Exprs{x})));
        } else {
            solutions.push_back(put(substitute(solution, t, log(x)), u, ode.y / pow(x, *k), Exprs{x, ode.y}));
        }
    }
    return solutions;
}

}  // namespace antideriv::odes

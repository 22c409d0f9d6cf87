#include "reduction/curves.hpp"

#include "algebra/forms.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr std::size_t max_parts = 4;

/// The unknown, the parts of a relation that are under functions or powers, and the quotients of these.
Exprs parameter_candidates(const Expr& relation, const Ode& ode) {
    Exprs parts;
    for (const Expr& e : collect(relation, [](const Expr& e) { return e.is_call() || e.is_power(); })) {
        const Expr& inner = e.is_power() ? (is_exp(e) ? e.exponent() : e.base()) : e.operands().back();
        if (inner != ode.y && !free_of(inner, ode.y) && parts.size() < max_parts) add_new(parts, inner);
    }
    Exprs candidates{ode.y};
    for (std::size_t i = 0; i < parts.size(); ++i) {
        add_new(candidates, parts[i]);
        for (std::size_t j = 0; j < i; ++j) add_new(candidates, parts[j] / parts[i]);
    }
    add_new(candidates, ode.y / ode.x);
    return candidates;
}

Curves curves_in(const Expr& meaning, const Expr& solution, const Ode& ode, const Context& context) {
    const Expr& t = curve_parameter();
    const Exprs values = isolate(meaning, t, ode.y, context);
    if (values.empty()) return {};
    const Exprs variables{ode.x, t};
    const Expr level = simplified(substitute(substitute(solution[0], meaning, t), ode.y, values[0]), variables);
    Curves curves;
    for (const Expr& x : isolate(level, solution[1], ode.x, context))
        curves.emplace_back(x, neat(substitute(values[0], ode.x, x)));
    return curves;
}

}  // namespace

Exprs as_graphs(const Expr& solution, const Expr& unknown, const Context& context) {
    if (is_explicit(solution, unknown)) return {solution[1]};
    const Exprs roots = collect(
        solution, [&](const Expr& e) { return e.is_power() && !e.exponent().is_integer() && !free_of(e, unknown); });
    if (is_parametric(solution) || roots.size() != 1 || abs(roots[0].exponent()) != rational(1, 2)) return {};
    return attempt(solving_work, [&]() -> Exprs {
        const Expr w = dummy_symbol({solution});
        const auto line = as_linear(substitute(solution[0] - solution[1], roots[0], w), w);
        if (!line) return {};
        const Expr level = dummy_symbol({solution, w});
        const auto [free, dependent] = split_terms(line->constant, unknown);
        const Expr squared = pow(level + dependent, 2) - pow(line->slope * roots[0], 2);
        const Expr quadratic = split_quotient(rational_form(squared)).numerator;
        if (!polynomial_coefficients(quadratic, unknown, 2)) return {};
        Exprs values = isolate(quadratic, 0, unknown, context);
        for (Expr& value : values) value = substitute(value, level, free);
        return values;
    });
}

Curves as_curves(const Expr& solution, const Ode& ode, Parameter parameter, const Context& context) {
    const Expr& t = curve_parameter();
    if (is_parametric(solution)) return {{solution[0][1], solution[1][1]}};
    Curves curves;
    for (const Expr& x : isolate(solution[0], solution[1], ode.x, context))
        curves.emplace_back(substitute(x, ode.y, t), t);
    if (parameter == Parameter::unknown || !free_of(solution[1], ode.y)) return curves;
    for (const Expr& meaning : parameter_candidates(solution[0], ode)) {
        if (curves.empty())
            curves = attempt(substitution_work, [&] { return curves_in(meaning, solution, ode, context); });
    }
    return curves;
}

}  // namespace antideriv::odes

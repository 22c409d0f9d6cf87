#include "nonlinear/normal_form.hpp"

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "cre/polynomial.hpp"

namespace antideriv::odes {

MaybeExpr law_of(const Ode& ode) {
    const Expr top = ode.derivative(ode.order);
    if (ode.order < 2 || !is_polynomial_in(ode.lhs, top)) return std::nullopt;
    const Expr leading = diff(ode.lhs, top);
    if (!free_of(leading, top) || leading.is_zero()) return std::nullopt;
    return negate_terms(substitute(ode.lhs, top, 0)) / leading;
}

MaybeExpr nonlinear_law(const Ode& ode) { return ode.order < 2 || ode.is_linear() ? std::nullopt : law_of(ode); }

Ode with_law(const Expr& law, const Expr& x, const Expr& y, int order) {
    const auto [above, below] = split_quotient(rational_form(law));
    return {below * derivative_symbol(y, order) + negate_terms(above), x, y, order};
}

MaybeExpr in_variable_alone(const Expr& e, const Ode& ode) {
    const Exprs jet = ode.jet();
    if (!seems_constant(e, jet)) return std::nullopt;
    if (seems_zero(e)) return 0;
    MaybeExpr value = rational_form(e);
    for (const Expr& u : jet) value = value ? without(*value, u, Exprs{ode.x, ode.y}) : value;
    return value;
}

MaybeExpr as_level_curves(const Expr& left, const Expr& right, const Expr& constant) {
    if (!is_polynomial_in(right, constant)) return std::nullopt;
    const Expr slope = diff(right, constant);
    if (slope.is_zero() || !free_of(slope, constant)) return std::nullopt;
    return equation((left + negate_terms(substitute(right, constant, 0))) / slope, constant);
}

Exprs tentatively(std::string_view name, const Ode& ode, Solver& solver, FunctionRef<Exprs()> action, long work) {
    Exprs solutions;
    const auto run = [&]() -> MaybeExpr {
        solutions = action();
        return solutions.empty() ? std::nullopt : MaybeExpr(list(solutions));
    };
    return solver.step(name, ode.lhs, ode.x, run, work) ? solutions : Exprs{};
}

}  // namespace antideriv::odes

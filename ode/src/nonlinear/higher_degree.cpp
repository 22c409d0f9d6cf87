// Equations of higher order that are not linear in their highest derivative.
#include "algebra/forms.hpp"
#include "cre/ring.hpp"
#include "linear/linear.hpp"
#include "nonlinear/nonlinear.hpp"
#include "nonlinear/normal_form.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// The solutions of the linear equation of one order more that also satisfy `ode`, on which its left side is constant.
Exprs within_linear_family(const Ode& higher, const Ode& ode, Solver& solver) {
    const Expr leading = diff(higher.lhs, higher.derivative(higher.order));
    Operator op{{}, ode.x};
    Replacements at_rest;
    for (const Expr& derivative : higher.jet()) {
        op.coefficients.push_back(rational_form(diff(higher.lhs, derivative) / leading));
        at_rest.emplace_back(derivative, 0);
    }
    const Exprs basis = basis_of(op, solver);
    if (basis.empty()) return {};
    const Expr forcing = -substitute(higher.lhs, at_rest) / leading;
    const Expr particular = forcing.is_zero() ? 0 : particular_integral(op, forcing, basis, solver);
    const Expr spare = solver.fresh("c");
    Exprs best;
    for (int place = 0; place <= ode.order; ++place) {
        Exprs constants = solver.constants(ode.order);
        constants.insert(constants.begin() + place, spare);
        Expr y = particular;
        for (std::size_t k = 0; k < basis.size(); ++k) y += constants[k] * basis[k];
        Replacements values;
        for (int k = 0; k <= ode.order; ++k) values.emplace_back(ode.derivative(k), diff(y, ode.x, k));
        const MaybeExpr relation = without(substitute(ode.lhs, values), ode.x, Exprs{ode.x});
        if (!relation) return {};
        Exprs solutions;
        for (const Expr& value : isolate(*relation, 0, spare, solver.context(), true))
            solutions.push_back(equation(ode.y, substitute(y, spare, value)));
        if (best.empty() || (!solutions.empty() && list(solutions).size() < list(best).size())) best = solutions;
    }
    return best;
}

}  // namespace

Exprs linear_after_differentiating(const Ode& ode, Solver& solver) {
    if (ode.order < 2 || law_of(ode)) return {};
    for (const Expr& factor : irreducible_factors(ode.total_derivative(ode.lhs))) {
        const Ode higher{factor, ode.x, ode.y, ode.order + 1};
        if (order_in(factor, ode.y) == higher.order && higher.is_linear())
            return within_linear_family(higher, ode, solver);
    }
    return {};
}

Exprs by_factors_or_branches(const Ode& ode, Solver& solver) {
    if (ode.order < 2 || ode.is_linear()) return {};
    const Expr top = ode.derivative(ode.order);
    Exprs parts = irreducible_factors(ode.lhs);
    std::erase_if(parts, [&](const Expr& factor) { return order_in(factor, ode.y) == 0; });
    if (parts.size() == 1 && !law_of({parts[0], ode.x, ode.y, ode.order})) {
        parts = isolate(parts[0], 0, top, solver.context());
        for (Expr& part : parts) part = top - part;
    } else if (parts.size() == 1 && law_of(ode) && !Ode{parts[0], ode.x, ode.y, ode.order}.is_linear()) {
        return {};
    }
    Exprs solutions;
    for (const Expr& part : parts) {
        const Exprs found = solver.solve({part, ode.x, ode.y, order_in(part, ode.y)});
        if (found.empty()) return {};
        solutions.insert(solutions.end(), found.begin(), found.end());
    }
    return solutions;
}

}  // namespace antideriv::odes

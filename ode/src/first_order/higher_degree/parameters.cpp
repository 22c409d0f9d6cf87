// Equations that are solved by a good choice of parameter.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "first_order/higher_degree/higher_degree.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {

/// An equation that rotations leave unchanged gives r dθ/dr as a function of r, which is its slope at (r, 0).
Exprs polar_coordinates(const Ode& ode, Solver& solver) {
    if (free_of(ode.lhs, ode.x) || free_of(ode.lhs, ode.y) || !is_of_higher_degree(ode)) return {};
    const Expr& f = ode.lhs;
    const Expr p = ode.derivative(1);
    const Expr turning = ode.x * diff(f, ode.y) - ode.y * diff(f, ode.x) + (1 + p * p) * diff(f, p);
    if (!seems_linear_in(turning / f, p)) return {};
    const Expr r = solver.fresh("r");
    const Ode on_axis{local_form(substitute(f, {{ode.x, r}, {ode.y, 0}}), Exprs{r}), r, ode.y};
    solver.note(r, sqrt(ode.x * ode.x + ode.y * ode.y));
    Exprs solutions;
    for (const Expr& slope : slopes_of(on_axis, solver.context())) {
        const Expr angle = solver.quadrature(slope / r, r) + solver.constant(1);
        solutions.push_back(parametric_solution(ode, r, r * cos(angle), r * sin(angle)));
    }
    return solutions;
}

/// With one variable v missing its partner, the curve F(v, y') = 0 is often rational in t = y'/v^k or t = v/y'^k.
Exprs pencil_of_curves(const Ode& ode, Solver& solver) {
    const bool has_x = !free_of(ode.lhs, ode.x);
    if (!is_of_higher_degree(ode) || has_x == !free_of(ode.lhs, ode.y)) return {};
    const Expr v = has_x ? ode.x : ode.y;
    const Expr p = ode.derivative(1);
    const Expr t = solver.fresh("t");
    const std::pair<Expr, Expr> pencils[] = {{p, t * v}, {p, t * v * v}, {v, t * p * p}, {p, t / v}};
    for (const auto& [replaced, member] : pencils) {
        const Expr kept = replaced == p ? v : p;
        Expr meeting = 1;
        for (const Expr& factor : irreducible_factors(substitute(ode.lhs, replaced, member))) {
            if (!free_of(factor, t)) meeting *= factor;
        }
        Exprs solutions;
        for (const Expr& value : attempt([&] { return isolate(meeting, 0, kept, solver.context()); })) {
            const Replacements on_curve{{kept, value}, {replaced, substitute(member, kept, value)}};
            const Expr v_of_t = substitute(v, on_curve);
            const Expr slope = substitute(p, on_curve);
            const Expr rate = simplified(diff(v_of_t, t) * (has_x ? slope : 1 / slope), Exprs{t});
            const Expr other = solver.quadrature(rate, t) + solver.constant(1);
            solutions.push_back(parametric_solution(ode, t, has_x ? v_of_t : other, has_x ? other : v_of_t));
        }
        if (solutions.empty()) continue;
        solver.note(replaced, member);
        return solutions;
    }
    return {};
}

/// With t = y' and w = x y' - y, so that x = w' and y = t w' - w, the equation may be of the first degree in w'.
Exprs legendre_transformation(const Ode& ode, Solver& solver) {
    if (!is_of_higher_degree(ode)) return {};
    const Expr t = solver.fresh("t");
    const Expr w = solver.fresh("w");
    const Expr rate = derivative_symbol(w, 1);
    const Expr lhs = substitute(ode.lhs, {{ode.x, rate}, {ode.y, t * rate - w}, {ode.derivative(1), t}});
    const auto slope = as_slope({simplified(lhs, Exprs{t, w, rate}), t, w});
    const MaybeExpr found = slope ? first_integral(*slope, Effort::classical, solver) : std::nullopt;
    if (!found) return {};
    solver.note(t, ode.derivative(1));
    solver.note(w, ode.x * ode.derivative(1) - ode.y);
    const Expr level = simpler_first_integral(*found, Exprs{t, w}, w, lhs);
    Exprs solutions;
    for (const Expr& value : isolate(level, solver.constant(1), w, solver.context())) {
        solutions.push_back(parametric_solution(ode, t, diff(value, t), t * diff(value, t) - value));
    }
    return solutions;
}

/// F(y') = 0 holds on straight lines, whether or not its roots are known.
Exprs constant_slope(const Ode& ode, Solver& solver) {
    if (!is_of_higher_degree(ode) || !ode.lhs.is_sum() || depends_on(ode.lhs, Exprs{ode.x, ode.y})) return {};
    return {equation(substitute(ode.lhs, ode.derivative(1), (ode.y - solver.constant(1)) / ode.x), 0)};
}

}  // namespace antideriv::odes

// Exact equations, and integrating factors that depend on one known function.
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/ring.hpp"
#include "first_order/first_degree/first_degree.hpp"
#include "first_order/first_degree/signatures.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// Integrates p by x, and then what is left of q by y. Only integrals in one variable may stay unevaluated.
MaybeExpr potential_from(const Expr& p, const Expr& q, const Expr& x, const Expr& y, Solver& solver) {
    MaybeExpr first = solver.closed_quadrature(p, x);
    if (!first) {
        const auto [alone, mixed] = split_terms(multiply_out(p), y);
        first = alone.is_zero() ? std::nullopt : solver.closed_quadrature(mixed, x);
        if (!first) return std::nullopt;
        *first += solver.quadrature(alone, x);
    }
    const Expr left = q - diff(*first, y);
    if (seems_zero(left)) return first;
    const MaybeExpr rest = without(left, x, Exprs{x, y});
    return rest ? MaybeExpr(*first + solver.quadrature(*rest, y)) : std::nullopt;
}

/// p dx + q dy = g(u) du + an exact rest, where g holds an arbitrary function of u(x, y).
MaybeExpr potential_through_argument(const Expr& p, const Expr& q, const Slope& slope, Solver& solver) {
    const auto is_mixed = [&](const Expr& e) {
        return e.is(Fn::user) && e.operands().size() == 1 && !free_of(e, slope.x) && !free_of(e, slope.y);
    };
    const Exprs calls = collect(p, is_mixed);
    if (calls.size() != 1) return std::nullopt;
    const Expr& u = calls[0][0];
    const Expr plain_p = substitute(p, calls[0], 0);
    const Expr plain_q = substitute(q, calls[0], 0);
    const Expr s = solver.fresh("s");
    const Expr g = rational_form(substitute((p - plain_p) / diff(u, slope.x), u, s));
    const MaybeExpr rest = depends_on(g, slope.variables()) ? std::nullopt : potential(plain_p, plain_q, slope, solver);
    return rest ? MaybeExpr(*rest + put(solver.quadrature(g, s), s, u, slope.variables())) : rest;
}

/// μ(g) serves if (m_y - n_x) / (n g_x - m g_y) is a function of g alone, which is then μ'/μ.
MaybeExpr factor_in(const Expr& g, const Expr& curl, const Slope& slope, Solver& solver) {
    const auto& [f, x, y, m, n] = slope;
    const Exprs variables = slope.variables();
    const Expr rate = curl / (n * diff(g, x) - m * diff(g, y));
    if (g.is_symbol()) {
        const MaybeExpr alone = without(rate, g == x ? y : x, variables);
        return alone ? MaybeExpr(solver.exp_quadrature(*alone, g)) : std::nullopt;
    }
    if (!seems_zero(diff(rate, x) * diff(g, y) - diff(rate, y) * diff(g, x))) return std::nullopt;
    const Expr u = solver.fresh("u");
    for (const Expr& value : isolate(g, u, y, solver.context())) {
        const MaybeExpr alone = without(substitute(rate, y, value), x, Exprs{x, u});
        if (!alone) continue;
        solver.note(u, g);
        return put(solver.exp_quadrature(*alone, u), u, g, variables);
    }
    return std::nullopt;
}

MaybeExpr with_simple_factor(const Slope& slope, Solver& solver) {
    const auto& [f, x, y, m, n] = slope;
    const Expr curl = diff(m, y) - diff(n, x);
    if (seems_zero(curl)) return potential(m, n, slope, solver);
    const SlopeGerms germs = SlopeGerms::of(slope, 2);
    for (const Expr& g : {x, y, x * y, x + y, x - y, y / x, x * x + y * y, x * x - y * y}) {
        if (!may_have_factor_in(sampled_germ(g, slope.variables(), 2), germs)) continue;
        const MaybeExpr found = attempt([&, &m = m, &n = n]() -> MaybeExpr {
            const MaybeExpr factor = factor_in(g, curl, slope, solver);
            if (!factor) return std::nullopt;
            MaybeExpr result = potential(*factor * m, *factor * n, slope, solver);
            if (result) solver.note(symbol("factor"), *factor);
            return result;
        });
        if (found) return found;
    }
    return std::nullopt;
}

}  // namespace

MaybeExpr potential(const Expr& p, const Expr& q, const Slope& slope, Solver& solver) {
    if (MaybeExpr found = attempt([&] { return potential_through_argument(p, q, slope, solver); })) return found;
    const Expr by_x = compact(p);
    const Expr by_y = compact(q);
    const bool x_first = by_x.size() <= by_y.size();
    for (const bool in_x : {x_first, !x_first}) {
        MaybeExpr found = in_x ? potential_from(by_x, by_y, slope.x, slope.y, solver)
                               : potential_from(by_y, by_x, slope.y, slope.x, solver);
        if (found) return found;
    }
    return std::nullopt;
}

/// m_y = n_x.
MaybeExpr exact(const Slope& slope, Solver& solver) {
    const auto& [f, x, y, m, n] = slope;
    return seems_zero(diff(m, y) - diff(n, x)) ? potential(m, n, slope, solver) : std::nullopt;
}

MaybeExpr integrating_factor(const Slope& slope, Solver& solver) {
    if (MaybeExpr found = with_simple_factor(slope, solver)) return found;
    const Slope reduced(rational_form(slope.f), slope.x, slope.y);
    if (seems_constant(reduced.n / slope.n, slope.variables())) return std::nullopt;
    return with_simple_factor(reduced, solver);
}

}  // namespace antideriv::odes

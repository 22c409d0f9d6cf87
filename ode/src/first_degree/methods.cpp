#include "first_degree/first_degree.hpp"
#include "poly/polynomial.hpp"
#include "verification/probe.hpp"

namespace antideriv::odes {
namespace {

struct SlopeMethod {
    std::string_view name;
    Effort effort;
    MaybeExpr (*apply)(const Slope& slope, Solver& solver);
};

constexpr SlopeMethod methods[] = {
    {"linear", Effort::elementary, lindep},
};

/// A quick test, so that the next method gets its turn if this one chose a wrong branch.
bool seems_first_integral(const Expr& f, const Slope& slope) {
    constexpr int points = 6;
    return !free_of(f, slope.y) && seems_zero(diff(f, slope.x) / diff(f, slope.y) + slope.f, points);
}

}  // namespace

MaybeExpr first_integral(const Slope& slope, Effort effort, Solver& solver) {
    const Expr lhs = derivative_symbol(slope.y, 1) + negate_terms(slope.f);
    for (const SlopeMethod& method : methods) {
        if (method.effort > effort) continue;
        const MaybeExpr level_curves = solver.step(method.name, lhs, slope.x, [&]() -> MaybeExpr {
            const MaybeExpr found = method.apply(slope, solver);
            if (!found) return std::nullopt;
            if (seems_first_integral(*found, slope)) return equation(*found, solver.constant(1));
            solver.count_dropped();
            return std::nullopt;
        });
        if (level_curves) return (*level_curves)[0];
    }
    return std::nullopt;
}

std::optional<Slope> as_slope(const Ode& ode) {
    const Expr p = ode.derivative(1);
    if (ode.order != 1 || !is_rational_in(ode.lhs, p)) return std::nullopt;
    if (const Expr n = diff(ode.lhs, p); free_of(n, p)) {
        if (is_rationally_zero(n)) return std::nullopt;
        return Slope(substitute(ode.lhs, p, 0), n, ode.x, ode.y);
    }
    Ring ring{ode.lhs};
    const int kernel = ring.index_of(p);
    const auto numerator = Polynomial::from(ring(ode.lhs).numerator(), kernel);
    if (numerator->degree() != 1) return std::nullopt;
    return Slope((*numerator)[0].to_expr(), (*numerator)[1].to_expr(), ode.x, ode.y);
}

Exprs first_degree(const Ode& ode, Solver& solver) {
    const auto slope = as_slope(ode);
    const MaybeExpr found = slope ? first_integral(*slope, Effort::search, solver) : std::nullopt;
    if (!found) return {};
    return {equation(*found, solver.constant(1))};
}

}  // namespace antideriv::odes

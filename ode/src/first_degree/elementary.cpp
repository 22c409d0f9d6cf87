// The equations that are solved by quadratures at sight.
#include "antideriv/match.hpp"
#include "first_degree/first_degree.hpp"
#include "local/forms.hpp"
#include "tidy/common_factor.hpp"
#include "verification/probe.hpp"

namespace antideriv::odes {

/// Fateman's LINDEP: f y' + g y + h = 0 has the integrating factor exp(∫ g/f).
MaybeExpr lindep(const Slope& slope, Solver& solver) {
    static const Condition coefficient = when::free_of("y", "dy");
    static const Pattern shape{"f*dy + g*y + h",
                               {{"f", when::nonzero && coefficient}, {"g", coefficient}, {"h", coefficient}}};
    const auto& [rate, x, y, m, n] = slope;
    if (!seems_free_of(diff(rate, y), y)) return std::nullopt;
    const Expr dy = derivative_symbol(y, 1);
    const Expr lhs = free_of(n, y) ? n * dy + m : dy - simplified(rate, slope.variables());
    const auto match = shape.match(lhs, {{"y", y}, {"dy", dy}}, solver.context());
    if (!match) return std::nullopt;

    const auto [f, g, h] = match->get("f", "g", "h");
    const Expr factor = solver.exp_quadrature(g / f, x);
    return factor * y + solver.quadrature(compact(factor * h / f), x);
}

}  // namespace antideriv::odes

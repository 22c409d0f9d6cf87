#include "check/curve.hpp"

namespace antideriv::odes {

Curve::Curve(const Expr& solution, const Ode& ode) : parametric(is_parametric(solution)) {
    // Along the curve, d/dx = rate d/ds + slope d/dy.
    const Expr& s = parametric ? curve_parameter() : ode.x;
    Expr rate = 1;
    Expr slope = 0;
    if (parametric) {
        jet = {solution[0][1], solution[1][1]};
        rate = 1 / diff(jet[0], s);
    } else if (is_explicit(solution, ode.y)) {
        jet = {ode.x, solution[1]};
    } else {
        relation = solution[0] - solution[1];
        jet = {ode.x, ode.y};
        slope = -diff(*relation, ode.x) / diff(*relation, ode.y);
    }
    for (int k = 0; k < ode.order; ++k) jet.push_back(rate * diff(jet.back(), s) + slope * diff(jet.back(), ode.y));
}

Expr value_at(const Expr& e, const Expr& x, const Expr& point) {
    return replace(e, [&](const Expr& part) -> MaybeExpr {
        if (part == x) return point;
        if (!part.is(Fn::integral)) return free_of(part, x) ? MaybeExpr(part) : std::nullopt;
        if (part.operands().size() == 4) {
            return value_at(part[2], x, point) == value_at(part[3], x, point) ? MaybeExpr(0) : std::nullopt;
        }
        if (part[1] == x) throw Error(Error::Cause::undefined, "an indefinite integral has no value at a point");
        return std::nullopt;
    });
}

Expr condition_on(const Curve& curve, const Ode& ode, const Expr& condition,
                  FunctionRef<Expr(const Expr&, const Expr&)> value) {
    Replacements values;
    for (const Expr& wanted : point_values(condition, ode.y)) {
        const int order = derivative_order(wanted, ode.y).value_or(0);
        const Expr derivative = order <= ode.order ? curve.jet[order + 1] : diff(curve.jet[1], ode.x, order);
        values.emplace_back(wanted, value(derivative, wanted[0]));
    }
    return substitute(condition, values);
}

}  // namespace antideriv::odes

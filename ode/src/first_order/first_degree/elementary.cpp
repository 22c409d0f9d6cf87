// The equations that are solved by quadratures at sight.
#include "first_order/first_degree/elementary.hpp"

#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "first_order/first_degree/first_degree.hpp"

namespace antideriv::odes {
namespace {

/// As `e` is written, or as it factors. Roots are split too, which is right locally.
std::optional<Separated> separated(const Expr& e, const Expr& x, const Expr& y, bool may_factor = true) {
    if (free_of(e, y)) return Separated{e, 1};
    if (free_of(e, x)) return Separated{1, e};
    if (e.is_product()) {
        Separated all{1, 1};
        for (const Expr& factor : e.operands()) {
            const auto parts = separated(factor, x, y, may_factor);
            if (!parts) return std::nullopt;
            all = {all.of_x * parts->of_x, all.of_y * parts->of_y};
        }
        return all;
    }
    if (e.is(Fn::abs) || (e.is_power() && free_of(e.exponent(), x) && free_of(e.exponent(), y))) {
        const auto parts = separated(e[0], x, y, may_factor);
        const auto outer = [&](const Expr& u) {
            const auto [above, below] = split_quotient(u);
            return e.is_power() ? pow(above, e.exponent()) / pow(below, e.exponent()) : abs(u);
        };
        return parts ? std::optional(Separated{outer(parts->of_x), outer(parts->of_y)}) : std::nullopt;
    }
    if (e.is_power() && free_of(e.base(), x) && free_of(e.base(), y)) {
        const auto [in_x, in_y] = split_terms(multiply_out(e.exponent()), y);
        if (free_of(in_y, x)) return Separated{pow(e.base(), in_x), pow(e.base(), in_y)};
    }
    if (!may_factor) return std::nullopt;
    Ring ring{e};
    return separated(ring(e).factored().to_expr(), x, y, false);
}

/// f(x, y) = f(x, b) f(a, y) / f(a, b), whatever hides it.
std::optional<Separated> separated_by_values(const Slope& slope) {
    for (const int value : {0, 1, 2}) {
        const auto parts = attempt([&]() -> std::optional<Separated> {
            const Expr of_x = substitute(slope.f, slope.y, value);
            const MaybeExpr of_y = without(slope.f / of_x, slope.x, slope.variables());
            return of_y ? std::optional(Separated{of_x, *of_y}) : std::nullopt;
        });
        if (parts) return parts;
    }
    return std::nullopt;
}

/// Whether y is written in a call or in a sum that divides, so that `f` is hardly a sum of powers of y.
bool buries(const Expr& f, const Expr& y) {
    return contains(f, [&](const Expr& e) {
        if (free_of(e, y) || !e.base().is_sum() || !looks_negative(e.exponent())) return e.is_call() && !free_of(e, y);
        const Operands terms = e.base().operands();
        return std::any_of(terms.begin(), terms.end(), [&](const Expr& term) { return free_of(term, y); });
    });
}

}  // namespace

std::optional<Bindings> as_lindep(const Slope& slope) {
    static const Pattern shape =
        method_pattern("f*dy + g*y + h", {{"f", when::nonzero}, {"f g h", when::free_of("y", "dy")}});
    return match_equation(shape, slope, [&] { return seems_linear_in(slope.f, slope.y); });
}

/// Fateman's LINDEP: f y' + g y + h = 0 has the integrating factor exp(∫ g/f).
MaybeExpr lindep(const Slope& slope, Solver& solver) {
    const auto match = as_lindep(slope);
    if (!match) return std::nullopt;

    const auto [f, g, h] = match->get("f", "g", "h");
    const Expr factor = solver.exp_quadrature(g / f, slope.x);
    return factor * slope.y + solver.quadrature(compact(factor * h / f), slope.x);
}

/// No pattern can hand out these factors, since exp(x) exp(y) is one node.
std::optional<Separated> as_separable(const Slope& slope) {
    const auto& [f, x, y, m, n] = slope;
    auto parts = separated(f, x, y, false);
    if (!parts && !seems_free_of(diff(f, x) / f, y)) return std::nullopt;
    if (!parts) parts = separated(f, x, y);
    if (!parts) parts = separated(trig_form(simplified(f, slope.variables())), x, y);
    return parts ? parts : separated_by_values(slope);
}

/// y' = g(x) h(y).
MaybeExpr separable(const Slope& slope, Solver& solver) {
    const auto parts = as_separable(slope);
    if (!parts) return std::nullopt;
    return solver.quadrature(1 / parts->of_y, slope.y) - solver.quadrature(parts->of_x, slope.x);
}

std::optional<Bindings> as_bernoulli(const Slope& slope) {
    static const Pattern shape = method_pattern(
        "f*dy + g*y + h*y^k", {{"f h", when::nonzero},
                               {"f g h k", when::free_of("y", "dy")},
                               {"k", when::free_of("x") && Condition([](const Expr& k) { return !k.is_one(); })}});
    return match_equation(shape, slope, [&] {
        if (buries(slope.f, slope.y)) return false;
        const Expr excess = slope.y * diff(slope.f, slope.y) - slope.f;  // A multiple of y^k.
        return seems_free_of(slope.y * diff(excess, slope.y) / excess, slope.y);
    });
}

/// f y' + g y + h y^k = 0 is linear in y^(1-k).
MaybeExpr bernoulli(const Slope& slope, Solver& solver) {
    const auto match = as_bernoulli(slope);
    if (!match) return std::nullopt;

    const auto [f, g, h, k] = match->get("f", "g", "h", "k");
    const Expr power = 1 + negate_terms(k);
    solver.require_nonzero(power);
    const Expr factor = solver.exp_quadrature(power * rational_form(g / f), slope.x);
    return factor * pow(slope.y, power) - power * solver.quadrature(compact(factor * rational_form(-h / f)), slope.x);
}

}  // namespace antideriv::odes

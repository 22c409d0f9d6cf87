// Integrands with abs, signum, unit_step, floor and ceiling. Presentation cancels the jumps that remain.
#include "stage2/piecewise/methods.hpp"

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "logic/assumptions.hpp"
#include "real_line/cases.hpp"

namespace antideriv {
namespace {

/// The innermost call by cases, if its argument is real wherever it is defined.
MaybeExpr innermost_cases(const Integrand& integrand, const Context& context) {
    const Exprs calls =
        collect(integrand.f, [&](const Expr& e) { return is_defined_by_cases(e) && !free_of(e, integrand.x); });
    return !calls.empty() && is_real(calls[0][0], context) ? MaybeExpr(calls[0]) : std::nullopt;
}

/// f with s for the sign of u.
Expr with_sign(const Expr& f, const Expr& u, const Expr& s) {
    const Expr g = substitute(f, {{abs(u), s * u},
                                  {call(Fn::signum, {u}), s},
                                  {call(Fn::unit_step, {u}), (1 + s) / 2},
                                  {call(Fn::unit_step, {negate_terms(u)}), (1 - s) / 2}});
    return map_bottom_up(g, [&](const Expr& e) {
        if (e.base() != s || !e.exponent().is_integer()) return e;
        return (e.exponent().number() / 2).is_integer() ? 1 : s;
    });
}

/// The same antiderivative, with the terms that hold s made to vanish at the zero of a linear u.
Expr anchored(const Expr& antiderivative, const Expr& s, const Expr& u, const Expr& x) {
    const auto line = as_linear(u, x);
    if (!line) return antiderivative;
    const MaybeExpr step = attempt([&] {
        const Expr at_zero = substitute(antiderivative, x, -line->constant / line->slope);
        return MaybeExpr((substitute(at_zero, s, 1) - substitute(at_zero, s, -1)) / 2);
    });
    return step && !contains(*step, Fn::signum) ? antiderivative - s * *step : antiderivative;
}

}  // namespace

/// The sign of u is locally constant, so it is a parameter; should that fail, each sign is a case of its own.
MaybeExpr by_sign(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    const MaybeExpr cases = innermost_cases(integrand, integrator.context());
    if (!cases || cases->is(Fn::floor) || cases->is(Fn::ceiling)) return std::nullopt;
    const Expr u = looks_negative((*cases)[0]) ? negate_terms((*cases)[0]) : (*cases)[0];
    const Expr s = dummy_symbol({f, x});

    MaybeExpr found = attempt([&]() -> MaybeExpr {
        const MaybeExpr general = integrator.integrate(with_sign(f, u, s), x);
        // This throws if the antiderivative divides by s - 1 or s + 1.
        for (const int sign : {1, -1}) substitute(general.value_or(0), s, sign);
        return general;
    });
    if (!found) {
        const MaybeExpr above = integrator.integrate(with_sign(f, u, 1), x);
        const MaybeExpr below = above ? integrator.integrate(with_sign(f, u, -1), x) : std::nullopt;
        if (!below) return std::nullopt;
        found = ((1 + s) * *above + (1 - s) * *below) / 2;
    }
    return with_absolute_values(substitute(anchored(*found, s, u, x), s, call(Fn::signum, {u})));
}

/// floor(u) and ceiling(u) are locally constant.
MaybeExpr by_steps(const Integrand& integrand, Integrator& integrator) {
    const MaybeExpr step = innermost_cases(integrand, integrator.context());
    if (!step || !(step->is(Fn::floor) || step->is(Fn::ceiling))) return std::nullopt;
    const Expr n = dummy_symbol({integrand.f, integrand.x});
    const MaybeExpr found = integrator.integrate(substitute(integrand.f, *step, n), integrand.x);
    return found ? MaybeExpr(substitute(*found, n, *step)) : std::nullopt;
}

}  // namespace antideriv

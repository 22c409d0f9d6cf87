// Integrands with abs, signum, unit_step, floor, ceiling and piecewise. Presentation cancels the jumps that remain.
#include "stage2/piecewise/methods.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "logic/cases.hpp"
#include "method/allowances.hpp"
#include "numeric/program.hpp"
#include "real_line/approach.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"
#include "stage2/piecewise/summation.hpp"

namespace antideriv {
namespace {

/// The first call of the family that holds no other call by cases, if its argument is real wherever it is defined.
MaybeExpr innermost(Family family, const Integrand& integrand, const Context& context) {
    const auto has_cases = [&](const Expr& e) { return is_defined_by_cases(e) && !free_of(e, integrand.x); };
    for (const Expr& e : collect(integrand.f, has_cases)) {
        if (is_in(e, family) && !contains(e[0], has_cases) && is_real(e[0], context)) return e;
    }
    return std::nullopt;
}

/// |p + q i| = sqrt(p^2 + q^2) for real p and q, and signum(u) = u/|u|.
Expr with_moduli_written_out(const Expr& f, const Context& context) {
    return map_bottom_up(f, [&](const Expr& e) {
        if ((!e.is(Fn::abs) && !e.is(Fn::signum)) || !looks_complex(e[0])) return e;
        const auto [p, q] = rectangular(demoivre(e[0]));
        if (!is_real(p, context) || !is_real(q, context)) return e;
        const Expr modulus = sqrt(trigsimp(p * p + q * q));
        return e.is(Fn::abs) ? modulus : e[0] / modulus;
    });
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
Expr anchored(const Expr& antiderivative, const Expr& s, const Expr& u, const Expr& x, const Context& context) {
    const auto line = as_linear(u, x);
    if (!line) return antiderivative;
    const MaybeExpr step = attempt([&] {
        const Expr at_zero = substitute(antiderivative, x, -line->constant / line->slope);
        const Expr half = (substitute(at_zero, s, 1) - substitute(at_zero, s, -1)) / 2;
        // An infinity may hide in it, as in atan(sqrt(-b^2)/b).
        const auto has_value = [&](const Replacements& sample) {
            return evaluate(substitute(half, sample)).is_finite();
        };
        const auto samples =
            contains(half, Fn::user) ? std::vector<Replacements>{} : parameter_samples(half, x, context);
        return std::all_of(samples.begin(), samples.end(), has_value) ? MaybeExpr(half) : std::nullopt;
    });
    return step && !contains(*step, Fn::signum) ? antiderivative - s * *step : antiderivative;
}

/// The sum of the jumps that G(x, n) makes as the step rises to n, if u takes each value at one point.
MaybeExpr sum_of_jumps(const Expr& antiderivative, const Expr& n, const Expr& step, const Expr& x,
                       const Context& context) {
    const Solutions edges = solve(step[0] - (step.is(Fn::floor) ? n : n - 1), x, context);
    if (edges.roots.size() != 1 || !edges.unsolved.empty()) return std::nullopt;
    const Expr jump = antiderivative - substitute(antiderivative, n, n - 1);
    return indefinite_sum(substitute(jump, x, edges.roots[0].value), n, context);
}

}  // namespace

/// The sign of u is locally constant, so it is a parameter; should that fail, each sign is a case of its own.
MaybeExpr by_sign(const Integrand& integrand, Integrator& integrator) {
    const Expr& f = integrand.f;
    const Expr& x = integrand.x;
    if (const Expr g = with_moduli_written_out(f, integrator.context()); g != f) return integrator.integrate(g, x);
    const MaybeExpr cases = innermost(Family::sign, integrand, integrator.context());
    if (!cases) return std::nullopt;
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
    integrator.note_substitution(s, call(Fn::signum, {u}));
    return with_absolute_values(substitute(anchored(*found, s, u, x, integrator.context()), s, call(Fn::signum, {u})));
}

/// floor(u) and ceiling(u) are locally constant.
MaybeExpr by_steps(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const MaybeExpr step = innermost(Family::rounding, integrand, integrator.context());
    if (!step) return std::nullopt;
    const Expr n = dummy_symbol({integrand.f, x});
    const MaybeExpr found = integrator.integrate(substitute(integrand.f, *step, n), x);
    if (!found) return std::nullopt;
    integrator.note_substitution(n, *step);
    const MaybeExpr jumps =
        attempt(summing_work, [&] { return sum_of_jumps(*found, n, *step, x, integrator.context()); });
    return substitute(*found - jumps.value_or(0), n, *step);
}

/// The first condition of a piecewise call is true or false. Where it changes at one point, the two antiderivatives
/// are made to meet there.
MaybeExpr by_cases(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const Context& context = integrator.context();
    const Exprs calls = collect(integrand.f, [&](const Expr& e) { return e.is(Fn::piecewise) && !free_of(e, x); });
    if (calls.empty()) return std::nullopt;
    const auto is_simple = [](const Expr& e) {
        return is_condition(e) && !e.is(Fn::logical_and) && !e.is(Fn::logical_or);
    };
    const Expr condition = collect(cases_of(calls.back())[0].condition, is_simple).front();
    std::vector<Case> cases;
    for (const bool holds : {true, false}) {
        const MaybeExpr f = attempt([&] { return MaybeExpr(substitute(integrand.f, condition, truth(holds))); });
        if (!f) continue;
        const MaybeExpr part = integrator.integrate(*f, x);
        if (!part) return std::nullopt;
        cases.push_back({*part, holds ? condition : cases.empty() ? negation(condition) : truth(true)});
        // A single point has no area.
        if (!free_of(condition, x) && condition.is(holds ? Fn::not_equal : Fn::equal)) return part;
    }
    const auto line = is_relation(condition) ? as_linear(condition[0] - condition[1], x) : std::nullopt;
    if (line && cases.size() == 2) {
        const Expr point = -line->constant / line->slope;
        const Expr gap = cases[0].value - cases[1].value;
        cases[1].value += attempt([&] { return MaybeExpr(substitute(gap, x, point)); }).value_or(0);
    }
    return with_cases_outside(piecewise(cases), context);
}

}  // namespace antideriv

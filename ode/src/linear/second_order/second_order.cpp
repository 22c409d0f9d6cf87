// Second-order equations: changes of variable that lead to a rational normal form, and on to a known one.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/compact.hpp"
#include "linear/new_variable.hpp"
#include "linear/second_order/normal_form.hpp"
#include "support/required.hpp"

namespace antideriv::odes {
namespace {

constexpr int max_changes = 3;

Exprs basis_within(const SecondOrder& equation, int changes, Solver& solver);

/// The coefficients are constant in t = ∫ sqrt(q) if (q' + 2 p q) / q^(3/2) is constant.
Exprs to_constant_coefficients(const SecondOrder& equation, Solver& solver) {
    const auto& [p, q, x] = equation;
    const Exprs variables{x};
    const Expr drift = diff(q, x) / (2 * q) + p;
    if (!seems_free_of(drift * drift / q, x)) return {};
    auto [constant, varying] = split_factors(compact(q), x);
    const auto has_sum = [](const Expr& factor) {
        return factor.base().is_sum() && factor.exponent().to_int().value_or(0) % 2 != 0;
    };
    const Operands factors = factors_of(varying);
    if (seems_negative(constant) && std::any_of(factors.begin(), factors.end(), has_sum) &&
        !seems_real(sqrt(varying))) {
        varying = -varying;
        constant = -constant;
    }
    const Expr speed = local_form(sqrt(varying), variables);
    const MaybeExpr damping = seems_zero(drift) ? 0 : without(drift / speed, x, variables);
    if (!damping) return {};
    const Expr t = solver.fresh("t");
    const Expr meaning = solver.quadrature(speed, x);
    solver.note(t, meaning);
    Exprs basis = constant_coefficients({{constant, *damping, 1}, t}, solver);
    for (Expr& y : basis) y = substitute(y, t, meaning);
    return basis;
}

/// On -1 < t < 1, powers of t - 1 are better written with 1 - t, which changes only a constant factor.
/// `complement` is a square root of 1 - t^2.
Expr real_inside_unit_interval(const Expr& y, const Expr& t, const Expr& complement) {
    Exprs factors;
    for (const Expr& factor : factors_of(y)) {
        const Expr& base = factor.base();
        if (base == t * t - 1 || base == 1 - t * t) {
            factors.push_back(pow(complement, 2 * factor.exponent()));
        } else {
            factors.push_back(base == t - 1 ? pow(1 - t, factor.exponent()) : factor);
        }
    }
    return product(factors);
}

/// Under t = meaning(x) the coefficients become (t'' + p t') / t'^2 and q / t'^2. If they are not rational in t, the
/// invariant (r + {t, x}/2) / t'^2 still may be.
Exprs in_variable(const SecondOrder& equation, const Expr& r, const Expr& meaning, int changes, Solver& solver) {
    const auto& [p, q, x] = equation;
    const Expr t = solver.fresh("t");
    const bool is_pullback = is_rational_in(meaning, x) && !as_linear(meaning.base(), x);
    const auto variable = is_pullback ? std::nullopt : std::optional(NewVariable(t, meaning, x, solver.context()));
    const auto in_t = [&, &x = x](const Expr& e) {
        return variable ? variable->rewritten(e) : in_terms_of(rational_form(e), meaning, t, x);
    };
    const Expr speed = diff(meaning, x);
    const Expr bend = rational_form(diff(speed, x) / speed);
    MaybeExpr new_q = in_t(q / pow(speed, 2));
    MaybeExpr new_p = new_q ? in_t((bend + p) / speed) : std::nullopt;
    const bool as_it_stands = new_p.has_value();
    if (!as_it_stands) {
        new_p = 0;
        new_q = in_t(-(r + diff(bend, x) / 2 - bend * bend / 4) / pow(speed, 2));
        if (!new_q) return {};
    }
    Exprs basis = basis_within({*new_p, *new_q, t}, changes - 1, solver);
    if (basis.empty()) return {};
    solver.note(t, meaning);
    const Exprs variables{x};
    const Expr factor =
        as_it_stands ? 1 : solver.exp_quadrature(-p / 2, x) * pow(split_factors(speed, x).dependent, rational(-1, 2));
    const Expr outer = unknown_of(equation.as_operator(), solver);
    const Expr inner = unknown_of({{0, 0, 1}, t}, solver);
    if (inner != outer) solver.note(inner, outer / factor);
    for (Expr& y : basis) {
        if (meaning.is(Fn::sin) || meaning.is(Fn::cos) || meaning.is(Fn::tanh)) {
            const Expr& angle = meaning[0];
            const Expr complement = meaning.is(Fn::tanh)  ? 1 / cosh(angle)
                                    : meaning.is(Fn::sin) ? cos(angle)
                                                          : sin(angle);
            y = real_inside_unit_interval(y, t, complement);
        }
        y = local_form(factor * put(y, t, meaning, variables), variables);
    }
    return basis;
}

/// The largest k such that (x - centre)^2 r is a function of (x - centre)^k.
long symmetry_about(const NormalForm& form, const Fraction& centre) {
    const Fraction scaled = form.r * (form.x - centre).pow(2);
    Number step = 0;
    for (const Fraction& part : {scaled.numerator(), scaled.denominator()}) {
        const Polynomial shifted = required(Polynomial::from(part, 0)).compose(Polynomial({centre, 1}));
        for (long k = 1; k <= shifted.degree(); ++k) step = shifted[k].is_zero() ? step : gcd(step, Number(k));
    }
    return required(step.to_int());
}

/// Powers about a centre of symmetry, and the inversion that sends an irregular point to infinity.
Exprs rational_changes(const NormalForm& form) {
    FractionRow centres{0};
    Polynomial finite = 1;
    Exprs changes;
    for (const auto& [base, exponent] : form.parts.denominator) {
        finite *= base;
        if (base.degree() != 1) continue;
        centres.push_back(root_of(base));
        if (exponent > 2 && form.decay >= 2) changes.push_back(1 / (form.x - root_of(base)).to_expr());
    }
    const Polynomial& spread = finite.degree() > 0 ? finite : form.parts.numerator;
    if (spread.degree() > 0) centres.push_back(-spread[spread.degree() - 1] / (spread.degree() * spread.leading()));
    for (const Fraction& centre : centres) {
        const long k = symmetry_about(form, centre);
        if (k > 1) add_new(changes, pow((form.x - centre).to_expr(), k));
    }
    return changes;
}

Exprs basis_within(const SecondOrder& equation, int changes, Solver& solver) {
    const Operator op = equation.as_operator();
    Exprs basis;
    const auto by = [&](std::string_view name, FunctionRef<Exprs()> method) {
        if (basis.empty()) basis = basis_step(name, op, solver, method);
    };
    const Expr r = equation.invariant();
    const auto by_each = [&](FunctionRef<Exprs()> candidates) {
        for (const Expr& meaning : basis.empty() && changes > 0 ? attempt(candidates) : Exprs{}) {
            by("change of variable", [&] { return in_variable(equation, r, meaning, changes, solver); });
        }
    };
    const auto by_pullback = [&](std::string_view name, FunctionRef<MaybeExpr()> find) {
        by(name, [&] {
            const MaybeExpr meaning = changes > 0 ? attempt(searching_work, find) : std::nullopt;
            return meaning ? in_variable(equation, r, *meaning, changes, solver) : Exprs{};
        });
    };
    by("change of variable to constant coefficients", [&] { return to_constant_coefficients(equation, solver); });
    by("constant normal form", [&] {
        if (!free_of(r, equation.x)) return Exprs{};
        const Expr factor = solver.exp_quadrature(-equation.p / 2, equation.x);
        return r.is_zero() ? Exprs{factor, factor * equation.x} : conjugate_pair(factor, r, equation.x, solver);
    });
    if (!basis.empty()) return basis;
    if (is_rational_in(r, equation.x)) {
        NormalForm form(equation, r, solver);
        by("Kovacic", [&] { return kovacic(form); });
        by("confluent", [&] { return confluent(form); });
        by("Gauss", [&] { return gauss(form); });
        by("Mathieu", [&] { return algebraic_mathieu(form); });
        by_each([&] { return rational_changes(form); });
        by("Gauss", [&] { return gauss_with_roots(form); });
        by_pullback("change of variable", [&] { return rational_pullback(form); });
        by_pullback("Kovacic", [&] { return klein_pullback(form); });
        by("apparent singularities",
           [&] { return attempt(searching_work, [&] { return without_apparent_singularities(form); }); });
    } else {
        by("Mathieu", [&] { return attempt(searching_work, [&] { return periodic_mathieu(equation, r, solver); }); });
        by("reduction of order", [&] { return from_simple_solution(op, solver); });
        by_each([&] { return irrational_changes(r, equation.x); });
        by_each([&] { return irrational_changes(equation.p + equation.q, equation.x); });
    }
    return basis;
}

}  // namespace

Exprs second_order_basis(const SecondOrder& equation, Solver& solver) {
    return basis_within(equation, max_changes, solver);
}

}  // namespace antideriv::odes

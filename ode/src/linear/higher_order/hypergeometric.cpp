// The generalised hypergeometric equation, with θ = z d/dz:
//     (θ - b_1) ... (θ - b_n) y = z (θ - s_1) ... (θ - s_p) y.
// Here z is a power of a Möbius map or of a function in the equation, and y may carry a factor.
#include <algorithm>

#include "algebra/forms.hpp"
#include "algebraic_numbers/real_factors.hpp"
#include "algebraic_numbers/roots.hpp"
#include "context/budget.hpp"
#include "cre/univariate.hpp"
#include "expr/pfq.hpp"
#include "linear/higher_order/higher_order.hpp"
#include "linear/operators/exponential_solutions.hpp"

namespace antideriv::odes {
namespace {

struct HypergeometricForm {
    Fraction z;
    /// z'/z.
    Fraction rate;
    FractionRow b;
    FractionRow s;
    /// The monic operator is this times the difference of the two sides.
    Fraction scale;
};

/// In δ = unit d/dx the operator must be P(δ) + g V(δ), where δg is a polynomial in g of degree 1 or 2. Its roots are
/// the values of g at z = 0 and at infinity.
std::optional<HypergeometricForm> hypergeometric_form(const DifferentialOperator& op, const Fraction& unit) {
    FunctionField& field = op.field();
    const int n = op.order();
    FractionRow row = op.in_powers_of_derivation(-field.rate(unit));
    for (int j = 0; j < n; ++j) row[j] = field.ring().reduced(row[j] * unit.pow(n - j));
    const auto varying = std::ranges::find_if(row, [&](const Fraction& c) { return !field.is_constant(c); });
    if (varying == row.end()) return std::nullopt;
    const Fraction g = *varying;
    Polynomial p;
    Polynomial v;
    for (int j = 0; j <= n; ++j) {
        const auto weights = field.combination({1, g}, row[j]);
        if (!weights) return std::nullopt;
        p += Polynomial::monomial((*weights)[0], j);
        v += Polynomial::monomial((*weights)[1], j);
    }
    const auto weights = field.combination({1, g, g * g}, unit * field.slope(g));
    if (!weights) return std::nullopt;
    const Polynomial motion(*weights);
    FractionRow ends = quadratic_roots(field.ring(), motion.monic());
    if (ends.empty() || motion.derivative()(ends[0]).is_zero()) return std::nullopt;
    if (ends.size() == 2 && !looks_positive(motion.derivative()(ends[0]))) std::swap(ends[0], ends[1]);

    const Fraction k = motion.derivative()(ends[0]);
    const Polynomial left = (p + v * ends[0]).compose(Polynomial({0, k}));
    const Polynomial right = (ends.size() == 2 ? p + v * ends[1] : -v).compose(Polynomial({0, k}));
    HypergeometricForm form{(g - ends[0]) * right.leading() / left.leading(), k / unit, plain_roots(field.ring(), left),
                            plain_roots(field.ring(), right), (k / unit).pow(n)};
    if (ends.size() == 2) {
        form.z /= g - ends[1];
        form.scale /= 1 - form.z;
    }
    const bool is_split = std::ssize(form.b) == n && std::ssize(form.s) == right.degree();
    return is_split ? std::optional(form) : std::nullopt;
}

/// The candidates for t/t', where z is a power of t.
FractionRow euler_units(const DifferentialOperator& op) {
    FunctionField& field = op.field();
    FractionRow units;
    const auto add = [&](const Fraction& rate) {
        const Fraction unit = field(split_factors(field.to_expr(rate.inverse()), field.x).dependent);
        if (std::ranges::find(units, unit) == units.end()) units.push_back(unit);
    };
    const auto is_linear = [&](const Fraction& f) {
        return field.level_of(f) == 0 && field.is_constant(field.slope(f));
    };
    FractionRow centres = field.poles_of(op.coefficients());
    std::erase_if(centres, [&](const Fraction& f) { return !is_linear(f); });
    for (auto centre = centres.begin(); centre != centres.end(); ++centre) {
        add(field.rate(*centre));
        for (auto other = centres.begin(); other != centre; ++other) add(field.rate(*centre / *other));
    }
    for (const Fraction& c : op.coefficients()) {
        for (const Expr& function : field.functions_in(c)) add(field.rate(field(function)));
        if (!centres.empty() || c.is_zero()) continue;
        for (const auto& factor : c.factors()) {
            if (is_linear(factor.first)) add(field.rate(factor.first));
        }
    }
    add(field.rate(field.variable));
    return units;
}

/// The rates of the factors to try: none, that which removes the second term, and each local behaviour.
FractionRow hypergeometric_gauges(const DifferentialOperator& op) {
    FractionRow gauges{0};
    const auto add = [&](const Fraction& rate) {
        if (std::ranges::find(gauges, rate) == gauges.end()) gauges.push_back(rate);
    };
    add(-op[op.order() - 1] / op.order());
    if (!op.is_rational()) return gauges;
    for (const Choices& point : attempt(guessing_work, [&] { return local_behaviours(op); })) {
        for (const Behaviour& behaviour : point) add(behaviour.rate);
    }
    return gauges;
}

Exprs parameter_formulas(const FractionRow& roots, const Fraction& shift, int sign) {
    Exprs formulas;
    for (const Fraction& root : roots) formulas.push_back(neat((shift + sign * root).to_expr()));
    return formulas;
}

/// The series that z^b_i multiplies, unless it meets a pole.
MaybeExpr series_at(const HypergeometricForm& form, std::size_t i, const Expr& z) {
    Exprs lower = parameter_formulas(form.b, 1 + form.b[i], -1);
    lower.erase(lower.begin() + static_cast<long>(i));
    return attempt([&] { return MaybeExpr(pfq(parameter_formulas(form.s, form.b[i], -1), lower, z)); });
}

/// The exponents in `chain` differ by integers. Meijer's function with them for its first lower parameters has the
/// highest power of the logarithm that they bring.
Expr logarithmic_solution(const HypergeometricForm& form, const FractionRow& chain, const Expr& z) {
    FractionRow others = form.b;
    for (const Fraction& b : chain) others.erase(std::ranges::find(others, b));
    // The poles of Γ(t - s) must lie apart from those of Γ(b - t).
    FractionRow above;
    FractionRow below;
    for (const Fraction& s : form.s) {
        const Fraction gap = s - chain.back();
        (is_integer(gap) && gap.number().sign() >= 0 ? below : above).push_back(s);
    }
    const auto items = [](const FractionRow& roots, int shift) { return list(parameter_formulas(roots, shift, 1)); };
    const int sign = (below.size() + chain.size()) % 2 == 0 ? 1 : -1;
    return call(Fn::meijer_g, {items(above, 1), items(below, 1), items({chain.rbegin(), chain.rend()}, 0),
                               items(others, 0), sign * z});
}

Exprs hypergeometric_basis(HypergeometricForm form, const Fraction& gauge, FunctionField& field, Solver& solver) {
    // Exponents that differ by integers come in falling order.
    for (auto later = form.b.begin(); later != form.b.end(); ++later) {
        for (auto earlier = form.b.begin(); earlier != later; ++earlier) {
            const Fraction gap = *later - *earlier;
            if (is_integer(gap) && gap.number().sign() > 0) std::swap(*earlier, *later);
            if (!gap.is_number()) solver.require_nonzero(sin(constants::pi() * neat(gap.to_expr())));
        }
    }
    const auto factor = [&](const Fraction& rate) { return solver.exp_quadrature(field.formula(rate), field.x); };
    const Expr z = local_form(field.formula(form.z.factored()), Exprs{field.x});
    Exprs basis;
    for (std::size_t i = 0; i < form.b.size(); ++i) {
        FractionRow chain;
        for (std::size_t j = 0; j <= i; ++j) {
            if (is_integer(form.b[j] - form.b[i])) chain.push_back(form.b[j]);
        }
        const MaybeExpr series = std::ranges::count(chain, form.b[i]) == 1 ? series_at(form, i, z) : std::nullopt;
        basis.push_back(series ? factor(gauge + form.b[i] * form.rate) * *series
                               : factor(gauge) * logarithmic_solution(form, chain, z));
    }
    return basis;
}

/// For a right side z^e, the series starts at z^e / ((e - b_1) ... (e - b_n)).
MaybeExpr response_to_power(const HypergeometricForm& form, const Expr& forcing, FunctionField& field, Solver& solver) {
    const Fraction power = field(forcing) / form.scale;
    const Fraction e = field.ring().reduced(field.rate(power) / form.rate);
    if (!field.is_constant(e)) return std::nullopt;
    Exprs upper = parameter_formulas(form.s, e, -1);
    upper.emplace_back(1);
    const Expr start = product(parameter_formulas(form.b, e, -1));
    const Exprs lower = parameter_formulas(form.b, e + 1, -1);
    for (const Expr& parameter : lower) solver.require_regular_gamma(parameter);
    return field.formula(power) / start * pfq(upper, lower, field.formula(form.z.factored()));
}

}  // namespace

Exprs generalised_hypergeometric(const Operator& op, Solver& solver) {
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    for (const Fraction& gauge : hypergeometric_gauges(given)) {
        const DifferentialOperator gauged = given.gauged(gauge);
        for (const Fraction& unit : euler_units(gauged)) {
            const auto form = attempt(guessing_work, [&] { return hypergeometric_form(gauged, unit); });
            if (form) return hypergeometric_basis(*form, gauge, field, solver);
        }
    }
    return {};
}

MaybeExpr hypergeometric_response(const Operator& op, const Expr& forcing, Solver& solver) {
    FunctionField field(op);
    const DifferentialOperator given(field, op);
    for (const Fraction& unit : euler_units(given)) {
        const auto form = hypergeometric_form(given, unit);
        if (!form) continue;
        const Expr scale = field.formula(form->scale);
        const Expr powers = multiply_out(rational_form(forcing / scale), op.x);
        Exprs terms;
        for (const Expr& power : terms_of(powers)) {
            const MaybeExpr y = response_to_power(*form, power * scale, field, solver);
            if (!y) return std::nullopt;
            terms.push_back(*y);
        }
        return sum(terms);
    }
    return std::nullopt;
}

}  // namespace antideriv::odes

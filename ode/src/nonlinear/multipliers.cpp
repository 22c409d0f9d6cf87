// Integrating factors of higher order: Euler's operator annihilates μ E just if that is a total derivative, and the
// condition is linear in μ.
#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "nonlinear/nonlinear.hpp"
#include "nonlinear/normal_form.hpp"
#include "reduction/order_reduction.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

constexpr int highest_power = 2;
constexpr std::size_t max_integrals = 3;

/// The total derivatives among the multiples of `lhs` by sums of monomials in x, y and y'.
Exprs exact_multiples(const Expr& lhs, const Ode& ode) {
    const Exprs jet = Ode{0, ode.x, ode.y, 2 * ode.order}.jet();
    Exprs variables = jet;
    variables.push_back(ode.x);
    Field field(variables, lhs);
    const auto total = [&](const Fraction& u) {
        Fraction rate = field.derivative(u, ode.x);
        for (std::size_t k = 0; k + 1 < jet.size(); ++k) rate += field(jet[k + 1]) * field.derivative(u, jet[k]);
        return rate;
    };
    const Fraction left = field(lhs);
    FractionRow multiples;
    FractionRow variations;
    for (const int k : {0, 1}) {
        for (int i = -highest_power; i <= highest_power; ++i) {
            for (int j = -highest_power; j <= highest_power; ++j) {
                const Fraction multiple = left * field(pow(ode.x, i) * pow(ode.y, j) * pow(jet[1], k));
                Fraction variation = 0;
                for (int m = ode.order; m >= 0; --m) variation = field.derivative(multiple, jet[m]) - total(variation);
                multiples.push_back(multiple);
                variations.push_back(variation);
            }
        }
    }
    Exprs found;
    for (const FractionRow& relation : field.relations(variations))
        found.push_back(field.to_expr(weighted_sum(relation, multiples)));
    return found;
}

/// Two first integrals of a second-order equation leave the solution when y' is eliminated.
Exprs without_slope(const Expr& first, const Expr& second, const Ode& ode, Solver& solver) {
    const Expr p = ode.derivative(1);
    Exprs solutions;
    for (const Expr& slope : isolate(first, solver.constant(1), p, solver.context())) {
        const Expr level = substitute(second, p, slope);
        if (!seems_free_of(level, ode.y)) solutions.push_back(equation(neat(level), solver.constant(2)));
    }
    return solutions;
}

/// The value of y' on a first integral of y'' + a(x, y) y' + b(x, y) = 0. A factor μ(x) must obey
/// μ'' - (μ a)_x + μ b_y = 0, and the derivative of that by y tells μ'/μ.
MaybeExpr slope_by_factor_in_variable(const Ode& ode, const Expr& law, Solver& solver) {
    const Expr& x = ode.x;
    const Expr& y = ode.y;
    const Expr p = ode.derivative(1);
    const auto c = polynomial_coefficients(rational_form(-law), p, 1);
    if (!c || c->size() != 2 || seems_free_of((*c)[1], y)) return std::nullopt;
    const Expr& a = (*c)[1];
    const Expr& b = (*c)[0];
    const MaybeExpr rate = in_variable_alone((diff(b, y, 2) - diff(diff(a, x), y)) / diff(a, y), ode);
    if (!rate || !seems_zero(diff(*rate, x) + *rate * (*rate - a) - diff(a, x) + diff(b, y))) return std::nullopt;
    // The integral is μ (y' + shift) + a function of x.
    const Expr shift = solver.quadrature(rational_form(a - *rate), y);
    const MaybeExpr rest = in_variable_alone(b - diff(shift, x) - *rate * shift, ode);
    if (!rest) return std::nullopt;
    const Expr factor = solver.exp_quadrature(*rate, x);
    return multiply_out((solver.constant(2) - solver.quadrature(factor * *rest, x)) / factor) - shift;
}

}  // namespace

Exprs by_factor_in_variable(const Ode& ode, Solver& solver) {
    const MaybeExpr law = ode.order == 2 ? nonlinear_law(ode) : std::nullopt;
    const MaybeExpr slope = law ? slope_by_factor_in_variable(ode, *law, solver) : law;
    if (!slope) return {};
    Exprs solutions = solver.solve({ode.derivative(1) - *slope, ode.x, ode.y, 1});
    const MaybeExpr level =
        solutions.empty() ? as_level_curves(ode.derivative(1), *slope, solver.constant(2)) : std::nullopt;
    if (level) offer_first_integral((*level)[0], ode, solver);
    return solutions;
}

/// With y'' = y'^2/y + (a y + b + r/y) y' + ..., z' may be free of y, or else tell y and leave an equation for z.
Exprs through_riccati_coefficient(const Ode& ode, Solver& solver) {
    const MaybeExpr law = ode.order == 2 ? nonlinear_law(ode) : std::nullopt;
    const Expr& x = ode.x;
    const Expr& y = ode.y;
    const Expr p = ode.derivative(1);
    if (!law || !seems_zero(y * diff(*law, p, 2) - 2)) return {};
    auto c = polynomial_coefficients(rational_form(y * diff(*law, p) - 2 * p), y, 2);
    if (!c || !free_of(list(*c), p)) return {};
    c->resize(3, 0);
    const Expr z = solver.fresh("z");
    const Expr dz = derivative_symbol(z, 1);
    const Expr meaning = (p + (*c)[0]) / y - (*c)[2] * y;
    const Expr slope = (*c)[2] * y * y + z * y - (*c)[0];
    const Expr rate = substitute(substitute(ode.total_derivative(meaning), ode.derivative(2), *law), p, slope);
    const auto line = as_linear(rational_form(rate), y);
    if (!line && !free_of(rational_form(rate), y)) return {};
    solver.note(z, meaning);
    Exprs solutions;
    if (!line || line->slope.is_zero()) {
        for (const Expr& found : solver.solve({dz - rational_form(rate), x, z, 1})) {
            if (!is_explicit(found, z) || free_of(found, solver.constant(1))) continue;
            const Expr value = substitute(found[1], solver.constant(1), solver.constant(2));
            return solver.solve({p - substitute(slope, z, value), x, y, 1});
        }
        return {};
    }
    const Expr y_of_z = (dz - line->constant) / line->slope;
    const Ode for_z{Ode{0, x, z}.total_derivative(y_of_z) - substitute(slope, y, y_of_z), x, z, 2};
    const MaybeExpr z_law = law_of(for_z);
    const MaybeExpr z_slope = z_law ? slope_by_factor_in_variable(for_z, *z_law, solver) : z_law;
    if (!z_slope) return {};
    const Expr value = multiply_out(substitute(y_of_z, dz, *z_slope));
    for (const Expr& found : solver.solve({dz - *z_slope, x, z, 1})) {
        if (is_explicit(found, z)) solutions.push_back(equation(y, substitute(value, z, found[1])));
    }
    return solutions;
}

Exprs by_multipliers(const Ode& ode, Solver& solver) {
    constexpr int highest_order = 3;
    const MaybeExpr law = ode.order <= highest_order ? nonlinear_law(ode) : std::nullopt;
    if (!law) return {};
    Exprs integrals;
    for (const Expr& multiple : exact_multiples(with_law(*law, ode.x, ode.y, ode.order).lhs, ode)) {
        const MaybeExpr integral = total_integral(multiple, ode, solver);
        if (!integral) continue;
        for (const Expr& other : ode.order == 2 ? integrals : Exprs{}) {
            if (Exprs found = without_slope(other, *integral, ode, solver); !found.empty()) return found;
        }
        integrals.push_back(*integral);
        if (integrals.size() == max_integrals) break;
    }
    for (const Expr& integral : integrals) {
        const Ode lower{integral - solver.constant(ode.order), ode.x, ode.y, ode.order - 1};
        if (Exprs found = solver.solve(lower); !found.empty()) return found;
        offer_first_integral(integral, ode, solver);
    }
    return {};
}

}  // namespace antideriv::odes

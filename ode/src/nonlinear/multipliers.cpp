// Integrating factors of higher order: Euler's operator annihilates μ E just if that is a total derivative, and the
// condition is linear in μ.
#include "algebra/field.hpp"
#include "algebra/forms.hpp"
#include "algebra/probe.hpp"
#include "context/budget.hpp"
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

}  // namespace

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
    }
    return {};
}

}  // namespace antideriv::odes

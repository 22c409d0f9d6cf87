// t^m g(c t)/sqrt(1 - c^2 t^2) for g = asin and its kin, which no change of variable makes rational.
#include "expr/pfq.hpp"
#include "shapes/shapes.hpp"
#include "stage2/exp_log/polynomial_in_logarithms/polylogarithms.hpp"

namespace antideriv::transcendental {

/// With p' = c/y and y^2 = 1 - w for w = k t^2, the integral of t^m/y is T = t^(m+1) 2F1(1/2, (m+1)/2; (m+3)/2;
/// w)/(m+1). By Euler's transformation T/y is a series too, and its integral a 3F2.
MaybeExpr close_in_hypergeometric_series(TermAlgebra& algebra, const std::vector<int>& powers, const Expr& radical,
                                         const PartialFractions& remainder) {
    const Expr& t = algebra.problem.t;
    if (algebra.weight({powers, 1, 1}) != 1 || !remainder.poles.empty()) return std::nullopt;
    std::size_t index = 0;
    while (powers[index] == 0) ++index;
    if (algebra.derivative(index).size() != 1) return std::nullopt;
    const Term& derivative = algebra.derivative(index)[0];
    const Hyperexponential& own = algebra.hyperexponential(derivative.radical);
    const Polynomial& q = own.branch_points();
    const Hyperexponential& h = algebra.hyperexponential(radical);
    if (own.order() != 2 || q.degree() != 2 || !q[1].is_zero() || h.branch_points().degree() != 3) return {};

    const Expr w = (-q[2] / q[0]).to_expr() * t * t;
    const Expr y = sqrt(1 - w);
    const auto slope = algebra.locally_constant_ratio(derivative, algebra.term_of(1 / y));
    if (!slope) return std::nullopt;
    Exprs terms;
    for (long j = 0; j <= remainder.polynomial.degree(); ++j) {
        if (remainder.polynomial[j].is_zero()) continue;
        const Term part{std::vector<int>(powers.size()), radical, remainder.polynomial[j] * h.unit()};
        const Expr monomial = algebra.to_expr(algebra.times(part, algebra.term_of(y * pow(t, j))));
        const MaybeExpr m = constant_ratio(log_derivative(monomial, t), 1 / t, t);
        if (!m || m->is_integer()) return std::nullopt;
        const Expr first = pfq({rational(1, 2), (*m + 1) / 2}, {(*m + 3) / 2}, w);
        const Expr second = pfq({1, (*m + 2) / 2, (*m + 2) / 2}, {(*m + 3) / 2, (*m + 4) / 2}, w);
        const Expr scale = monomial * t / (*m + 1);
        terms.push_back(scale * algebra.problem.primitives[index].symbol * first -
                        scale * algebra.to_expr(*slope) * t * second / (*m + 2));
    }
    return algebra.problem.display(sum(terms));
}

}  // namespace antideriv::transcendental

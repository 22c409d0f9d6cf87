#include "engines/logarithms/logarithmic_part.hpp"

#include "algebraic_numbers/root_kernels.hpp"
#include "context/budget.hpp"
#include "cre/univariate.hpp"
#include "engines/logarithms/logarithm_sum.hpp"
#include "method/allowances.hpp"

namespace antideriv {
namespace {

/// The sum of numerator(t)/denominator'(t) * log(x - t) over the roots t of the denominator.
Expr sum_over_poles(const Polynomial& numerator, const Polynomial& denominator, const Expr& x) {
    const Expr t = root_variable(numerator.to_expr(x) + denominator.to_expr(x) * x);
    const Expr residue = numerator.to_expr(t) / denominator.derivative().to_expr(t);
    return call(Fn::rootsum, {denominator.to_expr(t), t, residue * log(x - t)});
}

}  // namespace

Expr logarithmic_part(const Polynomial& numerator, const Polynomial& irreducible_denominator, const Expr& x) {
    if (numerator.is_zero()) return 0;
    const Expr top = numerator.to_expr(x);
    const Expr bottom = irreducible_denominator.to_expr(x);
    const MaybeExpr by_residues = attempt(residue_work, [&]() -> MaybeExpr {
        Ring ring{top, bottom};
        const int variable = ring.index_of(x);
        const Polynomial a = polynomial_in(ring(top), variable);
        const Polynomial d = polynomial_in(ring(bottom), variable);
        return logarithm_sum(ring, variable, d, rationalized(a * unit_inverse(d.derivative(), d) % d));
    });
    if (by_residues && !contains(*by_residues, Fn::rootsum)) return *by_residues;
    const Expr plain = sum_over_poles(numerator, irreducible_denominator, x);
    return by_residues && by_residues->size() < plain.size() ? *by_residues : plain;
}

}  // namespace antideriv

#pragma once

#include "cre/ring.hpp"
#include "expr/cost.hpp"

// What the rational simplifiers share: walking to the kernels, ordering them, and choosing signs.
namespace antideriv {

/// Whether the top of `e` is a sum, a product or an integer power.
inline bool is_rational_node(const Expr& e) {
    return e.is_sum() || e.is_product() || (e.is_power() && e.exponent().is_integer());
}
/// Whether `e` is a power with a fractional exponent.
inline bool is_radical(const Expr& e) { return e.exponent().is_number() && !e.exponent().is_integer(); }

/// `e` with `f` applied to the arguments of its calls, and to the bases and exponents of its non-integer powers.
Expr map_kernel_arguments(const Expr& e, FunctionRef<Expr(const Expr&)> f);

/// The ring's kernel indices, main variable first: `ratvars` from right to left, then the others from last to first.
std::vector<int> kernels_by_priority(const Ring& ring, Operands ratvars = {});
/// The first kernel of `order` on which `f` depends.
std::optional<int> main_kernel(const Fraction& f, const std::vector<int>& order);

/// The sign of the leading coefficient, in an order of the kernels that does not depend on the ring's history:
/// exponentials, x, y, z, other symbols, other kernels, constants.
int leading_sign(const Ring& ring, const MPoly& polynomial);

/// The numerator and the denominator, multiplied out, the denominator with a positive leading sign.
std::pair<MPoly, MPoly> expanded_parts(const Ring& ring, const Fraction& f);
/// The quotient of expanded_parts().
Expr expanded_quotient(const Ring& ring, const Fraction& f);
/// The product of the irreducible factors, each with a positive leading sign.
Expr factored_quotient(const Ring& ring, const Fraction& f);

}  // namespace antideriv

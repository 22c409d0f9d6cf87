#pragma once

#include "cre/polynomial.hpp"
#include "shapes/parts.hpp"

// The shapes that many methods look for, with one recogniser each. A linear form is the core's as_linear().
// Patterns can name them too: see rewriting/table.hpp.
namespace antideriv {

/// A function that is locally a constant times w^degree. That sees through branches: (c*x^2)^p has degree 2*p in x.
struct Monomial {
    Expr value;
    Expr degree;
};
/// The degree of a monomial that is written with products and powers of w itself. It is quick to fail.
MaybeExpr written_degree(const Expr& e, const Expr& w, const Expr& x);
/// The degree of a monomial in w, however it is written.
MaybeExpr degree_in(const Expr& e, const Expr& w, const Expr& x);
/// `e` as a sum of monomials in w. Where w is a power of a linear form or of a Möbius map, rational factors are
/// expanded in powers of that.
std::optional<std::vector<Monomial>> as_monomials(const Expr& e, const Expr& w, const Expr& x);

/// (a + b x)/(c + d x), which is not constant. For a linear form c is 1 and d is 0.
struct Mobius {
    Expr a;
    Expr b;
    Expr c;
    Expr d;

    /// The x at which the map has the value v.
    Expr inverse(const Expr& v) const { return (c * v - a) / (b - d * v); }
};
std::optional<Mobius> as_mobius(const Expr& e, const Expr& x);

/// a + b w^n, where w is linear in x: the argument of a wave or an exponential.
struct Phase {
    Expr a;
    Expr b;
    Expr w;
    Expr n;
};
/// Also for a quadratic, by completing the square, and for a Möbius map.
std::optional<Phase> as_phase(const Expr& e, const Expr& x);

/// Products and powers of sums of powers of x: no nested radical, and no sum of different radicals.
bool is_power_product(const Expr& e, const Expr& x);

}  // namespace antideriv

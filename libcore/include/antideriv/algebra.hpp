#pragma once

#include <optional>
#include <span>
#include <vector>

#include "antideriv/context.hpp"
#include "antideriv/expr.hpp"

// Every simplifier here but radcan() keeps the value on principal branches, wherever both forms are defined.
// Lists and relations are simplified item by item.
namespace antideriv {

/// Multiplies out products and integer powers of sums, at every depth.
Expr expand(const Expr& e);
/// An expanded numerator over an expanded denominator with no common factor. Arguments are treated likewise.
Expr ratsimp(const Expr& e);
/// A product of powers of polynomials that are irreducible over the integers.
Expr factor(const Expr& e);
/// The partial fractions of `e`, over denominators that are irreducible in x.
Expr partfrac(const Expr& e, const Expr& x);
/// The coefficient of part^power. The part may be a product, a quotient or a sum: a*x+b*x+c holds a+b, x times.
Expr ratcoef(const Expr& e, const Expr& part, int power = 1);
/// `e` with `to` put for `from`, even where `from` is only a factor of a term or a part of a sum.
Expr ratsubst(const Expr& to, const Expr& from, const Expr& e);

/// A canonical form for radicals, exponentials and logarithms. It chooses a branch: sqrt(x^2) becomes x.
Expr radcan(const Expr& e);
/// Moves roots and %i out of the denominator.
Expr rationalize(const Expr& e);
/// Applies what the reality of symbols and the assumptions justify: sqrt(a^2) is abs(a), or a if a > 0.
Expr refine(const Expr& e, const Context& context = {});

/// Writes circular and hyperbolic functions of sums and integer multiples in functions of the parts.
Expr trigexpand(const Expr& e);
/// Writes products and powers of sines and cosines, circular or hyperbolic, as sums over multiple angles.
Expr trigreduce(const Expr& e);
/// Looks for a smaller form by sin^2 + cos^2 = 1, cosh^2 - sinh^2 = 1 and the addition formulas.
Expr trigsimp(const Expr& e);
/// Writes circular and hyperbolic functions as exponentials.
Expr exponentialize(const Expr& e);
/// Writes exp(a + %i*b) as exp(a) * (cos(b) + %i*sin(b)).
Expr demoivre(const Expr& e);

enum class ZeroTest {
    zero,     ///< Proved zero at almost all real values of the symbols that the assumptions allow.
    nonzero,  ///< Proved not to be zero at some such values.
    unknown,
};
ZeroTest zero_test(const Expr& e, const Context& context = {});

struct Root {
    Expr value;
    int multiplicity = 1;
};

struct Solutions {
    std::vector<Root> roots;
    /// Factors whose zeros are solutions too, but were not found.
    std::vector<Expr> unsolved;
    /// Whether an inverse function was taken on only some of its branches, so that there may be more roots.
    bool principal_only = false;
    /// Whether the equation holds for every value of the unknown.
    bool identity = false;
};

/// Solves an equation, or expression = 0, for generic values of the other symbols. The unknown is a symbol or a call.
/// Roots may be complex. A root that is proved false is dropped; one that holds for some parameter values is kept.
Solutions solve(const Expr& equation, const Expr& unknown, const Context& context = {});

/// The value of each unknown, in which a free unknown stands for itself; empty if the equations are inconsistent.
/// Throws an input Error if an equation is not linear.
std::optional<std::vector<Expr>> solve_linear(std::span<const Expr> equations, std::span<const Expr> unknowns,
                                              const Context& context = {});

}  // namespace antideriv

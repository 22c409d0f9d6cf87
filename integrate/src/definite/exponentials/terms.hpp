#pragma once

#include "real_line/interval.hpp"

// An integrand as a sum of exponentials, which is how contours and geometric series see it.
namespace antideriv {

/// amplitude * exp(rate * x).
struct Mode {
    Expr rate;
    Expr amplitude;
};

/// Writes waves and hyperbolic functions of x as exponentials and multiplies out. The rates are distinct. Exponentials
/// remain in an amplitude only inside a call or a denominator, or if their exponent is not linear.
std::vector<Mode> modes_of(const Expr& f, const Expr& x);

/// amplitude = rational + the sum of cofactor * call, over the calls that depend on z.
struct CallTerms {
    Expr rational;
    Replacements cofactors;
};
/// Empty if a term has a product or a power of such calls.
std::optional<CallTerms> split_by_calls(const Expr& amplitude, const Expr& z);

/// The factors that hold an exponential or a hyperbolic function of x, and the others.
std::pair<Expr, Expr> split_exponential_factors(const Expr& f, const Expr& x);

/// Whether f(x) is proved equal to f(image).
bool is_invariant(const Expr& f, const Expr& x, const Expr& image, const Context& context);

/// The slopes of the exponentials of linear forms that occur in `e`.
Exprs exponential_slopes(const Expr& e, const Expr& x);

/// The largest u of which all are integer multiples. Empty if their ratios are not rational, or there is none.
MaybeExpr common_unit(Operands slopes);

/// `e` with y put for exp(unit * x), which divides all its exponential_slopes().
Expr in_exponential(const Expr& e, const Expr& x, const Expr& unit, const Expr& y);

/// The sum of x^power * log(x)^logs * exp(rate * x) * g(y), where y = exp(-step * x) and step > 0.
struct GeometricForm {
    struct Term {
        Expr power;
        int logs = 0;
        Expr rate;
        Expr g;
    };
    Expr y;
    Expr step;
    /// Two with the same powers have rates that do not differ by a multiple of the step.
    std::vector<Term> terms;
};
/// May throw OpenSign.
std::optional<GeometricForm> geometric_form(const Expr& f, const Expr& x, const Context& context);

/// The integrand in t, for x = exp(direction * t) with a real t: f(x) * x. Powers of -t are taken for t > 0.
Expr in_logarithmic_scale(const Expr& f, const Expr& x, int direction);

}  // namespace antideriv

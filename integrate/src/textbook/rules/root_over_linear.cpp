// Q^n/y^k, for a linear y, Q = a*y^2 + b*y + c with b != 0, and n half an odd number. After completing the square, a
// trigonometric substitution would need the half angle too, and would depend on the sign of the discriminant.
#include "cre/polynomial.hpp"
#include "cre/ring.hpp"
#include "shapes/parts.hpp"
#include "textbook/rules/rules.hpp"

namespace antideriv::textbook {
namespace {

struct RootOverLinear {
    Expr x;
    Expr y;
    Expr slope;
    Expr k;
    Expr quadratic;
    Expr n;
    Expr a = 0;
    Expr b = 0;
    Expr c = 0;

    Expr integral(const Expr& below, const Expr& above) const {
        return scaled_integral(pow(quadratic, above) / pow(y, below), x);
    }
    /// The integral of (a*y^2 + b*y)*Q^m/y^k.
    Expr upper_terms(const Expr& m) const {
        if (k.is_one()) return scaled_integral(multiply_out(a * y + b) * pow(quadratic, m), x);
        return a * integral(k - 2, m) + b * integral(k - 1, m);
    }
};

std::optional<RootOverLinear> root_over_linear(const Goal& goal) {
    const auto [divisor, root] = split_factors_by(goal.f, [](const Expr& e) { return is_natural(-e.exponent()); });
    if (root.exponent().is_integer() || !(2 * root.exponent()).is_integer()) return std::nullopt;
    const auto line = as_linear(divisor.base(), goal.x);
    const auto coefficients = polynomial_coefficients(root.base(), goal.x, 2);
    if (!line || !coefficients || coefficients->size() != 3) return std::nullopt;
    RootOverLinear found{goal.x, divisor.base(), line->slope, -divisor.exponent(), root.base(), root.exponent()};
    const Expr zero = -line->constant / line->slope;
    found.a = rational_form((*coefficients)[2] / pow(line->slope, 2));
    found.b = rational_form((2 * (*coefficients)[2] * zero + (*coefficients)[1]) / line->slope);
    found.c = rational_form(substitute(root.base(), goal.x, zero));
    return found.b.is_zero() ? std::nullopt : std::optional(found);
}

/// Brings n nearer to -1/2.
Move splitting(const RootOverLinear& f) {
    const bool is_above = !looks_negative(f.n);
    Move move{"splitting",
              is_above ? "take one factor of the quadratic out of the power, and divide it term by term"
                       : "write the numerator as the quadratic less its other terms, over its constant term",
              is_above ? f.upper_terms(f.n - 1) + f.c * f.integral(f.k, f.n - 1)
                       : distribute(1 / f.c, f.integral(f.k, f.n + 1) - f.upper_terms(f.n))};
    const Expr in_y = f.a * pow(f.y, 2) + f.b * f.y + f.c;
    if (in_y != f.quadratic) move.choices = {equation(f.quadratic, in_y)};
    return move;
}

/// The derivative of sqrt(Q)/y^m by y is ((1 - m)*a*y^2 + (1/2 - m)*b*y - m*c)/(y^(m + 1)*sqrt(Q)).
Move reduction(const RootOverLinear& f) {
    const Expr m = f.c.is_zero() ? f.k : f.k - 1;
    const Expr middle = (rational(1, 2) - m) * f.b;
    Expr rest = sqrt(f.quadratic) / (f.slope * pow(f.y, m)) - (1 - m) * f.a * f.integral(m - 1, f.n);
    if (!f.c.is_zero()) rest -= middle * f.integral(m, f.n);
    return {"reduction formula", "lower the power of the linear divisor",
            distribute(1 / (f.c.is_zero() ? middle : -m * f.c), rest)};
}

/// Unlike u = 1/y, this serves both signs of y.
Move quotient_substitution(const RootOverLinear& f, const Expr& u) {
    const Expr discriminant = multiply_out(f.b * f.b - 4 * f.a * f.c);
    const Change change{u, multiply_out(f.b * f.y + 2 * f.c) / sqrt(f.quadratic)};
    const Expr below = u * u - 4 * f.c;
    return {"substitution",
            "this quotient makes the integrand rational, as the second equation divided by the third shows",
            scaled_integral(2 / (f.slope * below), u),
            {equation(u, change.meaning),
             differentials(u, f.slope * discriminant * f.y / (2 * pow(f.quadratic, rational(3, 2))), f.x),
             equation(below, discriminant * pow(f.y, 2) / f.quadratic)},
            is_constant(discriminant)
                ? Exprs{}
                : Exprs{call(Fn::not_equal, {f.c.is_zero() ? f.b : negate_terms(discriminant), 0})},
            change};
}

}  // namespace

Moves by_root_over_linear(const Goal& goal) {
    const auto f = root_over_linear(goal);
    if (!f || is_rationally_zero(f->b * f->b - 4 * f->a * f->c)) return {};
    if (f->n == rational(-1, 2)) return {f->k.is_one() ? quotient_substitution(*f, goal.fresh()) : reduction(*f)};
    return f->c.is_zero() && looks_negative(f->n) ? Moves{} : Moves{splitting(*f)};
}

}  // namespace antideriv::textbook

// The Gaussian mean of an error function is an error function (Ng and Geller, "A table of integrals of the error
// functions", 1969).
#include "cre/polynomial.hpp"
#include "definite/moves/domain.hpp"
#include "definite/moves/moves.hpp"
#include "logic/assumptions.hpp"
#include "rewriting/table.hpp"
#include "shapes/parts.hpp"

namespace antideriv {

/// A factor x is a derivative by the exponent's linear coefficient.
Evaluation by_gaussian_smoothing(const Definite& integral, const Context& context, DefiniteSolver&) {
    constexpr long highest_degree = 8;
    static const Pattern shape =
        method_pattern("exp(-a*x^2 + b*x + c)*(r + s*erf(p*x + q))",
                       {{"a s", when::nonzero && when::free_of("x")}, {"b c p q r", when::free_of("x")}});
    static const Formula mean{"sqrt(%pi/a)*exp(c + b^2/(4*a))*(r + s*erf((2*a*q + b*p)/(2*sqrt(a)*sqrt(a + p^2))))"};
    const Expr& x = integral.x;
    if (!is_whole_line(integral) || (!contains(integral.f, Fn::erf) && !contains(integral.f, Fn::erfc))) return {};
    const Expr f =
        map_bottom_up(integral.f, [](const Expr& e) { return e.is(Fn::erfc) ? 1 - call(Fn::erf, {e[0]}) : e; });
    const auto [polynomial, rest] = split_factors_by(f, [&](const Expr& u) { return is_polynomial_in(u, x); });
    const auto coefficients = polynomial_coefficients(polynomial, x, highest_degree);
    auto match = shape.match(rest, {{"x", x}}, context);
    if (!match || !coefficients) return {};
    const auto [a, b, p] = match->get("a", "b", "p");
    if (!is_positive(a, context)) return unsure("", a);
    if (!is_real(p, context)) return {};
    const Expr t = dummy_symbol({f});
    match->set("b", t);
    Expr moment = mean(*match);
    Expr value;
    for (const Expr& coefficient : *coefficients) {
        value += coefficient * substitute(moment, t, b);
        moment = diff(moment, t);
    }
    return solved(value);
}

}  // namespace antideriv

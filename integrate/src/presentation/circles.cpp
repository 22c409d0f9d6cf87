// An argument c*exp(%i*v) with |c| > 1 crosses the cut of log(1 - z) and of Li_n(z) once in each turn. Its reciprocal
// does not, and log(-z) has the continuous branch log(-c) + %i*v. The functions that are continued in this way have the
// same derivatives, so the antiderivative stays one.
#include "antideriv/algebra.hpp"
#include "logic/assumptions.hpp"
#include "presentation/forms.hpp"
#include "series/constants.hpp"
#include "series/polylogarithm.hpp"
#include "tidy/tidy.hpp"

namespace antideriv {
namespace {

/// The continuous branch of log(-z), if z runs along a circle around the unit disc wherever its angle is real.
MaybeExpr winding_logarithm(const Expr& z, const Expr& x, const Context& context) {
    const auto [c, wave] = split_factors(z, x);
    if (!is_exp(wave) || looks_complex(multiply_out(constants::i() * wave.exponent()))) return std::nullopt;
    const Expr size = refine(abs(c), context);
    return apparent_sign(size - 1, context) == 1 ? MaybeExpr(split_logarithm(-c, context) + wave.exponent())
                                                 : std::nullopt;
}

Expr continued_along_circle(const Expr& e, const Expr& x, const Context& context) {
    constexpr int highest_order = 20;
    if (!e.is_call() || free_of(e, x)) return e;
    const Expr& u = e.operands().back();
    const Expr z = e.is(Fn::log) ? negate_terms(u - 1) : u;
    const int n = e.is(Fn::polylog) ? e[0].to_int().value_or(0) : 0;
    if (!e.is(Fn::log) && !e.is(Fn::atanh) && (n < 2 || n > highest_order)) return e;
    const MaybeExpr winding = winding_logarithm(z, x, context);
    if (!winding) return e;
    if (e.is(Fn::log)) return *winding + log(1 - 1 / z);
    if (e.is(Fn::polylog)) return inverted_polylogarithm(n, 1 / z, *winding);
    return (winding_logarithm(-z, x, context).value_or(0) - *winding) / 2 + atanh(1 / z);
}

}  // namespace

Expr with_arguments_in_unit_disc(const Expr& antiderivative, const Expr& x, const Context& context) {
    const Expr e =
        map_bottom_up(antiderivative, [&](const Expr& part) { return continued_along_circle(part, x, context); });
    return e == antiderivative ? e : tidy(split_terms(multiply_out(e), x).dependent, x);
}

}  // namespace antideriv

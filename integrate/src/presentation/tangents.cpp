#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "expr/node.hpp"
#include "logic/assumptions.hpp"
#include "presentation/forms.hpp"
#include "tidy/tidy.hpp"

namespace antideriv {
namespace {

bool is_tangent(const Expr& e) { return e.is(Fn::tan) || e.is(Fn::cot); }

Expr simplest_constant(const Expr& c) {
    const Expr cleared = expand(rationalize(c));
    return smaller(is_constant(c) ? cleared : compact(cleared), compact(c));
}

/// For k > 0 the angle of cos v + i (k sin v + m cos v) = A e^(iv) + B e^(-iv), where |A| > |B|, is
/// v + arg(1 + B/A e^(-2iv)) and a constant. The last argument stays in the right half plane.
Expr correction(const Expr& k, const Expr& m, const Expr& sine, const Expr& cosine) {
    if (m.is_zero()) return k.is_one() ? 0 : -atan(sine / (simplest_constant((1 + k) / (1 - k)) + cosine));
    const Expr b = simplest_constant((1 - k * k + m * m) / (2 * k * m));
    const Expr d = simplest_constant((pow(1 + k, 2) + m * m) / (2 * k * m));
    const Expr scale = numeric_factor(b).denominator();
    return atan(distribute(scale, cosine - b * sine) / distribute(scale, d + b * cosine + sine));
}

MaybeExpr unwound(const Expr& e, const Expr& x, const Context& context) {
    if (!e.is(Fn::atan) && !e.is(Fn::acot)) return std::nullopt;
    const Exprs tangents =
        collect(e[0], node_flag::holds_wave, [&](const Expr& part) { return is_tangent(part) && !free_of(part, x); });
    if (tangents.size() != 1) return std::nullopt;
    const Expr& v = tangents[0][0];
    const Expr t = dummy_symbol({e});
    const Expr argument = substitute(e[0], tangents[0], t);
    if (!free_of(argument, x) || !is_real(v, context)) return std::nullopt;

    // Up to constants, acot(u) and atan(1/u) are -atan(u).
    int sign = e.is(Fn::atan) ? 1 : -1;
    auto line = as_linear(argument, t);
    if (!line) {
        line = as_linear(1 / argument, t);
        sign = -sign;
    }
    if (!line) return std::nullopt;
    // cot(v) = -tan(v + pi/2).
    const int turn = tangents[0].is(Fn::cot) ? -1 : 1;
    const Sign slope = sign_of(turn * line->slope, context);
    if (slope != Sign::positive && slope != Sign::negative) return std::nullopt;
    if (!line->constant.is_zero() && !implies(sign_of(line->constant, context), Sign::nonzero)) return std::nullopt;

    const int direction = slope == Sign::positive ? 1 : -1;
    const Expr doubled = distribute(2, v);
    const Expr wobble = correction(direction * turn * line->slope, direction * line->constant, turn * sin(doubled),
                                   turn * cos(doubled));
    return sign * direction * (split_terms(multiply_out(v, x), x).dependent + wobble);
}

}  // namespace

Expr unwind_tangents(const Expr& antiderivative, const Expr& x, const Context& context) {
    if (!contains(antiderivative, node_flag::holds_wave, is_tangent)) return antiderivative;
    const Expr e = replace_terms(antiderivative, x, [&](const Expr& term) { return unwound(term, x, context); });
    return e == antiderivative ? e : smaller(e, tidy(e, x));
}

}  // namespace antideriv

#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "logic/assumptions.hpp"
#include "presentation/short_forms/short_forms.hpp"
#include "series/constants.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv {
namespace {

using constants::i;

/// A wave or a power of a complex value, in functions of its real and imaginary part.
Expr by_components(const Expr& e, const Context& context) {
    const bool is_wave = trig_family_of(e) != nullptr || is_exp(e);
    const bool is_root = e.is_power() && !is_exp(e) && !e.exponent().is_integer() && is_real(e.exponent(), context);
    if (!is_wave && !is_root) return e;
    const Expr& z = is_root ? e.base() : e.operands().back();
    const auto [a, b] = rectangular(z);
    if (b.is_zero() || !is_real(a, context) || !is_real(b, context)) return e;
    if (is_exp(e)) return exp(a) * (cos(b) + i() * sin(b));
    if (const TrigFamily* family = trig_family_of(e)) {
        const auto sine = [&](const Expr& u) { return call(family->sine, {u}); };
        const auto cosine = [&](const Expr& u) { return call(family->cosine, {u}); };
        return family->in_terms_of(e.function(), sine(a) * cosine(i() * b) + cosine(a) * sine(i() * b),
                                   cosine(a) * cosine(i() * b) + family->sign * sine(a) * sine(i() * b));
    }
    const Expr norm = multiply_out(a * a + b * b);
    const Expr side = refine(call(Fn::signum, {b}), context);
    if (side.is_number() && !a.is_zero() && (2 * e.exponent()).is_integer()) {
        const Expr root = (sqrt(sqrt(norm) + a) + side * i() * sqrt(sqrt(norm) - a)) / sqrt(Expr(2));
        return pow(root, 2 * e.exponent());
    }
    const Expr angle = refine(call(Fn::atan2, {b, a}), context) * e.exponent();
    return pow(norm, e.exponent() / 2) * (cos(angle) + i() * sin(angle));
}

}  // namespace

Expr without_imaginary_part(const Expr& e, const Context& context) {
    const Expr spelled =
        map_bottom_up(e, [&](const Expr& u) { return looks_complex(u) ? by_components(u, context) : u; });
    const auto [real, imaginary] = rectangular(spelled);
    return !looks_complex(real) && !looks_complex(imaginary) && seems_zero(imaginary, context) ? real : e;
}

}  // namespace antideriv

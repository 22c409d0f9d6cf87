#include "complex_plane/cartesian.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/compact.hpp"
#include "cre/ring.hpp"
#include "expr/cost.hpp"
#include "logic/assumptions.hpp"
#include "simplify/trigonometric/trig.hpp"

namespace antideriv {
namespace {

Rectangular times(const Rectangular& a, const Rectangular& b) {
    return {a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real};
}

Expr squared_modulus(const Rectangular& z) {
    const Expr square = expand(z.real * z.real + z.imaginary * z.imaginary);
    return contains(square, Fn::sin) ? smaller(square, trigsimp(square)) : square;
}

Rectangular integer_power(Rectangular z, int n) {
    if (n < 0 && z.real.is_zero()) {
        z.imaginary = -1 / z.imaginary;
    } else if (n < 0) {
        const Expr square = squared_modulus(z);
        z = {z.real / square, -z.imaginary / square};
    }
    Rectangular power = z;
    for (int k = 1; k < std::abs(n); ++k) {
        const auto [re, im] = times(power, z);
        power = {multiply_out(re), multiply_out(im)};
    }
    return power;
}

Rectangular exponential(const Rectangular& z) {
    const Expr size = exp(multiply_out(z.real));
    const Expr angle = multiply_out(z.imaginary);
    return {size * cos(angle), size * sin(angle)};
}

/// The principal logarithm, if the half plane of z is known.
std::optional<Rectangular> logarithm(const Rectangular& z, const Context& context) {
    const auto& [re, im] = z;
    if (!is_real(re, context) || !is_real(im, context)) return std::nullopt;
    const Expr size = log(squared_modulus(z)) / 2;
    if (is_positive(re, context)) return Rectangular{im.is_zero() ? log(re) : size, atan(rational_form(im / re))};
    const int side = is_positive(im, context) ? 1 : is_negative(im, context) ? -1 : 0;
    if (side == 0) return std::nullopt;
    return Rectangular{re.is_zero() ? log(side * im) : size, side * constants::pi() / 2 - atan(rational_form(re / im))};
}

Rectangular of_power(const Expr& e, const Context& context) {
    if (is_exp(e)) return exponential(cartesian(e.exponent(), context));
    if (e.base() == -1) return exponential(times({0, constants::pi()}, cartesian(e.exponent(), context)));
    const Rectangular base = cartesian(e.base(), context);
    if (const auto n = e.exponent().to_int()) {
        return base.imaginary.is_zero() ? Rectangular{pow(base.real, *n), 0} : integer_power(base, *n);
    }
    const auto log_of_base = logarithm(base, context);
    return log_of_base ? exponential(times(*log_of_base, cartesian(e.exponent(), context))) : Rectangular{e, 0};
}

Rectangular of_call(const Expr& e, const Context& context) {
    const TrigFamily* family = trig_family_of(e);
    if (family == nullptr && !e.is(Fn::log)) return {e, 0};
    const Rectangular z = cartesian(e[0], context);
    if (family == nullptr) return logarithm(z, context).value_or(Rectangular{e, 0});
    const Expr a = multiply_out(z.real);
    const Expr b = multiply_out(z.imaginary);
    switch (e.function()) {
        case Fn::sin: return {sin(a) * cosh(b), cos(a) * sinh(b)};
        case Fn::cos: return {cos(a) * cosh(b), -sin(a) * sinh(b)};
        case Fn::sinh: return {sinh(a) * cos(b), cosh(a) * sin(b)};
        case Fn::cosh: return {cosh(a) * cos(b), sinh(a) * sin(b)};
        default: return cartesian(to_sines_and_cosines(e), context);
    }
}

}  // namespace

Rectangular cartesian(const Expr& e, const Context& context) {
    if (!looks_complex(e)) return {e, 0};
    if (e == constants::i()) return {0, 1};
    if (e.is_power()) return of_power(e, context);
    if (e.is_call()) return of_call(e, context);
    Rectangular total{e.is_sum() ? 0 : 1, 0};
    for (const Expr& operand : e.operands()) {
        const Rectangular z = cartesian(operand, context);
        total = e.is_sum() ? Rectangular{total.real + z.real, total.imaginary + z.imaginary} : times(total, z);
    }
    return total;
}

Expr real_if_possible(const Expr& e, const Context& context) {
    const Rectangular z = cartesian(e, context);
    return seems_zero(refine(z.imaginary, context), context) ? z.real : simpler(e, joined_parts(z));
}

Expr with_paired_exponentials(const Expr& e) {
    const auto exponent_in = [](const Expr& term) {
        const Operands factors = factors_of(term);
        const auto found = std::ranges::find_if(factors, is_exp);
        return found == factors.end() ? term == constants::e() ? 1 : 0 : found->exponent();
    };
    const auto paired = [&](const Expr& u) {
        if (!u.is_sum() || u.operands().size() != 2) return u;
        const Expr p = exponent_in(u[0]);
        const Expr q = exponent_in(u[1]);
        const Expr ratio = u[1] * exp(-q) / (u[0] * exp(-p));
        if (p == q || (ratio != 1 && ratio != -1)) return u;
        const Expr half = expand((p - q) / 2);
        return 2 * u[0] * exp(negate_terms(half)) * (ratio == 1 ? cosh(half) : sinh(half));
    };
    const auto by_factors = [&](const Expr& factored) {
        Expr product = 1;
        for (const Expr& part : factors_of(factored)) product *= pow(paired(part.base()), part.exponent());
        return map_bottom_up(product, [](const Expr& u) { return is_exp(u) ? exp(expand(u.exponent())) : u; });
    };
    // Factoring splits exp(2 u) - 1, which is better left whole.
    const Expr factored = factor(exponentialize(e));
    const auto [above, below] = split_quotient(factored);
    const auto joined = [](const Expr& u) { return with_common_factor(expand(u)); };
    return smaller(by_factors(factored), by_factors(joined(above) / joined(below)));
}

}  // namespace antideriv

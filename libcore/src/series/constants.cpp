#include "series/constants.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "context/budget.hpp"
#include "logic/assumptions.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"
#include "zero/zero.hpp"

namespace antideriv {
namespace {

bool is_root_of_unity(const Expr& e) { return e.is_power() && e.base() == -1 && e.exponent().is_number(); }
bool is_numeric(const Expr& e) { return is_constant(e) && !contains(e, Fn::user); }

/// The value of a constant, at a precision that leaves room for the cancellation of the numbers in it.
Ball close_value(const Expr& e) {
    constexpr long base_precision = 256;
    long longest = 0;
    contains(e, [&](const Expr& part) {
        if (part.is_number()) longest = std::max(longest, part.number().bits());
        return false;
    });
    Program program({}, {.snap_to_real_axis = true});
    const Program::Slot slot = program.add(e);
    program.run({}, base_precision + 4 * longest);
    return program[slot];
}

}  // namespace

bool seems_zero(const Expr& e, const Context& context) {
    constexpr double negligible = 1e-15;
    if (e.is_atom()) return e.is_zero();
    if (e.is_power()) return numeric_factor(e.exponent()).sign() > 0 && !is_exp(e) && seems_zero(e.base(), context);
    if (e.is_product()) {
        for (const Expr& factor : e.operands()) {
            if (seems_zero(factor, context)) return true;
        }
        return false;
    }
    if (!is_numeric(e)) {
        if (attempt([&] { return is_proved_nonzero(e, context); })) return false;
        // That no value excludes zero means something only if values could be had at all.
        return attempt([&] { return is_proved_nonzero(e + 1, context); }) || zero_test(e, context) == ZeroTest::zero;
    }
    const Ball value = close_value(e);
    return value.contains_zero() && value.magnitude() < negligible;
}

std::optional<int> apparent_sign(const Expr& e, const Context& context) {
    if (e.is_number()) return e.number().sign();
    if (is_numeric(e)) {
        const Ball value = close_value(e);
        if (!value.is_finite() || arb_contains_zero(acb_imagref(raw(value))) == 0) return std::nullopt;
        if (value.contains_zero()) return seems_zero(e, context) ? std::optional(0) : std::nullopt;
        return arb_is_negative(acb_realref(raw(value))) != 0 ? -1 : 1;
    }
    const Sign sign = sign_of(e, context);
    if (sign == Sign::positive) return 1;
    if (sign == Sign::negative) return -1;
    if (seems_zero(e, context)) return 0;
    // Parameters are generic, so a square is positive.
    if (sign == Sign::nonnegative) return 1;
    if (sign == Sign::nonpositive) return -1;
    return std::nullopt;
}

bool looks_complex(const Expr& e) {
    return contains(e, [](const Expr& part) { return part == constants::i() || is_root_of_unity(part); });
}

Rectangular rectangular(const Expr& e) {
    if (!looks_complex(e)) return {e, 0};
    const Expr spelled = replace(e, [](const Expr& part) -> MaybeExpr {
        if (part.is_call() || is_exp(part)) return part;
        if (!is_root_of_unity(part)) return std::nullopt;
        const Expr angle = constants::pi() * part.exponent();
        return cos(angle) + constants::i() * sin(angle);
    });
    const Expr cleared = map_bottom_up(spelled, [](const Expr& part) {
        const bool divides = part.is_power() && part.exponent().to_int().value_or(0) < 0;
        return divides && is_constant(part) && looks_complex(part) ? rationalize(part) : part;
    });
    const Expr expanded = multiply_out(cleared);
    Exprs real;
    Exprs imaginary;
    for (const Expr& term : terms_of(expanded)) {
        const Operands factors = factors_of(term);
        const bool has_unit = std::find(factors.begin(), factors.end(), constants::i()) != factors.end();
        has_unit ? imaginary.push_back(term / constants::i()) : real.push_back(term);
    }
    return {sum(real), sum(imaginary)};
}

Expr split_logarithm(const Expr& c, const Context& context) {
    const Expr half_turn = constants::i() * constants::pi();
    if (is_exp(c) && is_real(c.exponent(), context)) return c.exponent();
    if (!looks_complex(c)) return apparent_sign(c, context) == -1 ? log(negate_terms(c)) + half_turn : log(c);
    const auto [re, im] = rectangular(c);
    if (im.is_zero() && !looks_complex(re)) return split_logarithm(re, context);
    if (!is_real(re, context) || !is_real(im, context)) return log(c);
    if (re.is_zero()) return log(refine(abs(im), context)) + half_turn / 2 * refine(call(Fn::signum, {im}), context);
    if (!is_constant(c)) return log(c);
    return log(multiply_out(re * re + im * im)) / 2 + constants::i() * call(Fn::atan2, {im, re});
}

}  // namespace antideriv

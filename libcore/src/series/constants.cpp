#include "series/constants.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "antideriv/algebra.hpp"
#include "cells/cells.hpp"
#include "context/budget.hpp"
#include "cre/ring.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "logic/assumptions.hpp"
#include "numeric/arb.hpp"
#include "numeric/program.hpp"
#include "series/provisos.hpp"
#include "zero/zero.hpp"

namespace antideriv {
namespace {

bool is_numeric(const Expr& e) { return is_constant(e) && !contains(e, Fn::user); }

/// The bits that may cancel between the terms of a constant: 1 - tanh(u) is near exp(-2u), and 1 - erf(u) near
/// exp(-u^2).
double cancelling_bits(const Expr& e) {
    double bits = 0;
    for (const Expr& part : collect(e, [](const Expr& u) {
             return is_exp(u) || is_in(u, Family::hyperbolic, Family::error_function, Family::exponential_integral,
                                       Family::incomplete_gamma);
         })) {
        const double size = evaluate(part.operands().back()).magnitude();
        bits = std::max(bits, 3 * size * (is_in(part, Family::error_function) ? size : 1));
    }
    return bits;
}

/// The bits by which a ball that excludes zero is far from 1, either way. So many hide tan(1/2)^2000 in a sum with 1.
double bits_of_scale(const Ball& ball) {
    if (!ball.is_finite() || ball.contains_zero()) return 0;
    mag_t size;
    mag_init(size);
    acb_get_mag(size, raw(ball));
    const double bits = std::abs(fmpz_get_d(MAG_EXPREF(size)));
    mag_clear(size);
    return bits;
}

/// A ball around a constant. If it holds zero, it does so at a precision that leaves room for all cancellation, or
/// else it is not finite.
Ball close_value(const Expr& e) {
    constexpr long base_precision = 256;
    constexpr double most_cancelling_bits = 40'000;
    constexpr double negligible = 1e-15;
    // More bits add nothing to what is proved real and nonzero.
    if (!has_flag(e, node_flag::holds_complex_unit | node_flag::holds_other_call)) {
        if (Ball rough = evaluate(e); rough.is_finite() && rough.is_real() && !rough.contains_zero()) return rough;
    }
    long longest = 0;
    contains(e, [&](const Expr& part) {
        if (part.is_number()) longest = std::max(longest, part.number().bits());
        return false;
    });
    Program program({}, {.snap_to_real_axis = true});
    const Program::Slot slot = program.add(e);
    const auto has_own_scale = [](const Expr& u) { return !u.is_atom() && !has_items(u) && is_constant(u); };
    std::vector<Program::Slot> parts;
    for (const Expr& part : collect(e, has_own_scale)) parts.push_back(program.add(part));
    const long precision = base_precision + 4 * longest;
    program.run({}, precision);
    if (!program[slot].contains_zero()) return program[slot];
    double more = cancelling_bits(e);
    for (const Program::Slot part : parts) more = std::max(more, 2 * bits_of_scale(program[part]));
    const bool is_in_reach = more < most_cancelling_bits;
    if (is_in_reach && more > base_precision / 2.0) program.run({}, precision + std::lround(more));
    Ball value = program[slot];
    if (value.contains_zero() && (!is_in_reach || !(value.magnitude() < negligible))) acb_indeterminate(raw(value));
    return value;
}

bool vanishes_in_every_cell(const Expr& e, const Context& context) {
    const Cover cover = cover_cells(symbols_of(e), switches_of(e, Switches::branches), context);
    const auto vanishes_at = [&](const Replacements& point) {
        const Ball value = close_value(substitute(e, point));
        return value.is_finite() && value.contains_zero();
    };
    return cover.is_complete && !cover.points.empty() &&
           std::all_of(cover.points.begin(), cover.points.end(), [&](const Replacements& point) {
               // What vanishes at one integer need not at the next, so it must vanish between them too. That point
               // alone will not do, since it may lie in another cell.
               Replacements between = point;
               for (auto& [symbol, place] : between) place += is_integer_valued(symbol, context) ? rational(10, 97) : 0;
               return vanishes_at(point) && (between == point || vanishes_at(between));
           });
}

}  // namespace

ZeroTest apparent_zero_test(const Expr& e, const Context& context) {
    if (e.is_atom()) return e.is_zero() ? ZeroTest::zero : ZeroTest::nonzero;
    if (e.is_power()) {
        const bool may_vanish = numeric_factor(e.exponent()).sign() > 0 && !is_exp(e);
        return may_vanish ? apparent_zero_test(e.base(), context) : ZeroTest::nonzero;
    }
    if (e.is_product()) {
        ZeroTest verdict = ZeroTest::nonzero;
        for (const Expr& factor : e.operands()) {
            const ZeroTest own = apparent_zero_test(factor, context);
            if (own == ZeroTest::zero) return own;
            if (own == ZeroTest::unknown) verdict = own;
        }
        return verdict;
    }
    if (is_numeric(e)) {
        const Ball value = close_value(e);
        if (value.is_finite()) return value.contains_zero() ? ZeroTest::zero : ZeroTest::nonzero;
        return attempt([&] { return is_rationally_zero(e); }) ? ZeroTest::zero : ZeroTest::unknown;
    }
    if (attempt([&] { return is_proved_nonzero(e, context); })) return ZeroTest::nonzero;
    if (attempt([&] { return is_rationally_zero(e) || vanishes_in_every_cell(e, context); })) return ZeroTest::zero;
    return zero_test(e, context);
}

std::optional<int> apparent_sign(const Expr& e, const Context& context) {
    if (e.is_number()) return e.number().sign();
    if (is_positive_constant(without_numeric_factor(e))) return numeric_factor(e).sign();
    if (is_numeric(e)) {
        const Ball value = close_value(e);
        if (!value.is_finite() || arb_contains_zero(acb_imagref(raw(value))) == 0) return std::nullopt;
        return arb_sgn_nonzero(acb_realref(raw(value)));
    }
    const Sign sign = sign_of(e, context);
    if (sign == Sign::positive) return 1;
    if (sign == Sign::negative) return -1;
    const ZeroTest test = sign == Sign::zero ? ZeroTest::zero : apparent_zero_test(e, context);
    if (test == ZeroTest::zero) return 0;
    if (test == ZeroTest::unknown || (sign != Sign::nonnegative && sign != Sign::nonpositive)) return std::nullopt;
    rely_on_nonzero(e, context);
    return sign == Sign::nonnegative ? 1 : -1;
}

bool is_off_real_axis(const Expr& constant) {
    if (constant.is_number() || is_positive_constant(without_numeric_factor(constant))) return false;
    return is_numeric(constant) && arb_contains_zero(acb_imagref(raw(close_value(constant)))) == 0;
}

bool looks_complex(const Expr& e) { return contains(e, node_flag::holds_complex_unit, is_complex_unit); }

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
        if (!divides || !looks_complex(part)) return part;
        // With real symbols, 1/(1 + %i*a) has a conjugate too. Left whole, it would pass for real.
        const auto is_opaque = [](const Expr& u) { return u.is_call() || !u.exponent().is_integer(); };
        return is_constant(part) || !contains(part, is_opaque) ? rationalize(part) : part;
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

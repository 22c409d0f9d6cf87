#include "algebra/periods.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"

namespace antideriv::odes {
namespace {

bool is_wave(const Expr& e) { return is_in(e, Family::circular); }

/// The growth of its argument after which a function repeats, or takes its next step. Zero for any other.
Expr own_period(const Expr& e) { return is_wave(e) ? 2 * constants::pi() : Expr(is_staircase(e) ? 1 : 0); }

bool alternates(const Expr& e) { return e.is_power() && e.base() == -1; }

}  // namespace

bool is_staircase(const Expr& e) { return is_in(e, Family::rounding); }

Exprs cases_in(const Expr& e, Operands variables) {
    return collect(e, node_flag::holds_other_call, [&](const Expr& part) {
        return is_defined_by_cases(part) &&
               std::any_of(variables.begin(), variables.end(), [&](const Expr& v) { return !free_of(part, v); });
    });
}

bool integrates_cases(const Expr& e) {
    return contains(e,
                    [](const Expr& part) { return part.is(Fn::integral) && contains(part[0], is_defined_by_cases); });
}

bool recurs(const Expr& part, const Expr& x) {
    return contains(part, [&](const Expr& e) { return !own_period(e).is_zero() && !free_of(e, x); });
}

MaybeExpr common_period(const Expr& e, const Expr& x) {
    MaybeExpr period;
    for (const Expr& part : collect(e, [](const Expr& p) { return !own_period(p).is_zero(); })) {
        const auto line = as_linear(part[0], x);
        if (!line) continue;
        const Expr own = own_period(part) / line->slope;
        const Expr ratio = rational_form(own / period.value_or(own));
        if (!ratio.is_number()) return std::nullopt;
        period = period.value_or(looks_negative(own) ? -own : own) * ratio.number().numerator().abs();
    }
    // (-1)^floor(x) repeats after two steps.
    const auto turns_sign = [&](const Expr& part) { return alternates(part) && !free_of(part, x); };
    return period && !contains(e, is_wave) && contains(e, turns_sign) ? 2 * *period : period;
}

Expr shifted(const Expr& e, const Expr& x, const Expr& period, const Expr& turns) {
    if (free_of(e, x)) return e;
    if (e == x) return x + turns * period;
    const Expr result = map_operands(e, [&](const Expr& operand) { return shifted(operand, x, period, turns); });
    if (e.is_atom() || (!is_defined_by_cases(e) && !is_wave(e) && !alternates(e))) return result;
    const Expr& argument = e.operands().back();
    const Expr gain = multiply_out(multiply_out(shifted(argument, x, period, turns) - argument) / turns);
    if (gain.is_zero()) return e;
    if (is_staircase(e) && gain.is_integer()) return e + gain * turns;
    if (is_wave(e) && (gain / own_period(e)).is_integer()) return e;
    return alternates(e) && (gain / 2).is_integer() ? e : result;
}

MaybeExpr period_of(const Expr& e, const Expr& x) {
    const MaybeExpr period = common_period(e, x);
    if (!period) return std::nullopt;
    const Expr later = shifted(e, x, *period, 1);
    return later == e || multiply_out(later - e).is_zero() ? period : std::nullopt;
}

Expr moved(const Expr& e, const Expr& x, const Expr& value) {
    if (value == x) return e;
    const auto spread = [&](const Expr& u) {
        return !free_of(u, x) && is_polynomial_in(u, x) && free_of(diff(u, x), x) ? multiply_out(u) : u;
    };
    return map_bottom_up(substitute(e, x, value), [&](const Expr& part) {
        return part.is_call() || !part.exponent().is_integer() || looks_negative(part.exponent())
                   ? map_operands(part, spread)
                   : part;
    });
}

}  // namespace antideriv::odes

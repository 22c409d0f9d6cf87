#include "presentation/jump_sources.hpp"

#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "expr/node.hpp"
#include "numeric/program.hpp"
#include "real_line/breaks.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

constexpr NodeFlags may_hold_pole = node_flag::holds_wave | node_flag::holds_negative_power;

bool is_pole(const Expr& e, const Expr& x) {
    if (e.is_call()) return is_in(e, Family::circular) && !e.is(Fn::sin) && !e.is(Fn::cos) && !free_of(e, x);
    // The reciprocal of a root is a source of its own.
    return e.is_power() && e.exponent().is_integer() && e.exponent().number() < 0 && !free_of(e, x);
}

/// A root is real on both sides only of a multiple zero, or of a pole.
bool has_only_simple_zeros(const Expr& u, const Expr& x) {
    constexpr long highest_degree = 12;
    if (u == x) return true;
    const auto [constant, rest] = split_terms(u, x);
    const auto is_irregular = [&](const Expr& e) { return is_pole(e, x) || (has_branch_cut(e) && !free_of(e, x)); };
    // A parameter that only shifts u moves its zeros off those of its slope.
    const Expr shift = without_numeric_factor(constant).base();
    if (shift.is_symbol() && free_of(rest, shift) &&
        !contains(rest, may_hold_pole | node_flag::holds_irrational, is_irregular))
        return true;
    if (!is_polynomial_in(u, x)) return false;
    const Expr power = split_factors(rest, x).dependent;
    if (power == x || (power.base() == x && !constant.is_zero())) return true;
    if (symbols_of(u).size() > 1) {
        const auto c = polynomial_coefficients(u, x, 2);
        return c && (c->size() < 3 || !multiply_out((*c)[1] * (*c)[1] - 4 * (*c)[0] * (*c)[2]).is_zero());
    }
    Ring ring;
    const auto p = Polynomial::from(ring, u, x);
    return p && p->degree() <= highest_degree && gcd(*p, p->derivative()).degree() == 0;
}

/// Whether u is c*exp(%i*v), for a real v and a number c of size at most 1.
bool is_in_unit_disc(const Expr& u, const Expr& x) {
    constexpr double rounding = 1e-6;
    const auto [c, wave] = split_factors(u, x);
    return is_exp(wave) && is_constant(c) && !looks_complex(multiply_out(constants::i() * wave.exponent())) &&
           evaluate(c).magnitude() < 1 + rounding;
}

}  // namespace

bool may_cross_cut(const Expr& e, const Expr& x) {
    if (!has_flag(e, node_flag::holds_complex_unit) || !has_branch_cut(e)) return false;
    const Expr& u = e.is_power() ? e.base() : e.operands().back();
    if (free_of(u, x) || !looks_complex(u)) return false;
    const bool has_cut_from_zero = e.is_power() || e.is(Fn::log);
    if (has_cut_from_zero ? is_in_unit_disc(u - 1, x)
                          : !is_in(e, Family::exponential_integral) && is_in_unit_disc(u, x)) {
        return false;
    }
    // Such an argument moves along a ray, or beside the real axis.
    const bool is_upright = e.is(Fn::atan) || e.is(Fn::asinh);
    return looks_complex(split_factors(u, x).dependent) &&
           (is_upright || looks_complex(split_terms(multiply_out(u), x).dependent));
}

bool has_poles(const Expr& e, const Expr& x) {
    return contains(e, may_hold_pole, [&](const Expr& part) { return is_pole(part, x); });
}

Exprs jump_sources(const Expr& e, const Expr& x) {
    const Exprs branching = collect(e, node_flag::holds_irrational, [&](const Expr& part) {
        if (part.is_power()) return !part.exponent().is_integer() && !free_of(part.base(), x);
        return (has_branch_cut(part) || is_defined_by_cases(part) || part.is(Fn::rootsum)) && !free_of(part, x);
    });
    Exprs sources;
    for (const Expr& part : branching) {
        const bool is_periodic_series = part.is(Fn::hypergeometric) && contains(part, [&](const Expr& u) {
                                            return is_in(u, Family::circular) && !free_of(u, x);
                                        });
        if (is_periodic_series || may_cross_cut(part, x)) {
            sources.push_back(part);
        } else if (part.is(Fn::rootsum)) {
            for (Expr& pole :
                 collect(part, may_hold_pole, [&](const Expr& u) { return is_pole(u, x) && free_of(u, part[1]); }))
                sources.push_back(std::move(pole));
        } else if (part.is_power()) {
            if (!has_only_simple_zeros(part.base(), x)) sources.push_back(part);
        } else if (is_defined_by_cases(part) || part.is(Fn::acot) || part.is(Fn::atan2)) {
            sources.push_back(part);
        } else if (!part.is(Fn::log) || branching.size() > 1 || looks_complex(part)) {
            // A call jumps at the poles of its argument. A logarithm is infinite there, unless another part cancels it.
            for (Expr& pole : collect(part, may_hold_pole, [&](const Expr& u) { return is_pole(u, x); }))
                sources.push_back(std::move(pole));
        }
    }
    return sources;
}

}  // namespace antideriv

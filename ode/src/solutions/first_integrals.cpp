// Simpler functions with the same level curves.
#include "algebra/forms.hpp"
#include "algebra/logarithms.hpp"
#include "cre/compact.hpp"
#include "cre/polynomial.hpp"
#include "solutions/solutions.hpp"

namespace antideriv::odes {
namespace {

/// The scale that makes the coefficients of the logarithms of y coprime integers, the first of them positive.
MaybeExpr scale_to_integers(const LogarithmSum& sum, const Expr& y) {
    MaybeExpr first;
    Number unit = 1;
    for (const auto& [coefficient, argument] : sum.logarithms) {
        if (free_of(argument, y)) continue;
        if (!first) first = coefficient;
        const Expr ratio = rational_form(coefficient / *first);
        if (!ratio.is_number()) return std::nullopt;
        unit = gcd(unit, ratio.number());
    }
    if (!first) return std::nullopt;
    return 1 / (*first * unit);
}

/// Whether y occurs only in one atanh whose argument has a root in it, which reads better as a tanh.
bool is_single_atanh(const Expr& f, const Expr& y) {
    const Exprs calls = collect(f, [&](const Expr& e) { return e.is(Fn::atanh) && !free_of(e, y); });
    const auto is_root = [](const Expr& e) { return e.is_power() && !e.exponent().is_integer(); };
    return calls.size() == 1 && contains(calls[0], is_root) && is_polynomial_in(calls[0][0], y) &&
           free_of(substitute(f, calls[0], 1), y);
}

/// Strips what does not move the level curves: constant terms and factors, outer powers and logarithms.
Expr stripped(const Expr& f, Operands variables) {
    Exprs terms;
    for (const Expr& term : terms_of(f)) {
        if (depends_on(term, variables)) terms.push_back(term);
    }
    const Expr core = split_constant(with_common_factor(sum(terms)), variables).dependent;
    if (core.is_power() && !depends_on(core.exponent(), variables)) return stripped(core.base(), variables);
    if (core.is(Fn::log) || core.is(Fn::atan) || core.is(Fn::atanh)) return stripped(core[0], variables);
    if (is_exp(core)) return stripped(core.exponent(), variables);
    if (core != f && core.is_sum() && core.size() < f.size()) return stripped(core, variables);
    return looks_negative(core) ? negate_terms(core) : core;
}

}  // namespace

bool is_level_curve(const Expr& solution, const Expr& constant) {
    return solution.is(Fn::equal) && solution[1] == constant && free_of(solution[0], constant) &&
           !solution[0].is_symbol();
}

Expr simpler_first_integral(const Expr& f, Operands variables, const Expr& y, const Expr& model) {
    const auto holds_logarithm = [](const Expr& e) { return e.is(Fn::log) || e.is(Fn::atanh) || e.is(Fn::acoth); };
    if (!contains(f, [&](const Expr& e) { return holds_logarithm(e) && !free_of(e, y); }) || is_single_atanh(f, y)) {
        return stripped(f, variables);
    }
    const auto parts = LogarithmSum::of(f, variables, model);
    const MaybeExpr scale = free_of(parts.rest, y) ? scale_to_integers(parts, y) : std::nullopt;
    if (scale) return stripped(parts.exponential(*scale), variables);
    Exprs terms{parts.rest};
    for (const auto& [coefficient, argument] : parts.logarithms) terms.push_back(coefficient * log(argument));
    return stripped(smaller(sum(terms), f), variables);
}

}  // namespace antideriv::odes

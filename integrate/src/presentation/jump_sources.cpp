#include "presentation/jump_sources.hpp"

#include "cre/polynomial.hpp"
#include "expr/function_info.hpp"
#include "real_line/cases.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

bool has_cut(const Expr& e) {
    return e.is_call() && function_info(e.function()).analyticity == Analyticity::branch_cut;
}

/// A root is real on both sides only of a multiple zero, or of a pole.
bool has_only_simple_zeros(const Expr& u, const Expr& x) {
    constexpr long highest_degree = 12;
    if (!is_polynomial_in(u, x)) return false;
    const auto [constant, rest] = split_terms(u, x);
    const Expr power = split_factors(rest, x).dependent;
    if (power == x || (power.base() == x && !constant.is_zero())) return true;
    if (symbols_of(u).size() > 1) return false;
    Ring ring;
    const auto p = Polynomial::from(ring, u, x);
    return p && p->degree() <= highest_degree && gcd(*p, p->derivative()).degree() == 0;
}

bool is_pole(const Expr& e, const Expr& x) {
    if (e.is_call()) return e.function() >= Fn::tan && e.function() <= Fn::csc && !free_of(e, x);
    // The reciprocal of a root is a source of its own.
    return e.is_power() && e.exponent().is_integer() && e.exponent().number() < 0 && !free_of(e, x);
}

}  // namespace

bool has_poles(const Expr& e, const Expr& x) {
    return contains(e, [&](const Expr& part) { return is_pole(part, x); });
}

Exprs jump_sources(const Expr& e, const Expr& x) {
    const Exprs branching = collect(e, [&](const Expr& part) {
        if (part.is_power()) return !part.exponent().is_integer() && !free_of(part.base(), x);
        return (has_cut(part) || is_defined_by_cases(part)) && !free_of(part, x);
    });
    Exprs sources;
    for (const Expr& part : branching) {
        if (part.is_power()) {
            if (!has_only_simple_zeros(part.base(), x)) sources.push_back(part);
        } else if (is_defined_by_cases(part) || part.is(Fn::acot) || part.is(Fn::atan2)) {
            sources.push_back(part);
        } else if (!part.is(Fn::log) || branching.size() > 1 || looks_complex(part)) {
            // A call jumps at the poles of its argument. A logarithm is infinite there, unless another part cancels it.
            for (Expr& pole : collect(part, [&](const Expr& u) { return is_pole(u, x); }))
                sources.push_back(std::move(pole));
        }
    }
    return sources;
}

}  // namespace antideriv

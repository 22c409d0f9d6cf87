#include <algorithm>

#include "context/budget.hpp"
#include "cre/polynomial.hpp"
#include "expr/node.hpp"
#include "method/allowances.hpp"
#include "shapes/shapes.hpp"
#include "stage2/general/general.hpp"

namespace antideriv::general {
namespace {

constexpr std::size_t most_candidates = 16;

/// The product r with e = r^k for the largest integer k.
Expr primitive_root(const Expr& e) {
    Number k;
    for (const Expr& factor : factors_of(e)) k = gcd(k, numeric_factor(factor.exponent()));
    if (!k.is_integer()) return e;
    Exprs roots;
    for (const Expr& factor : factors_of(e)) roots.push_back(pow(factor.base(), factor.exponent() / k));
    return product(roots);
}

/// Calls and their arguments, bases and exponents, and the ratio of the terms of a binomial. Larger ones go first.
Exprs candidates(const Expr& f, const Expr& x) {
    Exprs found;
    const auto add = [&](const Expr& e) {
        const Expr u = split_factors(e, x).dependent;
        if (free_of(u, x) || u.is(Fn::list) || (is_polynomial_in(u, x) && as_linear(u, x))) return;
        if (std::find(found.begin(), found.end(), u) == found.end()) found.push_back(u);
    };
    replace(f, [&](const Expr& e) -> MaybeExpr {
        if (free_of(e, x) || e.is(Fn::rootsum)) return e;
        if (e.is_call() || (e.is_power() && !e.exponent().is_integer())) add(e);
        if (e.is(Fn::integral)) return e;
        if (e.is_call() || e.is_power()) std::for_each(e.operands().begin(), e.operands().end(), add);
        if (e.is_power() && e.base().is_sum() && e.base().operands().size() == 2) {
            const Expr ratio = split_factors(e.base()[1] / e.base()[0], x).dependent;
            if (!ratio.is_one()) add(primitive_root(ratio));
        }
        return std::nullopt;
    });
    std::stable_sort(found.begin(), found.end(), [](const Expr& a, const Expr& b) { return a.size() > b.size(); });
    found.resize(std::min(found.size(), most_candidates));
    return found;
}

/// The integer k for which e/u^k is rid of the base of one factor of u, or zero.
Number multiplicity(const Expr& e, const Expr& u) {
    const Expr& wanted = factors_of(u).back();
    for (const Expr& factor : factors_of(e)) {
        if (factor.base() != wanted.base()) continue;
        const Expr ratio = rational_form(factor.exponent() / wanted.exponent());
        if (ratio.is_integer()) return ratio.number();
    }
    return 0;
}

/// `e` with t put for u, also where u is a factor or a root of what is written.
Expr in_terms_of(const Expr& e, const Expr& u, const Expr& t, const Expr& x) {
    if (free_of(e, x)) return e;
    if (e == u) return t;
    const Number k = multiplicity(e, u);
    const Expr rest = e / pow(u, k);
    const auto rewritten = [&](const Expr& operand) { return in_terms_of(operand, u, t, x); };
    // The integral of f(x) is no function of f(x).
    if (rest.is(Fn::integral)) return pow(t, k) * rest;
    // A derivative is a function of the arguments, not of the value of the call that it names.
    const auto arguments = [&](const Expr& operand) { return map_operands(operand, rewritten); };
    return pow(t, k) * (rest.is(Fn::derivative) ? map_operands(rest, arguments) : map_operands(rest, rewritten));
}

/// Whether a factor of the quotient is a function of x that neither u nor any other factor holds, so that it must stay.
bool has_lone_function(const Expr& quotient, const Expr& u, const Expr& x) {
    const Operands factors = factors_of(quotient);
    return std::ranges::any_of(factors, [&](const Expr& factor) {
        const bool is_plain_exponential = is_exp(factor) && !has_flag(factor, node_flag::holds_sum);
        if (free_of(is_plain_exponential ? factor : factor.base(), x) ||
            !(is_plain_exponential || factor.base().is_call()))
            return false;
        const auto may_cancel = [&](const Expr& other) {
            if (&other == &factor) return false;
            return is_plain_exponential ? has_flag(other, node_flag::holds_general_power)
                                        : !free_of(other, factor.base());
        };
        return !may_cancel(u) && std::ranges::none_of(factors, may_cancel);
    });
}

/// F(t), if f = F(u) u'.
MaybeExpr outer_function(const Expr& f, const Expr& u, const Expr& t, const Expr& x) {
    Expr quotient = in_terms_of(f / diff(u, x), u, t, x);
    if (free_of(quotient, x)) return quotient;
    // What is left inside a function cannot cancel, unless the derivative brought it.
    const auto is_stuck = [&](const Expr& e) {
        return (e.is_call() || (e.is_power() && !e.exponent().is_integer())) && !free_of(e, x) && !free_of(e, t);
    };
    if (contains(quotient, is_stuck) || has_lone_function(quotient, u, x)) return std::nullopt;
    quotient = rational_form(quotient);
    if (!free_of(quotient, x)) quotient = in_terms_of(rational_form(substitute(quotient, t, u)), u, t, x);
    return free_of(quotient, x) ? MaybeExpr(quotient) : std::nullopt;
}

}  // namespace

MaybeExpr derivative_divides(const Integrand& integrand, Integrator& integrator) {
    const Expr &f = integrand.f, &x = integrand.x;
    const Expr t = dummy_symbol({f});
    for (const Expr& u : candidates(f, x)) {
        const MaybeExpr outer = attempt(work_for_a_candidate, [&] { return outer_function(f, u, t, x); });
        if (!outer) continue;
        if (MaybeExpr result = integrator.integrate_substituted(*outer, t, u)) return result;
    }
    return std::nullopt;
}

}  // namespace antideriv::general

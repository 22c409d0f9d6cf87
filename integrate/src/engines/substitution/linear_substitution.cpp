#include "engines/substitution/linear_substitution.hpp"

#include <algorithm>

#include "cre/polynomial.hpp"
#include "expr/node.hpp"

namespace antideriv {
namespace {

/// Whether `e` is written as a + b x + c x + ..., with at least one term of each kind.
bool is_shifted_line(const Expr& e, const Expr& x) {
    if (!e.is_sum() || free_of(e, x)) return false;
    const auto is_free = [&](const Expr& part) { return free_of(part, x); };
    const auto is_linear = [&](const Expr& term) {
        return std::ranges::all_of(factors_of(term),
                                   [&](const Expr& factor) { return factor == x || is_free(factor); });
    };
    return std::ranges::all_of(e.operands(), is_linear) && std::ranges::any_of(e.operands(), is_free);
}

/// Whether x plainly occurs outside all such sums.
bool occurs_unshifted(const Expr& e, const Expr& x) {
    if (free_of(e, x) || is_shifted_line(e, x) || binds_variable(e)) return false;
    return e == x ||
           std::ranges::any_of(e.operands(), [&](const Expr& operand) { return occurs_unshifted(operand, x); });
}

}  // namespace

MaybeExpr substitute_linear_form(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    if (occurs_unshifted(integrand.f, x)) return std::nullopt;
    const Exprs forms =
        collect(integrand.f, node_flag::holds_sum, [&](const Expr& e) { return is_shifted_line(e, x); });
    if (forms.empty()) return std::nullopt;
    const Expr* simplest = &forms[0];
    for (const Expr& form : forms) simplest = form.size() < simplest->size() ? &form : simplest;
    const auto linear = as_linear(*simplest, x);
    if (!linear) return std::nullopt;

    const Expr u = dummy_symbol({integrand.f});
    Replacements multiples;
    for (const Expr& form : forms) {
        const auto other = as_linear(form, x);
        if (!other) return std::nullopt;
        const Expr ratio = other->slope / linear->slope;
        if (form != *simplest && !is_rationally_zero(other->constant - ratio * linear->constant)) return std::nullopt;
        multiples.emplace_back(form, rational_form(ratio) * u);
    }
    const Expr g = substitute(integrand.f, multiples);
    if (!free_of(g, x)) return std::nullopt;
    return integrator.integrate_substituted(substitute(g, u, x) / linear->slope, x, *simplest);
}

}  // namespace antideriv

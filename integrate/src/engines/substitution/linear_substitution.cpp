#include "engines/substitution/linear_substitution.hpp"

#include "cre/polynomial.hpp"

namespace antideriv {

MaybeExpr substitute_linear_form(const Integrand& integrand, Integrator& integrator) {
    const Expr& x = integrand.x;
    const auto is_shifted = [&](const Expr& e) {
        if (!e.is_sum() || free_of(e, x)) return false;
        for (const Expr& term : e.operands()) {
            if (!free_of(term, x) && split_factors(term, x).dependent != x) return false;
        }
        return !split_terms(e, x).free.is_zero();
    };
    const Exprs forms = collect(integrand.f, is_shifted);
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

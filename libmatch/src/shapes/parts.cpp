#include "shapes/parts.hpp"

#include "cre/polynomial.hpp"

namespace antideriv {

Partition split_factors_by(const Expr& e, Predicate test) { return partition_expression(e, Kind::product, test); }

Partition split_rational_factors(const Expr& e, const Expr& x) {
    return split_factors_by(e, [&](const Expr& factor) { return is_rational_in(factor, x); });
}

Expr times_each_term(const Expr& factor, const Expr& e, const Expr& x) {
    Exprs terms;
    for (const Expr& term : terms_of(e)) {
        const auto [constant, dependent] = split_factors(term, x);
        terms.push_back(dependent.is_sum() ? times_each_term(factor * constant, dependent, x) : factor * term);
    }
    return sum(terms);
}

Expr function_in(const Expr& form, const Expr& x) { return split_factors(split_terms(form, x).dependent, x).dependent; }

bool is_exponential(const Expr& e, const Expr& x) {
    if (!e.is_power() || free_of(e, x)) return false;
    if (free_of(e.base(), x)) return true;
    return free_of(e.exponent(), x) && is_exponential(split_factors(e.base(), x).dependent, x);
}

Expr log_derivative(const Expr& e, const Expr& x) {
    if (free_of(e, x)) return 0;
    if (e.is_product()) {
        Exprs terms;
        for (const Expr& factor : e.operands()) terms.push_back(log_derivative(factor, x));
        return sum(terms);
    }
    if (!e.is_power()) return diff(e, x) / e;
    const Expr from_base = e.exponent() * log_derivative(e.base(), x);
    return free_of(e.exponent(), x) ? from_base : from_base + diff(e.exponent(), x) * log(e.base());
}

MaybeExpr constant_ratio(const Expr& a, const Expr& b, const Expr& x) {
    const Expr ratio = rational_form(a / b);
    return free_of(ratio, x) ? MaybeExpr(ratio) : std::nullopt;
}

}  // namespace antideriv

#include "context/budget.hpp"
#include "expr/node.hpp"
#include "expr/scratch.hpp"

namespace antideriv {
namespace {

inline Operands symbolic_factors(const Expr& term) {
    const Operands factors = factors_of(term);
    return factors[0].is_number() ? factors.subspan(1) : factors;
}

bool is_scaled_sum(const Expr& e) {
    return e.is_product() && e.operands().size() == 2 && e[0].is_number() && e[1].is_sum();
}

Expr with_scale(const Number& scale, Operands factors) {
    if (factors.empty()) return scale;
    if (scale.is_one()) return factors.size() == 1 ? factors[0] : NodeAccess::compound(Kind::product, factors);
    const Expr number = scale;
    Scratch all;
    all.push(number);
    for (const Expr& factor : factors) all.push(factor);
    return NodeAccess::compound(Kind::product, all.items());
}

/// Scaling keeps the terms distinct and in order.
Expr scaled_sum(const Number& scale, const Expr& e) {
    Exprs terms;
    terms.reserve(e.operands().size());
    for (const Expr& term : e.operands()) {
        terms.push_back(with_scale(scale * numeric_factor(term), symbolic_factors(term)));
    }
    return NodeAccess::compound(Kind::sum, terms);
}

int compare_terms(const Expr& a, const Expr& b) {
    return compare_factor_lists(symbolic_factors(a), symbolic_factors(b));
}

/// Whether `e` meets other terms only by being like them.
bool is_plain_term(const Expr& e) {
    return !e.is_sum() && !e.is_zero() && !is_scaled_sum(e) && !has_flag(e, node_flag::infinite);
}

bool are_like_terms(const Expr& a, const Expr& b) {
    const Operands left = symbolic_factors(a);
    const Operands right = symbolic_factors(b);
    return std::equal(left.begin(), left.end(), right.begin(), right.end());
}

Expr add(std::span<const Expr* const> operands) {
    Scratch terms;
    Exprs owned;
    const Expr* only = nullptr;
    std::size_t nonzero = 0;
    for (const Expr* operand : operands) {
        if (operand->is_zero()) continue;
        if (has_flag(*operand, node_flag::infinite)) return infinite_sum(copies(operands));
        only = operand;
        ++nonzero;
    }
    if (nonzero <= 1) return nonzero == 0 ? 0 : *only;
    for (const Expr* operand : operands) {
        if (is_scaled_sum(*operand)) operand = &owned.emplace_back(scaled_sum((*operand)[0].number(), (*operand)[1]));
        for (const Expr& term : terms_of(*operand)) terms.push(term);
    }
    checkpoint(static_cast<long>(terms.size()));
    terms.sort([](const Expr* a, const Expr* b) { return compare_terms(*a, *b) < 0; });

    Scratch result;
    Exprs merged;
    for (std::size_t first = 0, last = 0; first < terms.size(); first = last) {
        for (last = first + 1; last < terms.size() && are_like_terms(terms[first], terms[last]);) ++last;
        if (last == first + 1) {
            if (!terms[first].is_zero()) result.push(terms[first]);
            continue;
        }
        Number scale;
        for (std::size_t i = first; i < last; ++i) scale += numeric_factor(terms[i]);
        if (scale.is_zero()) continue;
        merged.reserve(terms.size());  // The addresses must not move.
        result.push(merged.emplace_back(with_scale(scale, symbolic_factors(terms[first]))));
    }
    if (result.size() <= 1) return result.size() == 0 ? 0 : result[0];
    return NodeAccess::compound(Kind::sum, result.items());
}

}  // namespace

Expr sum(Operands terms) {
    if (terms.size() == 1 && !has_flag(terms[0], node_flag::infinite)) return terms[0];
    if (terms.size() == 2) return terms[0] + terms[1];
    Scratch operands;
    for (const Expr& term : terms) operands.push(term);
    return add(operands.items());
}

Expr operator+(const Expr& a, const Expr& b) {
    if (a.is_number() && b.is_number()) return a.number() + b.number();
    const Expr* operands[] = {&a, &b};
    if (const int order = is_plain_term(a) && is_plain_term(b) ? compare_terms(a, b) : 0) {
        if (order > 0) std::swap(operands[0], operands[1]);
        return NodeAccess::compound(Kind::sum, operands);
    }
    return add(operands);
}

Expr operator-(const Expr& a) {
    if (a.is_sum() && has_flag(a, node_flag::infinite)) return scaled_sum(-1, a);
    return with_scale(-numeric_factor(a), symbolic_factors(a));
}
Expr operator-(const Expr& a, const Expr& b) { return a == b && !has_flag(a, node_flag::infinite) ? 0 : a + -b; }

const Number& numeric_factor(const Expr& e) {
    const Expr& first = factors_of(e)[0];
    return (first.is_number() ? first : NodeAccess::one()).number();
}

Expr without_numeric_factor(const Expr& e) {
    return factors_of(e)[0].is_number() ? with_scale(1, symbolic_factors(e)) : e;
}

bool looks_negative(const Expr& e) {
    if (is_scaled_sum(e)) return (e[0].number().sign() < 0) != looks_negative(e[1]);
    if (!e.is_sum()) return numeric_factor(e).sign() < 0;
    int balance = 0;
    for (const Expr& term : e.operands()) balance += numeric_factor(term).sign();
    return (balance != 0 ? balance : numeric_factor(e.operands().back()).sign()) < 0;
}

Expr negate_terms(const Expr& e) {
    if (is_scaled_sum(e) && e[0].number().sign() > 0) return with_scale(e[0].number(), Exprs{negate_terms(e[1])});
    return e.is_sum() ? scaled_sum(-1, e) : -e;
}

}  // namespace antideriv

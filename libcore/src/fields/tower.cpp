#include "fields/tower.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "antideriv/algebra.hpp"
#include "cells/vanishing.hpp"
#include "context/budget.hpp"

namespace antideriv {

Polynomial Tower::derive(const Polynomial& p, int level) {
    std::vector<Fraction> coefficients;
    for (const Fraction& c : p.coefficients()) coefficients.push_back(derive(c));
    const Generator& t = generators_[level];
    return Polynomial(std::move(coefficients)) + p.derivative() * polynomial_in(t.derivative, t.kernel);
}

std::optional<Fraction> Tower::value_at(const Fraction& f, const Fraction& g, const Fraction& p) const {
    const int kernel = kernels_[level_of(p)];
    const Polynomial modulus = polynomial_in(p, kernel);
    const auto modulo_p = [&](const Fraction& a, const Fraction& b) {
        return (polynomial_in(a.numerator(), kernel) % modulus) * (polynomial_in(b.denominator(), kernel) % modulus) %
               modulus;
    };
    const Polynomial top = modulo_p(f, g);
    const Polynomial bottom = modulo_p(g, f);
    if (bottom.is_zero()) return std::nullopt;
    const Fraction value = canonical(top.leading() / bottom.leading());
    return is_constant(value) && top == bottom * value ? std::optional(value) : std::nullopt;
}

bool Tower::is_shown_nonzero(const Fraction& irreducible) const {
    const Expr value = restore(irreducible.to_expr());
    if (is_exp(value)) return true;
    // A constant that holds x is the difference of twins, which may be zero on one interval and not on another.
    const auto is_nonzero_constant = [&](const KernelTerm& term) {
        const Expr constant = restore(term.coefficient.to_expr());
        return free_of(constant, x()) && zero_test(constant) == ZeroTest::nonzero;
    };
    return std::ranges::any_of(terms_in(irreducible, kernels_), is_nonzero_constant) &&
           (is_decisive_ || vanishes_on_a_cell(value) == false);
}

bool Tower::is_shown_defined() const {
    for (const Fraction& divisor : divisors_) {
        for (const auto& [factor, exponent] : divisor.factors()) {
            if (exponent > 0 && !is_shown_nonzero(factor)) return false;
        }
    }
    return true;
}

bool is_zero_in_tower(const Expr& f, const Expr& x) {
    constexpr long allowed_work = 3'000'000;
    return attempt(allowed_work, [&] {
        const auto tower = Tower::build(f, x, Tower::Kind::liouvillian);
        return tower && tower->element().is_zero() && tower->is_shown_defined();
    });
}

}  // namespace antideriv

#include "definite/mellin/product/standard_form.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"
#include "definite/mellin/algebra/powers.hpp"
#include "expr/cost.hpp"

namespace antideriv::mellin {
namespace {

class Standardiser {
public:
    Standardiser(const Expr& x, const Context& inside) : x_(x), inside_(inside) {}

    Expr operator()(const Expr& e) const {
        if (e.is_atom() || free_of(e, x_)) return e;
        const Expr u = map_operands(e, *this);
        if (u.is(Fn::log)) return logarithm(u[0]);
        if (u.is(Fn::abs)) return refine(u, inside_);
        if (u.is_call()) return map_operands(u, [&](const Expr& argument) { return collected(argument); });
        if (!u.is_power() || free_of(u, x_)) return u;
        if (!free_of(u.exponent(), x_)) return exponential(u.exponent() * log(u.base()));
        if (u.exponent().is_integer() && u.exponent().number().sign() > 0) return u;
        return split_power(as_product(u.base()), u.exponent(), inside_);
    }

private:
    Expr collected(const Expr& e) const {
        if (free_of(e, x_) || !contains(e, [](const Expr& u) { return u.is_sum(); })) return e;
        const Expr simple = smaller(e, over_one_denominator(multiply_out(e, x_)));
        auto [monomials, terms] = terms_by_degree(simple, x_);
        if (!terms.empty()) return simple;
        for (const Term& term : monomials) terms.push_back(term.coefficient * pow(x_, term.degree));
        return sum(terms);
    }

    /// exp(k log(v)) = v^k
    Expr exponential(const Expr& exponent) const {
        Expr powers = 1;
        Expr rest;
        const Expr expanded = multiply_out(exponent, x_);
        for (const Expr& term : terms_of(expanded)) {
            const auto [k, function] = split_factors(term, x_);
            if (function.is(Fn::log)) {
                powers *= (*this)(pow(function[0], k));
            } else {
                rest += term;
            }
        }
        return powers * exp(rest);
    }

    Expr logarithm(const Expr& u) const {
        const Expr parts = split_log(as_product(u), inside_);
        return replace(parts, [&](const Expr& e) -> MaybeExpr {
            if (!e.is(Fn::log)) return std::nullopt;
            if (e[0] == constants::e()) return 1;
            const auto [monomials, others] = terms_by_degree(e[0], x_);
            if (!others.empty() || monomials.size() != 2 || !is_positive(monomials[0].coefficient, inside_)) return e;
            const Expr first = monomials[0].coefficient * pow(x_, monomials[0].degree);
            return split_log(first, inside_) + log(1 + monomials[1].coefficient * pow(x_, monomials[1].degree) / first);
        });
    }

    Expr as_product(const Expr& base) const {
        Exprs factors;
        for (const Expr& factor : factors_of(base)) {
            const Expr& v = factor.base();
            const bool splits = v.is_sum() && !free_of(v, x_) && factor.exponent().is_integer();
            factors.push_back(splits ? pow(sum_as_product(v), factor.exponent()) : factor);
        }
        return product(factors);
    }

    Expr sum_as_product(const Expr& e) const {
        const auto [monomials, others] = terms_by_degree(e, x_);
        if (others.empty() && monomials.size() <= 2) return e;
        if (const MaybeExpr exponential = by_asinh(e)) return *exponential;
        const Expr joined = over_one_denominator(e);
        const Expr factored = others.empty() ? factor(e) : joined;
        return std::ranges::any_of(factors_of(factored),
                                   [](const Expr& u) { return u.is_power() && u.base().is_sum(); })
                   ? factored
                   : joined;
    }

    /// p + sqrt(p^2 + d) = sqrt(d) exp(asinh(p/sqrt(d))), for monomials p and d > 0.
    MaybeExpr by_asinh(const Expr& e) const {
        const auto [monomials, others] = terms_by_degree(e, x_);
        if (monomials.size() != 1 || others.size() != 1 || !is_nonnegative(others[0], inside_)) return std::nullopt;
        const Expr p = monomials[0].coefficient * pow(x_, monomials[0].degree);
        const auto d = as_term(pow(others[0], 2) - pow(p, 2), x_);
        if (!d || !is_nonnegative(d->coefficient, inside_) || !is_real(p, inside_)) return std::nullopt;
        const Expr root = split_power(d->coefficient * pow(x_, d->degree), rational(1, 2), inside_);
        return root * exp(asinh(p / root));
    }

    const Expr& x_;
    const Context& inside_;
};

}  // namespace

Context Domain::inside(const Context& context) const {
    Context result = context;
    result.assume(call(Fn::greater, {x, 0}));
    if (range == Range::unit) result.assume(call(Fn::less, {x, 1}));
    return result;
}

Expr standard_form(const Expr& f, const Expr& x, const Context& inside) { return Standardiser(x, inside)(f); }

Terms terms_by_degree(const Expr& e, const Expr& x) {
    Terms result;
    const Expr expanded = multiply_out(e, x);
    for (const Expr& term : terms_of(expanded)) {
        const auto [coefficient, power] = split_factors(term, x);
        if (!power.is_one() && (power.base() != x || !power.exponent().is_number())) {
            result.others.push_back(term);
            continue;
        }
        const Number degree = power.is_one() ? 0 : power.exponent().number();
        const auto same = std::ranges::find(result.monomials, degree, &Term::degree);
        if (same == result.monomials.end()) {
            result.monomials.push_back({coefficient, degree});
        } else {
            same->coefficient = rational_form(same->coefficient + coefficient);
        }
    }
    std::erase_if(result.monomials, [](const Term& term) { return term.coefficient.is_zero(); });
    std::ranges::sort(result.monomials, {}, &Term::degree);
    return result;
}

std::optional<Term> as_term(const Expr& e, const Expr& x) {
    const auto [monomials, others] = terms_by_degree(e, x);
    return others.empty() && monomials.size() == 1 ? std::optional(monomials[0]) : std::nullopt;
}

}  // namespace antideriv::mellin

#include <algorithm>

#include "logic/assumptions.hpp"
#include "presentation/presentation.hpp"
#include "series/constants.hpp"

namespace antideriv {
namespace {

/// Adds the factors whose vanishing makes u vanish.
void add_factors(const Expr& u, const Expr& x, Exprs& found) {
    if (u.is_product()) {
        for (const Expr& factor : u.operands()) add_factors(factor, x, found);
    } else if (u.is_power()) {
        if (numeric_factor(u.exponent()).sign() > 0) add_factors(u.base(), x, found);
    } else if (u.is(Fn::abs) || u.is(Fn::signum)) {
        add_factors(u[0], x, found);
    } else if (free_of(u, x) && !is_constant(u)) {
        const Expr zero = u.is(Fn::log) ? u[0] - 1 : u;
        const Expr normal = looks_negative(zero) ? negate_terms(zero) : zero;
        if (std::find(found.begin(), found.end(), normal) == found.end()) found.push_back(normal);
    }
}

/// Adds the expressions in the parameters alone that `e` divides by or takes the logarithm of.
void add_divisors(const Expr& e, const Expr& x, Exprs& found) {
    if (e.is_power() && numeric_factor(e.exponent()).sign() < 0) add_factors(e.base(), x, found);
    if (e.is(Fn::log)) add_factors(e[0], x, found);
    for (const Expr& operand : e.operands()) add_divisors(operand, x, found);
    if (e.is(Fn::rootsum)) std::erase_if(found, [&](const Expr& u) { return !free_of(u, e[1]); });
}

bool may_vanish(const Expr& u, const Context& context) {
    const Operands terms = terms_of(u);
    const auto may_be_negative = [&](const Expr& term) { return !is_nonnegative(term, context); };
    const bool is_algebraic = !contains(u, [](const Expr& part) { return part.is_call() || part == constants::i(); });
    // A proof that such a sum has no zero is rare, and slow.
    if (assumed_relations(context).empty() && is_algebraic &&
        std::any_of(terms.begin(), terms.end(), may_be_negative)) {
        return true;
    }
    const auto is_nonzero = [&](const Expr& e) { return implies(sign_of(e, context), Sign::nonzero); };
    if (!looks_complex(u)) return !is_nonzero(u);
    const auto [re, im] = rectangular(u);
    return !is_real(re, context) || !is_real(im, context) || !(is_nonzero(re) || is_nonzero(im));
}

}  // namespace

Exprs excluded_values(const Expr& antiderivative, const Expr& f, const Expr& x, const Context& context) {
    Exprs divisors;
    add_divisors(f, x, divisors);
    const std::size_t of_integrand = divisors.size();
    add_divisors(antiderivative, x, divisors);
    std::sort(divisors.begin() + static_cast<long>(of_integrand), divisors.end(), ExprLess{});

    Exprs conditions;
    for (const Expr& divisor : Operands(divisors).subspan(of_integrand)) {
        if (may_vanish(divisor, context)) conditions.push_back(call(Fn::not_equal, {divisor, 0}));
    }
    return conditions;
}

}  // namespace antideriv

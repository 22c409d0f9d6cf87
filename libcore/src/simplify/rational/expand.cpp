#include <algorithm>

#include "cre/kernels.hpp"
#include "simplify/rational/rational.hpp"

namespace antideriv {
namespace {

bool is_power_of_sum(const Expr& factor, int sign) {
    return factor.base().is_sum() && factor.exponent().is_integer() && factor.exponent().number().sign() == sign;
}

bool holds_sum(const Expr& term) {
    const Operands factors = factors_of(term);
    return std::any_of(factors.begin(), factors.end(), [](const Expr& f) { return is_power_of_sum(f, 1); });
}

bool is_polynomial_in_symbols(const Expr& e) {
    return !contains(e, [](const Expr& part) {
        if (part.is_power()) return !part.exponent().is_integer() || part.exponent().number().sign() < 0;
        return part.is_call() || part.kind() == Kind::constant;
    });
}

Expr expand_top(const Expr& e);

/// Multiplies out the denominator of a term, if it holds a sum.
Expr expand_denominator(const Expr& term) {
    Exprs above;
    Exprs below;
    for (const Expr& factor : factors_of(term)) {
        const bool divides = factor.exponent().is_integer() && factor.exponent().number().sign() < 0;
        (divides ? below : above).push_back(divides ? 1 / factor : factor);
    }
    const Expr denominator = product(below);
    if (denominator.is_sum() || !holds_sum(denominator)) return term;
    return product(above) / expand_top(denominator);
}

/// Expands a node whose operands are expanded.
Expr expand_top(const Expr& e) {
    if (!e.is_product() && !e.is_power()) return e;
    if (!holds_sum(e)) return expand_denominator(e);
    if (is_polynomial_in_symbols(e)) {
        Ring ring;
        const Fraction f = ring(e);
        return distribute(Number(1) / f.number().denominator(), ring.to_expr(f.expanded_numerator()));
    }
    // Multiplying roots may bring out new sums.
    const Expr multiplied = multiply_out(e);
    Exprs terms;
    for (const Expr& term : terms_of(multiplied)) terms.push_back(term == e ? term : expand_top(term));
    return sum(terms);
}

}  // namespace

Expr expand(const Expr& e) { return map_bottom_up(e, expand_top); }

Expr coeff(const Expr& e, const Expr& x, const Expr& power) {
    if (has_items(e)) return map_operands(e, [&](const Expr& item) { return coeff(item, x, power); });
    const Expr wanted = pow(x, power);
    const auto is_power_of_x = [&](const Expr& factor) {
        return factor.base() == x.base() && (!x.is_power() || (factor.exponent() / x.exponent()).is_number());
    };
    Exprs found;
    for (const Expr& term : terms_of(e)) {
        const Operands factors = factors_of(term);
        if (power.is_zero()) {
            if (std::none_of(factors.begin(), factors.end(), is_power_of_x)) found.push_back(term);
        } else if (std::find(factors.begin(), factors.end(), wanted) != factors.end()) {
            found.push_back(term / wanted);
        }
    }
    return sum(found);
}

}  // namespace antideriv

#include "semantic/coefficient.hpp"

#include <algorithm>

#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"
#include "expr/node.hpp"
#include "semantic/quotient.hpp"
#include "support/small_vector.hpp"

namespace antideriv {
namespace {

bool is_sum_to_an_integer(const Expr& factor) { return factor.base().is_sum() && factor.exponent().is_integer(); }

/// Whether `factor` is `wanted`, up to a constant in a symbolic exponent: exp(x+1) holds exp(x).
bool holds(const Expr& factor, const Expr& wanted) {
    if (factor == wanted) return true;
    if (wanted.exponent().is_number() || factor.base() != wanted.base()) return false;
    const Expr excess = factor.exponent() + distribute(-1, wanted.exponent());
    const Exprs symbols = symbols_of(wanted.exponent());
    return !symbols.empty() &&
           std::all_of(symbols.begin(), symbols.end(), [&](const Expr& s) { return free_of(excess, s); });
}

bool is_multiple(const Expr& term, const Expr& part) {
    const Operands factors = factors_of(term);
    const Operands wanted = factors_of(part);
    return std::all_of(wanted.begin(), wanted.end(), [&](const Expr& w) {
        return w.is_number() || std::any_of(factors.begin(), factors.end(), [&](const Expr& f) { return holds(f, w); });
    });
}

/// Whether some term has a factor (... + kernel + ...)^n, for an integer n of this sign.
bool hides(const Expr& e, const Expr& kernel, int sign) {
    for (const Expr& term : terms_of(e)) {
        for (const Expr& factor : factors_of(term)) {
            if (is_sum_to_an_integer(factor) && factor.exponent().number().sign() == sign && !free_of(factor, kernel)) {
                return true;
            }
        }
    }
    return false;
}

/// `e` as a sum in whose terms the kernel stands as a plain factor, as far as that is possible.
Expr expose(Expr e, const Expr& kernel) {
    if (hides(e, kernel, 1)) e = multiply_out(e, kernel);
    if (e.is_sum() && hides(e, kernel, -1)) {
        const Expr cancelled = rational_form(e);
        if (!hides(cancelled, kernel, -1)) return multiply_out(cancelled, kernel);
    }
    return e;
}

Coefficient written_coefficient(const Expr& e, const Expr& part) {
    Exprs value;
    Exprs rest;
    for (const Expr& term : terms_of(e)) {
        if (is_multiple(term, part)) {
            value.push_back(divided_by_factors(term, part));
        } else {
            rest.push_back(term);
        }
    }
    if (value.empty()) return {0, e};
    return {sum(value), sum(rest)};
}

}  // namespace

Expr divided_by_factors(const Expr& e, const Expr& divisor) {
    if (divisor.is_one()) return e;
    // The roots of numbers combine with the rational factor.
    const auto cancels = [&](const Expr& factor) {
        return factor.is_number() || (!factor.base().is_number() && is_among(factors_of(e), factor));
    };
    const Operands factors = factors_of(divisor);
    if (divisor.is_number() || has_flag(e, node_flag::infinite) || !std::ranges::all_of(factors, cancels))
        return e / divisor;
    const auto stays = [&](const Expr& factor) { return factor.is_number() || !is_among(factors, factor); };
    SmallVector<const Expr*, 16> rest;
    for (const Expr& factor : factors_of(e)) {
        if (stays(factor)) rest.push_back(&factor);
    }
    // Some of the factors of a simplified product are simplified and sorted already.
    const Expr quotient = rest.empty() ? 1 : rest.size() == 1 ? *rest[0] : NodeAccess::compound(Kind::product, rest);
    return factors[0].is_number() ? quotient / factors[0] : quotient;
}

bool has_nested_sum(const Expr& e) {
    if (!has_flag(e, node_flag::holds_sum)) return false;
    for (const Expr& term : terms_of(e)) {
        const Operands factors = factors_of(term);
        if (std::any_of(factors.begin(), factors.end(), is_sum_to_an_integer)) return true;
    }
    return false;
}

bool same_value(const Expr& a, const Expr& b) {
    if (a == b) return true;
    return (has_nested_sum(a) || has_nested_sum(b)) && is_rationally_zero(a - b);
}

Coefficient coefficient_of(const Expr& e, const Expr& part) {
    if (part.is_zero() || e.is_zero()) return {0, e};
    if (part.is_number()) return {distribute(1 / part, e), 0};

    const Operands factors = factors_of(part);
    if (std::any_of(factors.begin(), factors.end(), is_sum_to_an_integer)) {
        Coefficient written = written_coefficient(e, part);
        if (!written.value.is_zero() || !part.is_sum()) return written;
        const Expr value = ratcoef(e, part);
        return {value, multiply_out(e - value * part)};
    }
    Expr exposed = e;
    for (const Expr& factor : factors) {
        if (!factor.is_number()) exposed = expose(exposed, factor.exponent().is_integer() ? factor.base() : factor);
    }
    return written_coefficient(exposed, part);
}

MaybeExpr take_out(const Expr& e, const Expr& part, Kind kind) {
    if (kind == Kind::sum) {
        const Expr negated = distribute(-1, part);
        const Expr difference = e + negated;
        if (difference.size() < e.size() || !has_nested_sum(e)) return difference;
        const Expr expanded = multiply_out(e) + negated;
        return expanded.size() < difference.size() ? expanded : difference;
    }
    if (part.is_zero()) return std::nullopt;
    if (part.is_number()) return distribute(1 / part, e);
    const Expr quotient = divided_by_factors(e, part);
    if (is_multiple(e, part) || !(e.is_sum() || has_nested_sum(e))) return quotient;
    const Expr cancelled = rational_form(quotient);
    return cancelled.size() < quotient.size() ? cancelled : quotient;
}

}  // namespace antideriv

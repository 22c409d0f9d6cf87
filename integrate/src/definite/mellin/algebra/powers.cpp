#include "definite/mellin/algebra/powers.hpp"

#include "antideriv/algebra.hpp"
#include "cre/ring.hpp"

namespace antideriv::mellin {
namespace {

/// A product of powers with real exponents and bases that are not negative, times the rest.
struct PositiveParts {
    Replacements powers;
    Expr rest = 1;
};

void add_primes(PositiveParts& parts, Number n, const Expr& exponent) {
    for (const int prime : {2, 3, 5, 7}) {
        int count = 0;
        for (; (n / prime).is_integer(); n /= prime) ++count;
        if (count > 0) parts.powers.emplace_back(prime, count * exponent);
    }
    if (!n.is_one()) parts.powers.emplace_back(n, exponent);
}

void add_parts(PositiveParts& parts, const Expr& e, const Expr& outer, const Context& context) {
    for (const Expr& factor : factors_of(e)) {
        const Expr& base = factor.base();
        const Expr& k = factor.exponent();
        const Sign sign = is_real(k, context) ? sign_of(base, context) : Sign::unknown;
        const bool flips = k.is_integer() && implies(sign, Sign::nonpositive);
        if (sign != Sign::zero && (implies(sign, Sign::nonnegative) || flips)) {
            const Expr size = flips ? negate_terms(base) : base;
            if (flips) parts.rest *= pow(-1, k);
            if (size.is_number()) {
                add_primes(parts, size.number().numerator(), k * outer);
                add_primes(parts, size.number().denominator(), -k * outer);
            } else if (size.is_product() && size != e) {
                PositiveParts inner;
                add_parts(inner, size, k * outer, context);
                parts.powers.insert(parts.powers.end(), inner.powers.begin(), inner.powers.end());
                if (!inner.rest.is_one()) parts.powers.emplace_back(inner.rest, k * outer);
            } else {
                parts.powers.emplace_back(size, k * outer);
            }
        } else if (sign != Sign::unknown && (k / 2).is_integer()) {
            parts.powers.emplace_back(abs(base), k * outer);
        } else {
            parts.rest *= factor;
        }
    }
}

PositiveParts positive_parts(const Expr& e, const Context& context) {
    PositiveParts parts;
    add_parts(parts, e, 1, context);
    if (parts.rest.is_product() && parts.rest[0] == -1) parts.rest = negate_terms(-parts.rest);
    return parts;
}

}  // namespace

Expr split_power(const Expr& base, const Expr& exponent, const Context& context) {
    if (exponent.is_integer() || base.is_zero()) return pow(base, exponent);
    const auto [powers, rest] = positive_parts(base, context);
    Exprs factors{pow(rest, exponent)};
    for (const auto& [v, k] : powers) {
        const Expr n = multiply_out(k * exponent);
        factors.push_back(v.is(Fn::abs) && (n / 2).is_integer() && is_real(v[0], context) ? pow(v[0], n) : pow(v, n));
    }
    return product(factors);
}

Expr split_log(const Expr& u, const Context& context) {
    const auto [powers, rest] = positive_parts(u, context);
    Exprs terms{log(rest)};
    for (const auto& [v, k] : powers) terms.push_back(k * log(v));
    return sum(terms);
}

Expr over_one_denominator(const Expr& e) {
    if (!e.is_sum()) return e;
    Ring ring{e};
    const Fraction f = ring(e);
    if (f.is_number()) return f.number();
    Expr outside = f.number().abs();
    Fraction inside = f / f.number().abs();
    for (const auto& [factor, k] : f.factors()) {
        const Expr v = factor.to_expanded_expr();
        if (k > 0 && v.is_sum()) continue;
        outside *= pow(v, k);
        inside /= factor.pow(k);
    }
    return outside * inside.to_expanded_expr();
}

Expr either_root(const Expr& e, const Context& context) {
    Expr root = 1;
    Expr rest = 1;
    for (const Expr& factor : factors_of(e)) {
        const Expr half = factor.exponent() / 2;
        if (half.is_integer()) {
            root *= pow(factor.base(), half);
        } else {
            rest *= factor;
        }
    }
    return root * split_power(rest, rational(1, 2), context);
}

}  // namespace antideriv::mellin

#include <algorithm>

#include "expr/node.hpp"

namespace antideriv {
namespace {

Expr raw_power(const Expr& base, const Expr& exponent) {
    const Expr* operands[] = {&base, &exponent};
    return NodeAccess::compound(Kind::power, operands);
}

/// (-1)^r = exp(i pi r), with r brought into (0, 1).
Expr power_of_minus_one(const Number& r) {
    const Number whole = r.floor();
    const Expr sign = (whole / 2).is_integer() ? 1 : -1;
    const Number rest = r - whole;
    if (rest.is_zero()) return sign;
    return sign * (rest == Number(1, 2) ? constants::i() : raw_power(-1, rest));
}

Expr numeric_power(const Number& base, const Number& exponent) {
    if (const auto n = exponent.to_int()) return base.pow(*n);
    if (base == -1) return power_of_minus_one(exponent);
    if (!exponent.floor().to_int()) throw Error(Error::Cause::limit, "a number would pass the limit of 2^25 bits");
    if (base.sign() < 0) return power_of_minus_one(exponent) * numeric_power(-base, exponent);
    Number scale = 1;
    Exprs roots = canonical_roots({{base.numerator(), exponent}, {base.denominator(), -exponent}}, scale);
    roots.emplace_back(scale);
    return product(roots);
}

/// exp(term) if it is simpler: exp(r log u) = u^r, and exp(i pi k/2) = i^k.
MaybeExpr simple_exponential(const Expr& term) {
    const Operands factors = factors_of(term);
    const std::size_t first = factors[0].is_number() ? 1 : 0;
    if (factors.size() == first + 1 && factors[first].is(Fn::log)) return pow(factors[first][0], numeric_factor(term));
    if (factors.size() == first + 2 && factors[first] == constants::i() && factors[first + 1] == constants::pi() &&
        (2 * numeric_factor(term)).is_integer()) {
        return power_of_minus_one(numeric_factor(term));
    }
    return std::nullopt;
}

Expr exponential(const Expr& exponent) {
    Exprs factors;
    Expr rest = exponent;
    for (const Expr& term : terms_of(exponent)) {
        if (auto factor = simple_exponential(term)) {
            factors.push_back(*std::move(factor));
            rest -= term;
        }
    }
    if (factors.empty()) return raw_power(constants::e(), exponent);
    return product(factors) * exp(rest);
}

/// (a b)^r = a^r b^r if r is an integer or a is positive.
Expr power_of_product(const Expr& base, const Expr& exponent) {
    // (2*x)^5000000 stays whole, since its number would take longer to write than all that is done with it.
    constexpr long most_written_bits = 1L << 18;
    const long bits = numeric_factor(base).bits() - 1;
    if (exponent.is_integer() && bits > 0 && exponent.number().abs() > std::max(1000L, most_written_bits / bits))
        return raw_power(base, exponent);
    Exprs outside;
    Exprs inside;
    for (const Expr& factor : base.operands()) {
        if (exponent.is_integer() || is_positive_constant(factor)) {
            outside.push_back(pow(factor, exponent));
        } else if (factor.is_number() && factor.number() != -1) {
            outside.push_back(pow(-factor, exponent));
            inside.emplace_back(-1);
        } else {
            inside.push_back(factor);
        }
    }
    if (outside.empty()) return raw_power(base, exponent);
    if (!inside.empty()) outside.push_back(pow(product(inside), exponent));
    return product(outside);
}

/// Whether log(u^a) = a log(u) for every u, so that (u^a)^b = u^(a b).
bool keeps_branch(const Expr& power) {
    if (!power.exponent().is_number()) return false;
    return power.exponent().number().abs() < 1 || is_positive_constant(power.base());
}

}  // namespace

bool is_positive_constant(const Expr& e) {
    if (e.is_power()) return e.exponent().is_number() && is_positive_constant(e.base());
    return e.is_number() ? e.number().sign() > 0 : e == constants::e() || e == constants::pi();
}

Expr pow(const Expr& base, const Expr& exponent) {
    if (has_flag(base, node_flag::infinite) || has_flag(exponent, node_flag::infinite)) {
        return exponent.is_one() ? base : infinite_power(base, exponent).value_or(raw_power(base, exponent));
    }
    if (exponent.is_one() || base.is_one()) return base;
    if (base.is_zero() && exponent.is_number()) {
        if (exponent.number().sign() > 0) return 0;
        throw Error(Error::Cause::undefined, exponent.is_zero() ? "0^0 is undefined" : "division by zero");
    }
    if (exponent.is_zero()) return 1;
    if (base.is_power() && (exponent.is_integer() || keeps_branch(base))) {
        return pow(base.base(), base.exponent() * exponent);
    }
    if (base == constants::e()) return exponential(exponent);
    if (!exponent.is_number()) return raw_power(base, exponent);
    if (base.is_number()) return numeric_power(base.number(), exponent.number());
    if (base == constants::i()) return power_of_minus_one(exponent.number() / 2);
    return base.is_product() ? power_of_product(base, exponent) : raw_power(base, exponent);
}

Expr sqrt(const Expr& u) {
    static const Expr half = rational(1, 2);
    return pow(u, half);
}

Expr exp(const Expr& u) { return pow(constants::e(), u); }

}  // namespace antideriv

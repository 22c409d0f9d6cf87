#include "algebraic_numbers/roots.hpp"

#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "cre/kernels.hpp"
#include "numeric/program.hpp"

namespace antideriv {
namespace {

/// A value as sign * |number| * product of powers, with each base written so that it looks positive.
struct Signed {
    bool negative;
    Number number;
    std::vector<std::pair<Expr, long>> powers;
};

Signed with_positive_bases(const Fraction& value) {
    const Fraction f = value.is_number() ? value : value.ring()->reduced(value);
    Signed result{f.number().sign() < 0, f.number().abs(), {}};
    for (const auto& [factor, exponent] : f.factors()) {
        Expr base = f.ring()->to_expr(factor.expanded_numerator());
        const auto sign = numeric_sign(base);
        if (sign ? *sign < 0 : looks_negative(base)) {
            base = negate_terms(base);
            result.negative = result.negative != (exponent % 2 != 0);
        }
        result.powers.emplace_back(std::move(base), exponent);
    }
    return result;
}

/// Whole powers stand before one radical.
Expr under_one_radical(const Signed& value, long n) {
    const auto numeric_root = value.number.root(n);
    Expr outside = numeric_root.value_or(1);
    Expr above = numeric_root ? 1 : value.number.numerator();
    Expr below = numeric_root ? 1 : value.number.denominator();
    for (const auto& [base, exponent] : value.powers) {
        if (is_exp(base)) {
            outside *= exp(distribute(rational(exponent, n), base.exponent()));
            continue;
        }
        outside *= pow(base, exponent / n);
        (exponent > 0 ? above : below) *= pow(base, std::abs(exponent) % n);
    }
    const Expr order = rational(1, n);
    const bool keeps_sign_inside = value.negative && n % 2 == 0 && (n > 2 || !is_constant(above / below));
    if (value.negative && !keeps_sign_inside) outside *= n == 2 ? constants::i() : -1;
    if (keeps_sign_inside) above = negate_terms(above);
    return outside * pow(smaller(above / below, multiply_out(above) / multiply_out(below)), order);
}

}  // namespace

bool looks_positive(const Fraction& f) {
    return f.is_number() ? f.number().sign() >= 0 : !with_positive_bases(f).negative;
}

bool has_settled_sign(const Fraction& f) {
    for (const auto& [base, exponent] : with_positive_bases(f).powers) {
        if (exponent % 2 == 0 || is_constant(base)) continue;
        const Operands terms = terms_of(base);
        if (std::any_of(terms.begin(), terms.end(), looks_negative)) return false;
    }
    return true;
}

Expr any_root(const Fraction& f, long n, Radicands radicands) {
    if (f.is_zero()) return 0;
    Signed value = with_positive_bases(f);
    if (radicands == Radicands::together) return under_one_radical(value, n);
    auto& [negative, number, powers] = value;
    Exprs factors{pow(number, rational(1, n))};
    if (negative && n % 2 != 0) factors.emplace_back(-1);
    negative = negative && n % 2 == 0;
    // An even root keeps the sign in a difference if there is one, and else in any factor that stays under the root.
    const auto aptness = [](const std::pair<Expr, long>& power) {
        const auto& [base, exponent] = power;
        if (exponent % 2 == 0) return 0;
        return !base.is_sum() ? 1 : std::ranges::any_of(base.operands(), looks_negative) ? 3 : 2;
    };
    if (const auto best = std::ranges::max_element(powers, {}, aptness);
        negative && best != powers.end() && aptness(*best) > 0) {
        best->first = negate_terms(best->first);
        negative = false;
    }
    if (negative) factors.push_back(pow(-1, rational(1, n)));
    for (const auto& [base, exponent] : powers) factors.push_back(pow(base, rational(exponent, n)));
    return product(factors);
}

Expr any_root_of(const Expr& e, long n, Radicands radicands) {
    Ring ring{e};
    return any_root(ring(e), n, radicands);
}

Fraction some_root(Ring& ring, const Fraction& f, long n) { return ring(any_root(rationalized(f), n)); }

}  // namespace antideriv

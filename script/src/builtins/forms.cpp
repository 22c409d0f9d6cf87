// Other forms of one value, and the sign of a rational function.
#include <algorithm>

#include "antideriv/algebra.hpp"
#include "builtins/shared.hpp"
#include "cre/kernels.hpp"
#include "cre/univariate.hpp"
#include "interpreter/features.hpp"
#include "logic/assumptions.hpp"
#include "numeric/program.hpp"
#include "support/flint.hpp"

#include <flint/fmpz_factor.h>

namespace antideriv::script {
namespace {

Expr cross_multiplied(const Expr& a, const Expr& b) {
    Exprs terms;
    for (const Expr& term : terms_of(a)) terms.push_back(distribute(term, b));
    return sum(terms);
}

Expr ratexpand(const Expr& e) {
    if (has_items(e)) return map_operands(e, ratexpand);
    const auto [numerator, denominator] = split_quotient(ratsimp(e));
    return distribute(1 / denominator, expand(numerator));
}

int sign_of_leading_term(Fraction polynomial, const std::vector<int>& order) {
    while (const auto kernel = main_kernel(polynomial, order)) {
        if (const auto sign = numeric_sign(polynomial.to_expr())) return *sign;
        polynomial = Fraction(polynomial_in(polynomial, *kernel).leading());
    }
    return polynomial.number().sign();
}

Expr run_ratsignum(Interpreter& in, Operands a) {
    if (has_items(a[0]) || is_string(a[0])) reject("ratsignum needs a formula, not " + value_text(a[0]));
    Ring ring{a[0]};
    const Fraction f = ring(a[0]);
    const std::vector<int> order = kernels_by_priority(ring, in.definitions().ratvars);
    return sign_of_leading_term(f.numerator(), order) * sign_of_leading_term(f.denominator(), order);
}

/// Joins the terms n*c*log(u) that share c, for integers n. Adds each u that must be positive for that.
/// Unlike the short forms of values, it joins them whether or not that is shorter.
Expr with_joined_logarithms(const Expr& e, Exprs& arguments) {
    std::map<Expr, Replacements, ExprLess> powers_by_cofactor;
    Exprs terms;
    const auto is_logarithm = [](const Expr& factor) { return factor.is(Fn::log); };
    for (const Expr& term : terms_of(e)) {
        const Operands factors = factors_of(term);
        if (std::ranges::count_if(factors, is_logarithm) != 1) {
            terms.push_back(term);
            continue;
        }
        const Expr& logarithm = *std::ranges::find_if(factors, is_logarithm);
        const Expr n = numeric_factor(term).numerator();
        powers_by_cofactor[term / (n * logarithm)].emplace_back(logarithm[0], n);
    }
    for (const auto& [cofactor, powers] : powers_by_cofactor) {
        if (powers.size() == 1 && powers[0].second.number().abs().is_one()) {
            terms.push_back(cofactor * powers[0].second * log(powers[0].first));
            continue;
        }
        Expr joined = 1;
        for (const auto& [u, n] : powers) {
            joined *= pow(u, n);
            add_new(arguments, u);
        }
        terms.push_back(cofactor * log(joined));
    }
    return sum(terms);
}

/// Sums are joined before their terms would be.
Expr contracted(const Expr& e, Exprs& arguments) {
    const auto inside = [&](const Expr& part) {
        return map_operands(part, [&](const Expr& operand) { return contracted(operand, arguments); });
    };
    if (e.is_sum()) return with_joined_logarithms(map_operands(e, inside), arguments);
    return e.is_product() ? with_joined_logarithms(inside(e), arguments) : inside(e);
}

Expr run_logcontract(Interpreter& in, Operands a) {
    Exprs arguments;
    const Expr result = contracted(a[0], arguments);
    std::string conditions;
    for (const Expr& u : arguments) {
        if (is_positive(in_real_symbols(u, in.context()), in.context())) continue;
        conditions += (conditions.empty() ? "provided that " : ", ") + value_text(u) + " > 0";
    }
    if (!conditions.empty()) in.caveat(conditions);
    return result;
}

/// "2^2*3" for 12, and nothing for 1.
std::string prime_powers(const Number& n) {
    constexpr long most_bits = 512;  // FLINT cannot be interrupted.
    constexpr long smooth_bits = 40;
    std::string text;
    fmpz_factor_t primes;
    fmpz_factor_init(primes);
    const bool is_split = n.bits() <= most_bits && fmpz_factor_smooth(primes, fmpq_numref(raw(n)), smooth_bits, 0) != 0;
    std::map<Number, unsigned long> exponents;
    for (long k = 0; k < primes->num; ++k) exponents[to_number(primes->p + k)] += primes->exp[k];
    fmpz_factor_clear(primes);
    if (!is_split) throw Error(Error::Cause::limit, "the prime factors of " + n.to_string() + " are out of reach");
    for (const auto& [prime, exponent] : exponents) {
        text += (text.empty() ? "" : "*") + prime.to_string() + (exponent > 1 ? "^" + std::to_string(exponent) : "");
    }
    return text;
}

std::string product_text(const Number& n, const Expr& rest) {
    const std::string primes = prime_powers(n);
    if (rest.is_one()) return primes.empty() ? "1" : primes;
    const std::string others = rest.is_sum() ? "(" + value_text(rest) + ")" : value_text(rest);
    return primes.empty() ? others : primes + "*" + others;
}

}  // namespace

Expr expanded_within(const Expr& e, int highest, int lowest) {
    return map_bottom_up(e, [&](const Expr& part) {
        Expr result = 1;
        if (part.is_product() && highest > 0) {
            for (const Expr& factor : part.operands()) result = cross_multiplied(result, factor);
            return result;
        }
        const int n = part.is_power() && part.base().is_sum() ? part.exponent().to_int().value_or(0) : 0;
        if (n == 0 || n > highest || n < -lowest) return part;
        for (int k = 0; k < std::abs(n); ++k) result = cross_multiplied(result, part.base());
        return n > 0 ? result : 1 / result;
    });
}

std::string with_prime_factors(const Expr& e) {
    const Number& n = numeric_factor(e);
    const auto [above, below] = split_quotient(without_numeric_factor(e));
    const std::string numerator = (n.sign() < 0 ? "-" : "") + product_text(n.numerator().abs(), above);
    const std::string denominator = product_text(n.denominator(), below);
    if (denominator == "1") return numerator;
    return numerator + (denominator.find('*') == std::string::npos ? "/" + denominator : "/(" + denominator + ")");
}

std::span<const Builtin> form_builtins() {
    static const Builtin table[] = {
        {"ratexpand(e)", "As ratsimp, with each term of the numerator over the denominator.", 1, 1, unary<ratexpand>},
        {"logcontract(e)", "Joins logarithms with integer coefficients, and says which arguments must be positive.", 1,
         1, run_logcontract},
        {"ratsignum(e)", "The sign of the leading coefficient in the main variable: -1 for -x.", 1, 1, run_ratsignum},
    };
    return table;
}

}  // namespace antideriv::script

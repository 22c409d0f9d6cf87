// Constants in a tower. Parameters, %pi, logarithms and roots of primes, and exponentials of monomials in these count
// as independent; any other constant leaves the tower in doubt.
#include "expr/node.hpp"
#include "stage3/field/tower_builder.hpp"

namespace antideriv {
namespace {

/// The factors that small_factors() leaves are certainly prime below this size.
constexpr long certain_prime_bits = 16;

bool is_small_positive(const Expr& e) {
    return e.is_number() && e.number().sign() > 0 && e.number().bits() <= certain_prime_bits;
}

/// exp(u), as a power if u has a logarithm for a factor.
Expr exp_as_power(const Expr& u) {
    for (const Expr& factor : factors_of(u)) {
        if (factor.is(Fn::log)) return pow(factor[0], u / factor);
    }
    return exp(u);
}

}  // namespace

Fraction TowerBuilder::constant(const Expr& e) {
    if (e == constants::e()) return constant_exponential(1);
    if (is_exp(e)) return constant_exponential(e.exponent());
    if (e.is(Fn::log)) return constant_logarithm(e);
    if (e.is_power() && !e.exponent().is_number()) {
        return constant_exponential(convert(e.exponent() * log(e.base())).to_expanded_expr());
    }
    const bool is_plain_root = e.is_power() && is_small_positive(e.base());
    if (!is_plain_root && e != constants::pi() && e != constants::i()) tower_.doubt();
    return ring_(e);
}

Fraction TowerBuilder::constant_logarithm(const Expr& e) {
    if (!is_small_positive(e[0])) {
        if (!e[0].is_symbol()) tower_.doubt();
        return ring_(e);
    }
    Fraction total;
    for (const auto& [prime, n] : small_factors(e[0].number().numerator())) total += ring_(log(prime)) * n;
    for (const auto& [prime, n] : small_factors(e[0].number().denominator())) total -= ring_(log(prime)) * n;
    return total;
}

Fraction TowerBuilder::constant_exponential(const Expr& exponent) {
    Fraction result = 1;
    const Expr expanded = multiply_out(exponent);
    if (expanded.is_zero()) return result;
    for (const Expr& term : terms_of(expanded)) {
        const Expr unit = tower_.restore(without_numeric_factor(term));
        if (unit.is(Fn::log) && free_of(unit, x_)) {
            result *= convert(pow(unit[0], numeric_factor(term)));
            continue;
        }
        const auto is_suspect = [](const Expr& e) { return e.is_sum() || e == constants::pi() || e.is_call(); };
        if (contains(unit, is_suspect)) tower_.doubt();

        const Expr origin = list(std::span(&unit, 1));
        const Number multiple = numeric_factor(term) * divisor(origin);
        if (!multiple.is_integer()) {
            divisors_.insert_or_assign(origin, divisor(origin) * multiple.denominator());
            throw Refined();
        }
        if (!multiple.to_int()) throw Unsupported();
        if (!known_.contains(origin)) known_[origin] = named(exp_as_power(unit / divisor(origin)));
        result *= known_[origin].pow(*multiple.to_int());
    }
    return result;
}

}  // namespace antideriv

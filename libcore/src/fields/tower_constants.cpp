// Constants in a tower. Parameters, %pi, logarithms and roots of primes, and exponentials of monomials in these count
// as independent; any other constant leaves the tower in doubt.
#include "algebraic_numbers/root_kernels.hpp"
#include "expr/node.hpp"
#include "fields/tower_builder.hpp"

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
    if (is_exp(e)) return constant_exponential(convert(e.exponent()));
    if (e.is(Fn::log)) return constant_logarithm(e);
    if (e.is_power() && !e.exponent().is_number()) return constant_exponential(convert(e.exponent() * log(e.base())));
    const bool is_plain_root = e.is_power() && is_small_positive(e.base());
    return is_plain_root || e == constants::pi() || e == constants::i() ? ring_(e) : opaque_constant(e);
}

/// It may be related to other constants, or hide a division by zero as atan(1/(sin(1)^2+cos(1)^2-1)) does.
Fraction TowerBuilder::opaque_constant(const Expr& e) {
    tower_.doubt();
    as_divisor(ring_(e).denominator());
    return as_divisor(ring_(e));
}

Fraction TowerBuilder::constant_logarithm(const Expr& e) {
    if (!is_small_positive(e[0])) return e[0].is_symbol() ? ring_(e) : opaque_constant(e);
    Fraction total;
    for (const auto& [prime, n] : small_factors(e[0].number().numerator())) total += ring_(log(prime)) * n;
    for (const auto& [prime, n] : small_factors(e[0].number().denominator())) total -= ring_(log(prime)) * n;
    return total;
}

Fraction TowerBuilder::constant_exponential(const Fraction& exponent) {
    Fraction result = 1;
    if (exponent.is_zero()) return result;
    const Fraction whole = canonical(exponent);
    const MPoly numerator = whole.expanded_numerator();
    const Fraction reciprocal = whole.denominator().inverse();
    for (long k = 0; k < numerator.length(); ++k) {
        const MPoly monomial = MPoly::monomial(numerator.coefficient(k), numerator.exponents(k));
        result *= exponential_of_term(Fraction(ring_, monomial) * reciprocal);
    }
    return result;
}

Fraction TowerBuilder::exponential_of_term(const Fraction& term) {
    const Fraction unit = term / term.number();
    const Expr written = tower_.restore(unit.to_expr());
    if (written.is(Fn::log) && free_of(written, x_)) return convert(pow(written[0], term.number()));
    const auto is_suspect = [](const Expr& e) { return e.is_sum() || e == constants::pi() || e.is_call(); };
    if (contains(written, is_suspect)) tower_.doubt();

    FractionRow exponents;
    for (const ConstantExponential& known : constant_exponentials_) exponents.push_back(known.exponent);
    auto multiples = rational_combination(ring_, term, exponents);
    if (!multiples) {
        const Expr origin = list(std::span(&written, 1));
        const Number n = subdivision(origin);
        constant_exponentials_.push_back({unit / n, named(exp_as_power(written / n)), origin});
        multiples.emplace(exponents.size());
        multiples->push_back(term.number() * n);
    }
    Fraction result = 1;
    for (std::size_t i = 0; i < multiples->size(); ++i) {
        if (refine(constant_exponentials_[i].origin, (*multiples)[i])) throw Refined();
        result *= constant_exponentials_[i].value.pow(to_long((*multiples)[i]));
    }
    return result;
}

}  // namespace antideriv

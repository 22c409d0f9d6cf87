#include <algorithm>

#include "context/budget.hpp"
#include "expr/node.hpp"
#include "support/flint.hpp"

#include <flint/fmpz_factor.h>
#include <flint/ulong_extras.h>

namespace antideriv {
namespace {

/// Numbers of up to so many bits are factored whole; longer ones by trial division.
constexpr long factored_bits = 50;
constexpr unsigned long trial_bound = 1000;
constexpr long perfect_power_bits = 10'000;

template <class Key, class Value, class Combine>
void accumulate(std::vector<std::pair<Key, Value>>& table, const Key& key, const Value& value, Combine combine) {
    const auto found = std::find_if(table.begin(), table.end(), [&](const auto& entry) { return entry.first == key; });
    if (found == table.end()) {
        table.emplace_back(key, value);
    } else {
        found->second = combine(found->second, value);
    }
}

/// Of a composite number, by Pollard's rho. FLINT's general method would sieve, in a temporary file.
Number proper_divisor(Number integer) {
    constexpr ulong most_steps = 1 << 20;
    Number divisor;
    for (fmpz start = 2, shift = 1;; ++shift) {
        fmpz* found = fmpq_numref(raw(divisor));
        const int done = fmpz_factor_pollard_brent_single(found, fmpq_numref(raw(integer)), &start, &shift, most_steps);
        if (done != 0 && divisor > 1 && divisor < integer) return divisor;
    }
}

void add_prime_factors(const Number& integer, std::vector<std::pair<Number, long>>& factors) {
    const fmpz* value = fmpq_numref(raw(integer));
    if (fmpz_fits_si(value) != 0) {
        n_factor_t primes;
        n_factor_init(&primes);
        n_factor(&primes, fmpz_get_ui(value), 0);
        for (int i = 0; i < primes.num; ++i)
            accumulate(factors, Number(static_cast<long>(primes.p[i])), long{primes.exp[i]}, std::plus<>());
    } else if (fmpz_is_probabprime_BPSW(value) != 0) {  // No composite below 2^64 passes.
        accumulate(factors, integer, 1L, std::plus<>());
    } else {
        const Number divisor = proper_divisor(integer);
        add_prime_factors(divisor, factors);
        add_prime_factors(integer / divisor, factors);
    }
}

}  // namespace

std::vector<std::pair<Number, long>> small_factors(Number integer) {
    std::vector<std::pair<Number, long>> factors;
    fmpz* rest = fmpq_numref(raw(integer));
    for (unsigned long p = 2; p < trial_bound && integer.bits() > factored_bits; p = n_nextprime(p, 0)) {
        checkpoint(1 + integer.bits() / 256);
        if (fmpz_fdiv_ui(rest, p) != 0) continue;
        const Number prime = static_cast<long>(p);
        factors.emplace_back(prime, fmpz_remove(rest, rest, fmpq_numref(raw(prime))));
    }
    if (integer.bits() <= factored_bits) {
        // Trial division goes up to the square root, or to the end of FLINT's table of primes.
        constexpr long table_bits = 15;
        checkpoint((1L << std::min<long>(integer.bits() / 2, table_bits)) / 64);
        add_prime_factors(integer, factors);
        std::sort(factors.begin(), factors.end());
        return factors;
    }
    long multiplicity = 1;
    for (const long n : {2, 3, 5}) {
        while (const auto root = integer.bits() < perfect_power_bits ? integer.root(n) : std::nullopt) {
            integer = *root;
            multiplicity *= n;
        }
    }
    factors.emplace_back(integer, multiplicity);
    return factors;
}

Exprs canonical_roots(const std::vector<std::pair<Number, Number>>& powers, Number& scale) {
    std::vector<std::pair<Number, Number>> exponent_of_prime;
    for (const auto& [base, exponent] : powers) {
        if (base.is_one()) continue;
        for (const auto& [prime, multiplicity] : small_factors(base)) {
            accumulate(exponent_of_prime, prime, exponent * multiplicity, std::plus<>());
        }
    }
    std::vector<std::pair<Number, Number>> base_of_exponent;
    for (const auto& [prime, exponent] : exponent_of_prime) {
        const Number whole = exponent.floor();
        scale *= pow(prime, whole).number();
        if (exponent != whole) accumulate(base_of_exponent, exponent - whole, prime, std::multiplies<>());
    }
    Exprs roots;
    for (const auto& [exponent, base] : base_of_exponent) {
        const Expr operands[] = {base, exponent};
        roots.push_back(NodeAccess::compound(Kind::power, Operands(operands)));
    }
    return roots;
}

}  // namespace antideriv

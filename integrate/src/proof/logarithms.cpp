// log(p q) = log(p) + log(q) is used only where the arguments of p and q are shown not to add up beyond pi.
#include <algorithm>

#include "algebraic_numbers/root_kernels.hpp"
#include "expr/node.hpp"
#include "proof/field.hpp"
#include "proof/regularity.hpp"

namespace antideriv::proof {

Fraction Field::logarithm(const Fraction& argument) {
    if (auto known = known_logarithm(argument)) return *known;
    if (is_zero(argument)) throw Obstacle{"the argument of a logarithm is zero"};
    std::optional<Fraction> value;
    // Factors are found over the rationals, so with roots they are of less use.
    if (has_roots(argument)) value = logarithm_of_multiple(argument);
    if (has_roots(argument) && !value) value = logarithm_by_complement(argument);
    if (!value) value = logarithm_by_factors(ring_.reduced(argument));
    return known_logarithms_.emplace_back(argument, *value).second;
}

/// log(c p) = log(c) + log(p), for a positive algebraic number c and a p that is known.
std::optional<Fraction> Field::logarithm_of_multiple(const Fraction& argument) {
    std::vector<int> variables;
    for (int k = 0; k < std::ssize(ring_.kernels()); ++k) {
        if (!is_constant(ring_.kernels()[k])) variables.push_back(k);
    }
    const auto leading = [&](const Fraction& polynomial) {
        MPoly rest = polynomial.expanded_numerator();
        for (const int k : variables) rest = rest.degree(k) > 0 ? rest.coefficients(k).front().second : rest;
        return Fraction(ring_, rest) / polynomial.number().denominator();
    };
    const auto varies = [&](const Fraction& f) {
        return std::ranges::any_of(variables, [&](int k) { return f.depends_on(k); });
    };
    for (std::size_t k = 0; k < known_logarithms_.size() && varies(argument); ++k) {
        const auto [other, value] = known_logarithms_[k];
        const auto in_both = [&, &p = other](int v) { return argument.depends_on(v) == p.depends_on(v); };
        if (!std::ranges::all_of(variables, in_both)) continue;
        const Fraction ratio = argument * other.denominator() / other.numerator();
        const Fraction above = expanded(ratio.numerator());
        const Fraction below = expanded(ratio.denominator());
        if (above.is_zero() || below.is_zero()) continue;
        if (!is_zero(above * leading(below) - below * leading(above))) continue;
        const Fraction c = canonical(times(leading(above), inverse(leading(below))));
        if (range_of(c) == Range::positive && is_zero(argument - c * other)) return logarithm(c) + value;
    }
    return std::nullopt;
}

/// log(1 + u) = log(1 - u^2) - log(1 - u), if the last is known.
std::optional<Fraction> Field::logarithm_by_complement(const Fraction& argument) {
    const std::optional<Fraction> other = known_logarithm(2 - argument);
    return other ? std::optional(logarithm(times(argument, 2 - argument)) - *other) : std::nullopt;
}

/// Positive factors come out, and so do the squares of real ones.
Fraction Field::logarithm_by_factors(const Fraction& argument) {
    Fraction value;
    for (const auto& [prime, n] : small_factors(argument.number().numerator().abs()))
        value += n * logarithm_of_whole(prime);
    for (const auto& [prime, n] : small_factors(argument.number().denominator()))
        value -= n * logarithm_of_whole(prime);
    Fraction rest = argument.number().sign();
    for (const auto& [factor, n] : argument.factors()) {
        const bool is_negative = range_of_polynomial(-factor) == Range::positive;
        const Fraction p = is_negative ? -factor : factor;
        if (is_negative && n % 2 != 0) rest = -rest;
        const Range range = range_of_polynomial(p);
        const long squares = range == Range::real ? (n - (n & 1)) / 2 : 0;
        if (range == Range::positive) value += n * logarithm_of_whole(p);
        if (squares != 0) value += squares * logarithm_of_whole(p * p);
        if (range != Range::positive) rest *= p.pow(n - 2 * squares);
    }
    return value + logarithm_of_whole(rest);
}

Fraction Field::logarithm_of_whole(const Fraction& argument) {
    if (argument.is_one()) return 0;
    for (const auto& [unit, half_turns] :
         {std::pair{Fraction(-1), Number(1)}, {i_, Number(1, 2)}, {-i_, Number(-1, 2)}}) {
        if (argument == unit) return i_ * pi_ * half_turns;
    }
    if (auto known = known_logarithm(argument)) return *known;
    if (auto value = logarithm_of_powers(argument)) return *value;
    for (std::size_t k = 0; k < wholes_.size() && range_of(argument) != Range::positive; ++k) {
        const auto [other, its_logarithm] = wholes_[k];
        if (!have_opposite_arguments(argument, other)) continue;
        Fraction value = logarithm(times(argument, other)) - its_logarithm;
        known_logarithms_.emplace_back(argument, value);
        return wholes_.emplace_back(argument, value).second;
    }
    Fraction value = new_logarithm(argument);
    if (range_of(argument) != Range::positive) wholes_.emplace_back(argument, value);
    return value;
}

/// log(b^e) = e log(b) for a positive b and a real e, and for a product of roots whose exponents add up to less than 1.
std::optional<Fraction> Field::logarithm_of_powers(const Fraction& argument) {
    if (!argument.number().is_one()) return std::nullopt;
    Exprs powers;
    Number turn = 0;
    for (const auto& [p, n] : argument.factors()) {
        const std::optional<int> index = as_kernel(p);
        if (!index) return std::nullopt;
        const Expr kernel = ring_.kernels()[*index];
        const bool is_positive = range_of_kernel(*index) == Range::positive;
        if (!kernel.is_power() && kernel != constants::e()) return std::nullopt;
        if (!is_positive && !kernel.exponent().is_number()) return std::nullopt;
        if (!is_positive) turn += (n * kernel.exponent().number()).abs();
        powers.insert(powers.end(), {kernel.base(), n * kernel.exponent()});
    }
    if (turn >= 1) return std::nullopt;
    Fraction value;
    for (std::size_t k = 0; k < powers.size(); k += 2) {
        const Fraction exponent = ring_(powers[k + 1]);
        value += powers[k] == constants::e() ? exponent : times(exponent, logarithm(ring_(powers[k])));
    }
    return value;
}

/// If p + c q is positive, for a c > 0, then p and q lie on opposite sides of the real line, or one is positive.
/// The same holds if it is zero and p is real.
bool Field::have_opposite_arguments(const Fraction& p, const Fraction& q) {
    if (p.is_number() || q.is_number() || !p.denominator().is_number() || !q.denominator().is_number()) return false;
    const auto leading = [](const Fraction& f) {
        return f.expanded_numerator().coefficient(0) / f.number().denominator();
    };
    const Fraction total = p + (leading(p) / leading(q)).abs() * q;
    return total.is_zero() ? is_real(p) : range_of_polynomial(total) == Range::positive;
}

/// The logarithm in asinh or acosh, whose argument times `reciprocal` is 1.
Fraction Field::area_logarithm(const Fraction& argument, const Fraction& reciprocal) {
    if (auto known = known_logarithm(argument)) return *known;
    return range_of(argument) == Range::positive && as_kernel(argument) ? logarithm(argument)
                                                                        : new_logarithm(argument, reciprocal);
}

std::optional<Fraction> Field::known_logarithm(const Fraction& argument) {
    for (const auto& [other, value] : known_logarithms_) {
        if (is_zero(argument - other)) return value;
    }
    return std::nullopt;
}

Fraction Field::new_logarithm(const Fraction& argument, std::optional<Fraction> reciprocal) {
    const int kernel = new_kernel(range_of(argument) == Range::positive ? Range::real : Range::complex);
    logarithms_.push_back({argument, kernel, std::move(reciprocal)});
    return known_logarithms_.emplace_back(argument, ring_.generator(kernel)).second;
}

}  // namespace antideriv::proof

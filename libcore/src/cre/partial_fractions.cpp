#include "cre/partial_fractions.hpp"

#include "cre/expansion.hpp"
#include "cre/recognise.hpp"
#include "cre/shape.hpp"
#include "support/required.hpp"

namespace antideriv {
namespace {

[[noreturn]] void throw_shared_root() {
    throw Error(Error::Cause::undefined, "two factors of a denominator share a root");
}

/// The numerator over a linear factor that is not repeated: the value of all the rest at its root.
Polynomial residue_at(const RationalFunction& f, const PolynomialPower& pole) {
    const Fraction root = -pole.base[0] / pole.base[1];
    Fraction value = f.numerator(root);
    for (const PolynomialPower& other : f.denominator) {
        if (&other == &pole) continue;
        const Fraction base = other.base(root);
        if (base.is_zero()) throw_shared_root();
        value *= base.pow(-other.exponent);
    }
    return value;
}

/// At a linear factor the numerators are the first terms of a power series in that factor.
PolarPart linear_polar_part(const RationalFunction& f, const PolynomialPower& pole) {
    const long order = pole.exponent;
    if (order == 1) return {pole.base, {residue_at(f, pole)}};
    TruncatedSeries series = expand_in(f.numerator, pole.base, order);
    for (const PolynomialPower& other : f.denominator) {
        if (&other == &pole) continue;
        const TruncatedSeries base = expand_in(other.base, pole.base, order);
        if (base[0].is_zero()) throw_shared_root();
        series = truncated_product(series, series_power(base, -other.exponent));
    }
    return {pole.base, {series.rbegin(), series.rend()}};
}

PolarPart general_polar_part(const RationalFunction& f, const PolynomialPower& pole) {
    if (f.denominator.size() == 1 && pole.exponent == 1) return {pole.base, {f.numerator % pole.base}};
    Polynomial others = 1;
    Polynomial inverse = 1;
    for (const PolynomialPower& other : f.denominator) {
        if (&other == &pole) continue;
        const auto one_inverse = inverse_modulo(other.base, pole.base);
        if (!one_inverse) throw_shared_root();
        for (long i = 0; i < other.exponent; ++i) inverse = inverse * *one_inverse % pole.base;
        if (pole.exponent > 1) others *= other.base.pow(other.exponent);
    }
    // n/(p^k d) = a/p^k + ((n - a d)/p)/(p^(k-1) d), where a = n/d modulo p.
    PolarPart part{pole.base, std::vector<Polynomial>(pole.exponent)};
    Polynomial numerator = f.numerator;
    for (long k = pole.exponent; k >= 1; --k) {
        part.numerators[k - 1] = numerator % pole.base * inverse % pole.base;
        if (k > 1) numerator = (numerator - part.numerators[k - 1] * others) / pole.base;
    }
    return part;
}

/// Bases that are irreducible as polynomials in the kernels may still share roots if a kernel is algebraic.
bool has_algebraic_coefficient(const Fraction& denominator) {
    if (denominator.is_number()) return false;
    const Exprs& kernels = denominator.ring()->kernels();
    for (int i = 0; i < std::ssize(kernels); ++i) {
        const bool is_root =
            kernels[i] == constants::i() || (kernels[i].is_power() && kernels[i].exponent().is_number());
        if (is_root && denominator.depends_on(i)) return true;
    }
    return false;
}

/// Splits off one common factor of two bases, or of a base and its derivative; false if there is none.
bool split_shared_factor(RationalFunction& f) {
    auto& powers = f.denominator;
    for (std::size_t i = 0; i < powers.size(); ++i) {
        for (std::size_t j = i; j < powers.size(); ++j) {
            Polynomial shared = gcd(powers[i].base, i == j ? powers[i].base.derivative() : powers[j].base);
            if (shared.degree() < 1) continue;
            shared = shared.degree() == powers[i].base.degree()   ? powers[i].base
                     : shared.degree() == powers[j].base.degree() ? powers[j].base
                                                                  : primitive_part(shared);
            const long exponent = powers[i].exponent + (i == j ? 0 : powers[j].exponent);
            powers[i].base = powers[i].base / shared;
            if (i != j) powers[j].base = powers[j].base / shared;
            powers.push_back({std::move(shared), exponent});
            std::erase_if(powers, [&](const PolynomialPower& power) {
                if (power.base.degree() == 0) f.numerator *= Polynomial(power.base[0].pow(-power.exponent));
                return power.base.degree() == 0;
            });
            return true;
        }
    }
    return false;
}

}  // namespace

RationalFunction RationalFunction::from(const Fraction& f, int kernel) {
    RationalFunction result;
    Fraction numerator = f;
    const Fraction denominator = f.denominator();
    for (const auto& [factor, exponent] : denominator.factors()) {
        if (!factor.depends_on(kernel)) continue;
        result.denominator.push_back({required(Polynomial::from(factor, kernel)), exponent});
        numerator *= factor.pow(exponent);
    }
    result.numerator = required(Polynomial::from(numerator, kernel));
    if (has_algebraic_coefficient(denominator)) {
        while (split_shared_factor(result)) continue;
    }
    return result;
}

std::optional<RationalFunction> RationalFunction::from(Ring& ring, const Expr& e, const Expr& x) {
    const auto f = rational_in(ring, e, x);
    if (!f) return std::nullopt;
    return from(*f, ring.index_of(x));
}

PartialFractions partial_fractions(const RationalFunction& f) {
    PartialFractions result;
    result.poles.reserve(f.denominator.size());
    long excess = f.numerator.degree();
    for (const PolynomialPower& pole : f.denominator) {
        result.poles.push_back(pole.base.degree() == 1 ? linear_polar_part(f, pole) : general_polar_part(f, pole));
        excess -= pole.base.degree() * pole.exponent;
    }
    if (excess < 0) return result;
    result.polynomial = f.numerator;
    for (const auto& [base, exponent] : f.denominator) {
        for (long i = 0; i < exponent; ++i) result.polynomial = result.polynomial / base;
    }
    return result;
}

}  // namespace antideriv

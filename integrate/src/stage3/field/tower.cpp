#include "stage3/field/tower.hpp"

#include "stage3/field/span.hpp"

namespace antideriv {

int Tower::level_of(const Fraction& f) const {
    int level = f.is_number() ? -1 : top_level();
    while (level >= 0 && !f.depends_on(variables_[level])) --level;
    return level;
}

Fraction Tower::derive(const Fraction& f) const {
    Fraction total;
    if (f.is_number()) return total;
    for (const Generator& t : generators_) {
        if (f.depends_on(t.kernel)) total += f.derivative(t.kernel) * t.derivative;
    }
    return total;
}

Polynomial Tower::derive(const Polynomial& p, int level) const {
    std::vector<Fraction> coefficients;
    for (const Fraction& c : p.coefficients()) coefficients.push_back(derive(c));
    const Generator& t = generators_[level];
    return Polynomial(std::move(coefficients)) + p.derivative() * *Polynomial::from(t.derivative, t.kernel);
}

std::optional<Fraction> Tower::value_at(const Fraction& f, const Fraction& p) const {
    const int kernel = variables_[level_of(p)];
    const Polynomial modulus = *Polynomial::from(p, kernel);
    const Polynomial top = *Polynomial::from(f.numerator(), kernel) % modulus;
    const Polynomial bottom = *Polynomial::from(f.denominator(), kernel) % modulus;
    if (bottom.is_zero()) return std::nullopt;
    const Fraction value = top.leading() / bottom.leading();
    return is_constant(value) && top == bottom * value ? std::optional(value) : std::nullopt;
}

FractionRow denominator_factors(const Tower& tower, const FractionRow& fractions) {
    FractionRow factors;
    for (const auto& [factor, exponent] : common_denominator(fractions).factors()) {
        if (!tower.is_constant(factor)) factors.push_back(factor);
    }
    return factors;
}

}  // namespace antideriv

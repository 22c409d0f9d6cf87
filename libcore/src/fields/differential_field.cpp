#include "fields/differential_field.hpp"

namespace antideriv {

int DifferentialField::level_of(const Fraction& f) const {
    int level = f.is_number() ? -1 : top_level();
    while (level >= 0 && !f.depends_on(kernels_[level])) --level;
    return level;
}

Fraction DifferentialField::derivative(const Fraction& f, const Expr& variable) {
    Fraction total;
    for (int level = 0, highest = level_of(f); level <= highest; ++level) {
        if (!f.depends_on(kernels_[level])) continue;
        const Fraction rate = derivative_of_generator(level, variable);
        if (!rate.is_zero()) total += f.derivative(kernels_[level]) * rate;
    }
    return ring_.reduced(total);
}

FractionRow DifferentialField::poles_of(const FractionRow& fractions) const {
    FractionRow poles;
    for (const auto& [factor, exponent] : common_denominator(fractions).factors()) {
        if (!is_constant(factor)) poles.push_back(factor);
    }
    return poles;
}

}  // namespace antideriv

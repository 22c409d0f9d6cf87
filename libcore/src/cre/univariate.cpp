#include "cre/univariate.hpp"

#include <algorithm>

namespace antideriv {

long to_long(const Fraction& f) {
    const auto value = f.is_number() ? f.number().to_int() : std::nullopt;
    if (!value) throw Error(Error::Cause::limit, "a degree passes the limit of 2^30");
    return *value;
}

Polynomial polynomial_in(const Fraction& f, int kernel) {
    auto p = Polynomial::from(f, kernel);
    if (!p) throw Error(Error::Cause::undefined, "a variable stays in a denominator");
    return *std::move(p);
}

std::vector<PolynomialPower> factors_in(const Fraction& f, int kernel) {
    std::vector<PolynomialPower> factors;
    for (const auto& [factor, exponent] : f.factors()) {
        if (factor.depends_on(kernel)) factors.push_back({polynomial_in(factor, kernel), exponent});
    }
    return factors;
}

Fraction content_in(const Fraction& f, int kernel) {
    const Fraction factored = f.factored();
    Fraction content = factored.number();
    for (const auto& [factor, exponent] : factored.factors()) {
        if (!factor.depends_on(kernel)) content *= factor.pow(exponent);
    }
    return content;
}

bool is_numeric(const Polynomial& p) {
    return std::all_of(p.coefficients().begin(), p.coefficients().end(),
                       [](const Fraction& c) { return c.is_number(); });
}

std::vector<Polynomial> digits_in(Polynomial p, const Polynomial& base) {
    std::vector<Polynomial> digits;
    while (!p.is_zero()) {
        auto [quotient, digit] = divide(p, base);
        digits.push_back(std::move(digit));
        p = std::move(quotient);
    }
    return digits;
}

Polynomial homogenized(const Polynomial& p, long degree, const Polynomial& above, const Polynomial& below) {
    Polynomial result;
    for (long k = 0; k <= p.degree(); ++k) result += above.pow(k) * below.pow(degree - k) * p[k];
    return result;
}

Polynomial unit_inverse(const Polynomial& a, const Polynomial& modulus) {
    auto inverse = inverse_modulo(a, modulus);
    if (!inverse) throw Error(Error::Cause::undefined, "two factors of a denominator share a root");
    return *std::move(inverse);
}

}  // namespace antideriv

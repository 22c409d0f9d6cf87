#include "cre/shape.hpp"

#include <numeric>

#include "cre/univariate.hpp"

namespace antideriv {

Polynomial primitive_part(const Polynomial& p) {
    const auto is_negative = [](const Polynomial& q) {
        return q.leading().number().sign() < 0 && q[0].number().sign() <= 0;
    };
    Number content;
    if (is_numeric(p)) {
        for (const Fraction& c : p.coefficients()) content = gcd(content, c.number());
        if (is_negative(p)) content = -content;
        return content.is_one() ? p : p * Polynomial(Fraction(1 / content));
    }
    Fraction denominator = 1;
    for (const Fraction& c : p.coefficients()) denominator *= (c * denominator).denominator();
    Polynomial result = p * Polynomial(denominator);
    for (const Fraction& c : result.coefficients()) content = gcd(content, c.number());
    result *= Polynomial(Fraction(1 / content));
    const Fraction* simplest = &result.leading();
    for (const Fraction& c : result.coefficients()) {
        if (!c.is_zero() && c.weight() < simplest->weight()) simplest = &c;
    }
    for (const auto& [factor, exponent] : simplest->factors()) {
        for (long i = 0; i < exponent; ++i) {
            Polynomial quotient = result * Polynomial(factor.inverse());
            for (const Fraction& c : quotient.coefficients()) {
                if (!c.denominator().is_number()) i = exponent;
            }
            if (i < exponent) result = std::move(quotient);
        }
    }
    return is_negative(result) ? -result : result;
}

long deflation(const Polynomial& p) {
    long k = 0;
    for (long i = 1; i <= p.degree(); ++i) k = p[i].is_zero() ? k : std::gcd(k, i);
    return k;
}

Polynomial deflated(const Polynomial& p, long k, long offset) {
    std::vector<Fraction> coefficients;
    for (long i = offset; i <= p.degree(); i += k) coefficients.push_back(p[i]);
    return Polynomial(std::move(coefficients));
}

Polynomial inflated(const Polynomial& p, long k) {
    std::vector<Fraction> coefficients(p.is_zero() ? 0 : p.degree() * k + 1);
    for (long i = 0; i <= p.degree(); ++i) coefficients[i * k] = p[i];
    return Polynomial(std::move(coefficients));
}

}  // namespace antideriv

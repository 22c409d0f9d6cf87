#include "cre/polynomial.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/numeric_inverse.hpp"
#include "cre/recognise.hpp"

namespace antideriv {
namespace {

constexpr long max_dense_degree = 20'000;

std::vector<Fraction> zeros(long degree) {
    if (degree > max_dense_degree) throw Error(Error::Cause::limit, "a dense polynomial passes degree 20,000");
    checkpoint(1 + degree / 8);
    return std::vector<Fraction>(degree + 1);
}

}  // namespace

Polynomial::Polynomial(Fraction constant) {
    if (!constant.is_zero()) coefficients_.push_back(std::move(constant));
}

Polynomial::Polynomial(std::vector<Fraction> coefficients) : coefficients_(std::move(coefficients)) { trim(); }

void Polynomial::trim() {
    while (!coefficients_.empty() && coefficients_.back().is_zero()) coefficients_.pop_back();
}

Polynomial Polynomial::monomial(Fraction coefficient, long degree) {
    auto coefficients = zeros(degree);
    coefficients.back() = std::move(coefficient);
    return Polynomial(std::move(coefficients));
}

std::optional<Polynomial> Polynomial::from(const Fraction& f, int kernel) {
    if (!f.depends_on(kernel)) return Polynomial(f);
    Ring& ring = *f.ring_;
    Fraction constant = f;
    constant.powers_.clear();
    Fraction variable = 1;
    variable.ring_ = &ring;
    if (f.cofactor_ && f.cofactor_->degree(kernel) > 0) std::swap(variable.cofactor_, constant.cofactor_);
    for (const auto& power : f.powers_) {
        const auto& degrees = ring.factors_[power.factor].degrees;
        const bool varies = kernel < std::ssize(degrees) && degrees[kernel] > 0;
        if (varies && power.exponent < 0) return std::nullopt;
        (varies ? variable : constant).powers_.push_back(power);
    }
    auto parts = variable.expanded_numerator().coefficients(kernel);
    auto coefficients = zeros(parts.front().first);
    for (auto& [degree, part] : parts) coefficients[degree] = ring.reduced(constant * Fraction(ring, std::move(part)));
    return Polynomial(std::move(coefficients));
}

std::optional<Polynomial> Polynomial::from(Ring& ring, const Expr& e, const Expr& x) {
    const auto f = rational_in(ring, e, x);
    return f ? from(*f, ring.index_of(x)) : std::nullopt;
}

const Fraction& Polynomial::operator[](long degree) const {
    static const Fraction zero;
    return degree >= 0 && degree <= this->degree() ? coefficients_[degree] : zero;
}

Polynomial Polynomial::operator-() const {
    Polynomial result = *this;
    for (Fraction& c : result.coefficients_) c = -c;
    return result;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
    auto coefficients = zeros(std::max(a.degree(), b.degree()));
    for (long i = 0; i < std::ssize(coefficients); ++i) coefficients[i] = a[i] + b[i];
    return Polynomial(std::move(coefficients));
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    if (a.is_zero() || b.is_zero()) return {};
    auto coefficients = zeros(a.degree() + b.degree());
    for (long i = 0; i <= a.degree(); ++i) {
        if (a[i].is_zero()) continue;
        checkpoint(1 + b.degree() / 4);
        for (long j = 0; j <= b.degree(); ++j) {
            if (!b[j].is_zero()) coefficients[i + j] += a[i] * b[j];
        }
    }
    return Polynomial(std::move(coefficients));
}

Division divide(const Polynomial& a, const Polynomial& b) {
    if (a.degree() < b.degree()) return {{}, a};
    const Fraction inverse = b.leading().inverse();
    auto quotient = zeros(a.degree() - b.degree());
    auto rest = a.coefficients();
    for (long i = a.degree() - b.degree(); i >= 0; --i) {
        quotient[i] = rest.back() * inverse;
        rest.pop_back();
        if (quotient[i].is_zero()) continue;
        checkpoint(1 + b.degree() / 4);
        for (long j = 0; j < b.degree(); ++j) {
            if (!b[j].is_zero()) rest[i + j] -= quotient[i] * b[j];
        }
    }
    return {Polynomial(std::move(quotient)), Polynomial(std::move(rest))};
}

Polynomial operator/(const Polynomial& a, const Polynomial& b) { return divide(a, b).quotient; }
Polynomial operator%(const Polynomial& a, const Polynomial& b) { return divide(a, b).remainder; }

Polynomial Polynomial::pow(long exponent) const {
    Polynomial result = 1;
    for (long i = 0; i < exponent; ++i) result *= *this;
    return result;
}

Polynomial Polynomial::monic() const {
    if (is_zero()) return *this;
    Polynomial result = *this * Polynomial(leading().inverse());
    result.coefficients_.back() = 1;
    return result;
}

Polynomial Polynomial::derivative() const {
    std::vector<Fraction> coefficients;
    for (long i = 1; i <= degree(); ++i) coefficients.push_back(coefficients_[i] * i);
    return Polynomial(std::move(coefficients));
}

Polynomial Polynomial::integral() const {
    std::vector<Fraction> coefficients(1);
    for (long i = 0; i <= degree(); ++i) coefficients.push_back(coefficients_[i] * Number(1, i + 1));
    return Polynomial(std::move(coefficients));
}

Fraction Polynomial::operator()(const Fraction& point) const {
    Fraction value;
    for (long i = degree(); i >= 0; --i) value = value * point + coefficients_[i];
    return value;
}

Polynomial Polynomial::compose(const Polynomial& inner) const {
    Polynomial value;
    for (long i = degree(); i >= 0; --i) value = value * inner + coefficients_[i];
    return value;
}

Expr Polynomial::to_expr(const Expr& x) const {
    Exprs terms;
    for (long i = 0; i <= degree(); ++i) {
        if (coefficients_[i].is_zero()) continue;
        terms.push_back(i == 0 ? coefficients_[i].to_expr() : coefficients_[i].to_expr() * antideriv::pow(x, i));
    }
    return sum(terms);
}

Polynomial gcd(Polynomial a, Polynomial b) {
    while (!b.is_zero()) {
        if (b.degree() == 0) return 1;
        b = b.monic();
        a = std::exchange(b, a % b);
    }
    return a.monic();
}

std::optional<Polynomial> inverse_modulo(const Polynomial& a, const Polynomial& modulus) {
    // Below, Euclid's algorithm is as quick. Above, a call that cannot be interrupted might take too long.
    constexpr long lowest_flint_degree = 6;
    constexpr long highest_flint_degree = 100;
    const auto is_numeric = [](const Polynomial& p) {
        const auto is_small = [](const Fraction& c) { return c.is_number() && c.number().bits() <= 4096; };
        return std::all_of(p.coefficients().begin(), p.coefficients().end(), is_small);
    };
    if (modulus.degree() >= lowest_flint_degree && std::max(a.degree(), modulus.degree()) <= highest_flint_degree &&
        is_numeric(a) && is_numeric(modulus)) {
        return numeric_inverse_modulo(a, modulus);
    }
    // Each remainder is its multiplier times a, modulo the modulus.
    Polynomial remainder = modulus;
    Polynomial multiplier;
    Polynomial next_remainder = a % modulus;
    Polynomial next_multiplier = 1;
    while (next_remainder.degree() > 0) {
        auto [quotient, rest] = divide(remainder, next_remainder);
        remainder = std::exchange(next_remainder, std::move(rest));
        multiplier = std::exchange(next_multiplier, multiplier - quotient * next_multiplier);
    }
    if (next_remainder.is_zero()) return std::nullopt;
    return next_multiplier * Polynomial(next_remainder[0].inverse());
}

}  // namespace antideriv

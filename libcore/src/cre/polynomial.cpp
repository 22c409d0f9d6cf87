#include "cre/polynomial.hpp"

#include <algorithm>
#include <bitset>

#include "context/budget.hpp"
#include "cre/monomial_sum.hpp"
#include "cre/numeric_inverse.hpp"
#include "cre/recognise.hpp"

namespace antideriv {
namespace {

constexpr long max_dense_degree = 20'000;

void charge_for_degree(long degree) {
    if (degree > max_dense_degree) throw Error(Error::Cause::limit, "a dense polynomial passes degree 20,000");
    checkpoint(1 + degree / 8);
}

std::vector<Fraction> zeros(long degree) {
    charge_for_degree(degree);
    return std::vector<Fraction>(degree + 1);
}

template <class Coefficient>
Polynomial by_degree(long degree, Coefficient coefficient) {
    charge_for_degree(degree);
    std::vector<Fraction> coefficients;
    coefficients.reserve(degree + 1);
    for (long i = 0; i <= degree; ++i) coefficients.push_back(coefficient(i));
    return Polynomial(std::move(coefficients));
}

/// Whether p is packed, and each of its coefficients in the variable is a single term.
bool has_single_terms(const MPoly& p, int variable) {
    if (!packed::holds(p)) return false;
    std::bitset<128> seen;
    for (long i = 0; i < p.length(); ++i) {
        const long degree = packed::exponent(packed::term(p, i), variable);
        if (seen[degree]) return false;
        seen[degree] = true;
    }
    return true;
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
    FactorPowers::Draft fixed;
    FactorPowers::Draft varying;
    long lowest = 0;
    for (const FactorPower& power : f.powers_) {
        const Ring::Factor& entry = ring.entry(power.factor);
        if (entry.holds(kernel) && power.exponent < 0) return std::nullopt;
        if (entry.kernel == kernel) {
            lowest = power.exponent;
        } else {
            (entry.holds(kernel) ? varying : fixed).push_back(power);
        }
    }
    Fraction constant(&ring, f.scale_, f.cofactor_, FactorPowers(fixed));
    Cofactor cofactor =
        f.cofactor_ && f.cofactor_->degree(kernel) > 0 ? std::exchange(constant.cofactor_, {}) : Cofactor();
    if (!cofactor && varying.empty()) return monomial(ring.reduced(constant), lowest);
    const bool is_one_factor = !cofactor && varying.size() == 1 && varying[0].exponent == 1;
    if (!is_one_factor && !varying.empty()) cofactor = Cofactor(ring.multiplied_out(1, cofactor, varying));
    const MPoly& p = is_one_factor ? ring.entry(varying[0].factor).polynomial : *cofactor;

    auto coefficients = zeros(lowest + p.degree(kernel));
    if (!has_single_terms(p, kernel)) {
        for (auto& [degree, part] : p.coefficients(kernel))
            coefficients[lowest + degree] = ring.reduced(constant * Fraction(ring, std::move(part)));
        return Polynomial(std::move(coefficients));
    }
    for (long i = 0; i < p.length(); ++i) {
        const long degree = packed::exponent(packed::term(p, i), kernel);
        const packed::Term others = packed::term(p, i) - packed::power(kernel, degree);
        FactorPowers::Draft powers;
        for (int v = 0; others != 0 && v < MPolyAccess::narrowest; ++v) {
            if (const long n = packed::exponent(others, v))
                powers.push_back({ring.kernel_factors_[v], static_cast<int>(n)});
        }
        coefficients[lowest + degree] = ring.reduced({&ring, constant.scale_ * p.coefficient(i), constant.cofactor_,
                                                      constant.powers_.times(FactorPowers(powers))});
    }
    return Polynomial(std::move(coefficients));
}

std::optional<Polynomial> Polynomial::from(Ring& ring, const Expr& e, const Expr& x) {
    const auto f = rational_in(ring, e, x);
    return f ? from(*f, ring.index_of(x)) : std::nullopt;
}

constinit const Fraction Polynomial::zero;

Polynomial Polynomial::operator-() const {
    Polynomial result = *this;
    for (Fraction& c : result.coefficients_) c.scale_ = -c.scale_;
    return result;
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
    return by_degree(std::max(a.degree(), b.degree()), [&](long i) { return a[i] + b[i]; });
}

Polynomial operator-(const Polynomial& a, const Polynomial& b) {
    return by_degree(std::max(a.degree(), b.degree()), [&](long i) { return a[i] - b[i]; });
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    if (a.is_zero() || b.is_zero()) return {};
    if (b.degree() == 0) return by_degree(a.degree(), [&](long i) { return a[i] * b[0]; });
    if (a.degree() == 0) return by_degree(b.degree(), [&](long i) { return a[0] * b[i]; });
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
    Polynomial result = exponent > 0 ? *this : 1;
    for (long i = 1; i < exponent; ++i) result *= *this;
    return result;
}

Polynomial Polynomial::monic() const {
    if (is_zero() || leading().is_one()) return *this;
    Polynomial result = *this * Polynomial(leading().inverse());
    result.coefficients_.back() = 1;
    return result;
}

Polynomial Polynomial::derivative() const {
    return is_zero() ? *this : by_degree(degree() - 1, [&](long i) { return coefficients_[i + 1] * (i + 1); });
}

Polynomial Polynomial::integral() const {
    std::vector<Fraction> coefficients(degree() + 2);
    for (long i = 0; i <= degree(); ++i) coefficients[i + 1] = coefficients_[i] * Number(1, i + 1);
    return Polynomial(std::move(coefficients));
}

Fraction Polynomial::operator()(const Fraction& point) const {
    const bool is_factor =
        point.scale_.is_one() && !point.cofactor_ && point.powers_.size() == 1 && point.powers_.begin()->exponent == 1;
    if (is_factor && degree() > 0 && std::ranges::all_of(coefficients_, &Fraction::is_number)) {
        Ring& ring = *point.ring_;
        const int kernel = ring.entry(point.powers_.begin()->factor).kernel;
        if (kernel >= 0 && packed::fits(kernel, degree()) &&
            std::ranges::count(ring.relations_, kernel, &Ring::Relation::kernel) == 0) {
            MonomialSum terms;
            for (long i = degree(); i >= 0; --i) {
                if (!coefficients_[i].is_zero()) terms.add(coefficients_[i].scale_, packed::power(kernel, i));
            }
            if (auto value = terms.in(ring)) return *std::move(value);
        }
    }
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
    terms.reserve(coefficients_.size());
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

#include "cre/fraction.hpp"

#include <algorithm>
#include <climits>

#include "context/budget.hpp"
#include "cre/degrees.hpp"
#include "cre/packed.hpp"
#include "cre/ring.hpp"

namespace antideriv {
namespace {

/// Whether factoring is cheaper than what it may save.
bool is_easy_to_factor(const MPoly& p) {
    constexpr long easy_length = 12;
    constexpr long easy_degree = 24;
    if (p.length() > easy_length) return false;
    const auto degrees = p.degrees();
    return *std::max_element(degrees.begin(), degrees.end()) <= easy_degree;
}

}  // namespace

Fraction::Fraction(Ring& ring, MPoly polynomial) : ring_(&ring), scale_(1) { set_cofactor(std::move(polynomial)); }

/// Takes the polynomial's content into the scale and its monomial factor into the powers.
void Fraction::set_cofactor(MPoly polynomial) {
    scale_ *= polynomial.remove_content();
    const Degrees exponents = polynomial.remove_monomial();
    FactorPowers::Draft monomial;
    for (std::size_t kernel = 0; kernel < exponents.size(); ++kernel) {
        if (exponents[kernel] != 0)
            monomial.push_back({ring_->kernel_factors_[kernel], checked_exponent(exponents[kernel])});
    }
    powers_ = scale_.is_zero() ? FactorPowers() : powers_.times(FactorPowers(monomial));
    cofactor_ = Cofactor(std::move(polynomial));
}

/// Divides the cofactor by those of the candidates that are in the denominator, as often as it can.
void Fraction::cancel(std::span<const FactorPower> candidates) {
    Degrees degrees;
    for (const FactorPower& candidate : candidates) {
        if (!cofactor_) return;
        if (candidate.exponent > 0) continue;
        const Ring::Factor& entry = ring_->entry(candidate.factor);
        if (entry.kernel >= 0) continue;
        if (degrees.empty()) degrees = cofactor_->degrees();
        if (!fits_within(entry.degrees, degrees)) continue;
        long cancelled = 0;
        for (const long most = -powers_.exponent_of(candidate.factor); cofactor_ && cancelled < most; ++cancelled) {
            auto quotient = cofactor_->divided_by(entry.polynomial);
            if (!quotient) break;
            cofactor_ = Cofactor(*std::move(quotient));
        }
        if (cancelled > 0) powers_ = powers_.times(entry.first_power, cancelled);
    }
}

long Fraction::weight() const {
    long total = is_zero() ? 0 : 1 + scale_.bits() / 32 + (cofactor_ ? 8 * cofactor_->length() : 0);
    for (const FactorPower& power : powers_) total += std::max(1L, ring_->entry(power.factor).polynomial.length());
    return total;
}

Fraction Fraction::operator-() const { return with_scale(-scale_); }

Fraction operator+(const Fraction& a, const Fraction& b) {
    if (a.is_zero()) return b;
    if (b.is_zero()) return a;
    checkpoint();
    if (a.powers_ != b.powers_ || a.cofactor_ != b.cofactor_) return Fraction::sum_of_unlike(a, b);
    Number scale = a.scale_ + b.scale_;
    return scale.is_zero() ? Fraction() : a.with_scale(std::move(scale));
}

Fraction operator-(const Fraction& a, const Fraction& b) { return a + -b; }

Fraction Fraction::sum_of_unlike(const Fraction& a, const Fraction& b) {
    // The common part has the lower exponent of each factor. A factor can cancel only if both denominators hold it
    // equally often.
    FactorPowers::Draft common;
    FactorPowers::Draft only_a;
    FactorPowers::Draft only_b;
    FactorPowers::Draft candidates;
    const FactorPower* left = a.powers_.begin();
    const FactorPower* right = b.powers_.begin();
    while (left != a.powers_.end() || right != b.powers_.end()) {
        const int factor = std::min(left != a.powers_.end() ? left->factor : INT_MAX,
                                    right != b.powers_.end() ? right->factor : INT_MAX);
        const int m = left != a.powers_.end() && left->factor == factor ? (left++)->exponent : 0;
        const int n = right != b.powers_.end() && right->factor == factor ? (right++)->exponent : 0;
        if (std::min(m, n) != 0) common.push_back({factor, std::min(m, n)});
        if (m != n) (m > n ? only_a : only_b).push_back({factor, checked_exponent(std::abs(std::int64_t{m} - n))});
        if (m == n && m < 0) candidates.push_back({factor, m});
    }
    Ring& ring = *(a.ring_ != nullptr ? a.ring_ : b.ring_);
    Fraction result(&ring, gcd(a.scale_, b.scale_), {}, FactorPowers(common));
    const Number a_times = a.scale_ / result.scale_;
    const Number b_times = b.scale_ / result.scale_;
    // What is left of each is mostly a monomial, or that times one short polynomial.
    packed::Draft draft;
    const auto add = [&](const Number& integer, const Cofactor& cofactor, const FactorPowers::Draft& powers) {
        packed::Term monomial = 0;
        const MPoly* polynomial = cofactor ? &*cofactor : nullptr;
        for (const auto& [factor, exponent] : powers) {
            const Ring::Factor& entry = ring.entry(factor);
            if (entry.kernel >= 0) {
                if (!packed::fits(entry.kernel, exponent)) return false;
                monomial += packed::power(entry.kernel, exponent);
            } else if (std::exchange(polynomial, &entry.polynomial) != nullptr || exponent > 1) {
                return false;
            }
        }
        return polynomial != nullptr ? draft.add(integer, monomial, *polynomial) : draft.add(integer, monomial);
    };
    MPoly total =
        add(a_times, a.cofactor_, only_a) && add(b_times, b.cofactor_, only_b)
            ? draft.finished()
            : ring.multiplied_out(a_times, a.cofactor_, only_a) + ring.multiplied_out(b_times, b.cofactor_, only_b);
    if (auto reduced = ring.apply_relations(total)) return result * *reduced;
    result.set_cofactor(std::move(total));
    result.cancel(candidates);
    return result;
}

Fraction operator*(const Fraction& a, const Fraction& b) {
    if (a.is_zero() || b.is_zero()) return {};
    if (a.is_number() || b.is_number()) return (a.is_number() ? b : a).with_scale(a.scale_ * b.scale_);
    checkpoint();
    Fraction result(a.ring_, a.scale_ * b.scale_, a.cofactor_, a.powers_.times(b.powers_));
    if (!a.cofactor_ && !b.cofactor_) return result;
    result.cancel(b.powers_);
    const Cofactor left = std::exchange(result.cofactor_, b.cofactor_);
    result.cancel(a.powers_);
    if (left) result.cofactor_ = result.cofactor_ ? Cofactor(*left * *result.cofactor_) : left;
    return result;
}

Fraction operator/(const Fraction& a, const Fraction& b) { return a * b.inverse(); }

bool operator==(const Fraction& a, const Fraction& b) {
    return a.is_number() && b.is_number() ? a.scale_ == b.scale_ : (a - b).is_zero();
}

Fraction& Fraction::operator+=(const Fraction& b) { return b.is_zero() ? *this : *this = *this + b; }
Fraction& Fraction::operator-=(const Fraction& b) { return b.is_zero() ? *this : *this = *this - b; }
Fraction& Fraction::operator*=(const Fraction& b) { return *this = *this * b; }

Fraction Fraction::inverse() const {
    if (is_number()) return with_scale(1 / scale_);
    if (auto simpler = cofactor_ ? ring_->apply_relations(*cofactor_) : std::nullopt) {
        return Fraction(ring_, scale_, {}, powers_).inverse() * simpler->inverse();
    }
    return {ring_, 1 / scale_, {}, FactorPowers().times(factored().powers_, -1)};
}

Fraction Fraction::pow(long exponent) const {
    if (exponent == 0) return 1;
    if (exponent == 1) return *this;
    if (is_number()) return with_scale(scale_.pow(exponent));
    if (exponent < 0) return exponent == -1 ? inverse() : inverse().pow(-exponent);
    Fraction result = cofactor_ && is_easy_to_factor(*cofactor_) ? factored() : *this;
    result.scale_ = scale_.pow(exponent);
    result.powers_ = FactorPowers().times(result.powers_, exponent);
    if (result.cofactor_) result.cofactor_ = Cofactor(cofactor_->pow(exponent));
    return result;
}

Fraction Fraction::numerator() const { return {ring_, scale_.numerator(), cofactor_, powers_.with_sign(1)}; }
Fraction Fraction::denominator() const { return {ring_, scale_.denominator(), {}, powers_.with_sign(-1)}; }

MPoly Fraction::expanded_numerator() const {
    return is_number() ? MPoly(scale_.numerator()) : ring_->multiplied_out(scale_.numerator(), cofactor_, powers_);
}

Fraction Fraction::factored() const {
    if (!cofactor_) return *this;
    return {ring_, scale_, {}, powers_.times(ring_->factorise(*cofactor_))};
}

std::vector<std::pair<Fraction, long>> Fraction::factors() const {
    const FactorPowers powers = factored().powers_;
    std::vector<std::pair<Fraction, long>> result;
    result.reserve(powers.size());
    for (const auto& [factor, exponent] : powers)
        result.emplace_back(Fraction(ring_, 1, {}, ring_->entry(factor).first_power), exponent);
    return result;
}

long multiplicity(const Fraction& f, const Fraction& p) {
    if (f.is_zero()) return 0;
    if (!p.cofactor_ && p.powers_.size() == 1 && p.powers_.begin()->exponent == 1) {
        const long written = f.powers_.exponent_of(p.powers_.begin()->factor);
        // A cofactor has no monomial factor, and none in common with the denominator.
        if (written < 0 || !f.cofactor_ || p.expanded_numerator().length() == 1) return written;
    }
    const Fraction inverse = (p * (1 / p.number())).inverse();
    const auto count = [&](Fraction polynomial) {
        long n = 0;
        while ((polynomial *= inverse).denominator().is_number()) ++n;
        return n;
    };
    const long below = count(f.denominator());
    return below > 0 ? -below : count(f.numerator());
}

std::optional<Fraction> Fraction::root(long n) const {
    const bool negative = scale_.sign() < 0;
    const auto scale = scale_.abs().root(n);
    if (!scale || (negative && n % 2 == 0)) return std::nullopt;
    const FactorPowers powers = factored().powers_;
    FactorPowers::Draft roots;
    for (const auto& [factor, exponent] : powers) {
        if (exponent % n != 0) return std::nullopt;
        roots.push_back({factor, static_cast<int>(exponent / n)});
    }
    return Fraction(ring_, negative ? -*scale : *scale, {}, FactorPowers(roots));
}

bool Fraction::depends_on(int kernel) const {
    if (cofactor_ && cofactor_->degree(kernel) > 0) return true;
    return std::ranges::any_of(powers_,
                               [&](const FactorPower& power) { return ring_->entry(power.factor).holds(kernel); });
}

Fraction Fraction::derivative(int kernel) const {
    if (is_number()) return {};
    // (c P)' = P (c' + c * the sum of n p'/p), for the cofactor c and the product P of the powers p^n.
    Fraction logarithmic;
    for (const auto& [factor, exponent] : powers_) {
        const Ring::Factor& entry = ring_->entry(factor);
        if (!entry.holds(kernel)) continue;
        Fraction term =
            entry.kernel >= 0 ? Fraction(ring_, 1, {}, {}) : Fraction(*ring_, entry.polynomial.derivative(kernel));
        term.scale_ *= exponent;
        term.powers_ = term.powers_.times(entry.first_power, -1);
        logarithmic += term;
    }
    if (!cofactor_) return *this * logarithmic;
    const Fraction powers(ring_, scale_, {}, powers_);
    return powers * (Fraction(*ring_, cofactor_->derivative(kernel)) + Fraction(*ring_, *cofactor_) * logarithmic);
}

}  // namespace antideriv

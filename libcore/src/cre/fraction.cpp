#include "cre/fraction.hpp"

#include <algorithm>

#include "context/budget.hpp"
#include "cre/degrees.hpp"
#include "cre/ring.hpp"

namespace antideriv {
namespace {

constexpr long max_exponent = 1L << 30;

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

Fraction::Powers Fraction::merged(const Powers& a, const Powers& b, long b_multiple) {
    if (b.empty()) return a;
    Powers result;
    result.reserve(a.size() + b.size());
    auto left = a.begin();
    for (const auto& [factor, exponent] : b) {
        while (left != a.end() && left->factor < factor) result.push_back(*left++);
        std::int64_t total = std::int64_t{exponent} * b_multiple;
        if (left != a.end() && left->factor == factor) total += (left++)->exponent;
        if (std::abs(total) > max_exponent) throw Error(Error::Cause::limit, "a degree passes the limit of 2^30");
        if (total != 0) result.push_back({factor, static_cast<long>(total)});
    }
    result.insert(result.end(), left, a.end());
    return result;
}

/// integer * cofactor * the given powers, of which those with negative exponents are passed over.
MPoly Fraction::multiplied_out(const Number& integer, const Powers& powers) const {
    std::vector<long> monomial;
    for (const auto& [factor, exponent] : powers) {
        const int kernel = ring_->factors_[factor].kernel;
        if (kernel < 0 || exponent < 0) continue;
        monomial.resize(ring_->kernels_.size());
        monomial[kernel] = exponent;
    }
    std::optional<MPoly> result;
    if (!integer.is_one() || !monomial.empty()) result = MPoly::monomial(integer, monomial);
    const auto multiply = [&](const MPoly& p) { result = result ? *result * p : p; };
    for (const auto& [factor, exponent] : powers) {
        const Ring::Factor& entry = ring_->factors_[factor];
        if (entry.kernel >= 0 || exponent < 0) continue;
        exponent == 1 ? multiply(entry.polynomial) : multiply(entry.polynomial.pow(exponent));
    }
    if (cofactor_) multiply(*cofactor_);
    return result ? *std::move(result) : MPoly::monomial(integer, monomial);
}

/// Takes the polynomial's content into the scale and its monomial factor into the powers.
void Fraction::set_cofactor(MPoly polynomial) {
    cofactor_.reset();
    scale_ *= polynomial.remove_content();
    if (scale_.is_zero()) return powers_.clear();
    Powers monomial;
    const auto exponents = polynomial.remove_monomial();
    for (std::size_t kernel = 0; kernel < exponents.size(); ++kernel) {
        if (exponents[kernel] != 0) monomial.push_back({ring_->kernel_factors_[kernel], exponents[kernel]});
    }
    if (!monomial.empty()) powers_ = merged(powers_, monomial);
    if (polynomial.length() > 1) cofactor_ = std::make_shared<const MPoly>(std::move(polynomial));
}

/// Divides the cofactor by those of the candidates that are in the denominator, as often as it can.
void Fraction::cancel(const Powers& candidates) {
    std::vector<long> degrees;
    for (const Power& candidate : candidates) {
        if (!cofactor_) return;
        const Ring::Factor& entry = ring_->factors_[candidate.factor];
        if (entry.kernel >= 0 || candidate.exponent > 0) continue;
        if (degrees.empty()) degrees = cofactor_->degrees();
        if (!fits_within(entry.degrees, degrees)) continue;
        const auto own = std::find_if(powers_.begin(), powers_.end(),
                                      [&](const Power& power) { return power.factor == candidate.factor; });
        if (own == powers_.end()) continue;
        while (cofactor_ && own->exponent < 0) {
            auto quotient = cofactor_->divided_by(entry.polynomial);
            if (!quotient) break;
            cofactor_ = quotient->length() > 1 ? std::make_shared<const MPoly>(*std::move(quotient)) : nullptr;
            ++own->exponent;
        }
        if (own->exponent == 0) powers_.erase(own);
    }
}

long Fraction::weight() const {
    long total = is_zero() ? 0 : 1 + scale_.bits() / 32 + (cofactor_ ? 8 * cofactor_->length() : 0);
    for (const Power& power : powers_) total += ring_->factors_[power.factor].polynomial.length();
    return total;
}

Fraction Fraction::operator-() const {
    Fraction result = *this;
    result.scale_ = -scale_;
    return result;
}

Fraction operator+(const Fraction& a, const Fraction& b) {
    if (a.is_zero()) return b;
    if (b.is_zero()) return a;
    checkpoint();
    if (a.powers_ == b.powers_ &&
        (a.cofactor_ == b.cofactor_ || (a.cofactor_ && b.cofactor_ && *a.cofactor_ == *b.cofactor_))) {
        Fraction result = a;
        result.scale_ += b.scale_;
        return result.is_zero() ? Fraction() : result;
    }

    // The common part has the lower exponent of each factor.
    Fraction result;
    result.ring_ = a.ring_ != nullptr ? a.ring_ : b.ring_;
    Fraction::Powers only_a = Fraction::merged(a.powers_, b.powers_, -1);
    Fraction::Powers only_b;
    for (const auto& [factor, exponent] : only_a) {
        if (exponent < 0) only_b.push_back({factor, -exponent});
    }
    result.powers_ = Fraction::merged(b.powers_, only_b, -1);
    result.scale_ = gcd(a.scale_, b.scale_);
    const auto rest = [&](const Fraction& f, const Fraction::Powers& own) {
        if (f.ring_ != nullptr) return f.multiplied_out(f.scale_ / result.scale_, own);
        Fraction placed = f;
        placed.ring_ = result.ring_;
        return placed.multiplied_out(f.scale_ / result.scale_, own);
    };
    MPoly total = rest(a, only_a) + rest(b, only_b);
    if (auto reduced = result.ring_->apply_relations(total)) return result * *reduced;

    // A factor can cancel only if both denominators hold it equally often.
    Fraction::Powers candidates;
    for (const auto& power : a.powers_) {
        if (power.exponent < 0 && std::find(b.powers_.begin(), b.powers_.end(), power) != b.powers_.end()) {
            candidates.push_back(power);
        }
    }
    result.set_cofactor(std::move(total));
    result.cancel(candidates);
    return result;
}

Fraction operator*(const Fraction& a, const Fraction& b) {
    if (a.is_zero() || b.is_zero()) return {};
    if (a.is_number() || b.is_number()) {
        Fraction result = a.is_number() ? b : a;
        result.scale_ = a.scale_ * b.scale_;
        return result;
    }
    checkpoint();
    Fraction result;
    result.ring_ = a.ring_;
    result.scale_ = a.scale_ * b.scale_;
    result.powers_ = Fraction::merged(a.powers_, b.powers_);
    result.cofactor_ = a.cofactor_;
    result.cancel(b.powers_);
    const auto left = std::exchange(result.cofactor_, b.cofactor_);
    result.cancel(a.powers_);
    if (left) result.cofactor_ = result.cofactor_ ? std::make_shared<const MPoly>(*left * *result.cofactor_) : left;
    return result;
}

Fraction Fraction::inverse() const {
    if (cofactor_) {
        if (auto simpler = ring_->apply_relations(*cofactor_)) {
            Fraction rest = *this;
            rest.cofactor_.reset();
            return rest.inverse() * simpler->inverse();
        }
    }
    Fraction result = factored();
    result.scale_ = 1 / scale_;
    for (Power& power : result.powers_) power.exponent = -power.exponent;
    return result;
}

Fraction Fraction::pow(long exponent) const {
    if (exponent == 0) return 1;
    if (exponent == 1) return *this;
    if (exponent < 0) return exponent == -1 ? inverse() : inverse().pow(-exponent);
    Fraction result = cofactor_ && is_easy_to_factor(*cofactor_) ? factored() : *this;
    result.scale_ = scale_.pow(exponent);
    result.powers_ = merged({}, result.powers_, std::min(exponent, max_exponent + 1));
    if (result.cofactor_) result.cofactor_ = std::make_shared<const MPoly>(cofactor_->pow(exponent));
    return result;
}

Fraction Fraction::numerator() const {
    Fraction result = *this;
    result.scale_ = scale_.numerator();
    std::erase_if(result.powers_, [](const Power& power) { return power.exponent < 0; });
    return result;
}

Fraction Fraction::denominator() const {
    Fraction result = scale_.denominator();
    result.ring_ = ring_;
    for (const auto& [factor, exponent] : powers_) {
        if (exponent < 0) result.powers_.push_back({factor, -exponent});
    }
    return result;
}

MPoly Fraction::expanded_numerator() const { return multiplied_out(scale_.numerator(), powers_); }

Fraction Fraction::factored() const {
    if (!cofactor_) return *this;
    Fraction result = *this;
    result.powers_ = merged(powers_, ring_->factorise(*cofactor_));
    result.cofactor_.reset();
    return result;
}

std::vector<std::pair<Fraction, long>> Fraction::factors() const {
    std::vector<std::pair<Fraction, long>> result;
    for (const auto& [factor, exponent] : factored().powers_) {
        Fraction base = 1;
        base.ring_ = ring_;
        base.powers_ = {{factor, 1}};
        result.emplace_back(std::move(base), exponent);
    }
    return result;
}

long multiplicity(const Fraction& f, const Fraction& p) {
    if (f.is_zero()) return 0;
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
    Fraction result = factored();
    result.scale_ = negative ? -*scale : *scale;
    for (Power& power : result.powers_) {
        if (power.exponent % n != 0) return std::nullopt;
        power.exponent /= n;
    }
    return result;
}

bool Fraction::depends_on(int kernel) const {
    if (cofactor_ && cofactor_->degree(kernel) > 0) return true;
    return std::any_of(powers_.begin(), powers_.end(), [&](const Power& power) {
        const auto& degrees = ring_->factors_[power.factor].degrees;
        return kernel < std::ssize(degrees) && degrees[kernel] > 0;
    });
}

Fraction Fraction::derivative(int kernel) const {
    if (is_number()) return {};
    // (c P)' = P (c' + c * the sum of n p'/p), for the cofactor c and the product P of the powers p^n.
    Fraction logarithmic;
    for (const auto& [factor, exponent] : powers_) {
        Fraction term(*ring_, ring_->factors_[factor].polynomial.derivative(kernel));
        if (term.is_zero()) continue;
        term.scale_ *= exponent;
        term.powers_ = merged(term.powers_, {{factor, -1}});
        logarithmic += term;
    }
    if (!cofactor_) return *this * logarithmic;
    Fraction powers = *this;
    powers.cofactor_.reset();
    return powers * (Fraction(*ring_, cofactor_->derivative(kernel)) + Fraction(*ring_, *cofactor_) * logarithmic);
}

}  // namespace antideriv

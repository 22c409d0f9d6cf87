// Writing a Fraction as an expression.
#include <algorithm>

#include "context/budget.hpp"
#include "cre/ring.hpp"

namespace antideriv {
namespace {

constexpr long longest_factored = 400;
constexpr long most_recombined_terms = 400;

/// The factors of a sparse polynomial of high degree are dear to find, and mostly longer than itself.
bool is_worth_factoring(const MPoly& p) {
    constexpr long highest_low_degree = 100;
    constexpr long widest_mean_gap = 8;
    return p.length() <= longest_factored &&
           std::ranges::max(p.degrees()) <= std::max(highest_low_degree, widest_mean_gap * p.length());
}

/// A product whose sums are written so that they look positive.
class SignedProduct {
public:
    SignedProduct(Number scale, std::size_t most_factors) : scale_(std::move(scale)) {
        factors_.reserve(most_factors + 1);
    }

    void multiply(Expr base, long exponent) {
        if (base.is_sum() && looks_negative(base)) {
            base = negate_terms(base);
            if (exponent % 2 != 0) scale_ = -scale_;
        }
        if (exponent % 2 != 0 && base.is_sum() && base.operands().size() == 2 && looks_negative(base[0])) {
            reversible_ = factors_.size();
        }
        factors_.push_back(pow(base, exponent));
    }

    Expr finish() {
        if (reversible_ && scale_.sign() < 0) {
            Expr& factor = factors_[*reversible_];
            factor = pow(negate_terms(factor.base()), factor.exponent());
            scale_ = -scale_;
        }
        factors_.emplace_back(scale_);
        return product(factors_);
    }

private:
    Number scale_;
    Exprs factors_;
    std::optional<std::size_t> reversible_;  // A difference that can take the sign: b-a for -(a-b).
};

}  // namespace

Expr Fraction::to_expr() const {
    if (is_number()) return scale_;
    Fraction value = ring_->reduced(*this);
    if (!value.cofactor_ && value.powers_.size() == 1) {
        const auto [factor, exponent] = *value.powers_.begin();
        const Expr& form = ring_->factor_form(factor);
        if (!form.is_sum()) return value.scale_ * antideriv::pow(form, exponent);
    }
    SignedProduct result(value.scale_, value.powers_.size() + 2);
    if (value.cofactor_) {
        const auto split = !is_worth_factoring(*value.cofactor_)
                               ? std::nullopt
                               : attempt([&] { return std::optional(ring_->factorise(*value.cofactor_)); });
        const bool is_irreducible = split && split->size() == 1 && split->begin()->exponent == 1;
        const Expr whole =
            is_irreducible ? ring_->factor_form(split->begin()->factor) : ring_->to_expr(*value.cofactor_);
        std::size_t split_size = split ? 0 : SIZE_MAX;
        for (const auto& [factor, exponent] : split.value_or(FactorPowers())) {
            const bool known = value.powers_.exponent_of(factor) != 0;
            split_size += (known ? 0 : ring_->factor_form(factor).size()) + (exponent > 1 || known ? 2 : 0);
        }
        if (split_size <= whole.size()) {
            value.powers_ = value.powers_.times(*split);
        } else {
            result.multiply(whole, 1);
        }
    }

    // Factors of one multiplicity are multiplied out again where that is smaller: x^3-1 for (x-1)*(x^2+x+1).
    const auto entry = [&](const FactorPower& power) -> const Ring::Factor& { return ring_->entry(power.factor); };
    FactorPowers::Draft powers(value.powers_.begin(), value.powers_.end());
    for (FactorPower* first = powers.begin(); first != powers.end(); ++first) {
        if (first->exponent == 0) continue;
        SmallVector<FactorPower*, 8> alike;
        long terms = 1;
        std::size_t size = 0;
        for (FactorPower* other = first; other != powers.end() && terms <= most_recombined_terms; ++other) {
            if (entry(*first).kernel >= 0 || entry(*other).kernel >= 0 || other->exponent != first->exponent) continue;
            alike.push_back(other);
            terms *= entry(*other).polynomial.length();
            size += ring_->factor_form(other->factor).size() + (other->exponent != 1 ? 2 : 0);
        }
        Expr base = ring_->factor_form(first->factor);
        const long exponent = first->exponent;
        if (alike.size() > 1 && terms <= most_recombined_terms) {
            MPoly joined(1);
            for (const FactorPower* power : alike) joined = joined * entry(*power).polynomial;
            const MaybeExpr form = 2 * joined.length() <= terms ? MaybeExpr(ring_->to_expr(joined)) : std::nullopt;
            if (form && form->size() + (exponent != 1 ? 2 : 0) <= size) {
                base = *form;
                for (FactorPower* power : alike) power->exponent = 0;
            }
        }
        result.multiply(base, exponent);
    }
    return result.finish();
}

Expr Fraction::to_expanded_expr() const {
    if (is_number()) return scale_;
    const Fraction value = ring_->reduced(*this);
    return ring_->to_expr(value.expanded_numerator()) / ring_->to_expr(value.denominator().expanded_numerator());
}

}  // namespace antideriv
